import { addDays, isDate } from '../../engine/calendar.ts';
import { Refusal } from '../../engine/refusal.ts';
import { fold } from '../../engine/spanish.ts';
import { dateReadings } from './dates.ts';
import type { Grid, GridRow } from './grid.ts';
import { cellText, isBlank } from './grid.ts';
import { firstRows } from './header.ts';
import { UNIT_SCALES } from './headings.ts';
import { INTERVAL } from './interval-messages.ts';
import { notifying } from './notify.ts';
import type { ReadOptions } from './read-options.ts';

/**
 * CAMMESA's SMEC export: a line with the unit, then "Time" and a meter's code over each channel. Only some rows have a
 * date, month first, and each time is an interval's end.
 */

const STAMP = /^(?:(\d\d?\/\d\d?\/\d{2,4}) +)?(\d\d?):(\d\d)$/;
/** Nominal voltages, between phases and to neutral. A channel that stays near one isn't energy. */
const VOLTS = [220, 380, 7620, 13200, 19050, 33000, 38100, 66000, 76200, 132000];

async function energyChannel(grid: Grid, from: number, width: number): Promise<number> {
  const ranges = Array.from({ length: width }, () => ({ least: Number.POSITIVE_INFINITY, most: 0 }));
  for await (const rows of grid.rows())
    for (const { cells } of rows.filter(({ line }) => line > from))
      ranges.forEach((range, index) => {
        const value = Number(cellText(cells[index]).replace(',', '.'));
        if (value > 0) [range.least, range.most] = [Math.min(range.least, value), Math.max(range.most, value)];
      });
  const live = ranges.flatMap(({ least, most }, index) =>
    index > 0 && most > 0 && !VOLTS.some((volts) => least > 0.85 * volts && most < 1.15 * volts) ? index : [],
  );
  if (live.length === 1) return live[0] as number;
  throw new Refusal('unclear-column', INTERVAL.unclearSmec(), 'columns');
}

export async function smecGrid(grid: Grid, { layout, notify }: ReadOptions): Promise<Grid> {
  const [first, second, third] = await firstRows(grid);
  const unit = fold(cellText(first?.cells[0]));
  const isSmec =
    UNIT_SCALES.has(unit) &&
    isBlank(first?.cells.slice(1) ?? []) &&
    /^time$/i.test(cellText(second?.cells[0])) &&
    STAMP.test(cellText(third?.cells[0]));
  if (!isSmec || !second) return grid;
  const given = Object.entries(layout?.columns ?? {})
    .filter(([name]) => /^\d+$/.test(name))
    .map(([number, field]) => [Number(number) - 1, field] as const);
  const channels =
    given.length > 0 ? given : [[await energyChannel(grid, second.line, second.cells.length), 'kwh'] as const];
  if (given.length === 0) notifying(notify)(INTERVAL.smecColumn({ column: (channels[0]?.[0] ?? 0) + 1 }));
  const unread = second.cells.flatMap((_, index) =>
    index === 0 || channels.some(([own]) => own === index) ? [] : index + 1,
  );
  if (given.length > 0 && unread.length > 0)
    notifying(notify)(INTERVAL.notBilled({ headings: unread.slice(0, 40).join(', ') }));
  async function* rows(): AsyncGenerator<GridRow[]> {
    yield [
      { line: second?.line ?? 0, cells: ['end', ...channels.map(([, field]) => (field === 'kwh' ? unit : field))] },
    ];
    let [date, before] = ['', -1];
    for await (const batch of grid.rows())
      yield batch
        .filter(({ line, cells }) => line > (second?.line ?? 0) && !isBlank(cells))
        .map(({ line, cells }) => {
          const [, day, hours, minutes] = STAMP.exec(cellText(cells[0])) ?? [];
          const time = Number(hours) * 60 + Number(minutes);
          if (day) date = dateReadings(day).mdy ?? day;
          else if (time < before && isDate(date)) date = addDays(date, 1);
          before = time;
          return {
            line,
            cells: [
              hours ? `${date} ${hours}:${minutes}` : cellText(cells[0]),
              ...channels.map(([index]) => cells[index] ?? ''),
            ],
          };
        });
  }
  return { isText: false, rows };
}
