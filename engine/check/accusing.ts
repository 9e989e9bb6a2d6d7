import { isInDoubt } from '../billing/plan.ts';
import { Decimal, sum, sumAmounts } from '../decimal.ts';
import { spansTwoMonths } from '../reading/reading.ts';

import { printingError } from './arithmetic.ts';
import type { Group } from './claim.ts';
import { isWithin } from './claim.ts';
import type { Compared } from './compare.ts';
import { isOff } from './compare-lines.ts';
import type { Discrepancy } from './discrepancy.ts';
import type { Case } from './mistakes/mistake.ts';
import type { QuestionField } from './questions.ts';

/** The rules that stand between a gap and an accusation. docs/checking.md gives them under these names, in this order. */

export interface Hearing {
  /** The fields of the questions that were answered and changed nothing. */
  settled: readonly string[];
  /** A person copied the figures from paper. Another system's export has no slips of the finger. */
  isTyped: boolean;
  /** A table gives the prices. */
  isPriced: boolean;
  /** We have tables of this distributor's, for some dates. */
  isListed: boolean;
}

type Rule = (gaps: readonly Discrepancy[], bill: Compared, hearing: Hearing) => readonly Discrepancy[];

const doubted = (gap: Discrepancy, asks = gap.asks): Discrepancy => ({ ...gap, isCertain: false, asks });
const onlyAsked = (gaps: readonly Discrepancy[], asks: QuestionField) =>
  gaps.map((gap) => ({ ...doubted(gap, asks), causes: [] }));

/** Real bills differ from their own arithmetic by parts in a hundred thousand. */
const UNPRINTED_DECIMALS = '0.00002';

const roundingIsNoError: Rule = (gaps, { claim, bill }, { isTyped }) => {
  if (!isTyped) return gaps;
  const printed = claim.services
    .flatMap(({ lines }) => lines)
    .flatMap(({ quantity, rate }) => (quantity && rate ? printingError(rate, 3).times(quantity).abs() : []));
  const unprinted = new Decimal(claim.subtotal ?? bill.subtotal).abs().times(UNPRINTED_DECIMALS);
  return gaps.filter(
    ({ amount, part }) => !isWithin(amount, part === 'lines' ? unprinted.plus(sum(printed)) : unprinted),
  );
};

/** Each amount that was typed whole may have lost up to a unit. */
const centsMayBeLeftOff: Rule = (gaps, { claim }, { isTyped }) => {
  if (!isTyped) return gaps;
  const whole = (amounts: readonly (string | undefined)[]) =>
    amounts.filter((amount) => amount && amount !== '0' && !amount.includes('.')).length;
  const amountsOf = (groups: readonly Group[]) => groups.flatMap(({ lines }) => lines.map(({ amount }) => amount));
  const lines = whole(amountsOf(claim.services));
  const subtotal = lines + whole([claim.written.subtotal]);
  const taxes = subtotal + whole(amountsOf(claim.taxes ? [claim.taxes] : claim.levies));
  // Taxes that weren't typed grow with what the service lost.
  const total =
    taxes + Math.sign(subtotal) + whole([claim.written.total, ...claim.extras.map(({ line }) => line.amount)]);
  const units = { lines, subtotal, taxes, total };
  return gaps.filter(({ amount, part }) => amount.abs().gte(units[part]));
};

/** A half is dearer than half of the whole only when prices leap within the reading. */
const MOST_OF_A_HALF = '0.8';

function mayBeHalf({ right, lines, claim }: Compared): boolean {
  const { reading, service, expected } = right;
  if (reading.instalment || !spansTwoMonths(reading) || !service.plan.regime.billsInHalves) return false;
  if (lines.length > 0)
    return lines.some((one) => isOff(one) && one.group.amount.lt(sumAmounts(one.due).times(MOST_OF_A_HALF)));
  const [billed, due] = claim.subtotal ? [claim.subtotal, expected.subtotal] : [claim.total, expected.total];
  return billed?.lt(new Decimal(due).times(MOST_OF_A_HALF)) ?? false;
}

