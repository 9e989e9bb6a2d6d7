import { groupBy } from '../../collections.ts';
import type { TextPage } from '../text.ts';
import { rowsOf } from '../text.ts';
import type { Place, PrintedLine, RegulatorFile, Span } from './found.ts';
import { placeOf, wording } from './found.ts';
import { isDash, isNumeric } from './numbers.ts';

/** Where things stand on a page: phrases, tables side by side, and columns of numbers. */

export interface Phrase extends Span {
  text: string;
}

export interface Row {
  place: Place;
  phrases: Phrase[];
}

/** A wider gap, as a share of the text's height, parts two columns. */
const WORD_GAP = 0.9;

export const isUnit = ({ text }: Phrase): boolean => /^\$( ?\/.*)?$/.test(text);
export const isValue = ({ text }: Phrase): boolean => isNumeric(text) || isDash(text);
export const overlaps = (a: Span, b: Span): boolean => a.from < b.to && b.from < a.to;
export const middle = ({ from, to }: Span): number => (from + to) / 2;
export const textOf = (phrases: readonly Phrase[]): string => phrases.map(({ text }) => text).join(' ');

const MOST_CELLS = 200;

export const printedLines = (pages: readonly TextPage[]): PrintedLine[] =>
  pages.flatMap((page, index) =>
    rowsOf(page).map((row, at) => {
      const cells = row.cells.slice(0, MOST_CELLS);
      return {
        page: index + 1,
        line: at + 1,
        cells: cells.map(({ text }) => text.slice(0, 300)),
        spans: cells.map(({ x, width }) => ({ from: x, to: x + width })),
        height: cells[0]?.height ?? 0,
      };
    }),
  );

export const piecesOf = ({ cells, spans }: PrintedLine): Phrase[] =>
  cells
    .map((cell, at) => ({ text: wording(cell), ...(spans?.[at] ?? { from: at, to: at + 1 }) }))
    .filter(({ text }) => text);

export function phrasesOf(line: PrintedLine): Phrase[] {
  const phrases: Phrase[] = [];
  for (const piece of piecesOf(line)) {
    const last = phrases.at(-1);
    const isNear = last && line.height && piece.from - last.to < line.height * WORD_GAP;
    if (!last || !isNear || isUnit(piece) || (isUnit(last) && isValue(piece))) phrases.push(piece);
    else Object.assign(last, { text: `${last.text} ${piece.text}`, to: piece.to });
  }
  return phrases;
}

/** A table begins beside another where a label follows a price, and has a unit of its own. */
function panelEdges(rows: readonly Phrase[][]): number[] {
  const labels = rows.flatMap((phrases) =>
    phrases.flatMap((label, at) => {
      const [before, unit] = [phrases[at - 1], phrases.slice(at).find(isUnit)];
      const follows = before && isValue(before) && phrases.slice(0, at).some(isUnit);
      return follows && unit && unit !== label && !isValue(label) ? { from: label.from, to: unit.to } : [];
    }),
  );
  // Its headings may begin further left than its labels, but not over the other table's numbers.
  const values = rows.flat().filter(isValue);
  return columnsOf(labels).map(({ from }) => {
    const end = values.reduce((most, { to }) => (to <= from ? Math.max(most, to) : most), 0);
    return (end + from) / 2;
  });
}

/** Each page's tables, left to right, as rows of their own. */
export function panelsOf(file: RegulatorFile, lines: readonly PrintedLine[]): Row[][][] {
  return [...groupBy(lines, ({ page }) => String(page)).values()].map((page) => {
    const rows = page.map((line) => ({ place: placeOf(file, line), phrases: phrasesOf(line) }));
    const edges = [Number.NEGATIVE_INFINITY, ...panelEdges(rows.map(({ phrases }) => phrases))];
    return edges.map((edge, at) =>
      rows.flatMap(({ place, phrases: all }) => {
        const phrases = all.filter(({ from }) => from >= edge && from < (edges[at + 1] ?? Number.POSITIVE_INFINITY));
        return phrases.length > 0 ? { place: { ...place }, phrases } : [];
      }),
    );
  });
}

/** Spans that overlap are one column. */
export function columnsOf(spans: readonly Span[]): Span[] {
  const columns: Span[] = [];
  for (const { from, to } of spans.toSorted((a, b) => a.from - b.from)) {
    const last = columns.at(-1);
    if (last && from < last.to) last.to = Math.max(last.to, to);
    else columns.push({ from, to });
  }
  return columns;
}
