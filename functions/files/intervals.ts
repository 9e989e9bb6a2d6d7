import { dayNumber } from '../../engine/calendar.ts';
import { type IntervalOptions, intervalReadings, stampedReadings } from '../../engine/intervals/request.ts';
import type { Value } from '../../engine/intervals/series.ts';
import type { Stamped } from '../../engine/intervals/stamps.ts';
import { MINUTES_PER_DAY } from '../../engine/intervals/zone.ts';
import { LIMITS } from '../../engine/limits.ts';
import type { Reading } from '../../engine/reading/reading.ts';
import { orRefusal, quoted, Refusal } from '../../engine/refusal.ts';
import { fold } from '../../engine/spanish.ts';
import type { Catalog } from '../../engine/tariff/catalog.ts';
import { accountColumn, type Column, readNumber } from './columns.ts';
import { Conventions } from './conventions.ts';
import type { Layout } from './header.ts';
import { type Fields, isFields, type ReadOptions, readRecords } from './records.ts';
import type { Source } from './source.ts';
import { readStamp, StampPart, stampColumn } from './stamps.ts';

/** A value that isn't a number spoils only its own period, so the row still gives its stamp. */
const valueColumn = (headings: string, units?: string): Column => ({
  headings,
  units,
  read(text, context, type) {
    const value = orRefusal(() => readNumber(text, context, type, units));
    if (!(value instanceof Refusal)) return value;
    if (value.code === 'ambiguous-number') throw value;
    return { problem: `is ${quoted(text)}, which is not a number` };
  },
});

const STAMPS = {
  date: stampColumn('fecha|dia|day'),
  // A totals row may well add up the hours too.
  time: {
    ...stampColumn('hora|hour|timestamp|datetime|date time|fecha hora|fecha y hora|local time'),
    identifies: false,
  },
  start: stampColumn('inicio|desde|interval start|start time|hora inicio|fecha inicio|from'),
  end: stampColumn('fin|hasta|interval end|end time|hora fin|fecha fin|hour ending|to'),
};

const INTERVALS: Layout = {
  example: 'timestamp and kwh (fecha, hora, consumo), or else one number a line',
  headerless: 'value',
  columns: {
    ...STAMPS,
    account: accountColumn('cuenta|suministro|cups|nis|nic'),
    kwh: valueColumn('consumo|energia|energia activa|consumption|energy|usage', 'kwh'),
    kw: valueColumn('potencia|demanda|demand|power|load|carga', 'kw'),
    kvarh: valueColumn('reactiva|energia reactiva', 'kvarh'),
    value: valueColumn('valor'),
  },
  /** Meters name their columns freely, but do name the unit. Energy sent back, or leading, is not what is billed. */
  guessField(heading) {
    const words = fold(heading).split(/[^a-z]+/);
    if (
      words.some((word) =>
        /^(lead|capacit|export|genera|inyec|vertid|solar|precio|price|cost|acumul|cumul|lectura)/.test(word),
      )
    )
      return undefined;
    return ['kvarh', 'kwh', 'kw'].find((unit) => words.includes(unit));
  },
};

const DAY_FIRST = new Conventions({ dateOrder: 'dmy' }, () => {});

function stampOf(record: Fields): Pick<Stamped, 'local' | 'offset' | 'side'> | undefined {
  const partOf = (field: keyof typeof STAMPS) => {
    const cell = record[field];
    // A JSON file's text has been through no column.
    if (cell instanceof StampPart || cell === undefined) return cell;
    return readStamp(String(cell), { field, choose: DAY_FIRST });
  };
  const edge = record.start ? 'start' : record.end ? 'end' : undefined;
  const parts = [partOf('date'), partOf('time'), edge && partOf(edge)].flatMap((part) => part ?? []);
  if (parts.length === 0) return undefined;
  const date = parts.findLast((part) => part.date)?.date;
  const { minutes = 0, offset, side } = parts.findLast((part) => part.minutes !== undefined) ?? {};
  if (!date) throw new Refusal('missing-field', 'The date is missing.', 'date');
  return { local: dayNumber(date) * MINUTES_PER_DAY + minutes, offset, side: edge ?? side };
}

const VALUE_FIELDS = ['kwh', 'kw', 'value'] as const;

interface Meter {
  rows: Stamped[];
  /** Of a file with no stamps, by row, so that an empty line is a gap. */
  values: Value[];
  firstRow: number;
}

/** Each account's readings from an interval file. A period with gaps, duplicates or non-numbers is a `Refusal` in its place. */
export async function readIntervals(
  source: Source,
  options: IntervalOptions,
  catalog: Catalog,
  reading: ReadOptions = {},
): Promise<(Reading | Refusal)[]> {
  const meters = new Map<unknown, Meter>();
  let field: (typeof VALUE_FIELDS)[number] | undefined;
  let count = 0;
  for await (const rows of readRecords(source, INTERVALS, { ...reading, defaults: undefined })) {
    for (const { row, value: given } of rows) {
      if (given instanceof Refusal) throw given.atRow(row);
      if (++count > LIMITS.intervalRows)
        throw new Refusal('too-large', `An interval file can have at most ${LIMITS.intervalRows} rows.`);
      const record = isFields(given) ? given : { value: given };
      field ??= VALUE_FIELDS.find((name) => record[name] !== undefined);
      const stamp = orRefusal(() => stampOf({ time: record.timestamp, ...record }));
      if (stamp instanceof Refusal) throw stamp.atRow(row);
      const meter = meters.get(record.account) ?? { rows: [], values: [], firstRow: row };
      meters.set(record.account, meter);
      const value = (record[field ?? 'value'] ?? { problem: `is empty in row ${row}` }) as Value;
      if (stamp) meter.rows.push({ row, ...stamp, value, kvarh: record.kvarh as Value });
      else if (meter.rows.length > 0 || row - meter.firstRow > LIMITS.intervalRows)
        throw new Refusal('missing-field', 'The time is missing.', 'time').atRow(row);
      else meter.values[row - meter.firstRow] = value;
    }
  }
  if (!field) throw new Refusal('invalid-file', 'The file has no values. It needs a column of kWh or kW.');
  if (field !== 'value' && options.unit && options.unit !== field)
    throw new Refusal('inconsistent-reading', `unit is ${options.unit}, but the file's column is in ${field}.`, 'unit');
  if (options.account !== undefined && meters.size > 1)
    throw new Refusal(
      'inconsistent-reading',
      `The file has ${meters.size} accounts, so one can't be given for it.`,
      'account',
    );
  return [...meters].flatMap(([account, { rows, values, firstRow }]) => {
    const own = { ...options, account: options.account ?? account, unit: field === 'value' ? options.unit : field };
    if (rows.length > 0 && values.length > 0)
      throw new Refusal('missing-field', 'The time is missing.', 'time').atRow(firstRow);
    return rows.length > 0 ? stampedReadings(rows, own, catalog) : intervalReadings({ ...own, values }, catalog);
  });
}
