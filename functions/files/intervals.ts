import { dayNumber } from '../../engine/calendar.ts';
import { refuseRegister } from '../../engine/intervals/repair.ts';
import type { IntervalOptions } from '../../engine/intervals/request.ts';
import { intervalReadings, stampedReadings } from '../../engine/intervals/request.ts';
import type { Value } from '../../engine/intervals/series.ts';
import type { Stamped } from '../../engine/intervals/stamps.ts';
import { MINUTES_PER_DAY } from '../../engine/intervals/zone.ts';
import { LIMITS } from '../../engine/limits.ts';
import type { Message } from '../../engine/message.ts';
import { say } from '../../engine/message.ts';
import type { Reading } from '../../engine/reading/fields.ts';
import { orRefusal, quoted, Refusal } from '../../engine/refusal.ts';
import { fold } from '../../engine/spanish.ts';
import type { Catalog } from '../../engine/tariff/catalog.ts';
import { Conventions } from './conventions.ts';
import { cellText } from './grid.ts';
import type { Header } from './header.ts';
import { UNIT_SCALES, wordsInHeading } from './headings.ts';
import { INTERVALS, quantityNamed, STAMP_COLUMNS } from './interval-columns.ts';
import { INTERVAL } from './interval-messages.ts';
import type { Notify } from './notify.ts';
import { notifying } from './notify.ts';
import type { Fields, ReadOptions } from './read-options.ts';
import { isFields, readRecords } from './records.ts';
import { scaled } from './row-reader.ts';
import type { Source } from './source.ts';
import { readStamp, StampPart } from './stamps.ts';

const DAY_FIRST = new Conventions({ dateOrder: 'dmy' }, () => {});

function stampOf(record: Fields): Pick<Stamped, 'local' | 'offset' | 'side'> | undefined {
  const partOf = (field: string) => {
    const cell = record[field];
    // A JSON file's text has been through no column.
    if (cell instanceof StampPart || cell === undefined) return cell;
    return readStamp(String(cell), { field, choose: DAY_FIRST });
  };
  const edge = record.start ? 'start' : record.end ? 'end' : undefined;
  const parts = (record.utc ? ['utc'] : ['date', 'day', 'timestamp', 'time', edge ?? '']).flatMap(
    (field) => partOf(field) ?? [],
  );
  if (parts.length === 0) return undefined;
  const date = parts.findLast((part) => part.date)?.date;
  const { minutes = 0, offset, side } = parts.findLast((part) => part.minutes !== undefined) ?? {};
  if (!date) throw new Refusal('missing-field', INTERVAL.noDate(), 'date');
  return {
    local: dayNumber(date) * MINUTES_PER_DAY + minutes,
    offset: record.utc ? (offset ?? 0) : offset,
    side: record.utc ? side : (edge ?? side),
  };
}

const QUANTITIES = ['kwh', 'kw', 'value', 'kvarh', 'kwhInjected', 'kwInjected'] as const;
type Quantity = (typeof QUANTITIES)[number];

/** A row's unit and channel say what its one value is, whatever its heading. */
function describedBy(
  { unit: given, channel }: Fields,
  field: Quantity,
): { quantity: Quantity; scale: string | undefined } {
  const words = wordsInHeading(`${channel ?? ''} ${given ?? ''}`);
  const [unit, scale] = words.map((word) => UNIT_SCALES.get(word)).findLast(Boolean) ?? [];
  if (given !== undefined && !unit)
    throw new Refusal('invalid-input', INTERVAL.unknownUnit({ value: quoted(given) }), 'unit');
  const isDirection = /\b(import|export|consum|deliver|entreg|receiv|recib|inyec|afname|inject|activ|reactiv)/.test(
    words.join(' '),
  );
  const named = quantityNamed(
    [...words.filter((word) => !UNIT_SCALES.has(word)), unit ?? (field === 'kw' ? 'kw' : 'kwh')].join(' '),
  );
  if (
    !named ||
    (channel !== undefined &&
      !isDirection &&
      !words.some((word) => UNIT_SCALES.has(word) && word !== fold(String(given))))
  )
    throw new Refusal('unclear-column', INTERVAL.unclearChannel({ channel: quoted(channel ?? given) }), 'channel');
  return { quantity: !unit && field === 'value' && named === 'kwh' ? 'value' : (named as Quantity), scale };
}

