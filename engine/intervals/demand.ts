import type { Decimal } from '../decimal.ts';
import type { BandRun } from './bands.ts';
import type { Value } from './series.ts';
import { Tally } from './tally.ts';

export type Highest = Tally['highest'];

/** A mean of three values may have no end. */
const DEMAND_DECIMALS = 6;

export const meanOf = (total: Decimal, count: number): Decimal => total.div(count).toDecimalPlaces(DEMAND_DECIMALS);

/** A band's highest sum of `size` values, and the index of its first. `runs` count windows from the value `first`. */
export function highestWindow(
  values: readonly Value[],
  first: number,
  size: number,
  runs: readonly BandRun[],
  band: number,
): Highest {
  let best = new Tally().highest;
  for (const { from, to } of runs.filter((run) => run.band === band))
    for (let index = first + from * size; index < first + to * size; index += size) {
      const window = new Tally();
      window.add(values, index, index + size);
      const { sum } = window;
      if (best.index < 0 || sum.gt(best.value)) best = { value: sum, index };
    }
  return best;
}
