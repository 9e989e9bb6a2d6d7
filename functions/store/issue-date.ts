import { Memo } from '../../engine/collections.ts';
import type { Entry } from '../../engine/ledger/entry.ts';
import { settingsFor } from '../../engine/regimes/index.ts';

const formats = new Memo<Intl.DateTimeFormat>(50);

export function dateIn(timeZone: string, instant = new Date()): string {
  const make = () => new Intl.DateTimeFormat('en', { timeZone, year: 'numeric', month: '2-digit', day: '2-digit' });
  const parts = formats.get(timeZone, make).formatToParts(instant);
  return ['year', 'month', 'day'].map((name) => parts.find(({ type }) => type === name)?.value).join('-');
}

/** The day on which an entry was issued, where its distributor is. */
export function issueDateOf({ issuedAt, body: { bill } }: Entry): string {
  return dateIn(settingsFor({ ...bill, rows: [] }, bill.category, bill.period.to).timeZone, new Date(issuedAt));
}
