/** RDC Título IV, Article 70, last paragraph: a network used as reserve. */

import { addDays, addMonths, type DateRange, overlap } from '../../calendar.ts';
import { Decimal } from '../../decimal.ts';
import type { Reading } from '../../reading/fields.ts';
import { periodOf } from '../../reading/reading.ts';
import { Refusal } from '../../refusal.ts';
import { percentText } from '../../spanish.ts';
import type { Portion, PriceContext } from '../portion.ts';
import { SAY } from './messages.ts';
import { ARTICLE_70 } from './who-pays.ts';

export function reservePortions(read: Decimal, kwReserved: string, { segment }: PriceContext): Portion[] {
  const { reserveFloor, reserveCeiling, reserveExcessFrom, reserveSurcharge } = segment.settings;
  const reserved = new Decimal(kwReserved);
  const percent = (share: Decimal) => percentText(share.toString(), segment.table);
  const floor = reserved.times(reserveFloor);
  if (read.lt(floor))
    return [{ to: floor, suffix: `mínimo del ${percent(reserveFloor)} de la reserva`, rule: ARTICLE_70 }];
  if (read.lte(reserved.times(reserveCeiling))) return [{ to: read }];
  const surcharge: Portion = {
    from: reserved.times(reserveExcessFrom),
    to: read,
    factor: reserveSurcharge,
    kind: 'reserve-surcharge',
    suffix: `recargo por exceder el ${percent(reserveCeiling)} de la reserva`,
    rule: ARTICLE_70,
  };
  return [{ to: read }, surcharge];
}

interface ReservedPeriod extends DateRange {
  kwReserved: string | undefined;
}

const yearAfter = (date: string) => `${addMonths(date.slice(0, 7), 12)}${date.slice(7)}`.replace(/02-29$/, '02-28');

/** The changes of value that fall inside a year. A year starts with the first bill at a value, and renews itself. */
function earlyChanges(readings: readonly Reading[]): { changed: ReservedPeriod; held: string; until: string }[] {
  const changes = [];
  let year: { kwReserved: string; next: string } | undefined;
  for (const period of readings.map((reading) => ({ ...periodOf(reading), kwReserved: reading.kwReserved }))) {
    // Reading dates drift, so a period belongs to the year of its last day.
    if (year && period.to < year.next) {
      if (period.kwReserved === year.kwReserved) continue;
      changes.push({ changed: period, held: year.kwReserved, until: addDays(year.next, -1) });
    } else if (period.kwReserved === undefined) year = undefined;
    else {
      const renews = year && year.kwReserved === period.kwReserved && period.to < yearAfter(year.next);
      year = { kwReserved: period.kwReserved, next: yearAfter(renews && year ? year.next : period.from) };
    }
  }
  return changes;
}

/** The defined value holds for a year: refuses what would change or drop it sooner. */
export function checkReserveYear(before: readonly Reading[], after: readonly Reading[]): void {
  const known = earlyChanges(before).map(({ changed }) => changed);
  const change = earlyChanges(after).find(
    ({ changed }) => !known.some((one) => overlap(one, changed) && one.kwReserved === changed.kwReserved),
  );
  if (!change) return;
  const { changed, held, until } = change;
  const message = SAY.reserveChanged({
    held,
    until,
    change: changed.kwReserved ? SAY.be({ kw: changed.kwReserved }) : SAY.leftOut(),
    from: changed.from,
  });
  throw new Refusal('reserve-changed', message, 'kwReserved');
}
