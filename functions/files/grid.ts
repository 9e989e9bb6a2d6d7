/** A spreadsheet's own number or date, in our spelling. No convention applies to it. */
export interface TypedCell {
  type: 'number' | 'date';
  text: string;
  /** What its format shows, where that may have more digits, such as leading zeros. */
  shown?(): string;
}

export type Cell = string | TypedCell;

export interface GridRow {
  line: number;
  cells: Cell[];
  isHidden?: boolean;
}

/** A file as rows of cells, before any has a meaning. */
export interface Grid {
  /** In a text file, a row of another width has slipped. A spreadsheet's cells can't. */
  isText: boolean;
  /** Made from another grid, with columns that the user's names still fit. */
  keepsNames?: boolean;

  rows(): AsyncIterable<GridRow[]>;
}

/** How many headings a row would have if it were the header. */
export type HeaderScore = (cells: readonly Cell[]) => number;

/** Title rows may come before the header, but not more than this. */
export const HEADER_SEARCH_ROWS = 50;

export const cellText = (cell: Cell | undefined = ''): string => (typeof cell === 'string' ? cell.trim() : cell.text);
export const isBlank = (cells: readonly Cell[]): boolean => cells.every((cell) => cellText(cell) === '');
