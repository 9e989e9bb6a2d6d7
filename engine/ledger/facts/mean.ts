import { addDays, daysIn } from '../../calendar.ts';
import { sum } from '../../decimal.ts';
import { readPeriodOf } from '../../reading/reading.ts';
import { isBilled, isTopUp } from './fact.ts';
import { without } from './fields.ts';
import type { Period } from './period.ts';

/** The mean of twelve months, for the periods that take it from their account. */

/** Time is counted in twelfths of a day, so that a day and a twelfth of a year are both whole. */
const [DAY, MONTH] = [12, 365];
/** How many days a reading's date may drift in a month, or a year's first reading lie before it. */
const DRIFT = 5;

/** A reading of about one or two months counts as just that, or February would raise a steady customer's mean. */
function lengthOf(days: number): number {
  const months = [1, 2].find((count) => Math.abs(days * DAY - count * MONTH) <= count * DRIFT * DAY);
  return months ? months * MONTH : days * DAY;
}

/** Each mean is the kWh a month over the year that ends with its period, or as much of it as is billed. */
export function withMeans(periods: Period[]): Period[] {
  if (!periods.some(({ measure }) => measure.lead.derivesMean)) return periods;
  const billed = periods.filter(({ fact }) => isBilled(fact) && !isTopUp(fact));
  const uses = [...new Set(billed.map(({ measure }) => measure))].map(({ reading }) => {
    const days = readPeriodOf(reading);
    return { ...days, kwh: reading.kwh ?? 0, length: lengthOf(daysIn(days)) };
  });
  return periods.map((period) => {
    const { fact, reading, measure } = period;
    if (!measure.lead.derivesMean) return period;
    const { to } = readPeriodOf(reading);
    const start = addDays(to, -365 - DRIFT);
    const year = uses.filter((use) => start < use.from && use.to <= to);
    const length = sum(year.map((use) => use.length));
    const kwhMean = length.isZero()
      ? '0'
      : sum(year.map(({ kwh }) => kwh))
          .times(MONTH)
          .div(length)
          .toDecimalPlaces(2)
          .toString();
    return { measure, fact: { ...fact, row: without(fact.row, ['kwhMean']) }, reading: { ...reading, kwhMean } };
  });
}
