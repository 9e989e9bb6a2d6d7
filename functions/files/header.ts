import { together } from '../../engine/message.ts';
import { quoted, Refusal } from '../../engine/refusal.ts';
import { suggestion } from '../../engine/schema.ts';
import { type Column, squeeze } from './columns.ts';
import { type Cell, cellText, type Grid, type GridRow, HEADER_SEARCH_ROWS, type HeaderScore, isBlank } from './grid.ts';
import { HEADER } from './header-messages.ts';
import type { Layout, Named } from './headings.ts';
import { namedBy, scaleIn } from './headings.ts';
import type { FileMapping } from './mapping.ts';
import { FILE } from './messages.ts';
import type { Notify } from './notify.ts';

export interface Header {
  line: number;
  width: number;
  /** How many columns have a heading, counting from the first. */
  namedWidth: number;
  cells: Cell[];
  fields: (Named & { index: number; column: Column })[];
  /** Neither known, nor left out by the user. */
  unknown: { index: number; heading: string }[];
}

const isNumbered = (name: string) => /^\d+$/.test(name);
const isHeaded = (name: string, cell: Cell) => cellText(cell) !== '' && squeeze(name) === squeeze(cellText(cell));

/** A number is a column's place. Only one beyond the last, such as a year, can be a heading. */
const isColumn = (name: string, cells: readonly Cell[], index: number) =>
  isNumbered(name) && Number(name) <= cells.length ? Number(name) === index + 1 : isHeaded(name, cells[index] ?? '');

const FIGURE = /^(\$|B\/\.)?[\s(+-]*\d[\d\s.,/:T)-]*([km]?wh?)?$/i;
const isFigure = (cell: Cell | undefined) => typeof cell === 'object' || FIGURE.test(cellText(cell).slice(0, 40));

/** Data may hold a word that is also a heading, such as kWh. Its figures give it away. */
export const headerScore =
  (layout: Layout, { columns = {} }: FileMapping = {}): HeaderScore =>
  (cells) => {
    const names = Object.keys(columns);
    if (layout.isData?.(cells) || names.some((name) => isNumbered(name) && isFigure(cells[Number(name) - 1]))) return 0;
    const headings = names.filter((name) => !isNumbered(name));
    const known = cells.filter((cell) => namedBy(layout, cell) ?? headings.some((name) => isHeaded(name, cell)));
    return known.length === 1 &&
      cells.some((cell) => isFigure(cell) && !known.includes(cell) && !/^(19|20)\d\d$/.test(cellText(cell)))
      ? 0
      : known.length;
  };

/** Energy can be split over registers. Demands, reads and prices don't add up. */
const canAdd = (field: string) => /^(kwh|kvarh|value$)/.test(field);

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

function mappedIn(layout: Layout, cells: readonly Cell[], { columns = {} }: FileMapping): Map<number, Named> {
  return new Map(
    Object.entries(columns).map(([name, field]) => {
      const index = cells.findIndex((_, at) => isColumn(name, cells, at));
      if (index < 0) throw new Refusal('invalid-file', HEADER.noColumn({ name: quoted(name) }), 'columns');
      if (!Object.hasOwn(layout.columns, field))
        throw new Refusal(
          'unknown-field',
          HEADER.unknownField({ field: quoted(field), known: Object.keys(layout.columns).join(', ') }),
          'columns',
        );
      return [
        index,
        { field, scale: layout.columns[field]?.units?.startsWith('k') ? scaleIn(cellText(cells[index])) : undefined },
      ];
    }),
  );
}

