/** Stamped values, in any order, into an evenly spaced series. */
import { LIMITS } from '../limits.ts';
import type { Message } from '../message.ts';
import { say } from '../message.ts';
import { Refusal } from '../refusal.ts';
import { SAY } from './messages.ts';
import { type BadRow, type Series, STEPS, type Value } from './series.ts';
import { localText, MINUTES_PER_DAY, type Zone } from './zone.ts';

export type StampSide = 'start' | 'end';

export interface Stamped {
  row: number;
  /** As written. With an offset from UTC, it needn't be the distributor's time. */
  local: number;
  offset?: number | undefined;
  /** What the way it was written shows, as 24:00 does. */
  side?: StampSide | undefined;
  value: Value;
  isEstimated?: boolean | undefined;
}

export interface StampOptions {
  unit: Series['unit'];
  stamp?: StampSide | undefined;
  stepMinutes?: number | undefined;
  badRows?: readonly BadRow[] | undefined;
  /** Gets each notice in English, and as a message to say in any language. */
  notify?: ((notice: string, message: Message) => void) | undefined;
}

/** Work follows the days spanned, so they can't be many times the rows. */
const MOST_INTERVALS_A_ROW = 20;
const SPARE_INTERVALS = 300;

const REPEAT = SAY.repeatedRow();

const gapsIn = (times: readonly number[]) => times.slice(1).map((time, index) => time - (times[index] ?? 0));

function commonest(gaps: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const gap of gaps) if (gap !== 0) counts.set(gap, (counts.get(gap) ?? 0) + 1);
  return [...counts].sort(([a, many], [b, more]) => more - many || Math.abs(a) - Math.abs(b))[0]?.[0] ?? 0;
}

/** Some meters stamp a day's last interval 00:00 of that same date. */
function mendMidnights(rows: readonly Stamped[], step: number): Stamped[] {
  return rows.map((row, index) => {
    const back = (rows[index - 1]?.local ?? Number.NaN) - row.local;
    const isMisdated = row.local % MINUTES_PER_DAY === 0 && back === MINUTES_PER_DAY - step;
    return isMisdated ? { ...row, local: row.local + MINUTES_PER_DAY, side: 'end' } : row;
  });
}

/** A file of whole days shows which end its stamps mark: it runs from 00:00, or up to it. */
function sideOf(
  rows: readonly Stamped[],
  first: number,
  last: number,
  step: number,
  lost: { first: boolean; last: boolean },
): StampSide {
  const [opens, closes] = [lost.first ? -1 : first % MINUTES_PER_DAY, lost.last ? -1 : last % MINUTES_PER_DAY];
  const shown = new Set(rows.flatMap(({ side }) => side ?? []));
  if (shown.size === 0) {
    if (opens === 0 || closes === MINUTES_PER_DAY - step) shown.add('start');
    if (opens === step || closes === 0) shown.add('end');
  }
  const [side] = shown;
  if (side && shown.size === 1) return side;
  const message = SAY.unclearStamps({ first: localText(first), last: localText(last) });
  throw new Refusal('ambiguous-date', message, 'stamp');
}

/** The rows that keep the step of most, and the others. */
function inStep(rows: readonly Stamped[], step: number): [readonly Stamped[], BadRow[]] {
  const phaseOf = ({ local, offset = 0 }: Stamped) => (((local - offset) % step) + step) % step || step;
  const first = rows[0] && phaseOf(rows[0]);
  if (rows.every((row) => phaseOf(row) === first)) return [rows, []];
  const phase = commonest(rows.map(phaseOf));
  return [
    rows.filter((row) => phaseOf(row) === phase),
    rows
      .filter((row) => phaseOf(row) !== phase)
      .map(({ row, local, offset }) => ({
        row,
        from: local,
        to: local,
        offset,
        cause: SAY.offStep({ moment: localText(local), step }),
      })),
  ];
}

const STRAY_MINUTES = 62 * MINUTES_PER_DAY;

/** A mistyped year, between rows that follow one another, would stretch the series over years of gaps. */
function withoutStrays(rows: readonly Stamped[], step: number): [readonly Stamped[], BadRow[]] {
  const strays: BadRow[] = [];
  const kept = rows.filter(({ row, local, offset }, at) => {
    const [from, to] = [rows[at - 1]?.local ?? local, rows[at + 1]?.local ?? local];
    const isStray =
      Math.abs(local - from) > STRAY_MINUTES &&
      to > from &&
      to - from <= 2 * step &&
      Math.abs(local - to) > STRAY_MINUTES;
    if (isStray) strays.push({ row, from, to, offset, cause: SAY.stray({ moment: localText(local) }) });
    return !isStray;
  });
  return [kept, strays];
}

