import type { Bill } from '../billing/bill.ts';
import { Decimal, money, ZERO } from '../decimal.ts';
import type { Reader } from '../message.ts';
import { quoted, Refusal } from '../refusal.ts';
import type { AnyEntry, Entry, EntryView, IssuedBill, Issuing } from './entry.ts';
import { documentsIn } from './entry.ts';
import { SAY } from './messages.ts';
import { warningsFor } from './warnings.ts';

function owing(bill: Bill, { previousBalance }: Issuing) {
  const own = new Decimal(bill.rounding?.payable ?? bill.total).minus(bill.unusedCredit ?? 0);
  return {
    previousCredit: previousBalance.startsWith('-') ? previousBalance.slice(1) : undefined,
    amountDue: money(Decimal.max(ZERO, own.plus(previousBalance))),
  };
}

export function billView({ number, issuedAt, body: { bill, issuing } }: Entry, reader?: Reader): IssuedBill {
  return {
    id: String(number),
    kind: 'bill',
    issuedAt,
    ...bill,
    ...(issuing && { ...issuing, warnings: warningsFor(issuing.warnings, reader), ...owing(bill, issuing) }),
  };
}

/** An entry as callers see it. */
export function entryView(entry: Entry, reader?: Reader): EntryView {
  const { number, kind, issuedAt, billNumber, body } = entry;
  if (kind === 'bill' || !body.change) return billView(entry, reader);
  const { distributor, account, category, regime, currency, period } = body.bill;
  const about = { distributor, account, category, regime, currency, period };
  const change = { ...body.change, warnings: warningsFor(body.change.warnings, reader) };
  return { id: String(number), kind, issuedAt, billId: String(billNumber), ...about, ...change, owed: body.bill };
}

export function entryOf(entries: readonly AnyEntry[], id: string): Entry {
  const entry = documentsIn(entries).find(({ number }) => String(number) === id);
  if (!entry) throw new Refusal('not-found', SAY.noSuchEntry({ id: quoted(id) }), 'id');
  return entry;
}
