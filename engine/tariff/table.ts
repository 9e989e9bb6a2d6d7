import type * as z from 'zod';
import { Decimal } from '../decimal.ts';
import type { Message } from '../message.ts';
import { say, together, verbatim } from '../message.ts';
import type { RegimeName } from '../regimes/names.ts';
import { REGIME_NAMES } from '../regimes/names.ts';
import { date, distributorName, must, oneOf, positive, printedDecimal, strict, text } from '../schema.ts';
import { BRACKET_PATTERN } from './bracket.ts';
import { CHARGES, COMPONENTS } from './charges.ts';
import { SAY } from './messages.ts';

export { REGIME_NAMES, type RegimeName };

/** The most trusted first. */
export const PROVENANCES = ['published', 'transcribed', 'derived', 'unconfirmed', 'illustrative'] as const;
export const TAX_STATUSES = ['final-consumer', 'registered', 'monotributo', 'exempt', 'uncategorised'] as const;
/** Whom a levy applies to. docs/price-sheets.md says what each means. */
export const USES = [
  'home',
  'other',
  'retiree',
  'residential',
  'undeclared',
  'social',
  'club',
  'electrodependent',
  'perception',
] as const;
export const SUPPLIES = ['regulated', 'large-customer', 'large-customer-smec', 'distributor'] as const;

export const tableHeadShape = {
  distributor: distributorName,
  regime: oneOf(REGIME_NAMES),
  currency: text()
    .toUpperCase()
    .regex(/^[A-Z]{3}$/, must(SAY.beCurrency())),
  validFrom: date,
  validTo: date,
  provenance: oneOf(PROVENANCES).default('transcribed'),
};

const priceRowShape = {
  category: text(40).toUpperCase().optional(),
  bracket: text(60).regex(BRACKET_PATTERN, must(SAY.beBracket())).optional(),
  bracketName: text(40).optional(),
  charge: oneOf(CHARGES),
  blockUpTo: positive.optional(),
  rate: printedDecimal.optional(),
  per: oneOf(['MW', 'MWh', 'kWh', 'bill', 'month']).optional(),
  code: text(60).optional(),
  component: oneOf(COMPONENTS).optional(),
  source: text().optional(),
  label: text(80).optional(),
  /** Panama: the part of `rate` that is not a correction (Article 106). */
  baseRate: printedDecimal.optional(),
  /** The value of a `setting` row. */
  value: text().optional(),
  // The rest say whom a tax, surcharge or discount applies to, and on what.
  jurisdiction: text(40).toLowerCase().optional(),
  taxStatus: oneOf(TAX_STATUSES).optional(),
  use: oneOf(USES).optional(),
  supply: oneOf(SUPPLIES).optional(),
  alsoOn: text().optional(),
  /** `subtotal`: it is a line of the service, and so taxed. */
  placement: oneOf(['subtotal', 'after']).optional(),
};

export const sheetRowSchema = strict({ ...tableHeadShape, ...priceRowShape });
export type SheetRow = z.output<typeof sheetRowSchema>;
export type TableHead = Pick<SheetRow, keyof typeof tableHeadShape>;
export type PriceRow = Omit<SheetRow, keyof TableHead>;

export const SHEET_COLUMNS = Object.keys(sheetRowSchema.shape) as (keyof SheetRow)[];

/** A distributor's prices for some dates or, with `levy`, the rates of one tax, surcharge or discount. */
export interface TariffTable extends TableHead {
  levy?: string;
  rows: readonly PriceRow[];
  /** Counts from 1 among stored tables with the same `tableKey`; absent on one that isn't stored. */
  revision?: number;
  /** Came with the package, so it yields to anything that an operator publishes. */
  shipped?: boolean;
}

export const tableKey = (table: Pick<TariffTable, 'distributor' | 'validFrom' | 'validTo' | 'levy'>): string =>
  [table.distributor, table.validFrom, table.validTo, table.levy ?? ''].join(' ').trim();

/** A table's key, in a message. */
export const tableTitle = ({ distributor, validFrom, validTo, levy }: Parameters<typeof tableKey>[0]): Message =>
  SAY.table({ distributor, from: validFrom, to: validTo, levy: levy ? ` ${levy}` : '' });

export const datesOf = ({ validFrom, validTo }: Pick<TableHead, 'validFrom' | 'validTo'>) => ({
  from: validFrom,
  to: validTo,
});

/** What makes a row the same price as another, whatever its rate. */
export function rowKey(row: PriceRow): string {
  const { category, bracket, charge, component, code, blockUpTo, jurisdiction, taxStatus, use, supply } = row;
  return JSON.stringify([category, bracket, charge, component, code, blockUpTo, jurisdiction, taxStatus, use, supply]);
}

/** A price's name, in a message. */
export function rowTitle(row: PriceRow): Message {
  const block = row.blockUpTo && SAY.block({ kwh: row.blockUpTo });
  const { category, bracketName, bracket, charge, code, component, jurisdiction, taxStatus, use } = row;
  const words = [category, bracketName ?? bracket, charge, code ?? component, block, jurisdiction, taxStatus, use];
  return together(words.flatMap((word) => (typeof word === 'string' ? (word ? verbatim(word) : []) : (word ?? []))));
}

export const rowName = (row: PriceRow): string => say(rowTitle(row));

/** The price per kW or kWh, however it was published. */
export function unitRate(row: PriceRow): Decimal {
  if (row.rate === undefined) throw new TypeError(`${rowName(row)} has no rate.`);
  return row.per === 'MW' || row.per === 'MWh' ? new Decimal(row.rate).div(1000) : new Decimal(row.rate);
}

export function categoriesOf(table: TariffTable): string[] {
  return [...new Set(table.rows.flatMap((row) => (row.category && row.charge !== 'setting' ? row.category : [])))];
}

/** A category's own rows, and those that hold for the whole table. */
export const rowsFor = (table: Pick<TariffTable, 'rows'>, category: string): PriceRow[] =>
  table.rows.filter((row) => row.category === undefined || row.category === category);
