import { dayNumber } from '../../engine/calendar.ts';
import type { Stamped, StampSide } from '../../engine/intervals/stamps.ts';
import { MINUTES_PER_DAY } from '../../engine/intervals/zone.ts';
import { Refusal } from '../../engine/refusal.ts';
import { Conventions } from './conventions.ts';
import { wordsInHeading } from './headings.ts';
import { INTERVAL } from './interval-messages.ts';
import type { Fields } from './read-options.ts';
import { readStamp, StampPart } from './stamps.ts';

/** A row's time, from its cells and from what their headings say. */

export const SAYS_UTC = /(utc|gmt)\d*\b|\b(utc|gmt|zulu)/;

export const sideNamed = (words: string): StampSide | undefined =>
  /\b(inicio|desde|start|from|begin)/.test(words)
    ? 'start'
    : /\b(fin|final|hasta|end|ending|to)\b/.test(words)
      ? 'end'
      : undefined;

export interface Clock {
  offset: number;
  side: StampSide | undefined;
}

/** What a heading such as "Start (UTC)" or "Hora GMT-3" says of its times. */
export function clockIn(heading: string): Clock | undefined {
  const words = wordsInHeading(heading).join(' ');
  if (!SAYS_UTC.test(words)) return undefined;
  const [, sign, hours = 0, minutes = 0] = /(?:utc|gmt) ?([-+−–]) ?(\d\d?):?(\d\d)?/i.exec(heading) ?? [];
  const offset = Number(hours) * 60 + Number(minutes);
  return { offset: sign && sign !== '+' ? -offset : offset, side: sideNamed(words) };
}

export type RowStamp = Pick<Stamped, 'local' | 'offset' | 'side'>;
export interface BadStamp {
  refusal: Refusal;
  /** Noon of its day, if that is known. */
  local: number | undefined;
}

const DAY_FIRST = new Conventions({ dateOrder: 'dmy' }, () => {});
const UTC: Clock = { offset: 0, side: undefined };

export function stampOf(record: Fields, clocks: ReadonlyMap<string, Clock>): RowStamp | BadStamp | undefined {
  const edge = record.utc ? undefined : record.start ? 'start' : record.end ? 'end' : undefined;
  let [date, dateClock, clock]: [string?, Clock?, Clock?] = [];
  let [time, refusal]: [StampPart?, Refusal?] = [];
  let isStamped = false;
  for (const field of ['date', 'day', 'timestamp', 'time', edge ?? 'utc']) {
    const cell = record[field];
    if (cell === undefined) continue;
    // A JSON file's text has been through no column.
    const part = cell instanceof StampPart ? cell : readStamp(String(cell), { field, choose: DAY_FIRST });
    const own = clocks.get(field) ?? (field === 'utc' ? UTC : undefined);
    // A whole stamp in UTC needs no other column.
    refusal = part.refusal ?? (field === 'utc' && part.date && part.minutes !== undefined ? undefined : refusal);
    if (part.date) [date, dateClock] = [part.date, own];
    if (part.minutes !== undefined) [time, clock] = [part, own];
    isStamped = true;
  }
  if (!isStamped) return undefined;
  const midnight = date ? dayNumber(date) * MINUTES_PER_DAY : undefined;
  if (refusal || midnight === undefined)
    return {
      refusal: refusal ?? new Refusal('missing-field', INTERVAL.noDate(), 'date'),
      local: midnight && midnight + MINUTES_PER_DAY / 2,
    };
  clock ??= dateClock;
  return {
    local: midnight + (time?.minutes ?? 0),
    offset: time?.offset ?? clock?.offset,
    side: edge ?? time?.side ?? clock?.side,
  };
}
