import { dayNumber } from '../../engine/calendar.ts';
import { OPEN_ENDED } from '../../engine/regimes/regime.ts';
import type { Catalog } from '../../engine/tariff/catalog.ts';
import type { CatalogSource } from '../store/tariff-store.ts';
import { dateIn } from '../tariffs/look-up.ts';
import type { MetricName } from './metric-names.ts';

/** The daily look at each distributor, for what fails by never happening. */

export interface WatchEvent {
  distributor: string;
  timeZone: string;
  time: string;
}

/** Today and the days that follow it with no gap. Zero if today has no table. */
export function daysOfPricesLeft(catalog: Catalog, distributor: string, today: string): number {
  if (!catalog.distributors.includes(distributor)) return 0;
  const gap = catalog.cut(distributor, { from: today, to: OPEN_ENDED }).find(({ value }) => !value);
  return dayNumber(gap?.from ?? OPEN_ENDED) - dayNumber(today);
}

export async function watch(
  tariffs: CatalogSource,
  { distributor, timeZone, time }: WatchEvent,
): Promise<Partial<Record<MetricName, number>>> {
  const today = dateIn(timeZone, new Date(time));
  return { DaysOfPricesLeft: daysOfPricesLeft(await tariffs.catalog(distributor), distributor, today) };
}
