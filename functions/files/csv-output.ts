import { stringify } from 'csv-stringify/sync';
import type { Reader } from '../../engine/message.ts';

/** `es` is what a Spanish-language Excel opens by double click: semicolons and decimal commas. Only it does. */
export type CsvLocale = Reader;

export interface CsvShape {
  columns: readonly string[];
  numeric: readonly string[];
}

export type CsvRecord = Readonly<Record<string, string | number | boolean | undefined>>;

const FORMULA = /^'*[=+\-@\t\r]/;
const AMBIGUOUS = /^-?[1-9]\d{0,2}\.\d{3}$/;
const NEEDS_CARE = /^['=+\-@\t]|[",;\r\n]/;

export class CsvWriter {
  readonly #columns: { name: string; isNumeric: boolean }[];
  readonly #delimiter: string;

  constructor({ columns, numeric }: CsvShape, locale: CsvLocale = 'en') {
    this.#columns = columns.map((name) => ({ name, isNumeric: numeric.includes(name) }));
    this.#delimiter = locale === 'es' ? ';' : ',';
  }

  /** The byte-order mark is what makes Excel read accents as UTF-8. */
  get header(): string {
    return `\uFEFF${this.#columns.map(({ name }) => this.#text(name)).join(this.#delimiter)}\r\n`;
  }

  line(record: CsvRecord): string {
    const cells = this.#columns.map(({ name, isNumeric }) => {
      const value = record[name];
      if (value === undefined || typeof value === 'number') return value;
      if (!isNumeric) return this.#text(String(value));
      return this.#delimiter === ';' ? String(value).replace('.', ',') : value;
    });
    return `${cells.join(this.#delimiter)}\r\n`;
  }

  #last = { text: '', cell: '' };

  /** Users' text never becomes a formula. The last quoted cell is kept, as notes repeat from row to row. */
  #text(text: string): string {
    if (text === this.#last.text) return this.#last.cell;
    if (!NEEDS_CARE.test(text)) return text;
    this.#last = { text, cell: stringify([[FORMULA.test(text) ? `'${text}` : text]], { eof: false, quoted: true }) };
    return this.#last.cell;
  }
}

/** Written 1.2340, a number such as 1.234 can't be taken for a thousand when it is read back. */
export function unambiguous(record: CsvRecord, numeric: readonly string[]): CsvRecord {
  const padded = numeric.flatMap((name) => (AMBIGUOUS.test(String(record[name])) ? [[name, `${record[name]}0`]] : []));
  return { ...record, ...Object.fromEntries(padded) };
}

export function csvText(shape: CsvShape, records: readonly CsvRecord[], locale?: CsvLocale): string {
  const numbers = records.flatMap((record) => shape.numeric.map((name) => String(record[name])));
  const showsItsMark = numbers.some((number) => number.includes('.') && !AMBIGUOUS.test(number));
  const writer = new CsvWriter(shape, locale);
  return (
    writer.header +
    records.map((record) => writer.line(showsItsMark ? record : unambiguous(record, shape.numeric))).join('')
  );
}
