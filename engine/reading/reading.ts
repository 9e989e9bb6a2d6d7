import { addDays, type DateRange, dayNumber, daysIn, monthRange } from '../calendar.ts';
import { LIMITS } from '../limits.ts';
import { Refusal } from '../refusal.ts';
import { compiledParser } from '../schema.ts';
import { type Reading, readingSchema } from './fields.ts';
import { SAY } from './messages.ts';
import { completeDemand, completeEnergy } from './quantities.ts';

export function checkPeriod({ month, previousDate, currentDate }: Partial<Reading>): void {
  if (month !== undefined) {
    if (previousDate === undefined && currentDate === undefined) return;
    throw new Refusal('inconsistent-reading', SAY.monthAndDates(), 'month');
  }
  if (previousDate === undefined || currentDate === undefined) {
    const field = previousDate ? 'currentDate' : currentDate ? 'previousDate' : 'month';
    throw new Refusal('missing-field', SAY.noPeriod({ field }), field);
  }
  if (currentDate <= previousDate) {
    const message = SAY.datesReversed({ currentDate, previousDate });
    throw new Refusal('inconsistent-reading', message, 'currentDate');
  }
  // Counting days is slow, and a period within one year is under the limit.
  const spansYears = !currentDate.startsWith(previousDate.slice(0, 4));
  if (spansYears && dayNumber(currentDate) - dayNumber(previousDate) > LIMITS.periodDays) {
    const message = SAY.tooLong({ days: LIMITS.periodDays });
    throw new Refusal('invalid-input', message, 'currentDate');
  }
}

/** Fewer days than this between two reads are one month's reading. */
export const LEAST_DAYS_IN_HALVES = 45;

export const spansTwoMonths = (reading: Reading): boolean => daysIn(readPeriodOf(reading)) >= LEAST_DAYS_IN_HALVES;

function checkInstalment(reading: Reading): void {
  if (reading.instalment === undefined || spansTwoMonths(reading)) return;
  const message = SAY.tooShortForHalves({ days: LEAST_DAYS_IN_HALVES });
  throw new Refusal('inconsistent-reading', message, 'instalment');
}

function checkTopUp({ kwhBoughtBefore, amountPaid, month, kwh }: Reading): void {
  if (amountPaid !== undefined && (kwhBoughtBefore === undefined || kwh !== undefined))
    throw new Refusal('inconsistent-reading', SAY.amountPaid(), 'amountPaid');
  if (kwhBoughtBefore !== undefined && month === undefined)
    throw new Refusal('missing-field', SAY.topUpMonth(), 'month');
}

/** Each field alone: a reading that is still to be completed. */
export const parseReadingFields = compiledParser(readingSchema);

export function parseReading(input: unknown): Reading {
  return completeReading(parseReadingFields(input));
}

/** Checks that a reading's fields agree, and fills in its sums, in place. */
export function completeReading(reading: Reading): Reading {
  if (reading.readingType === 'unread') throw new Refusal('missing-field', SAY.unreadQuote(), 'readingType');
  checkPeriod(reading);
  checkInstalment(reading);
  completeEnergy(reading);
  checkTopUp(reading);
  completeDemand(reading);
  return reading;
}

/** The days that the meter measured: from the day after `previousDate` through `currentDate`. */
export function readPeriodOf({ month, previousDate = '', currentDate = '' }: Reading): DateRange {
  return month ? monthRange(month) : { from: addDays(previousDate, 1), to: currentDate };
}

/** The days billed. A first half has half of the days, rounded down, and a second half the rest. */
export function periodOf(reading: Reading): DateRange {
  const whole = readPeriodOf(reading);
  if (!reading.instalment) return whole;
  const middle = addDays(whole.from, Math.floor(daysIn(whole) / 2));
  return reading.instalment === '1' ? { from: whole.from, to: addDays(middle, -1) } : { from: middle, to: whole.to };
}
