import { Refusal } from '../refusal.ts';
import type { Catalog } from './catalog.ts';
import { SAY } from './messages.ts';
import { sheetFromTable, tablesFromSheet } from './sheet.ts';
import type { TariffTable } from './table.ts';
import { categoriesOf, datesOf, PROVENANCES, rowKey, tableKey, tableTitle } from './table.ts';

/** A sheet's categories over the tables in force on its days, keeping their other categories. */
export function mergedWith(catalog: Catalog, table: TariffTable): TariffTable[] {
  const { distributor, levy } = table;
  if (levy) {
    const old = catalog.levyTables(distributor).find((other) => tableKey(other) === tableKey(table));
    return old ? over(old, table) : [table];
  }
  if (!catalog.distributors.includes(distributor)) return [table];
  return catalog.cut(distributor, datesOf(table)).flatMap(({ from, to, value: old }) => {
    const piece = { ...table, validFrom: from, validTo: to };
    return old ? over(old, piece) : piece;
  });
}

function over(old: TariffTable, table: TariffTable): TariffTable[] {
  if (old.currency !== table.currency || old.regime !== table.regime)
    throw new Refusal('invalid-sheet', SAY.unmergeable({ table: tableTitle(table), old: tableTitle(old) }));
  const [categories, keys] = [categoriesOf(table), new Set(table.rows.map(rowKey))];
  const kept = old.rows.filter((row) => !keys.has(rowKey(row)) && !categories.includes(row.category ?? ''));
  // A table has one provenance, so it is only as good as its least trusted part.
  const provenances = [table.provenance, ...(kept.some(({ category }) => category) ? [old.provenance] : [])];
  const provenance = PROVENANCES.findLast((one) => provenances.includes(one)) ?? table.provenance;
  return tablesFromSheet(sheetFromTable({ ...table, provenance, rows: [...kept, ...table.rows] }));
}