function describe(layout: Layout, { line, cells }: GridRow, mapping: FileMapping, notify: Notify): Header {
  const mapped = mappedIn(layout, cells, mapping);
  const taken = [...mapped.values()].map(({ field }) => field);
  const [fields, unknown]: [Header['fields'], Header['unknown']] = [[], []];
  const guessed = cells.map((cell) => namedBy(layout, cell));
  const all = guessed.map((named) => named?.field);
  for (const named of guessed) if (named) named.field = layout.amongOthers?.(named.field, all) ?? named.field;
  const label = (index: number) => (cellText(cells[index]) ? quoted(cellText(cells[index])) : String(index + 1));
  cells.forEach((cell, index) => {
    const named = mapped.get(index) ?? guessed[index];
    if (!mapped.has(index) && mapping.ignore?.some((name) => isColumn(name, cells, index))) return;
    if (!mapped.has(index) && named && taken.includes(named.field)) {
      notify(HEADER.rivalColumn({ heading: label(index), field: named.field }));
      return;
    }
    const twins = fields.filter((other) => other.field === named?.field);
    const [twin] = twins;
    if (twin) {
      const { field } = twin;
      const headings = [...twins.map((other) => cells[other.index]), cell].map((one) => cellText(one));
      if (!canAdd(field) || !(mapped.has(index) || layout.areRegisters?.(headings))) {
        const message = HEADER.twinColumns({ first: label(twin.index), second: label(index), field });
        throw new Refusal(
          'invalid-file',
          canAdd(field) ? together([message, HEADER.howToAdd({ field })]) : message,
          field,
        ).atRow(line);
      }
    }
    const column = named && layout.columns[named.field];
    if (named && column) fields.push({ index, ...named, column });
    else if (cellText(cell)) unknown.push({ index, heading: cellText(cell) });
  });
  for (const field of new Set(fields.map((one) => one.field))) {
    const added = fields.filter((one) => one.field === field).map(({ index }) => label(index));
    if (added.length > 1) notify(HEADER.addedColumns({ headings: added.join(', '), field }));
  }
  const absent = Object.keys(layout.columns).filter((name) => !fields.some(({ field }) => field === name));
  const hints = unknown.flatMap(({ heading }) => (heading.length > 4 && suggestion(heading, absent)) || []);
  if (unknown.length > 0)
    notify(
      HEADER.ignoredColumns({
        headings: unknown
          .slice(0, 40)
          .map(({ heading }) => quoted(heading))
          .join(', '),
        hints: together(hints, ''),
      }),
    );
  const namedWidth =
    Math.max(
      cells.findLastIndex((cell) => cellText(cell)),
      ...mapped.keys(),
    ) + 1;
  return { line, width: cells.length, namedWidth, cells, fields, unknown };
}

/** The row with the most known headings. Those above it are titles. */
export async function findHeader(grid: Grid, layout: Layout, mapping: FileMapping, notify: Notify): Promise<Header> {
  const rows = await firstRows(grid);
  const scores = rows.map(({ cells }) => headerScore(layout, mapping)(cells));
  const best = mapping.header === false ? 0 : Math.max(0, ...scores);
  const header = best > 0 ? rows[scores.indexOf(best)] : rows[0];
  if (!header) throw new Refusal('invalid-file', FILE.empty());
  if (header !== rows[0] && !/^sep=/i.test(cellText(rows[0]?.cells[0]))) notify(HEADER.headerRow({ row: header.line }));
  const isData =
    mapping.header === false ||
    layout.isData?.(header.cells) ||
    header.cells.some((cell) => isFigure(cell) || /^[\d.,/-]+$/.test(cellText(cell)));
  if (best === 0 && mapping.columns && !isData) notify(HEADER.assumedHeader({ row: header.line }));
  if (best > 0 || (mapping.columns && !isData)) return describe(layout, header, mapping, notify);
  const shaped = layout.headerless?.(header.cells)?.map((field, index) => [index + 1, field]);
  const columns = mapping.columns ?? (shaped && Object.fromEntries(shaped));
  const unread = header.cells.flatMap((cell, index) =>
    columns && isFigure(cell) && !(index + 1 in columns) && !mapping.ignore?.includes(String(index + 1))
      ? index + 1
      : [],
  );
  if (unread.length > 0)
    notify(HEADER.ignoredColumns({ headings: unread.slice(0, 40).join(', '), hints: together([]) }));
  if (columns)
    return {
      ...describe(layout, { line: header.line - 1, cells: header.cells.map(() => '') }, { columns }, notify),
      namedWidth: header.cells.length,
    };
  const found = isData
    ? HEADER.nameByNumber()
    : HEADER.noneKnown({
        headings: header.cells
          .slice(0, 12)
          .map((cell) => quoted(cellText(cell)))
          .join(', '),
      });
  throw new Refusal('invalid-file', HEADER.noHeader({ example: layout.example, advice: found }));
}
