import { quoted, Refusal } from '../refusal.ts';
import type { Entry, EntryView, IssuedBill } from './entry.ts';

export const billView = ({ number, issuedAt, body }: Entry): IssuedBill => ({
  id: String(number),
  kind: 'bill',
  issuedAt,
  ...body.bill,
});

/** An entry as callers see it. */
export function entryView(entry: Entry): EntryView {
  const { number, kind, issuedAt, billNumber, body } = entry;
  if (kind === 'bill' || !body.change) return billView(entry);
  const { distributor, account, category, regime, currency, period } = body.bill;
  const about = { distributor, account, category, regime, currency, period };
  return { id: String(number), kind, issuedAt, billId: String(billNumber), ...about, ...body.change, owed: body.bill };
}

export function entryOf(entries: readonly Entry[], id: string): Entry {
  const entry = entries.find(({ number }) => String(number) === id);
  if (!entry) throw new Refusal('not-found', `The account has no bill or note ${quoted(id)}.`, 'id');
  return entry;
}
