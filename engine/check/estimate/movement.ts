import { Decimal, ONE, timesFraction } from '../../decimal.ts';

/** How far prices may have moved from a table's, as factors on them. */
export interface Movement {
  centre: Decimal;
  low: Decimal;
  high: Decimal;
}

/** How a distributor's prices go from one month to the next. */
export interface Trend {
  drift: Decimal;
  spread: Decimal;
}

/** Even prices that have stood still may move this much, and none is given more room than the most. */
const LEAST_SPREAD = '0.08';
const MOST_SPREAD = new Decimal('0.155');
const LEAST_STEPS = 3;
const USUAL_SHARE_OF_STEPS = 0.85;
/** A run of leaps doesn't go on for ever. */
const MOST_DRIFT = '0.1';

export const ratio = (numerator: Decimal, denominator: Decimal): Decimal =>
  timesFraction(ONE, { numerator, denominator }, 6);

const quantile = (values: readonly Decimal[], share: number) =>
  values.toSorted((a, b) => a.cmp(b))[Math.floor((values.length - 1) * share + 0.5)] as Decimal;

/** `steps` are monthly changes, as shares. The usual one is the drift, and the usual distance from it the spread. */
export function trendOf(steps: readonly Decimal[]): Trend {
  if (steps.length < LEAST_STEPS) return { drift: new Decimal(0), spread: MOST_SPREAD };
  const drift = Decimal.min(MOST_DRIFT, Decimal.max(0, quantile(steps, 0.5)));
  const distances = steps.map((step) => step.minus(drift).abs());
  return {
    drift,
    spread: Decimal.min(MOST_SPREAD, Decimal.max(LEAST_SPREAD, quantile(distances, USUAL_SHARE_OF_STEPS))),
  };
}

/** Negative months go back in time. The spread grows as a random walk's does, and by half of the drift that may stop. */
export function movementIn(months: number, { drift, spread }: Trend): Movement {
  const distance = Math.abs(months);
  const growth = drift.times(distance).plus(1);
  const centre = months < 0 ? ratio(ONE, growth) : growth;
  const root = Math.sqrt(distance).toFixed(3);
  const room = spread
    .times(root)
    .plus(drift.times('0.5').times(Math.max(0, distance - 1)))
    .plus(1);
  return { centre, low: ratio(centre, room), high: centre.times(room).toDecimalPlaces(6) };
}
