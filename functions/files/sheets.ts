import { Decimal } from '../../engine/decimal.ts';
import { LIMITS } from '../../engine/limits.ts';
import { Refusal } from '../../engine/refusal.ts';
import { REGIME_NAMES } from '../../engine/regimes/names.ts';
import { isDecimal } from '../../engine/schema.ts';
import { CHARGES, COMPONENT_LABELS, PERIODIC_CHARGES } from '../../engine/tariff/charges.ts';
import { sheetFromTable, tablesFromSheet } from '../../engine/tariff/sheet.ts';
import { SHEET_COLUMNS, type SheetRow, type TariffTable } from '../../engine/tariff/table.ts';
import { type Column, choiceColumn, dateColumn, MONEY_UNITS, numberColumn, readNumber, textColumn } from './columns.ts';
import { type CsvLocale, csvText } from './csv-output.ts';
import { HEADER } from './header-messages.ts';
import type { Layout } from './headings.ts';
import { FILE } from './messages.ts';
import type { ReadOptions } from './read-options.ts';
import { JURISDICTION_COLUMN, SUPPLY_COLUMN, TAX_STATUS_COLUMN } from './readings.ts';
import { readRecords } from './records.ts';
import type { Source } from './source.ts';

const bracket: Column = {
  headings: 'tramo|escalon|rango',
  read(text, context) {
    const [, on = '', operator, limit] = /^(kwh|kwhMean|kwContracted)\s*(<=|>=|<|>|≤|≥)\s*(.+)$/i.exec(text) ?? [];
    if (!operator || !limit) return text;
    const comparison = operator.replace('≤', '<=').replace('≥', '>=');
    return `${['kwh', 'kwhMean', 'kwContracted'].find((name) => name.toLowerCase() === on.toLowerCase())}${comparison}${readNumber(limit, context)}`;
  },
};

const rate: Column = {
  headings: 'precio|tasa|price|precio unitario',
  units: MONEY_UNITS,
  read(text, context, type) {
    if (!text.endsWith('%')) return readNumber(text, context, type);
    const percent = readNumber(text.slice(0, -1).trim(), context);
    return isDecimal(percent) ? new Decimal(percent).div(100).toString() : text;
  },
};

const CHARGE_NAMES = {
  ...Object.fromEntries(CHARGES.map((charge) => [charge, ''])),
  ...Object.fromEntries(Object.entries(PERIODIC_CHARGES).map(([charge, { label }]) => [charge, label])),
  tax: 'impuesto',
  surcharge: 'recargo',
  discount: 'descuento',
};

const SHEET_LAYOUT: Layout = {
  takesOneSheet: true,
  example: HEADER.sheetHeadings(),
  columns: {
    distributor: textColumn('distribuidora|distribuidor|empresa', true),
    regime: choiceColumn('regimen', Object.fromEntries(REGIME_NAMES.map((name) => [name, '']))),
    currency: textColumn('moneda'),
    validFrom: dateColumn('desde|vigente desde|vigencia desde|valido desde'),
    validTo: dateColumn('hasta|vigente hasta|vigencia hasta|valido hasta'),
    provenance: choiceColumn('procedencia', {
      published: 'publicado',
      transcribed: 'transcrito',
      derived: 'derivado',
      illustrative: 'ilustrativo',
      unconfirmed: 'sin confirmar',
    }),
    category: textColumn('tarifa|categoria', true),
    bracket,
    bracketName: textColumn('nombre del tramo'),
    charge: choiceColumn('cargo|concepto', CHARGE_NAMES),
    blockUpTo: numberColumn('bloque hasta', 'kwh|kw'),
    rate,
    per: choiceColumn('por', { MW: '', MWh: '', kWh: '', bill: 'factura', month: 'mes' }),
    code: textColumn('codigo'),
    component: choiceColumn('componente', COMPONENT_LABELS),
    source: textColumn('fuente'),
    label: textColumn('etiqueta'),
    baseRate: numberColumn('precio base', MONEY_UNITS),
    // A Spanish Excel rewrites a setting such as 0.5 with a comma.
    value: { headings: '', read: (text) => text.replace(/[\u00a0\u202f]/g, ' ').replace(/^(\d+),(\d+)$/, '$1.$2') },
    jurisdiction: JURISDICTION_COLUMN,
    taxStatus: TAX_STATUS_COLUMN,
    use: choiceColumn('uso', { home: 'vivienda|residencial', other: 'otro', retiree: 'jubilado' }),
    supply: SUPPLY_COLUMN,
    alsoOn: textColumn('tambien sobre'),
    placement: choiceColumn('ubicacion', { subtotal: '', after: 'despues' }),
  } satisfies Record<keyof SheetRow, Column>,
};

/** A sheet is taken whole or not at all. */
export async function readSheet(source: Source, options?: ReadOptions): Promise<TariffTable[]> {
  const records: unknown[] = [];
  const rowNumbers: number[] = [];
  for await (const rows of readRecords(source, SHEET_LAYOUT, options)) {
    for (const { row, value } of rows) {
      if (value instanceof Refusal) throw value.atRow(row);
      records.push(value);
      rowNumbers.push(row);
    }
    if (records.length > LIMITS.sheetRows)
      throw new Refusal('too-large', FILE.sheetTooLong({ most: LIMITS.sheetRows }));
  }
  return tablesFromSheet(records, rowNumbers);
}

const ALWAYS_WRITTEN = SHEET_COLUMNS.indexOf('source');

export function sheetCsv(tables: readonly TariffTable[], locale?: CsvLocale): string {
  const rows = tables.flatMap(sheetFromTable);
  const columns = SHEET_COLUMNS.filter((column, index) => index <= ALWAYS_WRITTEN || rows.some((row) => row[column]));
  return csvText({ columns, numeric: ['blockUpTo', 'rate', 'baseRate'] }, rows, locale);
}
