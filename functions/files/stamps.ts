import { isDate } from '../../engine/calendar.ts';
import type { StampSide } from '../../engine/intervals/stamps.ts';
import { orRefusal, quoted, Refusal } from '../../engine/refusal.ts';
import type { CellContext, Column } from './columns.ts';
import { dateReadings, splitTime } from './dates.ts';
import { INTERVAL } from './interval-messages.ts';

/** What one cell says of an interval's time. A file may give the date and the time apart. */
export class StampPart {
  date?: string;
  minutes?: number;
  offset?: number | undefined;
  side?: StampSide | undefined;
  /** Why it can't be read. Its date may be known even so. */
  refusal?: Refusal;
}

type StampContext = Pick<CellContext, 'field' | 'choose'>;

const CLOCK =
  /^(\d\d?)[:h](\d\d)(?::(\d\d)(?:[.,]0*)?)? ?(?:([ap])\.? ?m\.?)? ?(?:(Z|UTC)|(?:UTC|GMT)?([+-])(\d\d):?(\d\d)?)?$/i;
const RANGE = /^(\d\d?:\d\d)(?: +[-–a] +|–)\d\d?:\d\d$/;

function clockPart(text: string): StampPart | undefined {
  const opening = RANGE.exec(text)?.[1];
  if (opening) return { ...clockPart(opening), side: 'start' };
  const [match, hours, minutes, seconds = '00', half, utc, sign, offsetHours, offsetMinutes = '0'] =
    CLOCK.exec(text.replace(/\s+/g, ' ')) ?? [];
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hours);
  const total = hour * 60 + Number(minutes);
  if (!match || seconds !== '00' || Number(minutes) > 59 || total > 1440 || (half && Number(hours) > 12))
    return undefined;
  const offset = utc ? 0 : sign ? (Number(offsetHours) * 60 + Number(offsetMinutes)) * Number(`${sign}1`) : undefined;
  return { minutes: total, offset, side: total === 1440 ? 'end' : undefined };
}

/** Hours are numbered 1 to 24 by their end, or 0 to 23 by their start. */
function hourPart(hour: number): StampPart | undefined {
  return hour > 24 ? undefined : { minutes: hour * 60, side: hour === 24 ? 'end' : hour === 0 ? 'start' : undefined };
}

const dayFraction = (fraction: string) => Math.round(Number(`0.${fraction}`) * 1440);

const SPAN = /\s(?:to|a|al|hasta|[-–])\s+(?=\d.*:\d\d)/i;

/** What follows a date and has a colon is meant as its time, however it is mistyped. */
function dayAndTime(text: string): ReturnType<typeof splitTime> {
  const split = splitTime(text);
  const [, day, time] = /^(.*?\d)[ T]+([^\s:]*:.*)$/.exec(text) ?? [];
  return !split[1] && day && time ? [day, time] : split;
}

function stampPart(text: string, context: StampContext): StampPart | undefined {
  const { field, choose } = context;
  if (text.length > 100) return undefined;
  const opening = text.slice(0, Math.max(0, text.search(SPAN))).trim();
  if (opening.includes(':')) {
    const part = stampPart(opening.replace(/\s+/g, ' '), context);
    return part && { ...part, side: 'start' };
  }
  if (/^\d\d?([.,]0)?$/.test(text)) return hourPart(Number.parseInt(text, 10));
  // Excel keeps a time as a fraction of a day, and a time alone as one on its day zero or, for 24:00, the next.
  const [, serial, fraction] = /^(0|\d{5})[.,](\d+)$/.exec(text) ?? [];
  if (serial === '0' && fraction) return { minutes: dayFraction(fraction) };
  if (/^1899-12-3[01]T/.test(text)) return clockPart(text.startsWith('1899-12-31T00:00') ? '24:00' : text.slice(11));
  if (/^\d\d?[:h]\d\d/.test(text)) return clockPart(text);
  const [day, time] = serial ? [serial] : dayAndTime(text);
  const date = isDate(day) ? day : choose.date(dateReadings(day), day, field);
  const clock = fraction ? { minutes: dayFraction(fraction) } : time ? clockPart(time) : {};
  return clock && { date, ...clock };
}

/** A stamp that can't be read spoils only its own period. An unclear order of dates is the whole file's. */
export function readStamp(text: string, context: StampContext): StampPart {
  const part = orRefusal(() => stampPart(text, context));
  if (part instanceof Refusal && part.code !== 'invalid-input') throw part;
  if (part && !(part instanceof Refusal)) return Object.assign(new StampPart(), part);
  const { field } = context;
  const refusal = part ?? new Refusal('invalid-input', INTERVAL.notTime({ field, value: quoted(text) }), field);
  const [day, time] = dayAndTime(text.slice(0, 100));
  return Object.assign(new StampPart(), { refusal, date: time && !part ? readStamp(day, context).date : undefined });
}

export const stampColumn = (headings: string): Column => ({ headings, identifies: true, read: readStamp });
