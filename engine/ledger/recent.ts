import { daysIn } from '../calendar.ts';
import { money } from '../decimal.ts';
import { balanceOf } from './balance.ts';
import type { AnyEntry, Draft, Recent } from './entry.ts';
import { halvesDiffer } from './facts/dates.ts';
import type { Standing } from './standing.ts';
import { everyStanding, isCancelled, periodsIn } from './standing.ts';

/** The summary that an account's last entry carries. */

const PERIODS_KEPT = 3;

export const NO_HISTORY: Recent = { balance: '0.00', use: [] };

/** With one more period billed. The balance is not its to say. */
export function afterPeriod({ balance, use, last }: Recent, entry: Draft): Recent {
  const { reading, bill, fact, change } = entry.body;
  return {
    balance,
    last: reading,
    use: reading.final ? [] : [...use, [bill.kwh, daysIn(entry)] as [string, number]].slice(-PERIODS_KEPT),
    needsAll: (reading.instalment === '1' && Boolean(fact ?? change)) || halvesDiffer(last, reading) || undefined,
  };
}

export const afterPeriods = (periods: readonly Standing[]): Recent =>
  periods.slice(-PERIODS_KEPT).reduce((recent, { latest }) => afterPeriod(recent, latest), NO_HISTORY);

export function recentOf(entries: readonly AnyEntry[]): Recent {
  const all = periodsIn(everyStanding(entries));
  const standing = all.filter((one) => !isCancelled(one));
  const recent = afterPeriods(standing);
  const hasLater = all.some((one) => isCancelled(one) && one.latest.to > (standing.at(-1)?.latest.to ?? ''));
  return { ...recent, balance: money(balanceOf(entries)), needsAll: recent.needsAll || hasLater || undefined };
}
