import type { BillLine } from '../billing/bill.ts';
import { type Decimal, money, sum, sumAmounts, ZERO } from '../decimal.ts';
import { moneyText } from '../spanish.ts';
import { groupSlips, sumSlip } from './arithmetic.ts';
import { type Claim, isWithin, linesByGroup, type ServiceGroup, toleranceFor, unknownSums } from './claim.ts';
import { commonMistakes, explain, findingsOf, rareStages, type Target } from './diagnose.ts';
import type { Case, Outcome } from './mistakes/mistake.ts';
import type { ComparedLine, Finding } from './schemas.ts';

/** The bill up to its subtotal. */
export interface ServiceCheck {
  /** Billed minus due, with unknown lines left out. */
  difference: Decimal;
  /** The unknown lines that the subtotal includes, and that taxes may be charged on. */
  unknownInside: Decimal;
  /** Whether the whole subtotal is known, and not just some lines. */
  isWhole: boolean;
  /** Something that we can't price could be the difference. */
  isDoubtful: boolean;
  findings: Finding[];
  comparison: ComparedLine[];
}

interface Compared {
  group: ServiceGroup;
  due: BillLine[];
  difference: Decimal;
  tolerance: Decimal;
}

/** Someone may copy one block of several. If each line copied is one of ours, the rest aren't held to be missing. */
function copiedPart({ lines }: ServiceGroup, due: readonly BillLine[]): BillLine[] | undefined {
  const left = [...due];
  const copied = lines.flatMap(({ amount }) => {
    const index = left.findIndex((line) => isWithin(sum([amount]).minus(line.amount), toleranceFor(1)));
    return index < 0 ? [] : left.splice(index, 1);
  });
  return copied.length === lines.length ? copied : undefined;
}

function compare({ services }: Claim, lines: readonly BillLine[]): Compared[] {
  const selected = linesByGroup(services, lines);
  return services.map((group, index) => {
    const due = copiedPart(group, selected[index] ?? []) ?? selected[index] ?? [];
    return {
      group,
      due,
      difference: group.amount.minus(sumAmounts(due)),
      tolerance: toleranceFor(Math.max(due.length, group.lines.length)),
    };
  });
}

const isOff = ({ difference, tolerance }: Compared) => !isWithin(difference, tolerance);
const linesOf = ({ service }: Outcome) => service.lines.map(({ line }) => line);
const diagnose = (right: Case, target: Target) =>
  explain(target, [() => commonMistakes(right), ...rareStages(right, target)]);
const noKnownMistake = (what: string) =>
  `${what} no coincide con el cuadro tarifario, y ningún error conocido lo explica.`;

/** More lines than this aren't diagnosed one by one: it would take long, and such a bill has some other trouble. */
const MAX_LINES_DIAGNOSED = 4;

/** One mistake for all the lines if there is one, or else each line's own. */
function lineFindings(right: Case, claim: Claim, compared: readonly Compared[]): Finding[] {
  const off = compared.filter(isOff);
  const slips = off.map(({ group }) => groupSlips(group, right.reading, right.expected));
  const targetFor = (wanted: readonly Compared[]): Target => {
    const own = (outcome: Outcome) =>
      compare(claim, linesOf(outcome)).filter(({ group }) => wanted.some((other) => other.group === group));
    return {
      gapOf: (outcome) => sum(own(outcome).map(({ difference }) => difference)),
      tolerance: sum(wanted.map(({ tolerance }) => tolerance)),
      accepts: (outcome) => !own(outcome).some(isOff),
    };
  };
  const together = off.length > 0 && slips.flat().length === 0 ? diagnose(right, targetFor(compared)) : [];
  if (together.length > 0) return findingsOf(together, sum(off.map(({ difference }) => difference)), '');
  return off.flatMap((one, index) => {
    const own = slips[index] ?? [];
    const slipped = sum(own.map(({ amount = '0' }) => amount));
    const rest = one.difference.minus(slipped);
    if (isWithin(rest, one.tolerance)) return own;
    const target = targetFor([one]);
    const unslipped = {
      gapOf: (outcome: Outcome) => target.gapOf(outcome).minus(slipped),
      tolerance: target.tolerance,
    };
    const explanations = index < MAX_LINES_DIAGNOSED ? diagnose(right, unslipped) : [];
    return [...own, ...findingsOf(explanations, rest, noKnownMistake(`«${one.group.label}»`))];
  });
}

function comparisonOf({ expected }: Case, compared: readonly Compared[]): ComparedLine[] {
  const given = compared.map(({ group, due, difference }) => ({
    label: group.lines.every(({ label }) => label) || !due[0] ? group.label : due[0].label,
    billed: money(group.amount),
    due: money(sumAmounts(due)),
    difference: money(difference),
  }));
  const others = expected.lines.filter((line) => !compared.some(({ due }) => due.includes(line)));
  return [...given, ...others.map(({ label, amount }) => ({ label, due: amount }))];
}

export function checkService(right: Case, claim: Claim): ServiceCheck {
  const { expected, service } = right;
  const compared = compare(claim, expected.lines);
  const tolerance = toleranceFor(Math.max(expected.lines.length, claim.services.flatMap(({ lines }) => lines).length));
  const added = sumAmounts(claim.services);
  const hasAllLines =
    compared.length > 0 &&
    expected.lines.every((line) => line.amount === '0.00' || compared.some(({ due }) => due.includes(line)));
  const { subtotal } = claim;
  const sound = {
    difference: ZERO,
    unknownInside: ZERO,
    isWhole: hasAllLines || !!subtotal,
    isDoubtful: false,
    findings: [],
    comparison: comparisonOf(right, compared),
  };
  const fitting = (amount: Decimal) => unknownSums(claim).find((inside) => isWithin(amount.minus(inside), tolerance));

  if (!subtotal) {
    const difference = sum(compared.filter(isOff).map((one) => one.difference));
    // A bill may print the full price, and the subsidy on a line of its own.
    if (difference.gt(tolerance) && fitting(difference.negated())) return { ...sound, unknownInside: difference };
    return { ...sound, difference, findings: lineFindings(right, claim, compared) };
  }
  const gap = subtotal.minus(service.subtotal);
  const accounted = fitting(gap);
  if (accounted) return { ...sound, unknownInside: accounted, difference: gap.minus(accounted) };
  if (hasAllLines) {
    const inside = fitting(subtotal.minus(added));
    const slip = inside ? [] : [sumSlip('subtotal', subtotal, added, expected)];
    const findings = [...lineFindings(right, claim, compared), ...slip];
    return {
      ...sound,
      unknownInside: inside ?? ZERO,
      difference: gap.minus(inside ?? ZERO),
      findings,
      isDoubtful: !inside && claim.unknown.some(({ code }) => !code),
    };
  }
  const explanations = diagnose(right, { gapOf: (outcome) => subtotal.minus(outcome.service.subtotal), tolerance });
  const byLine = explanations.length === 0 ? lineFindings(right, claim, compared) : [];
  const rest = gap.minus(sum(byLine.map(({ amount = '0' }) => amount)));
  const shown = `El subtotal, ${moneyText(money(subtotal), expected)},`;
  const findings = [
    ...byLine,
    ...(isWithin(rest, tolerance) ? [] : findingsOf(explanations, rest, noKnownMistake(shown))),
  ];
  const couldBeUnpriced = (service.omitted.length > 0 && gap.gt(0)) || claim.unknown.some(({ code }) => !code);
  return {
    ...sound,
    difference: gap,
    findings,
    isDoubtful: couldBeUnpriced && findings.some(({ cause }) => cause === 'unexplained'),
  };
}
