import { daysIn } from '../calendar.ts';
import type { Decimal } from '../decimal.ts';
import { LIMITS } from '../limits.ts';
import type { Reading } from '../reading/reading.ts';
import { orRefusal, quoted, Refusal } from '../refusal.ts';
import { bandCalendar, type Tariff, zoneOf } from './bands.ts';
import { type Period, periodsOf, type WantedPeriods } from './periods.ts';
import type { Series, Value } from './series.ts';
import { Tally } from './tally.ts';
import { localText } from './zone.ts';

const FAULTS_NAMED = 3;
/** Five minutes are a twelfth of an hour, which no decimal ends. */
const ENERGY_DECIMALS = 12;

function faultText(value: Value): string {
  if (value === undefined || value === null) return 'is missing';
  return typeof value === 'object' ? value.problem : `is ${quoted(value)}, which is not a quantity`;
}

/** The reading's own quantities. The times are those at which the highest intervals start. */
function quantitiesOf(series: Series, tariff: Tariff, period: Period): Partial<Reading> {
  const { stepMinutes, unit, values, kvarh } = series;
  if (daysIn(period) > LIMITS.periodDays)
    throw new Refusal('invalid-input', `A period can have at most ${LIMITS.periodDays} days.`, 'dates');
  const { start, count, runs } = bandCalendar(tariff, period, stepMinutes);
  const first = (start - series.start) / stepMinutes;
  if (!Number.isInteger(first))
    throw new Refusal(
      'incomplete-intervals',
      `The intervals don't line up with midnight: one must start on each multiple of ${stepMinutes} minutes.`,
    );
  const bands = [new Tally(), new Tally(), new Tally()] as const;
  const reactive = new Tally();
  for (const { from, to, band } of runs) bands[band]?.add(values, first + from, first + to);
  if (kvarh) reactive.add(kvarh, first, first + count);

  const zone = zoneOf(tariff);
  const timeOf = (index: number) =>
    index < 0 && first >= 0 ? undefined : localText(zone.localOf(series.start + index * stepMinutes));
  const [peak, rest, valley] = bands;
  if (peak.faults.length + rest.faults.length + valley.faults.length + reactive.faults.length > 0) {
    const active = new Set(bands.flatMap(({ faults }) => faults));
    const faults = [...new Set([...active, ...reactive.faults])].sort((a, b) => a - b);
    const named = faults
      .slice(0, FAULTS_NAMED)
      .map(
        (index) =>
          `${timeOf(index)} ${active.has(index) ? faultText(values[index]) : `kvarh ${faultText(kvarh?.[index])}`}`,
      );
    throw new Refusal(
      'incomplete-intervals',
      `${period.from} to ${period.to} lacks ${faults.length} of its ${count} intervals. The one starting ${named.join('; ')}.`,
    );
  }

  const perHour = 60 / stepMinutes;
  const energy = ({ sum }: Tally): Decimal =>
    unit === 'kwh' || perHour === 1
      ? sum
      : sum
          .div(perHour)
          .toDecimalPlaces(Math.max(ENERGY_DECIMALS, Math.min(sum.wide.decimalPlaces() + 2, LIMITS.fractionDigits)));
  const demand = (value: Decimal) => (unit === 'kw' || perHour === 1 ? value : value.times(perHour)).toString();
  type Highest = Tally['highest'];
  const higher = (a: Highest, b: Highest) =>
    a.index < 0 || (b.index >= 0 && (b.value.cmp(a.value) || a.index - b.index) > 0) ? b : a;
  const [kwhPeak, kwhRest, kwhValley] = [energy(peak), energy(rest), energy(valley)];
  const kwhOffPeak = kwhRest.plus(kwhValley);
  const [atPeak, offPeak] = [peak.highest, higher(rest.highest, valley.highest)];
  const [kwPeak, kwOffPeak, kwPeakAt, kwOffPeakAt] = [
    demand(atPeak.value),
    demand(offPeak.value),
    timeOf(atPeak.index),
    timeOf(offPeak.index),
  ];
  const isAtPeak = higher(atPeak, offPeak) === atPeak;
  return {
    kwh: kwhPeak.plus(kwhOffPeak).toString(),
    kwhPeak: kwhPeak.toString(),
    kwhRest: kwhRest.toString(),
    kwhValley: kwhValley.toString(),
    kwhOffPeak: kwhOffPeak.toString(),
    kw: isAtPeak ? kwPeak : kwOffPeak,
    kwPeak,
    kwOffPeak,
    kwAt: isAtPeak ? kwPeakAt : kwOffPeakAt,
    kwPeakAt,
    kwOffPeakAt,
    kvarh: kvarh && reactive.sum.toString(),
  };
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