export function seriesOf(
  given: readonly Stamped[],
  zone: Zone,
  { unit, stamp, stepMinutes, notify, badRows: unread = [] }: StampOptions,
): Series & { side: StampSide } {
  const isNewestFirst = commonest(gapsIn(given.map(({ local }) => local))) < 0;
  const ordered = isNewestFirst ? given.toReversed() : given;
  const step =
    stepMinutes ?? commonest(gapsIn(ordered.map(({ local, offset = 0 }) => local - offset).sort((a, b) => a - b)));
  if (!STEPS.includes(step)) {
    throw new Refusal('invalid-file', SAY.oddStep({ step, valid: STEPS.join(', ') }), 'stepMinutes');
  }
  const [near, strays] = withoutStrays(stamp === 'start' ? ordered : mendMidnights(ordered, step), step);
  const [rows, offStep] = inStep(near, step);
  const bad = [...unread, ...strays, ...offStep];
  const repeated = new Set<number>();
  const instants = rows.map(({ local, offset }) => {
    if (offset !== undefined) return local - offset;
    const [earlier, later] = zone.instantsOf(local);
    // The hour that the clocks repeat comes twice, the earlier first.
    if (later !== undefined && repeated.has(local)) return later;
    if (later !== undefined) repeated.add(local);
    return earlier;
  });
  const first = instants.reduce((a, b) => Math.min(a, b));
  const last = instants.reduce((a, b) => Math.max(a, b));
  if (last - first > LIMITS.intervalDays * MINUTES_PER_DAY)
    throw new Refusal('too-large', SAY.spanTooLong({ most: LIMITS.intervalDays }));
  // An end of the file that is a bad row shows nothing of its stamps' side.
  const isLost = (edge: Stamped | undefined, isTop: boolean) =>
    bad.some(({ row }) => edge && (isTop ? row < edge.row : row > edge.row));
  const lost = { first: isLost(rows[0], !isNewestFirst), last: isLost(rows.at(-1), isNewestFirst) };
  const side = stamp ?? sideOf(rows, zone.localOf(first), zone.localOf(last), step, lost);
  const within = (time: number, offset: number | undefined) =>
    (offset === undefined ? time : zone.localOf(time - offset)) - Number(side === 'end');
  const badRows = bad.map(({ row, from, to, offset, cause }) => ({
    row,
    cause,
    from: within(from, offset),
    to: within(to, offset),
  }));

  const count = Math.floor((last - first) / step) + 1;
  if (count > MOST_INTERVALS_A_ROW * rows.length + SPARE_INTERVALS)
    throw new Refusal(
      'incomplete-intervals',
      SAY.sparseRows({
        rows: rows.length,
        count,
        first: localText(zone.localOf(first)),
        last: localText(zone.localOf(last)),
      }),
    );
  const [values, owners, estimated] = [
    new Array<Value>(count).fill(undefined),
    new Uint32Array(count),
    new Set<number>(),
  ];
  rows.forEach(({ row, local, value, isEstimated }, place) => {
    const index = ((instants[place] ?? 0) - first) / step;
    if (!Number.isInteger(index))
      throw new Refusal('invalid-row', SAY.offStep({ moment: localText(local), step })).atRow(row);
    if (isEstimated) estimated.add(index);
    if (owners[index] && values[index] === value) notify?.(say(REPEAT), REPEAT);
    else
      values[index] = owners[index]
        ? { problem: SAY.givenTwice({ first: owners[index], second: row }), isConflict: true }
        : value;
    owners[index] = row;
  });
  return { start: side === 'end' ? first - step : first, stepMinutes: step, unit, values, estimated, side, badRows };
}

/** Another channel's values, on the same intervals as a series, which takes its bad rows too. */
export function alongside(series: Series & { side: StampSide }, rows: readonly Stamped[], zone: Zone): Value[] {
  const { stepMinutes, side: stamp, unit } = series;
  const own = seriesOf(rows, zone, { unit, stamp, stepMinutes });
  series.badRows = series.badRows?.concat(own.badRows ?? []);
  const shift = (series.start - own.start) / stepMinutes;
  return series.values.map((_, index) => own.values[index + shift]);
}
