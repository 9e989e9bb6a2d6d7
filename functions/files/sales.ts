import { TOTALS } from '../../engine/reconcile/totals.ts';
import { Refusal } from '../../engine/refusal.ts';
import { flagColumn, numberColumn, textColumn } from './columns.ts';
import { HEADER } from './header-messages.ts';
import type { Layout } from './headings.ts';
import type { ReadOptions } from './read-options.ts';
import { SUPPLY_COLUMN } from './readings.ts';
import { isFields, readRecords } from './records.ts';
import type { Source } from './source.ts';

const SALES: Layout = {
  example: HEADER.salesHeadings(),
  columns: {
    category: textColumn('tarifa|categoria', true),
    supply: SUPPLY_COLUMN,
    capacityFromDistributor: flagColumn(''),
    ...Object.fromEntries(TOTALS.sales.sums.map((name) => [name, numberColumn('')])),
  },
};

/** A reconciliation's sales.csv, or its report.json. */
export async function readSales(source: Source, options?: ReadOptions): Promise<unknown[]> {
  const sales: unknown[] = [];
  for await (const rows of readRecords(source, SALES, options)) {
    for (const { row, value } of rows) {
      if (value instanceof Refusal) throw value.atRow(row);
      sales.push(...(isFields(value) && Array.isArray(value.sales) ? value.sales : [value]));
    }
  }
  return sales;
}
