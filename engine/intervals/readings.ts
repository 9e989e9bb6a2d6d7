import { dateOfDay, dayNumber, daysIn } from '../calendar.ts';
import type { Decimal } from '../decimal.ts';
import { sum } from '../decimal.ts';
import { LIMITS } from '../limits.ts';
import type { Message } from '../message.ts';
import { together, verbatim } from '../message.ts';
import type { Reading } from '../reading/fields.ts';
import { orRefusal, quoted, Refusal } from '../refusal.ts';
import { bandCalendar, type Tariff, zoneOf } from './bands.ts';
import { type Highest, highestWindow, meanOf } from './demand.ts';
import { SAY } from './messages.ts';
import { LEAST_KW, outliers } from './outliers.ts';
import { type Period, periodsOf, type WantedPeriods } from './periods.ts';
import type { BadRow, Series, Value } from './series.ts';
import { Tally } from './tally.ts';
import { localText, MINUTES_PER_DAY } from './zone.ts';

const FAULTS_NAMED = 3;
const UNITS = { kwh: 'kWh', kw: 'kW' };
/** Five minutes are a twelfth of an hour, which no decimal ends. */
const ENERGY_DECIMALS = 12;

function faultOf(value: Value): string | Message {
  if (value === undefined || value === null) return SAY.isMissing();
  return typeof value === 'object' ? value.problem : SAY.isNoQuantity({ value: quoted(value) });
}

type Bands = readonly [peak: Tally, rest: Tally, valley: Tally];

export interface Wanted extends WantedPeriods {
  demandMinutes?: number | undefined;
  notify?: ((message: Message) => void) | undefined;
}

const higher = (a: Highest, b: Highest) =>
  a.index < 0 || (b.index >= 0 && (b.value.cmp(a.value) || a.index - b.index) > 0) ? b : a;

function energyOf({ sum }: Tally, unit: Series['unit'], perHour: number): Decimal {
  if (unit === 'kwh' || perHour === 1) return sum;
  return sum
    .div(perHour)
    .toDecimalPlaces(Math.max(ENERGY_DECIMALS, Math.min(sum.wide.decimalPlaces() + 2, LIMITS.fractionDigits)));
}

function energyFields(
  prefix: 'kwh' | 'kwhInjected',
  bands: Bands,
  unit: Series['unit'],
  perHour: number,
): Partial<Reading> {
  const [peak, rest, valley] = bands.map((band) => energyOf(band, unit, perHour)) as [Decimal, Decimal, Decimal];
  const offPeak = rest.plus(valley);
  const [all, Peak, Rest, Valley, OffPeak] = [peak.plus(offPeak), peak, rest, valley, offPeak].map(String);
  if (prefix === 'kwh') return { kwh: all, kwhPeak: Peak, kwhRest: Rest, kwhValley: Valley, kwhOffPeak: OffPeak };
  return {
    kwhInjected: all,
    kwhInjectedPeak: Peak,
    kwhInjectedRest: Rest,
    kwhInjectedValley: Valley,
    kwhInjectedOffPeak: OffPeak,
  };
}

/** Far beyond the data, a period's missing intervals aren't listed one by one. */
const MOST_DAYS_BEYOND = 31;

function checkSpan({ start, values, stepMinutes }: Series, period: Period): void {
  if (daysIn(period) > LIMITS.periodDays)
    throw new Refusal('invalid-input', SAY.periodTooLong({ most: LIMITS.periodDays }), 'dates');
  const [first, last] = [start / MINUTES_PER_DAY, (start + values.length * stepMinutes) / MINUTES_PER_DAY];
  if (dayNumber(period.from) < first - MOST_DAYS_BEYOND || dayNumber(period.to) > last + MOST_DAYS_BEYOND)
    throw new Refusal(
      'incomplete-intervals',
      SAY.beyondData({ from: period.from, to: period.to, first: dateOfDay(first), last: dateOfDay(last) }),
    );
}

