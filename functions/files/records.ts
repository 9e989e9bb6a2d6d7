import { onlyRefusal, Refusal } from '../../engine/refusal.ts';
import type { CellContext } from './columns.ts';
import { type Chooser, type ConventionOptions, Conventions, Evidence, NeedsEvidence } from './conventions.ts';
import { csvGrid } from './csv-grid.ts';
import { firstText } from './decode.ts';
import { type Cell, cellText, type Grid, isBlank } from './grid.ts';
import { findHeader, type Header, headerScore, type Layout } from './header.ts';
import { jsonRows, looksLikeJson, type Row } from './json-rows.ts';
import { firstBytes, type Source } from './source.ts';

export type { Row };
export type Fields = Record<string, unknown>;

export interface ReadOptions extends ConventionOptions {
  /** Values for fields that a row lacks. */
  defaults?: Fields | undefined;
  /** Hears of what was skipped or assumed, once each. */
  notify?: ((notice: string) => void) | undefined;
}

const TOTALS_LABEL = /^(gran |grand |sub)?(total(es|s)?|sumas?)( general| kwh)? ?:?$/i;
const SNIFF_CHARACTERS = 64 * 1024;

function isTotalsRow(cells: readonly Cell[], header: Header): boolean {
  const label = cells.findIndex((cell) => cell !== '');
  if (!TOTALS_LABEL.test(cellText(cells[label]))) return false;
  return header.fields.every(({ index, column }) => index === label || !column.identifies || !cellText(cells[index]));
}

function checkWidth(cells: readonly Cell[], { width, namedWidth }: Header): void {
  if (cells.length === namedWidth && namedWidth === width) return;
  if (cells.length === width && isBlank(cells.slice(namedWidth))) return;
  const [count, expected] = cells.length === width ? [width, namedWidth] : [cells.length, width];
  const hint = count > expected ? ' A value that holds the separator, such as 1,5, must be in quotes.' : '';
  throw new Refusal(
    'invalid-row',
    `The row has ${count} field${count === 1 ? '' : 's'}, but the header has ${expected}.${hint}`,
  );
}

function recordReader(grid: Grid, header: Header, choose: Chooser): (cells: readonly Cell[]) => Fields {
  const readers = header.fields.map(({ index, field, column }) => {
    return { index, column, context: { field, choose } satisfies CellContext };
  });
  return (cells) => {
    if (grid.isText) checkWidth(cells, header);
    const record: Fields = {};
    for (const { index, column, context } of readers) {
      const cell = cells[index];
      const shown = column.isAsShown && typeof cell === 'object' ? cell.shown?.() : undefined;
      const text = shown ?? cellText(cell);
      if (text !== '')
        record[context.field] = column.read(text, context, typeof cell === 'object' ? cell.type : undefined);
    }
    return record;
  };
}

async function gatherEvidence(grid: Grid, header: Header): Promise<Evidence> {
  const evidence = new Evidence();
  const read = recordReader(grid, header, evidence);
  for await (const batch of grid.rows()) {
    for (const { line, cells } of batch) {
      try {
        if (line > header.line && !isTotalsRow(cells, header)) read(cells);
      } catch (error) {
        onlyRefusal(error);
      }
    }
  }
  return evidence;
}

async function* gridRecords(grid: Grid, layout: Layout, options: ReadOptions): AsyncGenerator<Row<Fields>[]> {
  const { notify = () => {} } = options;
  const header = await findHeader(grid, layout, notify);
  const conventions = new Conventions(options, notify);
  const read = recordReader(grid, header, conventions);
  const attempt = (cells: readonly Cell[]) => {
    try {
      return read(cells);
    } catch (error) {
      return error instanceof NeedsEvidence ? undefined : onlyRefusal(error);
    }
  };
  const accountAt = header.fields.find(({ field }) => field === 'account')?.index;
  let totalsRows = 0;
  for await (const batch of grid.rows()) {
    const rows: Row<Fields>[] = [];
    for (const { line, cells } of batch) {
      if (line <= header.line || isBlank(cells)) continue;
      if (isTotalsRow(cells, header)) {
        if (totalsRows++ === 0) notify(`Row ${line} is a totals row, and is skipped, as is any other.`);
        continue;
      }
      let value = attempt(cells);
      while (!value) {
        conventions.evidence = await gatherEvidence(grid, header);
        value = attempt(cells);
      }
      rows.push(
        value instanceof Refusal
          ? { row: line, value, account: cellText(cells[accountAt ?? -1]).slice(0, 80) || undefined }
          : { row: line, value },
      );
    }
    yield rows;
  }
}

async function* anyRecords(source: Source, layout: Layout, options: ReadOptions): AsyncGenerator<Row[]> {
  const signature = (await firstBytes(source, 4)).toString('latin1', 0, 4);
  if (signature === 'PK\x03\x04') {
    const { xlsxGrid } = await import('./xlsx-grid.ts');
    return yield* gridRecords(
      await xlsxGrid(source, headerScore(layout), options.notify ?? (() => {})),
      layout,
      options,
    );
  }
  if (signature === '\xd0\xcf\x11\xe0') {
    throw new Refusal('invalid-file', 'This is an old .xls file, or one with a password. Save it as xlsx or CSV.');
  }
  const start = await firstText(source, SNIFF_CHARACTERS);
  if (start.includes('\0'))
    throw new Refusal('invalid-file', 'This is not a text file. Use CSV, xlsx, JSON or JSON Lines.');
  if (looksLikeJson(start)) return yield* jsonRows(source, start);
  yield* gridRecords(csvGrid(source, start, headerScore(layout)), layout, options);
}

export const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Refusal);

export function addDefaults(record: Fields, defaults: Fields): void {
  const target = isFields(record.reading) ? record.reading : record;
  const hasDates = target.previousDate !== undefined || target.currentDate !== undefined;
  for (const field in defaults) {
    const conflicts = field === 'month' ? hasDates : field.endsWith('Date') && target.month !== undefined;
    if (!conflicts && defaults[field] !== undefined) target[field] ??= defaults[field];
  }
}

/**
 * The one reader: any supported file as batches of records under our field names, with numbers and dates in our
 * spelling. A row that can't be read is a `Refusal` in its place. A file that can't be read throws one.
 */
export async function* readRecords(source: Source, layout: Layout, options: ReadOptions = {}): AsyncGenerator<Row[]> {
  const { defaults } = options;
  for await (const rows of anyRecords(source, layout, options)) {
    if (defaults) for (const { value } of rows) if (isFields(value)) addDefaults(value, defaults);
    if (rows.length > 0) yield rows;
  }
}
