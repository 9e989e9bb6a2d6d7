import { quoted, Refusal } from '../../engine/refusal.ts';
import { suggestion } from '../../engine/schema.ts';
import { type Column, squeeze } from './columns.ts';
import { type Cell, cellText, type Grid, type GridRow, HEADER_SEARCH_ROWS, type HeaderScore, isBlank } from './grid.ts';

/** The columns that one kind of file can have. */
export interface Layout {
  columns: Readonly<Record<string, Column>>;
  /** Headings to suggest when none is found. */
  example: string;
  /** For headings that no list could hold. */
  guessField?(heading: string): string | undefined;
  /** The one column of a file that has no header. */
  headerless?: string;
}

export interface Header {
  line: number;
  width: number;
  /** How many columns have a heading, counting from the first. */
  namedWidth: number;
  fields: { index: number; field: string; column: Column }[];
}

function headingIndex({ columns }: Layout): Map<string, string> {
  const plain: [string, string][] = [];
  const withUnits: [string, string][] = [];
  for (const [field, { headings, units }] of Object.entries(columns)) {
    for (const heading of [field, ...headings.split('|')].map(squeeze).filter(Boolean)) {
      plain.push([heading, field]);
      for (const unit of units?.split('|') ?? []) withUnits.push([heading + unit, field], [unit + heading, field]);
    }
  }
  return new Map([...withUnits, ...plain]);
}

const indexes = new WeakMap<Layout, Map<string, string>>();

function fieldOf(layout: Layout, cell: Cell): string | undefined {
  const index = indexes.get(layout) ?? headingIndex(layout);
  indexes.set(layout, index);
  const heading = cellText(cell);
  return heading === '' || heading.length > 100
    ? undefined
    : (index.get(squeeze(heading)) ?? layout.guessField?.(heading));
}

export const headerScore =
  (layout: Layout): HeaderScore =>
  (cells) =>
    cells.filter((cell) => fieldOf(layout, cell)).length;

export async function firstRows(grid: Grid): Promise<GridRow[]> {
  const rows: GridRow[] = [];
  try {
    for await (const batch of grid.rows()) {
      rows.push(...batch.filter(({ cells }) => !isBlank(cells)).slice(0, HEADER_SEARCH_ROWS));
      if (rows.length >= HEADER_SEARCH_ROWS) break;
    }
  } catch (error) {
    // The rows before a fault are still read. It comes up again after them.
    if (rows.length === 0 || !(error instanceof Refusal)) throw error;
  }
  return rows.slice(0, HEADER_SEARCH_ROWS);
}

function describe(layout: Layout, { line, cells }: GridRow, notify: (notice: string) => void): Header {
  const fields: Header['fields'] = [];
  const ignored: string[] = [];
  cells.forEach((cell, index) => {
    const field = fieldOf(layout, cell);
    const column = field && layout.columns[field];
    const twin = fields.find((other) => other.field === field);
    if (twin) {
      const message = `The columns ${quoted(cellText(cells[twin.index]))} and ${quoted(cellText(cell))} both mean ${field}. Remove or rename one.`;
      throw new Refusal('invalid-file', message, field).atRow(line);
    }
    if (field && column) fields.push({ index, field, column });
    else if (cellText(cell)) ignored.push(cellText(cell));
  });
  const absent = Object.keys(layout.columns).filter((name) => !fields.some(({ field }) => field === name));
  const hints = ignored.map((heading) => (heading.length > 4 ? suggestion(heading, absent) : '')).join('');
  if (ignored.length > 0) notify(`Ignored columns: ${ignored.slice(0, 40).map(quoted).join(', ')}.${hints}`);
  return { line, width: cells.length, namedWidth: cells.findLastIndex((cell) => cellText(cell)) + 1, fields };
}

/** The row with the most known headings. Those above it are titles. */
export async function findHeader(grid: Grid, layout: Layout, notify: (notice: string) => void): Promise<Header> {
  const rows = await firstRows(grid);
  const scores = rows.map(({ cells }) => headerScore(layout)(cells));
  const best = Math.max(0, ...scores);
  const header = rows[scores.indexOf(best)];
  if (!header) throw new Refusal('invalid-file', 'The file is empty.');
  if (best > 0) {
    if (header !== rows[0] && !/^sep=/i.test(cellText(rows[0]?.cells[0]))) {
      notify(`The header is row ${header.line}. The rows above it are taken as titles.`);
    }
    return describe(layout, header, notify);
  }
  const { headerless: field = '' } = layout;
  const column = layout.columns[field];
  if (column && /^[\d.,]+$/.test(cellText(header.cells[0])) && header.cells.length === 1) {
    return { line: header.line - 1, width: 1, namedWidth: 1, fields: [{ index: 0, field, column }] };
  }
  throw new Refusal('invalid-file', `The file has no header row. It needs headings such as ${layout.example}.`);
}
