import { refuseRegister } from '../../engine/intervals/repair.ts';
import type { IntervalOptions } from '../../engine/intervals/request.ts';
import { intervalReadings, stampedReadings } from '../../engine/intervals/request.ts';
import { LIMITS } from '../../engine/limits.ts';
import type { Message } from '../../engine/message.ts';
import { say } from '../../engine/message.ts';
import type { Reading } from '../../engine/reading/fields.ts';
import { orRefusal, quoted, Refusal } from '../../engine/refusal.ts';
import type { Catalog } from '../../engine/tariff/catalog.ts';
import { squeeze } from './columns.ts';
import { HOURLY } from './day-rows.ts';
import { cellText } from './grid.ts';
import type { Header } from './header.ts';
import { INTERVALS, STAMP_COLUMNS } from './interval-columns.ts';
import { INTERVAL } from './interval-messages.ts';
import { Meter, type RowRules } from './meter.ts';
import type { Notify } from './notify.ts';
import { notifying } from './notify.ts';
import type { ReadOptions } from './read-options.ts';
import { isFields, readRecords } from './records.ts';
import { QUANTITIES, type Quantity } from './row-quantity.ts';
import { clockIn } from './row-stamp.ts';
import type { Source } from './source.ts';

function checkHeader({ fields, unknown, cells }: Header, hasStart: boolean, notify: Notify): void {
  const others = unknown.map(({ heading }) => quoted(heading)).join(', ');
  const lacks = (what: Message, field: string) =>
    new Refusal('invalid-file', INTERVAL.lacksColumn({ what, others, field }), field);
  if (others && !hasStart && !fields.some(({ field }) => field in STAMP_COLUMNS))
    throw lacks(INTERVAL.theTime(), 'time');
  if (others && !fields.some(({ field }) => /^(kwh?|value)$/.test(field))) throw lacks(INTERVAL.theEnergy(), 'kwh');
  const has = (name: string) => fields.some(({ field }) => field === name);
  const unused = fields.filter(
    ({ field }) => (field === 'value' && has('kwh')) || (field === 'kwInjected' && has('kwhInjected')),
  );
  if (unused.length > 0)
    notify(INTERVAL.notBilled({ headings: unused.map(({ index }) => quoted(cellText(cells[index]))).join(', ') }));
}

/** A heading that says UTC holds, whichever field its column is given. */
function clocksOf({ fields, cells }: Header, notify: Notify): RowRules['clocks'] {
  return new Map(
    fields.flatMap(({ field, index }) => {
      const heading = cellText(cells[index]);
      const clock = field in STAMP_COLUMNS ? clockIn(heading) : undefined;
      if (clock || field === 'utc')
        notify(INTERVAL[clock?.offset ? 'readAtOffset' : 'readAsUtc']({ heading: quoted(heading) }));
      return clock ? [[field, clock] as const] : [];
    }),
  );
}

/** The energy that `--unit wh` speaks for: that whose heading has no unit. */
function fieldsInWh({ fields, cells }: Header): Quantity[] {
  const energy = fields.filter(({ field }) => /^(kwh|kvarh|value)/.test(field));
  const unitOf = (index: number) => /[km]?(wh|varh)/i.exec(cellText(cells[index]))?.[0].toLowerCase();
  const found = energy
    .flatMap(({ field, index }) => (field === 'kwh' && unitOf(index)) || [])
    .find((unit) => unit !== 'wh');
  if (found) throw new Refusal('inconsistent-reading', INTERVAL.unitDisagrees({ given: 'wh', found }), 'unit');
  return energy.filter(({ index }) => !unitOf(index)).map(({ field }) => field as Quantity);
}

