import * as z from 'zod';
import { isDate } from '../calendar.ts';
import { LIMITS } from '../limits.ts';
import { MUST } from '../messages.ts';
import { readingSchema } from '../reading/fields.ts';
import { date, flag, list, must, oneOf, quantity } from '../schema.ts';
import { SAY } from './messages.ts';
import { STEPS } from './series.ts';

const CUSTOMER_FIELDS = {
  distributor: true,
  category: true,
  account: true,
  month: true,
  kwContracted: true,
  kwContractedPeak: true,
  kwContractedOffPeak: true,
  kwReserved: true,
  supply: true,
  capacityFromDistributor: true,
  jurisdiction: true,
  taxStatus: true,
} as const;

const stepLength = quantity
  .transform(Number)
  .refine((step) => STEPS.includes(step), must(MUST.beOneOf({ values: STEPS })));

export const intervalOptionsShape = {
  ...readingSchema.pick(CUSTOMER_FIELDS).shape,
  dates: list(date, LIMITS.historyReadings).optional(),
  unit: oneOf(['kwh', 'kw', 'wh']).optional(),
  stamp: oneOf(['start', 'end']).optional(),
  /** Whether the values are a register's reads. Unsaid, values that only rise are refused. */
  cumulative: flag.optional(),
  /** The longest gap to fill, in minutes. */
  fillGaps: quantity
    .transform(Number)
    .refine((minutes) => minutes <= 1440, must(SAY.beWithinDay()))
    .optional(),
  stepMinutes: stepLength.optional(),
  /** The window that demand is averaged over. Unsaid, it is one interval. */
  demandMinutes: stepLength.optional(),
  /** When the first of some unstamped values starts, in the distributor's time. */
  start: z
    .string()
    .refine(
      (text) => isDate(text.slice(0, 10)) && /^.{10}([T ]([01]\d|2[0-3]):[0-5]\d)?$/.test(text),
      must(SAY.beMoment()),
    )
    .optional(),
};
