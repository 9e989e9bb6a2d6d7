/** The sums of Article 106: what some of a table's charges bring in from some sales. */
import { sum } from '../../../decimal.ts';
import { sumOf, type Worksheet } from '../../../procedure/worksheet.ts';
import { Refusal } from '../../../refusal.ts';
import { isPeriodic, PERIODIC_CHARGES } from '../../../tariff/charges.ts';
import {
  categoriesOf,
  type PriceRow,
  rowsFor,
  rowTitle,
  type TariffTable,
  tableTitle,
  unitRate,
} from '../../../tariff/table.ts';
import { GRAN_CLIENTE_CODE } from '../gran-cliente.ts';
import type { Sale } from './inputs.ts';
import { SAY } from './messages.ts';

export type Part = 'BASE' | 'Correc' | 'whole';

/** A table that has never been updated is all base. */
export function partOf(row: PriceRow, part: Part): string {
  const base = unitRate({ ...row, rate: row.baseRate ?? row.rate });
  return { BASE: base, Correc: unitRate(row).minus(base), whole: unitRate(row) }[part].toString();
}

const symbolFor = (...words: (string | undefined)[]): string => words.filter(Boolean).join('_').replace(/\W/g, '_');

/** Article 70: everyone but a distributor pays for street lighting, and only regulated customers for generation. */
function pays({ code }: PriceRow, { supply, capacityFromDistributor }: Sale): boolean {
  if (code === GRAN_CLIENTE_CODE) return supply.startsWith('large') && capacityFromDistributor === true;
  return code === 'CCONAP' ? supply !== 'distributor' : supply === 'regulated';
}

export interface Market {
  /** Its symbol, such as VE_p, and where it is in the inputs. */
  name: string;
  path: string;
  sales: readonly Sale[];
}

function soldAt(row: PriceRow, category: string, { sales, path }: Market): { field: string; quantity: string } {
  const definition = isPeriodic(row.charge) ? PERIODIC_CHARGES[row.charge] : undefined;
  if (row.blockUpTo || row.bracket || !definition || !('read' in definition)) {
    throw new Refusal('missing-price', SAY.notOnePrice({ price: rowTitle(row) }), 'tables');
  }
  const field = row.code === GRAN_CLIENTE_CODE ? 'kwGeneration' : definition.read;
  const quantities = sales.flatMap((sale, index) => {
    if (sale.category !== category || !pays(row, sale)) return [];
    if (sale[field] === undefined)
      throw new Refusal(
        'missing-field',
        SAY.missingSale({ path, index, field, price: rowTitle(row) }),
        `${path}.${index}.${field}`,
      );
    return sale[field];
  });
  return { field, quantity: sum(quantities).toString() };
}

/** Gives the sheet each price and quantity, and returns the formula that sums their products. */
export function revenueFormula(
  sheet: Worksheet,
  table: TariffTable,
  semester: string,
  codes: readonly string[],
  part: Part,
  market: Market,
): string {
  const categories = categoriesOf(table);
  const stray = market.sales.findIndex(({ category }) => !categories.includes(category));
  if (stray >= 0) {
    const field = `${market.path}.${stray}.category`;
    throw new Refusal(
      'unknown-category',
      SAY.unknownCategory({ field, table: tableTitle(table), valid: categories.join(', ') }),
      field,
    );
  }
  // Two rows, or two categories, can come to one name. Each must keep its own value.
  const names = new Map<string, string>();
  const give = (symbol: string, value: string): string => {
    if ((names.get(symbol) ?? value) !== value) return give(`${symbol}_`, value);
    names.set(symbol, value);
    sheet.given('', { [symbol]: value });
    return symbol;
  };
  const terms = categories.flatMap((category) =>
    rowsFor(table, category)
      .filter(({ code = '' }) => codes.includes(code))
      // Article 83 b: a Gran Cliente pays for generation at peak only.
      .filter(({ code, charge }) => code !== GRAN_CLIENTE_CODE || charge !== 'demandOffPeak')
      .map((row) => {
        const { field, quantity } = soldAt(row, category, market);
        const price = symbolFor(row.code, part === 'whole' ? '' : part, semester, category, field);
        const sold = symbolFor(market.name, category, field, row.code === 'CCONAP' ? 'all' : '');
        return `${give(price, partOf(row, part))} * ${give(sold, quantity)}`;
      }),
  );
  return `(${sumOf(terms)})`;
}
