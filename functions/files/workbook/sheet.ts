import { LIMITS } from '../../../engine/limits.ts';
import { Refusal } from '../../../engine/refusal.ts';
import type { Cell, GridRow } from '../grid.ts';
import { FILE } from '../messages.ts';
import type { Archive, Attributes } from './archive.ts';
import type { NumberFormat } from './cells.ts';
import { numberCell, unescapedText } from './cells.ts';

/** What a sheet's cells refer to. */
export interface Shared {
  strings: string[];
  formats: NumberFormat[];
  epoch: 1900 | 1904;
}

const GENERAL: NumberFormat = { isDate: false };
/** A formula that no spreadsheet has computed. */
const NO_RESULT = '#NO-RESULT';

function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) column = column * 26 + reference.charCodeAt(at) - 64;
  return column - 1;
}

function cellOf({ t: type, s: style }: Attributes, value: string, isBare: boolean, shared: Shared): Cell {
  if (type === 's') return shared.strings[Number(value)] ?? '#REF!';
  if (type === 'b') return value === '1' ? 'true' : 'false';
  if (type === 'e') return value || '#N/A';
  if (type === 'd') return { type: 'date', text: `${value}T00:00:00`.slice(0, 19) };
  if (type === 'str' || type === 'inlineStr') return unescapedText(value);
  if (value === '') return isBare ? NO_RESULT : '';
  return numberCell(value.trim(), shared.formats[Number(style ?? 0)] ?? GENERAL, shared.epoch);
}

/** For each cell that is merged downwards, as "row column", its last row. It also proves the part whole before any row is used. @internal */
export async function mergesIn(archive: Archive, part: string): Promise<Map<string, number>> {
  const merges = new Map<string, number>();
  let tail = '';
  for await (const piece of archive.text(part)) {
    const text = tail + piece;
    for (const [, letters = '', first, last] of text.matchAll(/mergeCell ref="([A-Z]+)(\d+):[A-Z]+(\d+)"/g))
      if (last !== first) merges.set(`${first} ${columnOf(letters)}`, Number(last));
    tail = text.slice(-60);
  }
  return merges;
}

/** @internal */
export async function* sheetRows(
  archive: Archive,
  part: string,
  shared: Shared,
  merges: Map<string, number>,
): AsyncGenerator<GridRow[]> {
  const rows: GridRow[] = [];
  const merged = new Map<number, { cell: Cell; last: number }>();
  let row: GridRow = { line: 0, cells: [] };
  let attributes: Attributes = {};
  let [value, isValue, hasFormula, isPhonetic] = ['', false, false, false];

  function place(column: number, cell: Cell): void {
    if (column >= LIMITS.xlsxColumns) throw new Refusal('too-large', FILE.tooManyColumns({ most: LIMITS.xlsxColumns }));
    while (row.cells.length < column) row.cells.push('');
    row.cells[column] = cell;
  }

  let column = -1;
  const parsing = archive.parsing(part, {
    open(tag, own) {
      if (tag === 'c') {
        [attributes, value, hasFormula] = [own, '', false];
        column = own.r ? columnOf(own.r) : column + 1;
      } else if (tag === 'v' || tag === 't') isValue = !isPhonetic;
      else if (tag === 'f') hasFormula = true;
      else if (tag === 'rPh') isPhonetic = true;
      else if (tag === 'row') {
        row = { line: Number(own.r ?? row.line + 1), cells: [], isHidden: own.hidden === '1' || own.hidden === 'true' };
        column = -1;
      }
    },
    text(piece) {
      if (isValue && value.length <= LIMITS.rowBytes) value += piece;
    },
    close(tag) {
      isValue = false;
      if (tag === 'rPh') isPhonetic = false;
      else if (tag === 'c') {
        const cell = cellOf(attributes, value, hasFormula, shared);
        if (cell !== '' && column >= 0) place(column, cell);
        const last = merges.size > 0 && merges.get(`${row.line} ${column}`);
        if (last) merged.set(column, { cell, last });
      } else if (tag === 'row' && row.cells.length > 0) {
        for (const [at, { cell, last }] of merged) if (row.line <= last) place(at, cell);
        rows.push(row);
      }
    },
  });
  for await (const _ of parsing) if (rows.length > 0) yield rows.splice(0);
}
