/** Text with its place on a page, in points from the top left. `y` is its baseline. */
export interface TextItem {
  text: string;
  x: number;
  y: number;
  width: number;
  height: number;
}

export type TextPage = readonly TextItem[];

/** What stands on one baseline, left to right. Pieces that touch are one cell. */
export interface TextRow {
  y: number;
  cells: TextItem[];
}

/** As shares of the text's height. */
const SAME_BASELINE = 0.45;
const SAME_WORD = 0.12;
const SAME_CELL = 0.55;

function cellsOf(items: TextItem[]): TextItem[] {
  const cells: TextItem[] = [];
  for (const item of items.sort((a, b) => a.x - b.x)) {
    const last = cells.at(-1);
    const gap = last ? (item.x - last.x - last.width) / item.height : Number.POSITIVE_INFINITY;
    // Bold is sometimes faked by printing twice.
    if (last?.text === item.text && Math.abs(item.x - last.x) < item.height / 4) continue;
    if (!last || gap > SAME_CELL) cells.push({ ...item });
    else {
      last.text += (Math.abs(gap) > SAME_WORD ? ' ' : '') + item.text;
      last.width = Math.max(last.width, item.x + item.width - last.x);
    }
  }
  return cells;
}

export function rowsOf(page: TextPage): TextRow[] {
  const items = page.flatMap((item) =>
    item.text.trim() ? { ...item, text: item.text.trim(), height: item.height || 8 } : [],
  );
  const rows: TextItem[][] = [];
  for (const item of items.sort((a, b) => a.y - b.y)) {
    const row = rows.at(-1);
    const first = row?.[0];
    if (first && item.y - first.y <= Math.min(first.height, item.height) * SAME_BASELINE) row.push(item);
    else rows.push([item]);
  }
  return rows.map((row) => ({ y: row[0]?.y ?? 0, cells: cellsOf(row) }));
}

export const rowText = ({ cells }: TextRow): string => cells.map(({ text }) => text).join(' ');
