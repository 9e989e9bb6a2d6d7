import { daysIn } from '../calendar.ts';
import { Decimal, money } from '../decimal.ts';
import { balanceOf } from './balance.ts';
import type { AnyEntry, Draft, Recent } from './entry.ts';
import type { Standing } from './standing.ts';
import { everyStanding, isCancelled, periodsIn } from './standing.ts';

const PERIODS_KEPT = 3;

export const NO_HISTORY: Recent = { balance: '0.00', use: [] };

/** With one more period billed. Where a bill has no reads, the meter is taken to have moved by its kWh. */
export function afterPeriod({ balance, read, use }: Recent, entry: Draft): Recent {
  const { reading, bill } = entry.body;
  const moved = () =>
    read &&
    new Decimal(bill.kwh)
      .div(reading.multiplier ?? 1)
      .toDecimalPlaces(6)
      .plus(read)
      .toString();
  return {
    balance,
    to: entry.to,
    read: reading.currentRead ?? moved(),
    readFrom: reading.installedMeterRead ?? reading.previousRead ?? read,
    use: reading.final ? [] : [...use, [bill.kwh, daysIn(entry)] as [string, number]].slice(-PERIODS_KEPT),
    needsAll: Boolean(reading.readingType === 'estimated' || reading.kwReserved || reading.final) || undefined,
  };
}

/** Enough to reach an actual read behind a year of estimates. */
const PERIODS_FOLDED = 15;

/** As these periods leave the meter. The balance is not theirs to say. */
export const afterPeriods = (periods: readonly Standing[]): Recent =>
  periods.slice(-PERIODS_FOLDED).reduce((recent, { latest }) => afterPeriod(recent, latest), NO_HISTORY);

export function recentOf(entries: readonly AnyEntry[]): Recent {
  const all = everyStanding(entries);
  const recent = afterPeriods(periodsIn(all.filter((standing) => !isCancelled(standing))));
  const hasLater = all.some((standing) => isCancelled(standing) && standing.latest.to > (recent.to ?? ''));
  return { ...recent, balance: money(balanceOf(entries)), needsAll: recent.needsAll || hasLater || undefined };
}
