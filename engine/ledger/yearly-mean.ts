import { planFor } from '../billing/plan.ts';
import { addDays, daysIn } from '../calendar.ts';
import { sum } from '../decimal.ts';
import { readPeriodOf } from '../reading/reading.ts';
import { orRefusal, Refusal } from '../refusal.ts';
import type { Catalog } from '../tariff/catalog.ts';
import { isSince } from './facts/dates.ts';
import type { Period } from './facts/periods.ts';
import { billedDays } from './rules.ts';

/** Some tables choose the bracket by the mean of twelve months, which the account knows. */

export function lacksMean({ reading }: Period, catalog: Catalog): boolean {
  if (reading.kwhMean !== undefined) return false;
  const plan = orRefusal(() => planFor(reading, catalog));
  return !(plan instanceof Refusal) && plan.segments.some(({ brackets }) => brackets[0]?.bracket?.on === 'kwhMean');
}

/** kWh a month, over the year that ends with this period, or as much of it as is billed. */
export function yearlyMean({ reading }: Period, periods: readonly Period[]): string {
  const { to } = readPeriodOf(reading);
  const readings = [...new Set(billedDays(periods).map(({ measure }) => measure.reading))].filter(
    (one) => readPeriodOf(one).to <= to && isSince(addDays(to, -365), one),
  );
  const days = sum(readings.map((one) => daysIn(readPeriodOf(one))));
  // A twelfth of a year, so that a whole year's mean is its kWh over twelve.
  return days.isZero()
    ? '0'
    : sum(readings.map(({ kwh }) => kwh ?? 0))
        .times(365)
        .div(days.times(12))
        .toDecimalPlaces(2)
        .toString();
}