/** The reading's own quantities. The times are those at which the highest intervals start. */
function quantitiesOf(
  series: Series,
  tariff: Tariff,
  period: Period,
  wanted: Wanted,
  account: string | undefined,
): Partial<Reading> {
  const { stepMinutes, unit, injectedUnit = unit } = series;
  checkSpan(series, period);
  const { start, count, runs } = bandCalendar(tariff, period, stepMinutes);
  const first = (start - series.start) / stepMinutes;
  if (!Number.isInteger(first)) throw new Refusal('incomplete-intervals', SAY.offMidnight({ step: stepMinutes }));
  const zone = zoneOf(tariff);
  const timeOf = (index: number) =>
    index < 0 && first >= 0 ? undefined : localText(zone.localOf(series.start + index * stepMinutes));

  function tallied(values: readonly Value[], channel?: Message): Bands {
    const bands: Bands = [new Tally(), new Tally(), new Tally()];
    for (const { from, to, band } of runs) bands[band]?.add(values, first + from, first + to);
    if (bands.every(({ faults }) => faults.length === 0)) return bands;
    const faults = bands.flatMap((band) => band.faults).sort((a, b) => a - b);
    const named = faults
      .slice(0, FAULTS_NAMED)
      .map((index) => SAY.fault({ moment: timeOf(index) ?? '', channel, problem: faultOf(values[index]) }));
    const advice = faults.some((index) => String(values[index]).startsWith('-'))
      ? SAY.giveInjected()
      : SAY.giveFillGaps();
    throw new Refusal(
      'incomplete-intervals',
      SAY.incomplete({
        from: period.from,
        to: period.to,
        lacking: faults.length,
        count,
        faults: together(named, '; '),
        advice,
      }),
    );
  }

  const taken = tallied(series.values);
  const reactive = series.kvarh && tallied(series.kvarh, verbatim('kvarh '));
  const metered = series.demand && tallied(series.demand, verbatim('kW '));
  const perHour = 60 / stepMinutes;
  const injected = series.injected && tallied(series.injected, SAY.injected());
  const { demandMinutes = stepMinutes, notify } = wanted;
  const nameOutliers = (values: readonly Value[] | undefined, bands: Bands | undefined, own: string) => {
    if (!notify || !values || !bands) return;
    const top = Math.max(...bands.map(({ highest }) => Number(highest.value.toString())));
    if (top * (own === 'kW' ? 1 : perHour) < LEAST_KW) return;
    for (const index of outliers(values, first, count, top).slice(0, FAULTS_NAMED))
      notify(
        SAY.outOfLine({
          account: account && quoted(account),
          moment: timeOf(index) ?? '',
          value: String(values[index]),
          unit: own,
        }),
      );
  };
  nameOutliers(series.values, taken, UNITS[unit]);
  nameOutliers(series.demand, metered, 'kW');
  nameOutliers(series.injected, injected, UNITS[injectedUnit]);
  nameOutliers(series.kvarh, reactive, 'kvarh');

  const size = demandMinutes / stepMinutes;
  const averaged = (values: readonly Value[], own: Series['unit'], band: number): Highest => {
    const { value, index } = highestWindow(values, first, size, bandCalendar(tariff, period, demandMinutes).runs, band);
    return { index, value: own === 'kw' ? meanOf(value, size) : value.times(60 / demandMinutes) };
  };
  // A meter's own demand is over minutes, and may be above an interval's mean.
  const highestIn = (band: 0 | 1 | 2): Highest => {
    if (size > 1) {
      const mean = averaged(series.values, unit, band);
      return series.demand ? higher(mean, averaged(series.demand, 'kw', band)) : mean;
    }
    const { value, index } = taken[band].highest;
    const mean = { index, value: unit === 'kw' || perHour === 1 ? value : value.times(perHour) };
    return metered ? higher(mean, metered[band].highest) : mean;
  };
  const [atPeak, offPeak] = [highestIn(0), higher(highestIn(1), highestIn(2))];
  const [kwPeakAt, kwOffPeakAt, isAtPeak] = [
    timeOf(atPeak.index),
    timeOf(offPeak.index),
    higher(atPeak, offPeak) === atPeak,
  ];
  const isEstimated = [...(series.estimated ?? [])].some((index) => index >= first && index < first + count);
  return Object.assign(
    energyFields('kwh', taken, unit, perHour),
    injected && energyFields('kwhInjected', injected, injectedUnit, perHour),
    {
      kw: (isAtPeak ? atPeak : offPeak).value.toString(),
      kwPeak: atPeak.value.toString(),
      kwOffPeak: offPeak.value.toString(),
      kwAt: isAtPeak ? kwPeakAt : kwOffPeakAt,
      kwPeakAt,
      kwOffPeakAt,
      kvarh: reactive && sum(reactive.map((band) => band.sum)).toString(),
      readingType: isEstimated ? 'estimated' : 'actual',
    },
  );
}

const isIn = ({ from, to }: Period) => {
  const [opens, closes] = [dayNumber(from) * MINUTES_PER_DAY, (dayNumber(to) + 1) * MINUTES_PER_DAY];
  return (row: BadRow) => Math.min(row.from, row.to) >= opens && Math.max(row.from, row.to) < closes;
};

/** One reading for each period, or why that period has none. `customer` holds the fields that every reading shares. */
export function seriesReadings(
  series: Series,
  tariff: Tariff,
  wanted: Wanted,
  customer: Reading,
): (Reading | Refusal)[] {
  const { stepMinutes: step, badRows = [] } = series;
  const { demandMinutes: minutes = step } = wanted;
  if (minutes % step) throw new Refusal('inconsistent-reading', SAY.oddWindow({ minutes, step }), 'demandMinutes');
  let elsewhere = badRows;
  const results = periodsOf(series, zoneOf(tariff), wanted).map((period) => {
    const bad = elsewhere.length > 0 && elsewhere.find(isIn(period));
    if (!bad)
      return orRefusal(() =>
        Object.assign({}, customer, period.fields, quantitiesOf(series, tariff, period, wanted, customer.account)),
      );
    const isOwn = isIn(period);
    elsewhere = elsewhere.filter((row) => !isOwn(row));
    return new Refusal(
      'incomplete-intervals',
      SAY.spoilt({ from: period.from, to: period.to, cause: SAY.badRow(bad) }),
    );
  });
  for (const bad of elsewhere.slice(0, FAULTS_NAMED)) wanted.notify?.(SAY.badRow(bad));
  return results;
}
