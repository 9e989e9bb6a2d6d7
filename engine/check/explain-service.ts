import { UNPRICED_INJECTION } from '../billing/injection.ts';
import { type Decimal, money, sum, sumAmounts } from '../decimal.ts';
import { isDiscount } from '../regimes/index.ts';
import { moneyText } from '../spanish.ts';
import { groupSlips, sumDiscrepancy } from './arithmetic.ts';
import type { Claim } from './claim.ts';
import { isWithin } from './claim.ts';
import type { Closest } from './closest.ts';
import type { Compared } from './compare.ts';
import { lineGap } from './compare.ts';
import type { LineComparison } from './compare-lines.ts';
import { compareLines, isOff } from './compare-lines.ts';
import type { Target } from './diagnose.ts';
import { diagnose, diagnoseService, MAX_CHANCE } from './diagnose.ts';
import type { Discrepancy } from './discrepancy.ts';
import { explained, fromFinding, unexplained } from './discrepancy.ts';
import { onOtherDates } from './habits.ts';
import type { Outcome } from './mistakes/mistake.ts';
import { additionMistakes, transposedDigits } from './mistakes/slips.ts';

/** More lines than this aren't diagnosed one by one: it would take long, and such a bill has some other trouble. */
const MAX_LINES_DIAGNOSED = 4;
/** A line this near ours, with no mistake to explain it, is likelier a way of counting that we haven't seen. */
const UNSEEN_HABIT = '0.005';

const noKnownMistake = (what: string) =>
  `${what} no coincide con el cuadro tarifario, y ningún error conocido lo explica.`;

function linesTarget(claim: Claim, wanted: readonly LineComparison[]): Target {
  const own = (outcome: Outcome) =>
    compareLines(claim, outcome).filter(({ group }) => wanted.some((other) => other.group === group));
  return {
    gapOf: (outcome) => sum(own(outcome).map(({ difference }) => difference)),
    tolerance: sum(wanted.map(({ tolerance }) => tolerance)),
    accepts: (outcome) => !own(outcome).some(isOff),
    maxChance: MAX_CHANCE.service,
  };
}

/** The bill's own sums show that no line was left out. */
export const isComplete = ({ claim, subtotalGap, totalGap }: Compared): boolean =>
  claim.subtotal ? subtotalGap.isZero() : claim.total !== undefined && totalGap.isZero();

/** A line is evidence if it is off on the same side however the bill may have been counted, and nothing else offsets it. */
function isEvidence(
  closest: Closest,
  { group, due, difference }: LineComparison,
  otherDates: readonly Outcome[],
): boolean {
  const { claim, right, alternatives } = closest;
  const others = [
    ...alternatives.map(({ lines }) => lines),
    ...otherDates.map((outcome) => compareLines(claim, outcome)),
  ];
  const same = others.flatMap((lines) => lines.filter((one) => one.group.label === group.label));
  if (same.some((one) => !isOff(one) || one.difference.gt(0) !== difference.gt(0))) return false;
  if (due.length === 0 || isWithin(difference, sumAmounts(due).abs().times(UNSEEN_HABIT))) return false;
  // Two charges may be printed under each other's names, or as one.
  if (isWithin(lineGap(closest), closest.tolerance)) return false;
  if (difference.gt(0)) {
    const { unprinted } = closest;
    const holdsAnother = [sumAmounts(unprinted), ...unprinted.map(({ amount }) => amount)].some((amount) =>
      isWithin(difference.minus(amount), closest.tolerance),
    );
    const mayHoldUnpriced = group.selector.value.startsWith('energy') && lacksLine(closest, difference, 'powerFactor');
    return !holdsAnother && !mayHoldUnpriced;
  }
  const isHome =
    right.service.plan.settings.use === 'home' &&
    !right.service.plan.settings.subsidyOf &&
    right.service.plan.regime.subsidisesEnrolledHomes;
  return isComplete(closest) && !isHome && !claim.extras.some(({ what, amount }) => what === 'unknown' && amount.gt(0));
}

