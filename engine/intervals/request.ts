import * as z from 'zod';
import { dayNumber } from '../calendar.ts';
import { LIMITS } from '../limits.ts';
import type { Message } from '../message.ts';
import { say } from '../message.ts';
import type { Reading } from '../reading/fields.ts';
import { Refusal } from '../refusal.ts';
import { must, parse, strict } from '../schema.ts';
import type { Catalog } from '../tariff/catalog.ts';
import { resolveCategory } from '../tariff/category.ts';
import { type Tariff, zoneOf } from './bands.ts';
import { SAY } from './messages.ts';
import { intervalOptionsShape } from './options.ts';
import { seriesReadings } from './readings.ts';
import { fromWh, looksLikeRegister, repaired } from './repair.ts';
import type { BadRow, Channels, Series, Value } from './series.ts';
import { OTHER_CHANNELS } from './series.ts';
import type { StampOptions } from './stamps.ts';
import { alongside, type Stamped, seriesOf } from './stamps.ts';
import { MINUTES_PER_DAY } from './zone.ts';

/** Each value is checked as it is summed, so that a bad one refuses only its own period. */
const values = z.custom<Value[]>(
  (given) => Array.isArray(given) && given.length > 0 && given.length <= LIMITS.intervalRows,
  must(SAY.beValues({ most: LIMITS.intervalRows })),
);

const optionsSchema = strict(intervalOptionsShape);
const requestSchema = strict({
  ...intervalOptionsShape,
  values,
  kvarh: values.optional(),
  demand: values.optional(),
  injected: values.optional(),
  injectedUnit: intervalOptionsShape.unit,
});

export type IntervalOptions = z.input<typeof optionsSchema>;
export type IntervalRequest = z.input<typeof requestSchema>;
type Options = z.output<typeof optionsSchema>;

function needed<T>(value: T | undefined, field: string, flag: Message): T {
  if (value !== undefined) return value;
  throw new Refusal('missing-field', SAY.notShown({ field, flag }), field);
}

const billedUnit = (unit: NonNullable<Options['unit']>) => (unit === 'wh' ? 'kwh' : unit);

function readingsWith(
  options: Options,
  catalog: Catalog,
  seriesFor: (tariff: Tariff) => Series,
  notify: StampOptions['notify'],
): (Reading | Refusal)[] {
  const { month, dates, unit, stamp, stepMinutes, start, cumulative, fillGaps, demandMinutes, ...fields } = options;
  const category = resolveCategory(catalog, fields.distributor, fields.category);
  const tariff = { catalog, distributor: fields.distributor, category };
  return seriesReadings(
    repaired(seriesFor(tariff), options),
    tariff,
    { month, dates, demandMinutes, notify: notify && ((message) => notify(say(message), message)) },
    { ...fields, category, readingType: 'actual' },
  );
}

/** Readings from evenly spaced values. A period with a gap or a bad value is a `Refusal` in its place. */
export function intervalReadings(
  input: unknown,
  catalog: Catalog,
  notify?: StampOptions['notify'],
): (Reading | Refusal)[] {
  const { values, kvarh, demand, injected, injectedUnit, ...options } = parse(requestSchema, input);
  const start = needed(options.start, 'start', SAY.startFlag());
  const stepMinutes = needed(options.stepMinutes, 'stepMinutes', SAY.stepFlag());
  const unit = needed(options.unit, 'unit', SAY.unitFlag());
  if (values.length * stepMinutes > LIMITS.intervalDays * MINUTES_PER_DAY)
    throw new Refusal('too-large', SAY.spanTooLong({ most: LIMITS.intervalDays }));
  const local = dayNumber(start) * MINUTES_PER_DAY + Number(start.slice(11, 13)) * 60 + Number(start.slice(14));
  // A program that passes a list says what its values are. Only a file's are doubted.
  return readingsWith(
    { ...options, cumulative: options.cumulative ?? false },
    catalog,
    (tariff) => ({
      start: zoneOf(tariff).instantsOf(local)[0],
      stepMinutes,
      unit: billedUnit(unit),
      values: unit === 'wh' ? fromWh(values) : values,
      kvarh,
      demand,
      injected: injected && (injectedUnit ?? unit) === 'wh' ? fromWh(injected) : injected,
      injectedUnit: billedUnit(injectedUnit ?? unit),
    }),
    notify,
  );
}

/** The same, from values that each have a stamp. */
export function stampedReadings(
  rows: readonly Stamped[],
  others: Channels<readonly Stamped[]> & { badRows?: readonly BadRow[] },
  input: unknown,
  catalog: Catalog,
  notify?: StampOptions['notify'],
): (Reading | Refusal)[] {
  const options = parse(optionsSchema, input);
  const unit = needed(options.unit, 'unit', SAY.unitFlag());
  // A register is read at an instant, so its stamps have no side to be asked about.
  const stamp = (options.cumulative ?? looksLikeRegister(rows.map(({ value }) => value))) ? 'start' : options.stamp;
  return readingsWith(
    options,
    catalog,
    (tariff) => {
      const series = seriesOf(rows, zoneOf(tariff), {
        ...options,
        stamp,
        unit: billedUnit(unit),
        notify,
        badRows: others.badRows,
      });
      if (unit === 'wh') series.values = fromWh(series.values);
      const channels = OTHER_CHANNELS.map((name) => [
        name,
        others[name] && alongside(series, others[name], zoneOf(tariff)),
      ]);
      return { ...series, ...Object.fromEntries(channels), injectedUnit: others.injectedUnit };
    },
    notify,
  );
}
