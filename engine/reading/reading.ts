import * as z from 'zod';
import { addDays, type DateRange, dayNumber, daysIn, monthRange } from '../calendar.ts';
import { LIMITS } from '../limits.ts';
import { Refusal } from '../refusal.ts';
import {
  accountName,
  amount,
  compiledParser,
  date,
  flag,
  list,
  month,
  oneOf,
  positive,
  quantity,
  strict,
  text,
} from '../schema.ts';
import { SUPPLIES, TAX_STATUSES } from '../tariff/table.ts';
import { completeDemand, completeEnergy } from './quantities.ts';

const wholeNumber = (pattern: RegExp, must: string) => quantity.refine((value) => pattern.test(value), must);
const moment = z.string('must be text').regex(/^\d{4}-\d\d-\d\dT\d\d:\d\d$/, 'must be written YYYY-MM-DDTHH:MM');

export const readingSchema = strict({
  distributor: text(40).toLowerCase(),
  category: text(40).toUpperCase(),
  account: accountName.optional(),
  month: month.optional(),
  previousDate: date.optional(),
  currentDate: date.optional(),
  instalment: wholeNumber(/^[12]$/, 'must be 1 or 2').optional(),
  kwh: quantity.optional(),
  previousRead: quantity.optional(),
  currentRead: quantity.optional(),
  removedMeterRead: quantity.optional(),
  installedMeterRead: quantity.optional(),
  removedMeterMultiplier: positive.optional(),
  multiplier: positive.optional(),
  meterWrapsAt: positive.optional(),
  meterDigits: wholeNumber(/^([1-9]|1[0-2])$/, 'must be a whole number from 1 to 12').optional(),
  kwhPeak: quantity.optional(),
  kwhRest: quantity.optional(),
  kwhValley: quantity.optional(),
  kwhOffPeak: quantity.optional(),
  kwhInjected: quantity.optional(),
  kwhInjectedPeak: quantity.optional(),
  kwhInjectedRest: quantity.optional(),
  kwhInjectedValley: quantity.optional(),
  kwhInjectedOffPeak: quantity.optional(),
  kwhBoughtBefore: quantity.optional(),
  amountPaid: amount.optional(),
  kw: quantity.optional(),
  kwPeak: quantity.optional(),
  kwOffPeak: quantity.optional(),
  kwAt: moment.optional(),
  kwPeakAt: moment.optional(),
  kwOffPeakAt: moment.optional(),
  kwContracted: quantity.optional(),
  kwContractedPeak: quantity.optional(),
  kwContractedOffPeak: quantity.optional(),
  kvarh: quantity.optional(),
  phases: wholeNumber(/^[13]$/, 'must be 1 or 3').optional(),
  readingType: oneOf(['actual', 'estimated', 'unread']).default('actual'),
  final: flag.optional(),
  partPeriod: flag.optional(),
  confirmed: flag.optional(),
  supply: oneOf(SUPPLIES).default('regulated'),
  capacityFromDistributor: flag.optional(),
  kwReserved: positive.optional(),
  jurisdiction: text(40).toLowerCase().optional(),
  taxStatus: oneOf(TAX_STATUSES).optional(),
  home: flag.optional(),
  retiree: flag.optional(),
  socialTariff: flag.optional(),
  club: flag.optional(),
  electrodependent: flag.optional(),
  ivaPerception: flag.optional(),
  exemptFrom: list(text(60).toLowerCase()).optional(),
  fees: list(text(60)).optional(),
  adjustments: list(strict({ label: text(120), amount, kind: oneOf(['service', 'interest']).optional() })).optional(),
});

export type ReadingInput = z.input<typeof readingSchema>;
/** Valid, with its sums filled in and every number in one spelling. */
export type Reading = z.output<typeof readingSchema>;

export function checkPeriod({ month, previousDate, currentDate }: Partial<Reading>): void {
  if (month !== undefined) {
    if (previousDate === undefined && currentDate === undefined) return;
    throw new Refusal('inconsistent-reading', 'Give either month, or previousDate and currentDate, not both.', 'month');
  }
  if (previousDate === undefined || currentDate === undefined) {
    const field = previousDate ? 'currentDate' : currentDate ? 'previousDate' : 'month';
    throw new Refusal('missing-field', `${field} is missing: give month, or previousDate and currentDate.`, field);
  }
  if (currentDate <= previousDate) {
    const message = `currentDate (${currentDate}) must be after previousDate (${previousDate}).`;
    throw new Refusal('inconsistent-reading', message, 'currentDate');
  }
  // Counting days is slow, and a period within one year is under the limit.
  const spansYears = !currentDate.startsWith(previousDate.slice(0, 4));
  if (spansYears && dayNumber(currentDate) - dayNumber(previousDate) > LIMITS.periodDays) {
    const message = `currentDate is more than ${LIMITS.periodDays} days after previousDate.`;
    throw new Refusal('invalid-input', message, 'currentDate');
  }
}

/** Fewer days than this between two reads are one month's reading. */
export const LEAST_DAYS_IN_HALVES = 45;

export const spansTwoMonths = (reading: Reading): boolean => daysIn(readPeriodOf(reading)) >= LEAST_DAYS_IN_HALVES;

function checkInstalment(reading: Reading): void {
  if (reading.instalment === undefined || spansTwoMonths(reading)) return;
  const message = `instalment is for half of a two-month reading, of ${LEAST_DAYS_IN_HALVES} days or more. Give the whole reading's dates and kWh.`;
  throw new Refusal('inconsistent-reading', message, 'instalment');
}

function checkTopUp({ kwhBoughtBefore, amountPaid, month, kwh }: Reading): void {
  if (amountPaid !== undefined && (kwhBoughtBefore === undefined || kwh !== undefined))
    throw new Refusal(
      'inconsistent-reading',
      'amountPaid is for a prepaid top-up: give it with kwhBoughtBefore, in place of kwh.',
      'amountPaid',
    );
  if (kwhBoughtBefore !== undefined && month === undefined)
    throw new Refusal('missing-field', 'month is missing: a prepaid top-up belongs to a calendar month.', 'month');
}

/** Each field alone: a reading that is still to be completed. */
export const parseReadingFields = compiledParser(readingSchema);

export function parseReading(input: unknown): Reading {
  return completeReading(parseReadingFields(input));
}

/** Checks that a reading's fields agree, and fills in its sums, in place. */
export function completeReading(reading: Reading): Reading {
  if (reading.readingType === 'unread')
    throw new Refusal(
      'missing-field',
      "An unread meter is estimated from its account's history, so it can be issued but not quoted.",
      'readingType',
    );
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