/** A charge or discount inside the subtotal that we can't price, and that the bill doesn't itemise, could be this gap. */
function lacksLine({ right, claim }: Compared, gap: Decimal, except?: string): boolean {
  const isCredit = (code: string) => code === UNPRICED_INJECTION.code || isDiscount(right.service.plan.regime, code);
  const isPrinted = claim.extras.some(({ what }) => what === 'unpriced');
  return !isPrinted && right.service.omitted.some(({ code }) => code !== except && isCredit(code) === gap.lt(0));
}

function eachLine(closest: Closest): Discrepancy[] {
  const { right, claim } = closest;
  const off = closest.lines.filter(isOff);
  const otherDates = off.length > 0 ? onOtherDates(right) : [];
  return off.flatMap((one, index) => {
    const slips = groupSlips(one.group, right.reading, right.expected).map((slip) => fromFinding('lines', slip, true));
    const rest = one.difference.minus(sumAmounts(slips));
    if (isWithin(rest, one.tolerance)) return slips;
    const target = linesTarget(claim, [one]);
    const unslipped = {
      ...target,
      accepts: undefined,
      gapOf: (outcome: Outcome) => target.gapOf(outcome).minus(sumAmounts(slips)),
    };
    const explanations = index < MAX_LINES_DIAGNOSED ? diagnoseService(right, unslipped) : [];
    const isCertain = isEvidence(closest, one, otherDates);
    // A slip that doesn't account for the gap may be a figure miscopied, so the line stands or falls whole.
    const own = slips.map((slip) => ({ ...slip, isCertain }));
    if (explanations.length === 0)
      return [...own, unexplained('lines', rest, noKnownMistake(`«${one.group.label}»`), isCertain)];
    const named = explained('lines', rest, explanations, right);
    return [...own, { ...named, isCertain: isCertain && !named.asks }];
  });
}

/** One mistake for the whole service if there is one, or else each line's own. */
export function explainService(closest: Closest): Discrepancy[] {
  const { right, claim, lines, subtotalGap, hasAllLines, tolerance } = closest;
  const { subtotal } = claim;
  const hasSlips = lines.some((one) => isOff(one) && groupSlips(one.group, right.reading, right.expected).length > 0);
  const subtotalTarget: Target | undefined = subtotal && {
    gapOf: (outcome) => subtotal.minus(outcome.service.subtotal),
    tolerance,
    maxChance: MAX_CHANCE.service,
  };
  if (subtotalTarget && !subtotalGap.isZero() && !(hasAllLines && lines.some(isOff))) {
    // With every line right, only a slip in adding them up is left.
    const explanations = hasAllLines
      ? diagnose(right, subtotalTarget, [() => additionMistakes(right), () => transposedDigits(right)])
      : diagnoseService(right, {
          ...subtotalTarget,
          accepts: lines.some(isOff) ? linesTarget(claim, lines).accepts : undefined,
        });
    const gap = subtotalTarget.gapOf(right);
    if (explanations.length > 0) {
      const named = explained('subtotal', gap, explanations, right);
      const mayBeUnpriced = explanations[0]?.cause === 'consumption-mismatch' && lacksLine(closest, gap);
      return [{ ...named, isCertain: named.isCertain && !mayBeUnpriced }];
    }
  }
  const together = lines.some(isOff) && !hasSlips ? diagnoseService(right, linesTarget(claim, lines)) : [];
  const whole = together.length > 0 ? explained('lines', lineGap(closest), together, right) : undefined;
  const found = whole && (whole.isCertain || whole.asks) ? [whole] : eachLine(closest);
  if (!subtotal || subtotalGap.isZero()) return found;
  const shown = `El subtotal, ${moneyText(money(subtotal), right.expected)},`;
  return [
    ...found,
    hasAllLines
      ? sumDiscrepancy('subtotal', subtotal, subtotalGap, right.expected)
      : unexplained('subtotal', subtotalGap, noKnownMistake(shown)),
  ];
}
