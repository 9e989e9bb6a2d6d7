import { Refusal } from '../refusal.ts';
import type { Catalog } from './catalog.ts';
import { SAY } from './messages.ts';
import { sheetFromTable, tablesFromSheet } from './sheet.ts';
import type { PriceRow, TariffTable } from './table.ts';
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

const customersOf = (row: PriceRow) => rowKey({ ...row, charge: 'tax', blockUpTo: undefined });

/** A levy's row replaces the one for the same customers alone, and keeps how that one is charged. */
function ratesOver(old: TariffTable, { rows }: TariffTable): PriceRow[] {
  const restated = rows.map((row) => {
    const { label, placement, alsoOn, blockUpTo } =
      old.rows.find((one) => customersOf(one) === customersOf(row)) ?? row;
    return {
      ...row,
      label: row.label ?? label,
      placement: row.placement ?? placement,
      alsoOn: row.alsoOn ?? alsoOn,
      blockUpTo: row.blockUpTo ?? blockUpTo,
    };
  });
  return [...old.rows.filter((one) => !rows.some((row) => customersOf(row) === customersOf(one))), ...restated];
}

function over(old: TariffTable, table: TariffTable): TariffTable[] {
  if (old.currency !== table.currency || old.regime !== table.regime)
    throw new Refusal('invalid-sheet', SAY.unmergeable({ table: tableTitle(table), old: tableTitle(old) }));
  const [categories, keys] = [categoriesOf(table), new Set(table.rows.map(rowKey))];
  const kept = old.rows.filter((row) => !keys.has(rowKey(row)) && !categories.includes(row.category ?? ''));
  // A table has one provenance, so it is only as good as its least trusted part.
  const provenances = [table.provenance, ...(kept.some(({ category }) => category) ? [old.provenance] : [])];
  const provenance = PROVENANCES.findLast((one) => provenances.includes(one)) ?? table.provenance;
  const rows = table.levy ? ratesOver(old, table) : [...kept, ...table.rows];
  return tablesFromSheet(sheetFromTable({ ...table, provenance, rows }));
}
