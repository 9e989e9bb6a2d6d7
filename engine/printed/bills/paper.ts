import type { DecimalMark } from '../../numbers.ts';
import { numberReadings } from '../../numbers.ts';
import { isDecimal } from '../../schema.ts';
import { fold } from '../../spanish.ts';
import type { TextPage, TextRow } from '../text.ts';
import { rowsOf } from '../text.ts';

/** A bill's rows, ready to be searched. */

export interface BillRow extends TextRow {
  page: number;
  /** Its cells in lower case without accents, joined by " | ". */
  words: string;
}

export interface PrintedPaper {
  rows: BillRow[];
  /** All the rows' words, one a line. */
  words: string;
  mark: DecimalMark;
}

export const billRows = (pages: readonly TextPage[]): BillRow[][] =>
  pages.map((items, page) =>
    rowsOf(items).map((row) => ({
      ...row,
      page,
      words: fold(row.cells.map(({ text }) => text.slice(0, 300)).join(' | ')).replace(/\s+/g, ' '),
    })),
  );

export function paperOf(rows: BillRow[]): PrintedPaper {
  const words = rows.map((row) => row.words).join('\n');
  const count = (pattern: RegExp) => words.match(pattern)?.length ?? 0;
  return { rows, words, mark: count(/\d\.\d\d-?( \||$)/gm) > count(/\d,\d\d-?( \||$)/gm) ? 'point' : 'comma' };
}

/** The bill's own way first. Some print their formulas the other way. */
export function numberOf(text: string, mark: DecimalMark): string | undefined {
  const readings = numberReadings(text.replace(/\*+/, ''));
  const value = readings[mark] ?? readings.point ?? readings.comma;
  return value && /\d/.test(text) && isDecimal(value) ? value : undefined;
}

/** Numbers that are no part of a date, a code or a word. */
export const NUMBER = /(?<![\w/.,-])\d(?:[\d.,]*\d)?(?![/\d:-]|[.,]\d)/g;

export const numbersIn = (words: string, mark: DecimalMark): string[] =>
  (words.match(NUMBER) ?? []).flatMap((text) => numberOf(text, mark) ?? []);

/** A fact that couldn't be proved, as the check asks about it. */
export interface Unproven {
  field: string;
  message: string;
}
