import * as z from 'zod';
import type { Message } from '../message.ts';
import {
  accountName,
  amount,
  date,
  flag,
  list,
  month,
  must,
  oneOf,
  positive,
  quantity,
  strict,
  text,
} from '../schema.ts';
import { SUPPLIES, TAX_STATUSES } from '../tariff/table.ts';
import { SAY } from './messages.ts';

const wholeNumber = (pattern: RegExp, rule: Message) => quantity.refine((value) => pattern.test(value), must(rule));
const moment = z.string().regex(/^\d{4}-\d\d-\d\dT\d\d:\d\d$/, must(SAY.moment()));

export const readingSchema = strict({
  distributor: text(40).toLowerCase(),
  category: text(40).toUpperCase(),
  account: accountName.optional(),
  month: month.optional(),
  previousDate: date.optional(),
  currentDate: date.optional(),
  instalment: wholeNumber(/^[12]$/, SAY.oneOrTwo()).optional(),
  kwh: quantity.optional(),
  previousRead: quantity.optional(),
  currentRead: quantity.optional(),
  removedMeterRead: quantity.optional(),
  installedMeterRead: quantity.optional(),
  removedMeterMultiplier: positive.optional(),
  multiplier: positive.optional(),
  meterWrapsAt: positive.optional(),
  meterDigits: wholeNumber(/^([1-9]|1[0-2])$/, SAY.digits()).optional(),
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
  phases: wholeNumber(/^[13]$/, SAY.oneOrThree()).optional(),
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
