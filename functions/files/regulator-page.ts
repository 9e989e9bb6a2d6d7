import { Parser } from 'htmlparser2';
import { LIMITS } from '../../engine/limits.ts';
import type { PrintedLine, Span } from '../../engine/printed/tables/found.ts';

/** A saved web page as lines: a table's row has its cells in their columns, and any other text is a line of its own. */

const ENDS_LINE = /^(tr|table|h[1-6]|p|div|li|caption|br)$/;
const UNSEEN = /^(script|style|title|nav|footer|select|sup|del|s|strike)$/;
/** As wide as a column of a printed page, in points. */
const COLUMN = 100;
const WIDEST = 50;

/** ENRE's pages are in Latin-1, and don't say so. */
function decoded(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('latin1').decode(bytes);
  }
}

export function pageLines(bytes: Uint8Array): PrintedLine[] {
  const lines: PrintedLine[] = [];
  let row: (Span & { text: string })[] = [];
  let [column, unseen, inCell] = [0, 0, false];
  /** How many more rows each column is taken for, by a cell above. */
  let taken: number[] = [];
  const endLine = () => {
    const cells = row.map(({ text }) => text.replace(/\s+/g, ' ').trim().slice(0, 300));
    // One line beyond the limit is enough to be refused for it.
    if (cells.some(Boolean) && lines.length <= LIMITS.regulatorLines)
      lines.push({ page: 1, line: lines.length + 1, cells, spans: row.map(({ from, to }) => ({ from, to })) });
    [row, column] = [[], 0];
  };
  const count = (text = '1') => Math.min(Math.max(Number.parseInt(text, 10) || 1, 1), WIDEST);
  const add = (text: string) => {
    if (unseen > 0 || (!inCell && !text.trim() && row.length === 0)) return;
    if (row.length === 0) row.push({ text: '', from: 0, to: 1 });
    const cell = row.at(-1);
    if (cell) cell.text += text;
  };
  const parser = new Parser({
    onopentag(name, { colspan, rowspan }) {
      if (UNSEEN.test(name)) unseen++;
      if (name === 'table') [taken, inCell] = [[], false];
      if (name === 'tr') taken = taken.map((rows) => rows - 1);
      if ((name === 'td' || name === 'th') && column < WIDEST) {
        while ((taken[column] ?? 0) > 0) column++;
        const from = column;
        for (; column < from + count(colspan); column++) taken[column] = count(rowspan);
        row.push({ text: '', from: from * COLUMN, to: column * COLUMN - 1 });
        inCell = true;
      } else if (ENDS_LINE.test(name) && inCell) add(' ');
      else if (ENDS_LINE.test(name)) endLine();
    },
    ontext: add,
    onclosetag(name) {
      if (UNSEEN.test(name)) unseen--;
      if (name === 'td' || name === 'th') inCell = false;
      else if (ENDS_LINE.test(name) && !inCell) endLine();
    },
  });
  parser.end(decoded(bytes));
  endLine();
  return lines;
}
