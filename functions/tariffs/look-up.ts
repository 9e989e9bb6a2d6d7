import { lastOf } from '../../engine/collections.ts';
import { settingsFor } from '../../engine/regimes/index.ts';
import type { Catalog } from '../../engine/tariff/catalog.ts';
import type { TariffTable } from '../../engine/tariff/table.ts';
import { dateIn } from '../store/issue-date.ts';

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
