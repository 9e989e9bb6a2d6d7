import { groupBy } from '../../collections.ts';
import { fold } from '../../spanish.ts';
import type { TextItem, TextRow } from '../text.ts';

/** Each cell with the words that may name it: those beside it, and the heading over it. */

export interface BillRow extends TextRow {
  page: number;
  /** Its cells in lower case without accents, joined by " | ". */
  words: string;
}

export interface Place extends TextItem {
  row: BillRow;
  /** Its row's position among the bill's. */
  line: number;
  words: string;
}

const HEADING_HEIGHTS = 4.5;
const HEADING_ROWS = 6;
const hasWord = ({ words }: Place) => /[a-z]{3}/.test(words);

export class Places {
  readonly all: Place[];
  readonly #rows: Map<string, Place[]>;

  constructor(rows: readonly BillRow[]) {
    this.all = rows.flatMap((row, line) =>
      row.cells.map(({ text, x, y, width, height }) => ({
        text,
        x,
        y,
        width,
        height,
        row,
        line,
        words: fold(text.slice(0, 300)),
      })),
    );
    this.#rows = groupBy(this.all, ({ line }) => String(line));
  }

  on(line: number): Place[] {
    return this.#rows.get(String(line)) ?? [];
  }

  /** The nearest words to its left. */
  beside(place: Place): string {
    return this.on(place.line).findLast((other) => other.x < place.x && hasWord(other))?.words ?? '';
  }

  /** The words that stand over it, the nearest first. */
  over(place: Place): string[] {
    const found: string[] = [];
    for (let line = place.line - 1; line >= place.line - HEADING_ROWS; line--)
      for (const other of this.on(line))
        if (
          other.row.page === place.row.page &&
          place.y - other.y <= HEADING_HEIGHTS * Math.max(place.height, other.height) &&
          other.x < place.x + place.width + 2 &&
          place.x < other.x + other.width + 2 &&
          other.words.length < 45 &&
          hasWord(other)
        )
          found.push(other.words);
    return found;
  }
}
