import * as z from 'zod';
import type { Bill } from '../billing/bill.ts';
import { Decimal, money, sum, ZERO } from '../decimal.ts';
import type { AnyDraft, AnyEntry, Entry } from './entry.ts';
import { standingsOf } from './standing.ts';

/** An account's money. What is owed is positive. */

/** A bill's total stops at zero, and the credit that it leaves goes to the balance. */
export const netOf = ({ total, unusedCredit }: Bill): Decimal => new Decimal(total).minus(unusedCredit ?? 0);

export function effectOf(entry: AnyDraft): Decimal {
  if ('payment' in entry) return new Decimal(entry.payment.amount).negated();
  const { bill, change } = entry.body;
  if (!change) return netOf(bill);
  return new Decimal(change.total).minus(change.adjustments.find(({ code }) => code === 'unusedCredit')?.amount ?? 0);
}

export function balanceOf(entries: readonly AnyEntry[]): Decimal {
  const known = entries.findLastIndex(({ recent }) => recent);
  return sum([entries[known]?.recent?.balance ?? 0, ...entries.slice(known + 1).map(effectOf)]);
}

export const statementSchema = z.object({
  lines: z.array(
    z.object({
      id: z.string(),
      kind: z.enum(['bill', 'credit-note', 'debit-note', 'payment', 'opening-balance']),
      date: z.string().describe('Of its issue, or of the payment'),
      billId: z.string().optional(),
      from: z.string().optional(),
      to: z.string().optional(),
      reference: z.string().optional(),
      amount: z.string().describe('What it adds to the balance'),
      balance: z.string(),
    }),
  ),
  balance: z.string(),
});
export type Statement = z.output<typeof statementSchema>;

/** In the order of recording, so that each bill's previous balance is the line above it. */
export function statementOf(entries: readonly AnyEntry[], dayOf: (entry: Entry) => string): Statement {
  let balance = ZERO;
  const lines = entries.map((entry) => {
    const amount = effectOf(entry);
    balance = balance.plus(amount);
    const about =
      'payment' in entry
        ? { date: entry.payment.date, reference: entry.payment.reference || undefined }
        : { date: dayOf(entry), billId: entry.billNumber?.toString(), from: entry.from, to: entry.to };
    return { id: String(entry.number), kind: entry.kind, ...about, amount: money(amount), balance: money(balance) };
  });
  return { lines, balance: money(balance) };
}

/** What was owed before a bill: the part that is the bill before it, and the older rest. Payments go to the oldest debt. */
export function agedBalance(before: readonly AnyEntry[]): { latest: Decimal; older: Decimal } {
  const balance = balanceOf(before);
  const last = standingsOf(before)
    .sort((a, b) => a.bill.number - b.bill.number)
    .at(-1);
  const latest = Decimal.min(balance, last?.latest.body.bill.total ?? 0);
  return { latest, older: balance.minus(latest) };
}
