import { lastOf, Memo } from '../../engine/collections.ts';
import { settingsFor } from '../../engine/regimes/index.ts';
import type { Catalog } from '../../engine/tariff/catalog.ts';
import type { TariffTable } from '../../engine/tariff/table.ts';

const formats = new Memo<Intl.DateTimeFormat>(50);

export function dateIn(timeZone: string, instant = new Date()): string {
  const make = () => new Intl.DateTimeFormat('en', { timeZone, year: 'numeric', month: '2-digit', day: '2-digit' });
  const parts = formats.get(timeZone, make).formatToParts(instant);
  return ['year', 'month', 'day'].map((name) => parts.find(({ type }) => type === name)?.value).join('-');
}

export function timeZoneOf(catalog: Catalog, distributor: string): string {
  const table = lastOf(catalog.priceTables(distributor).slice(0, 1));
  return settingsFor(table, '', table.validTo).timeZone;
}

export interface TableChoice {
  /** Today where the distributor is, if absent. */
  date?: string | undefined;
  revision?: number | undefined;
}

export function chooseTable(catalog: Catalog, distributor: string, { date, revision }: TableChoice): TariffTable {
  const day = date ?? dateIn(timeZoneOf(catalog, distributor));
  return revision === undefined ? catalog.tableOn(distributor, day) : catalog.revisionOn(distributor, day, revision);
}

/** The latest revision of each of a distributor's tables, taxes included. */
export function currentTables(catalog: Catalog, distributor: string): TariffTable[] {
  return [...catalog.priceTables(distributor).toReversed(), ...catalog.levyTables(distributor).toReversed()];
}
