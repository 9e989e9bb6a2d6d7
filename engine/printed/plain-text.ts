import type { TextItem, TextPage } from './text.ts';

/** Text that was copied from a PDF, as pages. It has no places, so each row's last cell is set against one margin. */

const MARGIN = 2000;
const LETTER = 5;
/** PDF.js gives a page as one line, with two spaces where a row ends, or only one after an amount. */
const ROW_END =
  /(?<=\S) {2}(?=\S)|(?<=\d[.,]\d{2,3}-?) (?=[A-ZÁÉÍÓÚ][a-zA-Záéíóú.]{2}|\d[\d.,]* +x )|(?<=Importe) (?=Cargo)/;
const LAST_AMOUNT = /(?<=[^\s$]) (?=(?:(?:\$|B\/\.) ?)?-?\d[\d.,]*[.,]\d\d-?$)/;

function rowsIn(text: string): string[] {
  return text
    .split(/\r\n?|\n/)
    .flatMap((line) => (line.length > 400 ? line.split(ROW_END) : line))
    .filter((row) => row.trim());
}

function itemsOf(row: string, index: number): TextItem[] {
  const cells = row
    .trim()
    .slice(0, 400)
    .replace(/° {2,}(?=[a-z])/g, '° ')
    .split(/\t+| {2,}/)
    .flatMap((cell) => cell.split(LAST_AMOUNT));
  let right = MARGIN;
  return cells.toReversed().map((text) => {
    const width = text.length * LETTER;
    const x = right - width;
    right = x - 4 * LETTER;
    return { text, x, y: 20 * index, width, height: 10 };
  });
}

/** A form feed starts a page, and so does the first row when it comes again. */
export function pagesOfText(text: string): TextPage[] {
  const pages: string[][] = [];
  for (const rows of text
    .replace(/\p{Zs}/gu, ' ')
    .split('\f')
    .map(rowsIn)) {
    for (const [index, row] of rows.entries()) {
      if (index === 0 || row === rows[0]) pages.push([]);
      pages.at(-1)?.push(row);
    }
  }
  return pages.map((rows) => rows.flatMap(itemsOf));
}
