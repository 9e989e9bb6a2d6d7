import { Decimal, timesFraction } from '../decimal.ts';
import { Refusal } from '../refusal.ts';
import { SAY } from './messages.ts';
import type { Series, Value } from './series.ts';
import { OTHER_CHANNELS } from './series.ts';
import { decimalOf } from './tally.ts';

/** What is done to a series before it is summed. */

const LEAST_TO_JUDGE = 12;

/** A register may show a low read this often, and for this long, and come back. */
const DIPS = { share: 0.1, reads: 4 };

const numberOf = (value: Value) =>
  typeof value === 'string' || typeof value === 'number' ? Number(value) : Number.NaN;

function onlyRises(values: readonly Value[], skipsDips: boolean): boolean {
  let [rises, falls, dips, count, last] = [0, 0, 0, 0, Number.NaN];
  for (let index = 0; index < values.length; index++) {
    const number = numberOf(values[index]);
    if (Number.isNaN(number) || (skipsDips && number === 0)) continue;
    if (number > last) rises++;
    if (number < last) {
      const comesBack =
        skipsDips && values.slice(index + 1, index + 1 + DIPS.reads).some((next) => numberOf(next) >= last);
      if (comesBack && ++dips <= DIPS.share * values.length) continue;
      if (++falls > Math.min(3, values.length / 200)) return false;
    }
    [count, last] = [count + 1, number];
  }
  return count >= LEAST_TO_JUDGE && rises >= Math.max(4, 10 * falls);
}

/** Load goes up and down. A register only rises, but for a rare reset and for reads that failed, most often as 0. */
export const looksLikeRegister = (values: readonly Value[]): boolean =>
  onlyRises(values, false) || onlyRises(values, true);

/** Each read is at an interval's start, and the next at its end. */
function differences(reads: readonly Value[]): Value[] {
  let fall: { from: Decimal; to: Decimal } | undefined;
  let last: Decimal | undefined;
  return reads.slice(1).map((next, index) => {
    const [from, to] = [decimalOf(reads[index]), decimalOf(next)];
    last = from ?? last;
    if (to && last?.gt(to)) fall = { from: Decimal.max(last, fall?.from ?? 0), to };
    if (!from || !to) return undefined;
    const goesBack = (a: Decimal, b: Decimal) => ({
      problem: SAY.goesBack({ from: String(a), to: String(b) }),
      isConflict: true,
    });
    if (to.lt(from)) return goesBack(from, to);
    // The way back up from a failed read is no use, though it may fall in the next period.
    if (fall && to.gte(fall.from)) {
      const dip = fall;
      fall = undefined;
      if (to.minus(from).times(2).gt(dip.from.minus(dip.to))) return goesBack(dip.from, dip.to);
    }
    return to.minus(from).toString();
  });
}

function fromRegister(series: Series): Series {
  if (series.unit === 'kw') throw new Refusal('inconsistent-reading', SAY.registerInKw(), 'cumulative');
  const { values, kvarh, injected, demand } = series;
  return {
    ...series,
    values: differences(values),
    kvarh: kvarh && differences(kvarh),
    injected: injected && differences(injected),
    demand: demand?.slice(1),
  };
}

/** With more made up than this share of a series, and a day's worth, it isn't a reading. */
const MOST_FILLED = { share: 0.1, intervals: 288 };

/** A straight line between the values on either side of each short gap. */
function filled(values: readonly Value[], most: number, estimated: Set<number>): Value[] {
  const mended = [...values];
  let before = -1;
  let left = MOST_FILLED.intervals + MOST_FILLED.share * values.length;
  values.forEach((value, index) => {
    const after = decimalOf(value);
    if (!after) {
      if (typeof value === 'object' ? value?.isConflict : value !== undefined) before = -1;
      return;
    }
    const from = index - before > 1 && index - before - 1 <= most ? decimalOf(values[before]) : undefined;
    left -= from ? index - before - 1 : 0;
    if (left < 0) throw new Refusal('incomplete-intervals', SAY.tooManyGaps(), 'fillGaps');
    for (let at = before + 1; from && at < index; at++) {
      mended[at] = timesFraction(
        after.minus(from),
        { numerator: new Decimal(at - before), denominator: new Decimal(index - before) },
        6,
      )
        .plus(from)
        .toString();
      estimated.add(at);
    }
    before = index;
  });
  return mended;
}

/** What isn't a quantity stays, to be named. */
export const fromWh = (values: readonly Value[]): Value[] =>
  values.map((value) => decimalOf(value)?.times('0.001').toString() ?? value);

export function refuseRegister(...channels: (readonly Value[] | undefined)[]): void {
  if (!channels.some((values) => values && looksLikeRegister(values))) return;
  throw new Refusal('invalid-file', SAY.looksCumulative(), 'cumulative');
}

export function repaired(
  given: Series,
  { cumulative, fillGaps }: { cumulative?: boolean | undefined; fillGaps?: number | undefined },
): Series {
  if (cumulative === undefined) refuseRegister(given.values, given.injected, given.kvarh);
  const series = cumulative ? fromRegister(given) : given;
  if (!fillGaps) return series;
  const estimated = new Set(series.estimated);
  const fill = (values: readonly Value[]) => filled(values, fillGaps / series.stepMinutes, estimated);
  const others = Object.fromEntries(OTHER_CHANNELS.map((name) => [name, series[name] && fill(series[name])]));
  return { ...series, values: fill(series.values), ...others, estimated };
}
