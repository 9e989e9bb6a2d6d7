import { addDays, addMonths, type DateRange, dateOfDay, monthOf, monthRange } from '../calendar.ts';
import { Memo } from '../collections.ts';
import { Refusal } from '../refusal.ts';
import { SAY } from './messages.ts';
import type { Series } from './series.ts';
import { MINUTES_PER_DAY, type Zone } from './zone.ts';

export interface Period extends DateRange {
  fields: { month: string } | { previousDate: string; currentDate: string };
}

export interface WantedPeriods {
  month?: string | undefined;
  /** Reading dates: each pair of neighbours is a period. */
  dates?: readonly string[] | undefined;
}

const between = (previousDate: string, currentDate: string): Period => ({
  from: addDays(previousDate, 1),
  to: currentDate,
  fields: { previousDate, currentDate },
});
const wholeMonth = (month: string): Period => ({ ...monthRange(month), fields: { month } });

/** A month that the data only partly covers is a period between dates, so that it isn't billed as a whole one. */
function calendarMonths(first: string, last: string): Period[] {
  const periods: Period[] = [];
  for (let month = monthOf(first); month <= monthOf(last); month = addMonths(month, 1)) {
    const whole = wholeMonth(month);
    const [from, to] = [first > whole.from ? first : whole.from, last < whole.to ? last : whole.to];
    periods.push(from === whole.from && to === whole.to ? whole : between(addDays(from, -1), to));
  }
  return periods;
}

const spans = new Memo<Period[]>(100);

export function periodsOf(
  { start, stepMinutes, values }: Series,
  zone: Zone,
  { month, dates }: WantedPeriods,
): Period[] {
  if (month && dates) throw new Refusal('inconsistent-reading', SAY.monthAndDates(), 'month');
  if (month) return [wholeMonth(month)];
  if (dates) {
    if (dates.length < 2 || dates.some((date, index) => date <= (dates[index - 1] ?? ''))) {
      throw new Refusal('inconsistent-reading', SAY.datesOutOfOrder(), 'dates');
    }
    return dates.slice(1).map((date, index) => between(dates[index] ?? '', date));
  }
  const [first = 0, last = 0] = [start, start + (values.length - 1) * stepMinutes].map((instant) =>
    Math.floor(zone.localOf(instant) / MINUTES_PER_DAY),
  );
  return spans.get(`${first} ${last}`, () => calendarMonths(dateOfDay(first), dateOfDay(last)));
}
