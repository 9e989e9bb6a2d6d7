import { onlyRefusal, quoted, Refusal } from '../../engine/refusal.ts';
import { Conventions, Evidence, NeedsEvidence } from './conventions.ts';
import { csvGrid } from './csv-grid.ts';
import { firstText } from './decode.ts';
import { type Cell, cellText, type Grid, isBlank } from './grid.ts';
import { findHeader, type Header, headerScore } from './header.ts';
import type { Layout } from './headings.ts';
import { jsonRows, looksLikeJson, type Row } from './json-rows.ts';
import { FILE } from './messages.ts';
import { notifying } from './notify.ts';
import type { Fields, ReadOptions } from './read-options.ts';
import { columnWatcher, isHeaderAgain, isTotalsRow, recordReader } from './row-reader.ts';
import { chosenSheets } from './sheet-choice.ts';
import { firstBytes, type Source } from './source.ts';

export type { Row };

type Options = ReadOptions & { onHeader?: (header: Header) => void };

const SNIFF_CHARACTERS = 64 * 1024;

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
      evidence.endRow();
    }
  }
  return evidence;
}

function refuse(refusal: Refusal): never {
  throw refusal;
}

/** `rowsBefore` keeps the numbers of one sheet's rows apart from another's. */
async function* gridRecords(
  given: Grid,
  layout: Layout,
  options: Options,
  rowsBefore = 0,
): AsyncGenerator<Row<Fields>[]> {
  const [notify, mapping] = [notifying(options.notify), options.layout ?? {}];
  const grid = (await layout.adapt?.(given, options)) ?? given;
  const header = await findHeader(grid, layout, grid === given || grid.keepsNames ? mapping : {}, notify);
  options.onHeader?.(header);
  const conventions = new Conventions(
    { decimalMark: options.decimalMark ?? mapping.decimalMark, dateOrder: options.dateOrder ?? mapping.dateOrder },
    notify,
  );
  const [read, watch] = [
    recordReader(grid, header, conventions),
    columnWatcher(layout, header, options.onUnclear ?? refuse),
  ];
  const attempt = (cells: readonly Cell[]) => {
    try {
      const record = read(cells);
      layout.finish?.(record);
      return record;
    } catch (error) {
      return error instanceof NeedsEvidence ? undefined : onlyRefusal(error);
    }
  };
  const accountAt = header.fields.find(({ field }) => field === 'account')?.index;
  let [totalsRows, hiddenRows] = [0, 0];
  for await (const batch of grid.rows()) {
    const rows: Row<Fields>[] = [];
    for (const { line, cells, isHidden } of batch) {
      if (line <= header.line || isBlank(cells) || isHeaderAgain(cells, header)) continue;
      if (isHidden && hiddenRows++ === 0) notify(FILE.hiddenRow({ row: line }));
      if (isTotalsRow(cells, header)) {
        if (totalsRows++ === 0) notify(FILE.totalsRow({ row: line }));
        continue;
      }
      watch(cells);
      let value = attempt(cells);
      while (!value) {
        conventions.evidence = await gatherEvidence(grid, header);
        value = attempt(cells);
      }
      rows.push(
        value instanceof Refusal
          ? { row: rowsBefore + line, value, account: cellText(cells[accountAt ?? -1]).slice(0, 80) || undefined }
          : { row: rowsBefore + line, value },
      );
    }
    yield rows;
  }
}

async function* workbookRecords(source: Source, layout: Layout, options: Options): AsyncGenerator<Row[]> {
  const [notify, mapping] = [notifying(options.notify), options.layout ?? {}];
  const { openWorkbook } = await import('./workbook/workbook.ts');
  const sheets = await chosenSheets(await openWorkbook(source, options.maxUnpackedBytes), layout, mapping, notify);
  let last = 0;
  for (const sheet of sheets) {
    const before = last;
    if (before > 0) notify(FILE.rowsGoOn({ sheet: quoted(sheet.name), before }));
    for await (const rows of gridRecords(sheet, layout, options, before)) {
      last = rows.at(-1)?.row ?? last;
      yield rows;
    }
  }
}

async function* anyRecords(source: Source, layout: Layout, options: Options): AsyncGenerator<Row[]> {
  const signature = (await firstBytes(source, 4)).toString('latin1', 0, 4);
  if (signature === 'PK\x03\x04') return yield* workbookRecords(source, layout, options);
  if (signature === '%PDF') throw new Refusal('invalid-file', FILE.isPdf());
  if (signature === '\xd0\xcf\x11\xe0') {
    throw new Refusal('invalid-file', FILE.isOldWorkbook());
  }
  const start = await firstText(source, SNIFF_CHARACTERS);
  if (start.includes('\0')) throw new Refusal('invalid-file', FILE.notText());
  if (looksLikeJson(start)) return yield* jsonRows(source, start);
  yield* gridRecords(csvGrid(source, start, headerScore(layout, options.layout)), layout, options);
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
export async function* readRecords(source: Source, layout: Layout, options: Options = {}): AsyncGenerator<Row[]> {
  const { defaults } = options;
  for await (const rows of anyRecords(source, layout, options)) {
    if (defaults) for (const { value } of rows) if (isFields(value)) addDefaults(value, defaults);
    if (rows.length > 0) yield rows;
  }
}