function readingsOf(
  { stamped, bare, badRows, firstRefusal }: Meter,
  options: IntervalOptions,
  catalog: Catalog,
  notify: Notify,
): (Reading | Refusal)[] {
  const main = (['kwh', 'value', 'kw'] as const).find((quantity) => stamped.has(quantity) || bare.has(quantity));
  if (!main) throw firstRefusal ?? new Refusal('invalid-file', INTERVAL.noValues());
  if (main !== 'value' && options.unit && options.unit !== main)
    throw new Refusal('inconsistent-reading', INTERVAL.unitDisagrees({ given: options.unit, found: main }), 'unit');
  const own = { ...options, unit: main === 'value' ? options.unit : main };
  const others = <T>(lists: Map<Quantity, T>) => ({
    kvarh: lists.get('kvarh'),
    demand: main === 'kw' ? undefined : lists.get('kw'),
    injected: lists.get('kwhInjected') ?? lists.get('kwInjected'),
  });
  const injectedUnit = stamped.has('kwhInjected') || bare.has('kwhInjected') ? 'kwh' : 'kw';
  if (options.cumulative === undefined) refuseRegister(bare.get(main), others(bare).injected, others(bare).kvarh);
  const hear = (_: string, notice: Message) => notify(notice);
  if (bare.size > 0 && firstRefusal) throw firstRefusal;
  if (bare.size > 0)
    return intervalReadings({ ...own, values: bare.get(main), ...others(bare), injectedUnit }, catalog, hear);
  return stampedReadings(stamped.get(main) ?? [], { ...others(stamped), injectedUnit, badRows }, own, catalog, hear);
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

  const channels = new Map(Object.entries(reading.layout?.channels ?? {}).map(([name, what]) => [squeeze(name), what]));
  const isWh = options.unit === 'wh';
  let rules: RowRules | undefined;
  let [count, hasMultiplier, isHourly] = [0, false, false];
  const onHeader = (header: Header) => {
    checkHeader(header, options.start !== undefined, notify);
    const named = header.fields.map(({ field }) => field);
    if (channels.size > 0 && !named.includes('channel'))
      throw new Refusal('invalid-file', INTERVAL.noChannelColumn(), 'channels');
    [hasMultiplier, isHourly] = [named.includes('multiplier'), header.cells.includes(HOURLY)];
    rules = {
      fields: QUANTITIES.filter((quantity) => named.includes(quantity)),
      hasStamps: options.start === undefined && named.some((field) => field in STAMP_COLUMNS),
      clocks: clocksOf(header, notify),
      inWh: isWh ? fieldsInWh(header) : [],
      channels,
    };
  };
  const { maxReadings = Number.POSITIVE_INFINITY } = reading;
  for await (const rows of readRecords(source, INTERVALS, {
    ...reading,
    defaults: undefined,
    onUnclear: undefined,
    onHeader,
  })) {
    for (const { row, value: given } of rows) {
      if (given instanceof Refusal) throw given.atRow(row);
      if (++count > LIMITS.intervalRows)
        throw new Refusal('too-large', INTERVAL.tooManyIntervals({ most: LIMITS.intervalRows }));
      const record = isFields(given) ? given : { value: given };
      if (isWh && !rules && record.kwh !== undefined)
        throw new Refusal('inconsistent-reading', INTERVAL.unitDisagrees({ given: 'wh', found: 'kwh' }), 'unit');
      rules ??= {
        fields: QUANTITIES.filter((quantity) => record[quantity] !== undefined),
        hasStamps: false,
        clocks: new Map(),
        inWh: isWh ? ['value'] : [],
        channels,
      };
      const own = rules;
      if (hasMultiplier) record.multiplier ??= undefined;
      const meter = meters.get(record.account) ?? new Meter(row);
      meters.set(record.account, meter);
      const failure = orRefusal(() => meter.add(record, row, own));
      if (failure) throw failure.atRow(row);
    }
    if (meters.size * (options.dates?.length ?? 1) > maxReadings)
      throw new Refusal('too-large', INTERVAL.tooManyReadings({ most: maxReadings }));
  }
  if (meters.size === 0) throw new Refusal('invalid-file', INTERVAL.noValues());
  if (options.account !== undefined && meters.size > 1)
    throw new Refusal('inconsistent-reading', INTERVAL.severalAccounts({ count: meters.size }), 'account');
  const notices = new Map<string, Message>();
  const isAssumed = isHourly && !options.unit && [...meters.values()].some(({ stamped }) => stamped.has('value'));
  if (isAssumed) notify(INTERVAL.hourlyAsKwh());
  // Values in Wh are in kWh by now.
  const unit = isWh || isAssumed ? 'kwh' : options.unit;
  const results = [...meters].flatMap(([account, meter]) =>
    readingsOf(meter, { ...options, unit, account: options.account ?? (account as string) }, catalog, (notice) =>
      notices.set(say(notice), notice),
    ),
  );
  for (const notice of notices.values()) notify(notice);
  return results;
}