const aHalfIsNotTheWhole: Rule = (gaps, bill, { settled, isPriced }) =>
  isPriced && mayBeHalf(bill) && !settled.includes('instalment') ? onlyAsked(gaps, 'instalment') : gaps;

/** The total in the subtotal's box, or the reverse. */
const sumsMayBeSwapped: Rule = (gaps, { claim, right, tolerance }, { isPriced }) => {
  const { subtotal, total } = right.expected;
  if (!isPriced || subtotal === total) return gaps;
  if (claim.subtotal && isWithin(claim.subtotal.minus(total), tolerance.times(3))) return onlyAsked(gaps, 'subtotal');
  const isUntaxed = claim.total && isWithin(claim.total.minus(claim.subtotal ?? subtotal), tolerance);
  // A discount that was denied leaves the same figures, and is asked about as a slip is.
  const lacksDiscount = gaps.some(({ causes }) => causes[0]?.cause === 'subsidy-missing');
  return isUntaxed && claim.levies.length === 0 && !lacksDiscount ? onlyAsked(gaps, 'total') : gaps;
};

/** Nobody pays a line. Where the sum that holds it is what is due, a line that differs was miscopied. */
const rightSumsClearTheirLines: Rule = (gaps, { claim, right, tolerance, inside }, { isTyped, isPriced }) => {
  if (!isTyped || !isPriced) return gaps;
  const { subtotal, total } = right.expected;
  const isTotalDue =
    claim.total && isWithin(claim.total.minus(sumAmounts(claim.extras)).minus(total), tolerance.times(2));
  const isSubtotalDue = claim.subtotal && isWithin(claim.subtotal.minus(inside).minus(subtotal), tolerance);
  const isCleared = ({ part }: Discrepancy) =>
    isTotalDue || (isSubtotalDue && (part === 'lines' || part === 'subtotal'));
  return gaps.map((gap) => (isCleared(gap) ? doubted(gap, 'copiedLines') : gap));
};

/** A sum that doesn't add up is evidence once the person says that no line is missing. */
const sumsAccuseOnceComplete: Rule = (gaps, _, { settled }) =>
  gaps.map((gap) => (settled.includes('lines') && gap.asks === 'lines' ? { ...gap, isCertain: true } : gap));

export const hasTrustedPrices = ({ service }: Case): boolean =>
  service.plan.segments.every((segment) => segment.table.provenance !== 'unconfirmed' && !isInDoubt(segment));

const onlyTrustedPricesAccuse: Rule = (gaps, { right, claim }) =>
  hasTrustedPrices(right)
    ? gaps
    : gaps.map((gap) => (gap.asks === 'lines' || (gap.part === 'taxes' && claim.subtotal) ? gap : doubted(gap)));

const onlyNationalRatesBindEveryone: Rule = (gaps, { claim, right }, { isListed }) => {
  const national = right.service.plan.regime.levies.filter(({ isNational }) => isNational);
  const isLocal = ({ part, levy }: Discrepancy) =>
    levy
      ? !national.some(({ code }) => code === levy)
      : part === 'taxes' || (part === 'total' && claim.levies.length === 0);
  return isListed ? gaps : gaps.map((gap) => (isLocal(gap) ? doubted(gap) : gap));
};

/** Net metering is known from reports, and not from a regulation that we have read. */
const reportedRulesOnlyAsk: Rule = (gaps, { right: { reading, service } }) =>
  service.plan.settings.netMetering && new Decimal(reading.kwhInjected ?? 0).gt(0)
    ? onlyAsked(gaps, 'kwhInjected')
    : gaps;

const RULES = [
  roundingIsNoError,
  centsMayBeLeftOff,
  aHalfIsNotTheWhole,
  sumsMayBeSwapped,
  rightSumsClearTheirLines,
  sumsAccuseOnceComplete,
  onlyTrustedPricesAccuse,
  onlyNationalRatesBindEveryone,
  reportedRulesOnlyAsk,
];

export const weigh: Rule = (gaps, bill, hearing) =>
  gaps.length === 0 ? gaps : RULES.reduce((left, rule) => rule(left, bill, hearing), gaps);
