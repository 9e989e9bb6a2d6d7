import { quoted } from '../../engine/refusal.ts';
import { squeeze } from './columns.ts';
import type { Cell, Grid, GridRow } from './grid.ts';
import { cellText, isBlank } from './grid.ts';
import { firstRows } from './header.ts';
import { INTERVAL } from './interval-messages.ts';
import { notifying } from './notify.ts';
import type { ReadOptions } from './read-options.ts';

/** A file with one day in each row and its times as headings, turned into one interval a row. */

/** The heading that hourly values get. Over an hour, kW and kWh are the same number. */
export const HOURLY = '(value)';

const TIME = /^(?:h|he|hora|hour)? ?(\d\d?|\d\d?:\d\d(?::00)?(?: ?[ap]m)?)(?: ?hs?| ?(?:[-–]|a|to) ?\d\d?:\d\d)?$/i;

function timeIn(cell: Cell): string | undefined {
  const text = cellText(cell);
  if (/^1899-12-3[01]T/.test(text)) return text;
  const time = TIME.exec(text)?.[1];
  return time && /:.*:/.test(text) && /[-–]|a |to/.test(text) ? `${time} - ${time}` : time;
}

/** A day of data may be all small numbers too, but they repeat. */
function isTimesRow({ cells }: GridRow): boolean {
  const times = cells.flatMap((cell) => timeIn(cell) ?? []);
  const rises = times.every((time, at) => !/^\d+$/.test(time) || Number(time) === Number(times[0]) + at);
  return times.length >= 24 && times.length <= 300 && rises && new Set(times).size === times.length;
}

export async function dayRowsGrid(
  grid: Grid,
  { notify, layout }: ReadOptions,
  fieldOf: (cell: Cell) => string | undefined,
): Promise<Grid> {
  const header = (await firstRows(grid)).find(isTimesRow);
  if (!header) return grid;
  const { line: top, cells: headings } = header;
  const times = headings.flatMap((cell, index) => (timeIn(cell) ? { index, time: timeIn(cell) ?? '' } : []));
  const others = [...headings.keys()].filter((index) => !times.some((one) => one.index === index));
  // A day's total would be billed once for each of its intervals.
  const totals = others.filter((index) => /^(kw|kvarh|value)/.test(fieldOf(headings[index] ?? '') ?? ''));
  const isIgnored = (index: number) =>
    layout?.ignore?.some((name) => squeeze(name) === squeeze(cellText(headings[index])));
  const named = totals.filter((index) => !isIgnored(index)).map((index) => quoted(cellText(headings[index])));
  if (named.length > 0) notifying(notify)(INTERVAL.notBilled({ headings: named.join(', ') }));
  const kept = (cells: readonly Cell[]) =>
    others.filter((index) => !totals.includes(index)).map((index) => cells[index] ?? '');

  function intervalsOf({ line, cells }: GridRow): GridRow[] {
    if (line <= top || isBlank(cells) || cells.every((cell, at) => cellText(cell) === cellText(headings[at])))
      return [];
    // No value of a row that has slipped is in its place.
    const slipped = grid.isText && cells.length !== headings.length ? `${cells.slice(0, 4).join(' ')} …` : undefined;
    const own = kept(cells);
    return times
      .filter(({ index, time }) => time !== '25' || cellText(cells[index]) !== '')
      .map(({ index, time }) => ({ line, cells: [...own, time, slipped ?? cells[index] ?? ''] }));
  }
  async function* rows(): AsyncGenerator<GridRow[]> {
    yield [{ line: top, cells: [...kept(headings), 'time', times.length <= 25 ? HOURLY : 'value'] }];
    for await (const batch of grid.rows()) for (const row of batch) yield intervalsOf(row);
  }
  return { isText: false, keepsNames: true, rows };
}
