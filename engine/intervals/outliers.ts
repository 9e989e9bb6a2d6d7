import type { Value } from './series.ts';

/** A few values at five times all the others, or up to a tenth of them at twenty times. */
const TESTS = [
  { factor: 5, share: 0.01 },
  { factor: 20, share: 0.1 },
];
const FEW = 2;
const LEAST_TO_JUDGE = 12;
/** A home's oven is many times its nights, and nothing is wrong. */
export const LEAST_KW = 20;

/** The indices of a period's values that are far above the rest. Floats only judge here: nothing is billed from them. */
export function outliers(values: readonly Value[], from: number, count: number, highest: number): number[] {
  if (count < LEAST_TO_JUDGE) return [];
  for (const { factor, share } of TESTS) {
    const [found, most]: [number[], number] = [[], Math.max(FEW, share * count)];
    for (let index = from; index < from + count && found.length <= most; index++)
      if (Number(values[index]) * factor > highest) found.push(index);
    if (found.length <= most) return found;
  }
  return [];
}
