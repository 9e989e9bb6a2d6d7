import { dateOfDay, dayNumber, daysIn } from '../calendar.ts';
import type { Decimal } from '../decimal.ts';
import { sum } from '../decimal.ts';
import { LIMITS } from '../limits.ts';
import type { Message } from '../message.ts';
import { together, verbatim } from '../message.ts';
import type { Reading } from '../reading/fields.ts';
import { orRefusal, quoted, Refusal } from '../refusal.ts';
import { bandCalendar, type Tariff, zoneOf } from './bands.ts';
import { SAY } from './messages.ts';
import { type Period, periodsOf, type WantedPeriods } from './periods.ts';
import type { Series, Value } from './series.ts';
import { Tally } from './tally.ts';
import { localText, MINUTES_PER_DAY } from './zone.ts';

const FAULTS_NAMED = 3;
/** Five minutes are a twelfth of an hour, which no decimal ends. */
const ENERGY_DECIMALS = 12;

function faultOf(value: Value): string | Message {
  if (value === undefined || value === null) return SAY.isMissing();
  return typeof value === 'object' ? value.problem : SAY.isNoQuantity({ value: quoted(value) });
}

type Bands = readonly [peak: Tally, rest: Tally, valley: Tally];
type Highest = Tally['highest'];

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
function quantitiesOf(series: Series, tariff: Tariff, period: Period): Partial<Reading> {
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
  // A meter's own demand is over minutes, and may be above an interval's mean.
  const highestIn = (band: 0 | 1 | 2): Highest => {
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
    series.injected && energyFields('kwhInjected', tallied(series.injected, SAY.injected()), injectedUnit, perHour),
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

/** One reading for each period, or why that period has none. `customer` holds the fields that every reading shares. */
export function seriesReadings(
  series: Series,
  tariff: Tariff,
  wanted: WantedPeriods,
  customer: Reading,
): (Reading | Refusal)[] {
  return periodsOf(series, zoneOf(tariff), wanted).map((period) =>
    orRefusal(() => Object.assign({}, customer, period.fields, quantitiesOf(series, tariff, period))),
  );
}
