import { daysIn } from '../../calendar.ts';
import { placesOf } from '../../check/arithmetic.ts';
import { lastOf } from '../../collections.ts';
import { Decimal, sum, ZERO } from '../../decimal.ts';
import type { Reading } from '../../reading/fields.ts';
import { refuseImpossible, rollover } from '../../reading/impossible.ts';
import { advanceOf, meteredKwh } from '../../reading/quantities.ts';
import { readPeriodOf } from '../../reading/reading.ts';
import { Refusal } from '../../refusal.ts';
import { ENERGY_FIELDS } from '../../tariff/charges.ts';
import { SAY } from '../messages.ts';
import { isSince } from './dates.ts';
import { bandsOf, less, sharedLike, statedKwh, withKwh } from './energy.ts';
import type { Row } from './fields.ts';
import { METER, only, READS, without } from './fields.ts';
import type { Meter } from './meter.ts';
import { readAfter } from './meter.ts';

/** True use, spread evenly over the days of some estimates and of the actual reading that ends them. */

/** For each reading, the share of the whole that is used by its end. */
function usedBy(readings: readonly Reading[], kwh: Decimal): Decimal[] {
  const days = readings.map((reading) => daysIn(readPeriodOf(reading)));
  return days.map((_, index) => kwh.times(sum(days.slice(0, index + 1))).div(sum(days)));
}

/** One meter's part in a run of readings. */
interface Leg {
  meter: Meter;
  advance: Decimal;
  kwh: Decimal;
}

/** The reading in which a meter was last read says what its multiplier is. */
function legsOf(readings: readonly Reading[], opening: string): Leg[] {
  const actual = lastOf(readings);
  const legs: Leg[] = [];
  let read = opening;
  const close = (row: Reading, last: 'removedMeterRead' | 'currentRead', multiplier: string | undefined) => {
    const meter = { ...only(row, METER), multiplier, read };
    const reads = { ...meter, previousRead: read, [last]: row[last] };
    const advance = advanceOf(reads, 'previousRead', last);
    if (!actual.confirmed) refuseImpossible(rollover(reads));
    legs.push({ meter, advance, kwh: advance.times(multiplier ?? 1) });
  };
  for (const row of readings.filter(({ removedMeterRead }) => removedMeterRead)) {
    close(row, 'removedMeterRead', row.removedMeterMultiplier ?? row.multiplier);
    read = row.installedMeterRead ?? '0';
  }
  close(actual, 'currentRead', actual.multiplier);
  return legs;
}

/** Each reading between the reads that its meter would have shown. */
function withReadsSpread(readings: readonly Reading[], opening: string): Reading[] {
  const legs = legsOf(readings, opening);
  const used = usedBy(readings, sum(legs.map(({ kwh }) => kwh)));
  const places = Math.max(placesOf(opening), placesOf(lastOf(readings).currentRead ?? ''));
  let [previousRead, changes] = [opening, 0];
  return readings.map((row, index) => {
    const removed = row.removedMeterRead ? legs[changes++]?.meter : undefined;
    const { meter, advance } = legs[changes] as Leg;
    const onThisMeter = (used[index] as Decimal).minus(sum(legs.slice(0, changes).map(({ kwh }) => kwh)));
    const moved = onThisMeter.div(meter.multiplier ?? 1).toDecimalPlaces(places);
    const isActual = index === readings.length - 1;
    const currentRead = isActual ? row.currentRead : readAfter(meter, Decimal.min(advance, Decimal.max(ZERO, moved)));
    const reading = { ...row, ...only(meter, METER), multiplier: meter.multiplier, previousRead, currentRead };
    if (removed && removed.multiplier !== meter.multiplier) reading.removedMeterMultiplier = removed.multiplier ?? '1';
    previousRead = currentRead ?? '';
    return reading;
  });
}

/** Bands go as the actual reading's do, so that each adds up. Without them, an estimate keeps its own. */
function withEnergy(readings: readonly Reading[], kwhs: readonly Decimal[], measured: Row): Reading[] {
  let left = sharedLike(measured, sum(kwhs));
  return readings.map((reading, index) => {
    const kwh = kwhs[index] as Decimal;
    if (bandsOf(measured).length === 0) return withKwh(reading, kwh);
    const energy = sharedLike(left, kwh);
    left = less(left, energy);
    return { ...without(reading, ENERGY_FIELDS), ...energy };
  });
}

/** Reactive energy goes as the kWh do, so that every period has the power factor that was measured. */
export function withKvarhSpread(readings: readonly Reading[], since: string, earlier: readonly Reading[]): Reading[] {
  const { kvarh } = lastOf(readings);
  if (kvarh === undefined) return [...readings];
  const sharing = readings.filter((reading) => isSince(since, reading));
  let kvarhLeft = Decimal.max(ZERO, new Decimal(kvarh).minus(sum(earlier.map((reading) => reading.kvarh ?? 0))));
  let kwhLeft = sum(sharing.map(({ kwh }) => kwh ?? 0));
  return readings.map((reading, index) => {
    if (!sharing.includes(reading)) return reading;
    const byKwh = kwhLeft.isZero() ? ZERO : kvarhLeft.times(reading.kwh ?? 0).div(kwhLeft);
    const share =
      index === readings.length - 1 ? kvarhLeft : Decimal.min(kvarhLeft, byKwh.toDecimalPlaces(placesOf(kvarh)));
    [kvarhLeft, kwhLeft] = [kvarhLeft.minus(share), kwhLeft.minus(reading.kwh ?? 0)];
    return { ...reading, kvarh: share.toString() };
  });
}

/** From the last true read to the actual reading's. */
export function spreadByReads(readings: readonly Reading[], opening: string): Reading[] {
  const spread = withReadsSpread(readings, opening);
  const kwhs = spread.map((reading) => new Decimal(meteredKwh(reading) ?? 0));
  return withEnergy(spread, kwhs, lastOf(readings));
}

/** The actual reading's own kWh, less those of `earlier` periods among its days, which are not estimates. */
export function spreadByKwh(readings: readonly Reading[], earlier: readonly Reading[]): Reading[] {
  const measured = earlier.reduce<Row>(less, lastOf(readings));
  const kwh = statedKwh(measured) ?? ZERO;
  if (kwh.lt(ZERO)) throw new Refusal('inconsistent-reading', SAY.fewerKwh(), 'kwh');
  const used = usedBy(readings, kwh).map((upTo) => upTo.toDecimalPlaces(placesOf(kwh.toString())));
  return withEnergy(
    readings.map((reading) => without(reading, [...READS, 'multiplier'])),
    used.map((upTo, index) => upTo.minus(used[index - 1] ?? 0)),
    measured,
  );
}
