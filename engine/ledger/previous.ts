import { addDays, monthRange } from '../calendar.ts';
import type { Reading } from '../reading/reading.ts';
import { readPeriodOf } from '../reading/reading.ts';
import { Refusal } from '../refusal.ts';
import type { Recent } from './entry.ts';
import { afterPeriods, NO_HISTORY } from './recent.ts';
import type { Standing } from './standing.ts';

/** A row may leave out where its period starts. The ledger knows. */

export function endOf({ month, currentDate }: Reading): string {
  if (month) return monthRange(month).to;
  if (currentDate) return currentDate;
  throw new Refusal('missing-field', 'month is missing: give month, or previousDate and currentDate.', 'month');
}

/** The previous date and read, from the last period billed. A read is taken only where the two periods touch. */
export function withPrevious(fields: Reading, { to, read }: Recent): Reading {
  const previousDate = fields.month ? fields.previousDate : (fields.previousDate ?? to);
  const touches = to !== undefined && (fields.month ? addDays(to, 1) === `${fields.month}-01` : previousDate === to);
  const previousRead = fields.previousRead ?? (touches && fields.currentRead !== undefined ? read : undefined);
  return { ...fields, previousDate, previousRead };
}

/** A row that ends where a bill does, as its repeat, its correction or its second half, starts where that one did. */
export function withPreviousAmong(fields: Reading, periods: readonly Standing[]): Reading {
  const end = endOf(fields);
  const twin = periods.findLast(({ latest }) =>
    fields.instalment ? latest.to <= end && endOf(latest.body.reading) === end : latest.to === end,
  );
  if (!twin) return withPrevious(fields, afterPeriods(periods.filter(({ latest }) => latest.to < end)));
  return withPrevious(fields, {
    ...NO_HISTORY,
    to: addDays(readPeriodOf(twin.latest.body.reading).from, -1),
    read: twin.latest.body.reading.previousRead,
  });
}