const ESTIMATED = /^(e|s|f\d*|si|yes|true|1|est\w*|sub\w*|sust\w*|interp\w*|calc\w*)$/;
const MEASURED = /^(a|r|v|m|no|false|0|ok|real|actual|valid\w*|medid\w*|measured|read|leid\w*|good|buen\w*|normal)$/;

function withQuality(value: Value, quality: unknown): Pick<Stamped, 'value' | 'isEstimated'> {
  const word = fold(String(quality ?? 'real'));
  if (MEASURED.test(word)) return { value };
  return ESTIMATED.test(word)
    ? { value, isEstimated: true }
    : { value: { problem: INTERVAL.valueMarked({ quality: quoted(quality) }) } };
}

/** One meter's values, by what they are. */
class Meter {
  readonly stamped = new Map<Quantity, Stamped[]>();
  /** Of a file with no stamps, by row, so that an empty line is a gap. */
  readonly bare = new Map<Quantity, Value[]>();
  readonly #firstRow: number;

  constructor(firstRow: number) {
    this.#firstRow = firstRow;
  }

  add(record: Fields, row: number, fields: readonly Quantity[]): void {
    const stamp = stampOf(record);
    if ((stamp ? this.bare : this.stamped).size > 0 || row - this.#firstRow > 2 * LIMITS.intervalRows)
      throw new Refusal('missing-field', INTERVAL.noTime(), 'time');
    for (const field of fields) {
      const isDescribed = field === fields[0] && (record.unit ?? record.channel) !== undefined;
      const { quantity, scale } = isDescribed ? describedBy(record, field) : { quantity: field, scale: undefined };
      const given = scaled(
        scaled(
          typeof record[field] === 'number' && (scale ?? record.multiplier) ? String(record[field]) : record[field],
          scale,
        ),
        record.multiplier?.toString(),
      );
      const lacksMultiplier = 'multiplier' in record && record.multiplier === undefined;
      const value = (
        lacksMultiplier
          ? { problem: INTERVAL.valueLacksMultiplier({ row }) }
          : (given ?? { problem: INTERVAL.valueEmpty({ row }) })
      ) as Value;
      if (stamp) listIn(this.stamped, quantity).push({ row, ...stamp, ...withQuality(value, record.quality) });
      else listIn(this.bare, quantity)[row - this.#firstRow] = value;
    }
  }
}

function listIn<T>(lists: Map<Quantity, T[]>, quantity: Quantity): T[] {
  const list = lists.get(quantity) ?? [];
  lists.set(quantity, list);
  return list;
}

function checkHeader({ fields, unknown, cells }: Header, hasStart: boolean, notify: Notify): void {
  const others = unknown.map(({ heading }) => quoted(heading)).join(', ');
  const lacks = (what: Message, field: string) =>
    new Refusal('invalid-file', INTERVAL.lacksColumn({ what, others, field }), field);
  if (others && !hasStart && !fields.some(({ field }) => field in STAMP_COLUMNS))
    throw lacks(INTERVAL.theTime(), 'time');
  if (others && !fields.some(({ field }) => /^(kwh?|value)$/.test(field))) throw lacks(INTERVAL.theEnergy(), 'kwh');
  const utc = fields.find(({ field }) => field === 'utc');
  if (utc) notify(INTERVAL.readAsUtc({ heading: quoted(cellText(cells[utc.index])) }));
}

function readingsOf(
  { stamped, bare }: Meter,
  options: IntervalOptions,
  catalog: Catalog,
  notify: Notify,
): (Reading | Refusal)[] {
  const main = (['kwh', 'value', 'kw'] as const).find((quantity) => stamped.has(quantity) || bare.has(quantity));
  if (!main) throw new Refusal('invalid-file', INTERVAL.noValues());
  if (main !== 'value' && options.unit && options.unit !== main)
    throw new Refusal('inconsistent-reading', INTERVAL.unitDisagrees({ given: options.unit, found: main }), 'unit');
  const own = { ...options, unit: main === 'value' ? options.unit : main };
  const others = <T>(lists: Map<Quantity, T>) => ({
    kvarh: lists.get('kvarh'),
    demand: main === 'kw' ? undefined : lists.get('kw'),
    injected: lists.get('kwhInjected') ?? lists.get('kwInjected'),
  });
  const injectedUnit = stamped.has('kwhInjected') || bare.has('kwhInjected') ? 'kwh' : 'kw';
  if (options.cumulative === undefined) refuseRegister(bare.get(main), others(bare).injected);
  if (bare.size > 0)
    return intervalReadings({ ...own, values: bare.get(main), ...others(bare), injectedUnit }, catalog);
  return stampedReadings(stamped.get(main) ?? [], { ...others(stamped), injectedUnit }, own, catalog, (_, notice) =>
    notify(notice),
  );
}

/** Each account's readings from an interval file. A period with gaps, conflicts or non-numbers is a `Refusal` in its place. */
export async function readIntervals(
  source: Source,
  options: IntervalOptions,
  catalog: Catalog,
  reading: ReadOptions & { maxReadings?: number } = {},
): Promise<(Reading | Refusal)[]> {
  const meters = new Map<unknown, Meter>();
  const notify = notifying(reading.notify);

  let header: Header | undefined;
  let count = 0;
  const onHeader = (found: Header) => {
    header = found;
    checkHeader(found, options.start !== undefined, notify);
  };
  const { maxReadings = Number.POSITIVE_INFINITY } = reading;
  let [fields, hasMultiplier]: [Quantity[] | undefined, boolean] = [undefined, false];
  for await (const rows of readRecords(source, INTERVALS, {
    ...reading,
    defaults: undefined,
    onUnclear: undefined,
    onHeader,
  })) {
    const named = header?.fields.map(({ field }) => field);
    if (named)
      [fields, hasMultiplier] = [
        QUANTITIES.filter((quantity) => named.includes(quantity)),
        named.includes('multiplier'),
      ];
    for (const { row, value: given } of rows) {
      if (given instanceof Refusal) throw given.atRow(row);
      if (++count > LIMITS.intervalRows)
        throw new Refusal('too-large', INTERVAL.tooManyIntervals({ most: LIMITS.intervalRows }));
      const record = isFields(given) ? given : { value: given };
      fields ??= QUANTITIES.filter((quantity) => record[quantity] !== undefined);
      if (hasMultiplier) record.multiplier ??= undefined;
      const meter = meters.get(record.account) ?? new Meter(row);
      meters.set(record.account, meter);
      const failure = orRefusal(() => meter.add(record, row, fields ?? []));
      if (failure) throw failure.atRow(row);
    }
    if (meters.size * (options.dates?.length ?? 1) > maxReadings)
      throw new Refusal('too-large', INTERVAL.tooManyReadings({ most: maxReadings }));
  }
  if (meters.size === 0) throw new Refusal('invalid-file', INTERVAL.noValues());
  if (options.account !== undefined && meters.size > 1)
    throw new Refusal('inconsistent-reading', INTERVAL.severalAccounts({ count: meters.size }), 'account');
  const notices = new Map<string, Message>();
  const results = [...meters].flatMap(([account, meter]) =>
    readingsOf(meter, { ...options, account: options.account ?? (account as string) }, catalog, (notice) =>
      notices.set(say(notice), notice),
    ),
  );
  for (const notice of notices.values()) notify(notice);
  return results;
}
