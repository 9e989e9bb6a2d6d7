import type { DateRange } from '../calendar.ts';
import { addDays, dayNumber, monthOf, overlap } from '../calendar.ts';
import type { Reading } from '../reading/fields.ts';
import { periodOf } from '../reading/reading.ts';
import { Refusal } from '../refusal.ts';
import type { AnyEntry } from './entry.ts';
import { isWhole } from './facts/amended.ts';
import { endOf, startOf } from './facts/dates.ts';
import { isBilled, isTopUp } from './facts/fact.ts';
import type { Row } from './facts/fields.ts';
import { estimateFrom } from './facts/opening.ts';
import type { Period } from './facts/period.ts';
import { SAY } from './messages.ts';
import { isCancelled, standingOf } from './standing.ts';

/** Which bill a correction is of. */

/** The days that a row states. Where it leaves a date unsaid, the bill's own stands in. */
function daysOf(row: Row, { reading, measure }: Period): DateRange {
  const start = estimateFrom(row.previousDate, measure.previous)
    ? startOf(reading)
    : (startOf(row) ?? startOf(reading));
  const to = endOf(row.month || row.currentDate ? row : reading);
  const days = { from: addDays(start ?? to, 1), to };
  return row.instalment && days.from < to
    ? periodOf({ previousDate: start, currentDate: to, instalment: row.instalment } as Reading)
    : days;
}

export function namedPeriod(entries: readonly AnyEntry[], periods: readonly Period[], id: string, row: Row): Period {
  const standing = standingOf(entries, id);
  if (isCancelled(standing)) throw new Refusal('bill-cancelled', SAY.cancelled({ id }), 'id');
  const period = periods.find(({ fact }) => fact.id === standing.bill.number) as Period;
  const { from, to } = standing.latest;
  if (overlap(daysOf({ instalment: period.reading.instalment, ...row }, period), standing.latest)) return period;
  if (row.month && !isWhole(row) && monthOf(endOf(period.reading)) === row.month) return period;
  const message = SAY.otherDays({ id, from, to });
  throw new Refusal('inconsistent-reading', message, row.month ? 'month' : 'currentDate');
}

const sharedDays = (a: DateRange, b: DateRange) =>
  Math.min(dayNumber(a.to), dayNumber(b.to)) - Math.max(dayNumber(a.from), dayNumber(b.from));

/** A row that names a month or one date is of the bill that ends then, or whose closing read it dates anew. */
function endingThen(row: Row, periods: readonly Period[]): Period[] {
  const end = endOf(row);
  const ending = periods.filter(({ reading }) =>
    row.month ? monthOf(endOf(reading)) === row.month : endOf(reading) === end,
  );
  if (ending.some(({ measure }) => measure !== ending[0]?.measure))
    throw new Refusal('missing-field', SAY.severalPeriods(), 'currentDate');
  if (ending.length > 0 || row.month) return ending;
  const around = [
    periods.findLast(({ reading }) => endOf(reading) < end),
    periods.find(({ reading }) => endOf(reading) > end),
  ];
  const redated = around.filter((period) => row.currentRead && period?.reading.currentRead === row.currentRead);
  return redated.length === 1 ? periods.filter(({ measure }) => measure === redated[0]?.measure) : [];
}

/** The bills that a row can be of, the likeliest first. */
export function periodsMeant(row: Row, all: readonly Period[]): Period[] {
  const periods = all.filter(({ fact }) => isBilled(fact) && isTopUp(fact) === (row.kwhBoughtBefore !== undefined));
  const end = endOf(row);
  if (row.kwhBoughtBefore !== undefined)
    return periods.filter(
      ({ reading }) => reading.month === row.month && reading.kwhBoughtBefore === row.kwhBoughtBefore,
    );
  const isHalf = ({ reading }: Period) =>
    !row.instalment || !reading.instalment || reading.instalment === row.instalment;
  const ending = row.previousDate || isWhole(row) ? [] : endingThen(row, periods);
  if (ending.length > 0) return ending.filter(isHalf);
  const shared = (period: Period) => sharedDays(daysOf(row, period), periodOf(period.reading));
  const reaches = ({ reading, measure }: Period) =>
    endOf(reading) === end && estimateFrom(row.previousDate, measure.previous);
  const settling = periods.filter(reaches);
  return (settling.length > 0 ? settling : periods)
    .filter(
      (period) => isHalf(period) && shared(period) >= 0 && (startOf(row) !== undefined || endOf(period.reading) >= end),
    )
    .sort((a, b) => shared(b) - shared(a));
}
