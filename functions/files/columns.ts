import { isDate, MONTH_PATTERN } from '../../engine/calendar.ts';
import { LIMITS } from '../../engine/limits.ts';
import { hasLostDigits, numberReadings } from '../../engine/numbers.ts';
import { quoted, Refusal } from '../../engine/refusal.ts';
import { fold } from '../../engine/spanish.ts';
import { CELL } from './cell-messages.ts';
import type { Chooser } from './conventions.ts';
import { dateReadings, monthReadings } from './dates.ts';
import type { TypedCell } from './grid.ts';

export interface CellContext {
  field: string;
  choose: Chooser;
}

/** A kind of column: the headings that it goes by, and how its cells are read. */
export interface Column {
  /** Besides the field's own name. Separated by `|`. */
  headings: string;
  /** Units that a heading may add. A multiple of one is converted, and any other makes it an unknown column. */
  units?: string;
  /** A totals row leaves such a column empty. */
  identifies?: boolean;
  /** A bad value is passed on as a problem, and doesn't refuse its row. */
  isLenient?: boolean;
  /** A name, which a number's format is part of. */
  isAsShown?: boolean;
  read(text: string, context: CellContext, type?: TypedCell['type']): unknown;
}

const SMALL_WORDS = /^(de|del|la|el|en|of|in|the)$/;

/** Letters and digits alone, so that "Lectura Anterior", "lectura_anterior" and "LECTURA-ANTERIOR" are one. */
export const squeeze = (text: string): string =>
  (fold(text).match(/[a-z0-9]+/g) ?? []).filter((word) => !SMALL_WORDS.test(word)).join('');

/** Our own CSV puts an apostrophe before text that Excel would run as a formula. */
const unescaped = (text: string) => (text.startsWith("'") ? text.replace(/^'(?='*[=+\-@])/, '') : text);

const SPREADSHEET_ERROR = /^(#(N\/[AD]|NO-RESULT|#+|[¡¿]?[A-Z/0]+[!?])|Err:\d{3})$/;

function readText(text: string, { field }: CellContext): string {
  if (text.length > LIMITS.fieldCharacters) {
    throw new Refusal('too-large', CELL.tooLong({ field, most: LIMITS.fieldCharacters }), field);
  }
  if (text.includes('\uFFFD')) {
    throw new Refusal('invalid-input', CELL.damagedCharacter({ field }), field);
  }
  if (SPREADSHEET_ERROR.test(text))
    throw new Refusal('invalid-input', CELL.spreadsheetError({ field, value: quoted(text) }), field);
  return unescaped(text);
}

/** A line break within a cell is only layout. */
const readWords: Column['read'] = (text, context) => readText(text, context).replace(/[\t\n]+/g, ' ');

export const textColumn = (headings: string, identifies = false): Column => ({ headings, identifies, read: readWords });

export function accountColumn(headings: string): Column {
  const read: Column['read'] = (text, context, type) => {
    const { field } = context;
    const lostDigits = /^\d([.,]\d+)?E\+\d+$/.test(text) || (type === 'number' && text.length > 15);
    if (lostDigits || type === 'date') {
      const message = CELL.notStoredAsText({
        field,
        value: quoted(text),
        kind: type === 'date' ? CELL.dateKind() : CELL.numberKind(),
      });
      throw new Refusal('invalid-input', message, field);
    }
    return readText(text, context);
  };
  return { headings, read, isAsShown: true };
}

const PLAIN_INTEGER = /^\d+$/;

export function readNumber(
  text: string,
  { field, choose }: CellContext,
  type?: TypedCell['type'],
  unit?: string,
): string {
  if (type === 'number' || PLAIN_INTEGER.test(text)) return text;
  const readings = numberReadings(text, unit);
  if (!readings.point && !readings.comma && hasLostDigits(text)) {
    const message = CELL.lostDigits({ field, value: quoted(text) });
    throw new Refusal('invalid-input', message, field);
  }
  return choose.number(readings, text, field);
}

export const MONEY_UNITS = 'ars|pab|usd|pesos|b|balboas';

export function numberColumn(headings: string, units?: string): Column {
  const unit = units?.split('|')[0];
  return { headings, units, read: (text, context, type) => readNumber(text, context, type, unit) };
}

export const dateColumn = (headings: string): Column => ({
  headings,
  identifies: true,
  read: (text, { field, choose }) => (isDate(text) ? text : choose.date(dateReadings(text), text, field)),
});

export const monthColumn = (headings: string): Column => ({
  headings,
  identifies: true,
  read: (text, { field, choose }) => (MONTH_PATTERN.test(text) ? text : choose.date(monthReadings(text), text, field)),
});

/** Takes each value in any case or by its other names. One that isn't listed goes on, for the schema to refuse. */
export function choiceColumn(headings: string, choices: Record<string, string>): Column {
  const values = new Map(
    Object.entries(choices).flatMap(([value, names]) =>
      [value, ...names.split('|')].map((name) => [squeeze(name), value] as const),
    ),
  );
  values.delete('');
  return { headings, read: (text) => (Object.hasOwn(choices, text) ? text : (values.get(squeeze(text)) ?? text)) };
}

export function flagColumn(headings: string): Column {
  const { read } = choiceColumn(headings, { true: 'si|s|yes|y|1|verdadero|x', false: 'no|n|0|falso' });
  const flags: Record<string, boolean> = { true: true, false: false };
  return { headings, read: (text, context) => flags[String(read(text, context))] ?? text };
}
