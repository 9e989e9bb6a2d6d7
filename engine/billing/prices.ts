import { memoPer } from '../collections.ts';
import { Decimal } from '../decimal.ts';
import { Refusal } from '../refusal.ts';
import { regimeOf } from '../regimes/index.ts';
import { dateText, numberText } from '../spanish.ts';
import { type Bracket, bracketsOf } from '../tariff/bracket.ts';
import { CHARGES, COMPONENTS, isPeriodic, PERIODIC_CHARGES, type PeriodicCharge } from '../tariff/charges.ts';
import type { BracketPrices, Price, Step } from '../tariff/price.ts';
import { laddersOf } from '../tariff/price.ts';
import { categoriesOf, type PriceRow, rowsFor, type TariffTable, tableTitle, unitRate } from '../tariff/table.ts';
import { SAY } from './messages.ts';

export function stepOf(table: TariffTable, row: PriceRow, usualLabel: string): Step {
  const rate = unitRate(row);
  return {
    upTo: row.blockUpTo === undefined ? undefined : new Decimal(row.blockUpTo),
    rate,
    rateText: row.per?.startsWith('MW') ? rate.toString() : (row.rate ?? ''),
    label: row.label ?? regimeOf(table).labelOf?.(row) ?? usualLabel,
    source: row.source ?? `Cuadro tarifario de ${table.distributor.toUpperCase()} del ${dateText(table.validFrom)}`,
    code: row.code,
  };
}

function pricesOf(table: TariffTable, rows: readonly PriceRow[]): Price[] {
  const prices = laddersOf(rows, (row) => row).map((ladder) => {
    const { code, component } = ladder[0];
    const charge = ladder[0].charge as PeriodicCharge;
    const steps = ladder.map((row) => stepOf(table, row, PERIODIC_CHARGES[charge].label));
    return { charge, code, component, steps: steps.sort((a, b) => (a.upTo ? a.upTo.cmp(b.upTo ?? Infinity) : 1)) };
  });
  const place = ({ component }: Price) => (component ? COMPONENTS.indexOf(component) : -1);
  return prices.sort((a, b) => place(a) - place(b) || CHARGES.indexOf(a.charge) - CHARGES.indexOf(b.charge));
}

const COMPARISONS = { '<=': 'hasta', '<': 'menos de', '>=': 'desde', '>': 'más de' };

const bracketWords = ({ on, operator, limit }: Bracket, table: TariffTable) =>
  `${COMPARISONS[operator]} ${numberText(limit.toString(), table)} ${{ kwh: 'kWh', kwhMean: 'kWh de promedio', kwContracted: 'kW contratados' }[on]}`;

const compiled = memoPer<TariffTable, BracketPrices[]>(1000);

/** A category's prices in each of its brackets, lowest bracket first. */
export function categoryPrices(table: TariffTable, category: string): BracketPrices[] {
  return compiled(table, category, () => {
    const categories = categoriesOf(table);
    if (!categories.includes(category)) {
      const message = SAY.categoryUnpriced({ table: tableTitle(table), category, priced: categories.join(', ') });
      throw new Refusal('missing-price', message, 'category');
    }
    const rows = rowsFor(table, category).filter((row) => isPeriodic(row.charge));
    const brackets = bracketsOf(rows);
    return (brackets.length > 0 ? brackets : [undefined]).map((bracket) => {
      const own = rows.filter((row) => row.bracket === undefined || row.bracket === bracket?.text);
      const name =
        own.find((row) => row.bracket && row.bracketName)?.bracketName ?? (bracket && bracketWords(bracket, table));
      return { bracket, name, prices: pricesOf(table, own) };
    });
  });
}
