import type { Column } from './columns.ts';
import type { Fields } from './read-options.ts';

/** In a file that changes what is stored, an empty cell leaves a field alone, and a dash removes it. */

/** A word processor turns a hyphen into a longer dash. */
const DASH = /^[-–—]$/;

/** The same columns, which read a dash as `null`. */
export const clearable = (columns: Readonly<Record<string, Column>>): Record<string, Column> =>
  Object.fromEntries(
    Object.entries(columns).map(([field, column]): [string, Column] => [
      field,
      { ...column, read: (text, context, type) => (DASH.test(text) ? null : column.read(text, context, type)) },
    ]),
  );

/** Takes the `null` fields out of a record, and gives their names. */
export function takeCleared(record: Fields): string[] {
  const cleared = Object.keys(record).filter((field) => record[field] === null);
  for (const field of cleared) delete record[field];
  return cleared;
}
