import { addMonths, dayNumber, monthOf } from '../../engine/calendar.ts';
import { OPEN_ENDED } from '../../engine/regimes/regime.ts';
import type { Catalog } from '../../engine/tariff/catalog.ts';
import { dateIn } from '../store/issue-date.ts';
import type { ObjectStore } from '../store/objects/object-store.ts';
import type { CatalogSource } from '../store/tariff-store.ts';
import { reconciledKey } from './ending.ts';
import type { MetricName } from './metric-names.ts';
import { monthlyJob } from './monthly.ts';
import { statusOf } from './status.ts';

/** The daily look at each distributor, for what fails by never happening. */

export interface WatchEvent {
  distributor: string;
  timeZone: string;
  time: string;
  reconciliationDay: number;
}

/** Today and the days that follow it with no gap. Zero if today has no table. */
export function daysOfPricesLeft(catalog: Catalog, distributor: string, today: string): number {
  if (!catalog.distributors.includes(distributor)) return 0;
  const gap = catalog.cut(distributor, { from: today, to: OPEN_ENDED }).find(({ value }) => !value);
  return dayNumber(gap?.from ?? OPEN_ENDED) - dayNumber(today);
}

/** The last month whose reconciliation day has passed. Any finished reconciliation of it counts. */
async function isReconciled(objects: ObjectStore, distributor: string, today: string, day: number): Promise<boolean> {
  const month = addMonths(monthOf(today), Number(today.slice(8)) > day ? -1 : -2);
  if ((await objects.size(reconciledKey(distributor, month))) !== undefined) return true;
  return (await statusOf(objects, monthlyJob(distributor, month)))?.state === 'done';
}

export async function watch(
  tariffs: CatalogSource,
  objects: ObjectStore,
  { distributor, timeZone, time, reconciliationDay }: WatchEvent,
): Promise<Partial<Record<MetricName, number>>> {
  const today = dateIn(timeZone, new Date(time));
  return {
    DaysOfPricesLeft: daysOfPricesLeft(await tariffs.catalog(distributor), distributor, today),
    MonthsUnreconciled: (await isReconciled(objects, distributor, today, reconciliationDay)) ? 0 : 1,
  };
}
