import { groupBy } from '../collections.ts';
import type { Decimal } from '../decimal.ts';
import { isWithin, toleranceFor } from './claim.ts';
import { blockMistakes, bracketMistakes } from './mistakes/brackets.ts';
import { categoryMistakes } from './mistakes/categories.ts';
import { consumptionMistakes, searchedConsumption } from './mistakes/consumption.ts';
import type { Case, Mistake, Outcome } from './mistakes/mistake.ts';
import { exemptionMistakes, reserveMistakes, upliftMistakes } from './mistakes/network-use.ts';
import { additionMistakes, powerFactorMistakes, transposedDigits } from './mistakes/slips.ts';
import { farTableMistakes, nearTableMistakes, prorationMistakes } from './mistakes/tables.ts';
import { CAUSES } from './schemas.ts';
/** An amount on the bill, to be explained. */
export interface Target {
  /** The amount billed minus what an outcome would have charged. */
  gapOf(outcome: Outcome): Decimal;
  tolerance: Decimal;
  /** A further test, such as that each line fits too. */
  accepts?(outcome: Outcome): boolean;
  /** A mistake is believed only if luck would give so good a match less often than this. */
  maxChance: string;
}

/** A total also holds things that nobody typed, so a match on it must be rarer to be believed. */
export const MAX_CHANCE = { service: '0.02', total: '0.01' };

/** Mistakes to try together. A later stage is dearer or less likely, and is tried only if none has fitted exactly. */
export type Stage = () => Iterable<Mistake>;

/** Looked for only on the side of the difference: a bracket far above is dearer. */
const farBrackets = (side: number) => [2, 3, 4, 5, 6, 7, 8, 9, 10].map((distance) => distance * side);

export function* commonMistakes(right: Case): Generator<Mistake> {
  yield* categoryMistakes(right);
  yield* bracketMistakes(right, [1, -1]);
  yield* prorationMistakes(right);
  yield* nearTableMistakes(right);
  yield* blockMistakes(right);
  yield* reserveMistakes(right);
  yield* upliftMistakes(right);
  yield* exemptionMistakes(right);
  yield* powerFactorMistakes(right);
  yield* consumptionMistakes(right);
  yield* additionMistakes(right);
}

export const rareStages = (right: Case, target: Target): Stage[] => [
  () => [...bracketMistakes(right, farBrackets(target.gapOf(right).cmp(0))), ...transposedDigits(right)],
  () => farTableMistakes(right, target.gapOf),
  () => searchedConsumption(right, target.gapOf, target.maxChance),
];

export type Explanation = Mistake & { outcome: Outcome; couldBeChance: boolean };

/** The mistakes that give the amount charged, one for each cause: exact fits if there are any, the most specific first. */
export function diagnose(right: Outcome, target: Target, stages: readonly Stage[]): Explanation[] {
  const [exact, near]: [Mistake[], Mistake[]] = [[], []];
  const whole = target.gapOf(right);
  /** The gaps left by mistakes of about this size: the more there are, the likelier that one fits by luck. */
  const rivals = new Set<string>();
  for (const stage of stages) {
    for (const mistake of stage()) {
      const { outcome } = mistake;
      if (!outcome) continue;
      const gap = target.gapOf(outcome);
      if (isWithin(gap, whole.abs().times('0.75'))) rivals.add(gap.toString());
      if (isWithin(gap, target.tolerance) && target.accepts?.(outcome) !== false)
        (gap.isZero() ? exact : near).push(mistake);
    }
    if (exact.length > 0) break;
  }
  const window = toleranceFor(1).plus(exact.length > 0 ? 0 : target.tolerance.times(2));
  const couldBeChance = window.times(rivals.size).gt(whole.abs().times('1.5').times(target.maxChance));
  return [...groupBy(exact.length > 0 ? exact : near, ({ cause }) => cause).values()]
    .map(([first]) => ({ ...first, outcome: first.outcome as Outcome, couldBeChance }))
    .sort((a, b) => CAUSES.indexOf(a.cause) - CAUSES.indexOf(b.cause));
}

export const diagnoseService = (right: Case, target: Target): Explanation[] =>
  diagnose(right, target, [() => commonMistakes(right), ...rareStages(right, target)]);
