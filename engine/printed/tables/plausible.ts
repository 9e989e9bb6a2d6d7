import { compareText, groupBy } from '../../collections.ts';
import { Decimal } from '../../decimal.ts';
import type { Message } from '../../message.ts';
import type { Catalog } from '../../tariff/catalog.ts';
import type { PriceRow, TableHead, TariffTable } from '../../tariff/table.ts';
import { rowKey, rowTitle, tableTitle, unitRate } from '../../tariff/table.ts';
import { DOUBT } from './doubt-messages.ts';

/** What was read, held against the tables that are known. */

/** A price may rise or fall by this factor, and rise by a little more for each month since it was last known. */
const FACTOR = new Decimal('1.5');
const RISE_A_MONTH = new Decimal('0.05');
/** So many equal prices are no coincidence. */
const FEWEST_TWINS = 2;

const monthOf = (date: string) => Number(date.slice(0, 4)) * 12 + Number(date.slice(5, 7));
/** The subsidised block moves with the season, and is still the same price. */
const keyOf = (row: PriceRow) => rowKey({ ...row, blockUpTo: row.blockUpTo && '1' });

const realTables = (catalog: Catalog, distributor: string): TariffTable[] =>
  catalog.distributors.includes(distributor)
    ? [...catalog.priceTables(distributor), ...catalog.levyTables(distributor)].filter(
        ({ provenance }) => provenance !== 'illustrative',
      )
    : [];

/** Each price that is far from the last one known of it, and how many had one. */
export function implausible(
  rows: readonly PriceRow[],
  { distributor, validFrom }: TableHead,
  catalog: Catalog,
): { doubts: { row: PriceRow; reason: Message }[]; compared: number } {
  const known = realTables(catalog, distributor)
    .filter((table) => table.validFrom <= validFrom)
    .sort((a, b) => compareText(b.validFrom, a.validFrom))
    .flatMap((table) => table.rows.map((row) => ({ table, row })));
  const byKey = groupBy(known, ({ row }) => keyOf(row));
  let compared = 0;
  const doubts = rows.flatMap((row) => {
    const all = byKey.get(keyOf(row));
    if (!all || row.charge === 'setting') return [];
    const latest = all.filter(({ table }) => table === all[0].table);
    const { table, row: old } = latest.find((one) => one.row.blockUpTo === row.blockUpTo) ?? all[0];
    compared++;
    const [was, is] = [unitRate(old).abs(), unitRate(row).abs()];
    const rise = FACTOR.plus(RISE_A_MONTH.times(Math.max(0, monthOf(validFrom) - monthOf(table.validTo))));
    if (is.lte(was.times(rise)) && was.lte(is.times(FACTOR))) return [];
    const [before, after] = [was.toString(), is.toString()];
    return { row, reason: DOUBT.moved({ price: rowTitle(row), before, after, table: tableTitle(table) }) };
  });
  return { doubts, compared };
}

/** The other distributor whose known table has most of these very prices, where the one asked for has none such. */
export function twinOf(rows: readonly PriceRow[], distributor: string, catalog: Catalog): string | undefined {
  const printOf = (row: PriceRow) => (row.rate ? `${rowKey(row)}${unitRate(row)}` : []);
  const prints = new Set(rows.flatMap(printOf));
  const hasThem = (name: string) =>
    realTables(catalog, name).some(
      (table) =>
        table.rows.flatMap(printOf).filter((one) => prints.has(one)).length >= Math.max(FEWEST_TWINS, prints.size / 2),
    );
  return hasThem(distributor) ? undefined : catalog.distributors.find(hasThem);
}
