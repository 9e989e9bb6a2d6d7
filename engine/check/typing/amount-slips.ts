import { Decimal, sumAmounts } from '../../decimal.ts';
import { groupSlips, placesOf } from '../arithmetic.ts';
import { isWithin, labelOf, toleranceFor } from '../claim.ts';
import type { Compared } from '../compare.ts';
import { isOff } from '../compare-lines.ts';
import type { Billed, BilledLine } from '../schemas.ts';
import { amountsOneSlipFrom, oneSlipFrom } from './digits.ts';

/** What the paper may say, if an amount was miscopied. */
export interface AmountMending {
  field: 'subtotal' | 'total' | 'lines';
  billed: Billed;
}

/** No one slip puts more lines than this out, and each one tried costs a comparison. */
const MOST_LINES = 6;

/** The amount one slip away that closes a gap, if there is one. */
const closing = (typed: Decimal, gap: Decimal, tolerance: Decimal): string[] =>
  gap.isZero()
    ? []
    : amountsOneSlipFrom(typed)
        .filter((other) => isWithin(typed.minus(other).minus(gap), tolerance))
        .slice(0, 2)
        .map((other) => other.toString());

/** A line whose product fails, with each of its three figures as the other two would have it. */
function factorSlips(line: BilledLine): BilledLine[] {
  const { quantity, rate, amount } = line;
  if (!quantity || !rate || new Decimal(quantity).times(rate).isZero()) return [];
  const factor = (typed: string, other: string) => {
    const wanted = new Decimal(amount).div(other).toDecimalPlaces(placesOf(typed) + 3);
    return oneSlipFrom(typed)
      .filter((one) => isWithin(one.minus(wanted), wanted.abs().times('0.0001')))
      .slice(0, 1);
  };
  const gap = new Decimal(amount).minus(new Decimal(quantity).times(rate));
  return [
    ...factor(rate, quantity).map((one) => ({ ...line, rate: one.toString() })),
    ...factor(quantity, rate).map((one) => ({ ...line, quantity: one.toString() })),
    ...closing(new Decimal(amount), gap, toleranceFor(1)).map((one) => ({ ...line, amount: one })),
  ];
}

export function amountSlips(billed: Billed, compared: Compared): AmountMending[] {
  const { claim, right, subtotalGap, totalGap, tolerance } = compared;
  const all = billed.lines ?? [];
  const replacing = (line: BilledLine, by: BilledLine[]): AmountMending => ({
    field: 'lines',
    billed: { ...billed, lines: all.flatMap((one) => (one === line ? by : one)) },
  });
  const gaps = [
    ...compared.lines.filter(isOff),
    ...compared.levies.filter(({ difference }) => !difference.isZero()),
    ...(claim.taxes ? [{ group: claim.taxes, difference: compared.taxesGap }] : []),
  ].flatMap(({ group, difference }) => group.lines.map((line) => ({ line, group, difference })));
  const lines = gaps.slice(0, MOST_LINES).flatMap(({ line, group, difference }) => {
    const twins = group.lines.filter((one) => labelOf(one) === labelOf(line) && one.amount === line.amount);
    return [
      ...closing(new Decimal(line.amount), difference, tolerance).map((amount) =>
        replacing(line, [{ ...line, amount }]),
      ),
      ...(twins.length > 1 ? [replacing(line, [])] : []),
    ];
  });
  const products = claim.services
    .filter((group) => groupSlips(group, right.reading, right.expected).length > 0)
    .flatMap((group) => group.lines)
    .slice(0, MOST_LINES)
    .flatMap((line) => factorSlips(line).map((by) => replacing(line, [by])));
  const sums = (field: 'subtotal' | 'total', gap: Decimal) =>
    (claim[field] ? closing(claim[field], gap, tolerance.times(3)) : []).map(
      (amount): AmountMending => ({ field, billed: { ...billed, [field]: amount } }),
    );
  // With no table, a subtotal shows only in the taxes on it.
  const bySum = claim.total?.minus(sumAmounts([...claim.levies, ...claim.extras]));
  const subtotalGaps = [subtotalGap, ...(claim.subtotal && bySum ? [claim.subtotal.minus(bySum)] : [])];
  return [...lines, ...products, ...subtotalGaps.flatMap((gap) => sums('subtotal', gap)), ...sums('total', totalGap)];
}
