import { type DateRange, dateOfDay, dayNumber } from '../calendar.ts';
import { lastOf, memoPer } from '../collections.ts';
import { Refusal } from '../refusal.ts';
import { settingsFor } from '../regimes/index.ts';
import type { Catalog } from '../tariff/catalog.ts';
import type { Hours, Settings } from '../tariff/settings.ts';
import { isHoliday, weekdayOf } from './holidays.ts';
import { SAY } from './messages.ts';
import { localText, MINUTES_PER_DAY, type Zone, zoneNamed } from './zone.ts';

export const [PEAK, REST, VALLEY] = [0, 1, 2];

/** Intervals `from` up to `to`, counted from the period's first, that share a band. */
export interface BandRun {
  from: number;
  to: number;
  band: number;
}

export interface BandCalendar {
  /** The instant at which the period starts. */
  start: number;
  count: number;
  runs: BandRun[];
}

export interface Tariff {
  catalog: Catalog;
  distributor: string;
  category: string;
}

const isBetween = (value: number, from: number, to: number) =>
  from < to ? from <= value && value < to : value >= from || value < to;

function hoursTest(spans: readonly Hours[], step: number): (weekday: number, minute: number) => boolean {
  const uneven = spans.find(({ from, to }) => from % step || to % step);
  if (uneven) {
    const message = SAY.unevenBand({ step, band: uneven.text });
    throw new Refusal('incomplete-intervals', message);
  }
  return (weekday, minute) =>
    spans.some(
      ({ firstDay, lastDay, from, to }) => isBetween(weekday, firstDay, lastDay + 1) && isBetween(minute, from, to),
    );
}

/** On days that no table covers, the regime's own bands hold, in the distributor's time zone. */
function settingsOver(
  { catalog, distributor, category }: Tariff,
  period: DateRange,
): (DateRange & { settings: Settings })[] {
  const latest = lastOf(catalog.priceTables(distributor).slice(0, 1));
  const bare = { ...latest, rows: latest.rows.filter(({ code }) => code === 'timeZone') };
  return catalog
    .cut(distributor, period)
    .map(({ from, to, value }) => ({ from, to, settings: settingsFor(value ?? bare, category, to) }));
}

const zones = memoPer<Catalog, Zone>(200);

export function zoneOf({ catalog, distributor, category }: Tariff): Zone {
  return zones(catalog, `${distributor} ${category}`, () => {
    const latest = lastOf(catalog.priceTables(distributor).slice(0, 1));
    return zoneNamed(settingsFor(latest, category, latest.validTo).timeZone);
  });
}

function makeCalendar(tariff: Tariff, period: DateRange, step: number): BandCalendar {
  const zone = zoneOf(tariff);
  const [start] = zone.instantsOf(dayNumber(period.from) * MINUTES_PER_DAY);
  const runs: BandRun[] = [];
  let count = 0;
  for (const { from, to, settings } of settingsOver(tariff, period)) {
    const [isPeak, isRest] = [hoursTest(settings.peakHours ?? [], step), hoursTest(settings.restHours ?? [], step)];
    for (let day = dayNumber(from); day <= dayNumber(to); day++) {
      const [weekday, isOff] = [weekdayOf(day), isHoliday(dateOfDay(day), settings)];
      for (let minute = zone.localOf(start + count * step) - day * MINUTES_PER_DAY; minute < MINUTES_PER_DAY; ) {
        if (minute % step)
          throw new Refusal(
            'incomplete-intervals',
            SAY.clocksChange({ moment: localText(zone.localOf(start + count * step)) }),
          );
        const band = isOff ? VALLEY : isPeak(weekday, minute) ? PEAK : isRest(weekday, minute) ? REST : VALLEY;
        const last = runs.at(-1);
        if (last?.band === band) last.to++;
        else runs.push({ from: count, to: count + 1, band });
        minute = zone.localOf(start + ++count * step) - day * MINUTES_PER_DAY;
      }
    }
  }
  return { start, count, runs };
}

const calendars = memoPer<Catalog, BandCalendar>(300);

/** Every customer of a tariff shares a period's bands, so they are worked out once. */
export function bandCalendar(tariff: Tariff, period: DateRange, step: number): BandCalendar {
  return calendars(tariff.catalog, `${tariff.distributor} ${tariff.category} ${period.from} ${period.to} ${step}`, () =>
    makeCalendar(tariff, period, step),
  );
}
