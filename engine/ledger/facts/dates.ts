import { addDays, dayNumber, monthRange } from '../../calendar.ts';
import { SAY as READING } from '../../reading/messages.ts';
import { Refusal } from '../../refusal.ts';
import type { Row } from './fields.ts';
import { isSameRow, OWN, without } from './fields.ts';

/** The two days on which a reading's meter was read. A calendar month starts from the day before it. */

export function endOf({ month, currentDate }: Row): string {
  if (month) return monthRange(month).to;
  if (currentDate) return currentDate;
  throw new Refusal('missing-field', READING.noPeriod({ field: 'month' }), 'month');
}

export const startOf = ({ month, previousDate }: Row): string | undefined =>
  month ? addDays(`${month}-01`, -1) : previousDate;

export const withDates = <T extends Row>(row: T): T => ({
  ...without(row, ['month']),
  previousDate: startOf(row),
  currentDate: endOf(row),
});

export const areHalves = (a: Row, b: Row): boolean =>
  Boolean(a.instalment && b.instalment) && a.previousDate === b.previousDate && a.currentDate === b.currentDate;

/** Whether a reading is among the days since a date. Its middle decides, as either date may have been corrected. */
export const isSince = (date: string, row: Row): boolean =>
  dayNumber(startOf(row) ?? date) + dayNumber(endOf(row)) > 2 * dayNumber(date);

export const halvesDiffer = (a: Row = {}, b: Row = {}): boolean =>
  areHalves(a, b) && !isSameRow(without(a, OWN), without(b, OWN));
