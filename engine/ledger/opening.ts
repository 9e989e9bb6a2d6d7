import { Decimal, money } from '../decimal.ts';
import { type Message, together } from '../message.ts';
import { Refusal } from '../refusal.ts';
import type { AnyEntry, PaymentDraft } from './entry.ts';
import { SAY } from './messages.ts';
import type { Warning } from './warnings.ts';

/** What an account owed before this ledger knew it. It is recorded once. */

export interface Opening {
  /** Positive when owed. */
  amount: string;
  /** The day on which it was owed, where that is stated. */
  date?: string | undefined;
}

export interface OpeningDecision {
  drafts: PaymentDraft[];
  warning?: Warning | undefined;
}

const ignored = (...sentences: Message[]): OpeningDecision => ({
  drafts: [],
  warning: { code: 'opening-balance-ignored', message: together(sentences) },
});

/** A register's export gives today's balance, which holds the ledger's own bills: recording it would double them. */
const mayCountEntries = (entries: readonly AnyEntry[], date: string | undefined) =>
  entries.some(
    (entry) =>
      entry.kind !== 'opening-balance' &&
      (date === undefined || date >= ('payment' in entry ? entry.payment.date : entry.to)),
  );

/** `given` is a refusal if it couldn't be read. That matters only where it would have been recorded. */
export function decideOpening(entries: readonly AnyEntry[], given: Opening | Refusal, today: string): OpeningDecision {
  if (given instanceof Refusal) {
    if (mayCountEntries(entries, undefined)) return ignored(given.reason.message, SAY.balanceIgnored());
    throw given;
  }
  const owed = new Decimal(given.amount);
  const [opened] = entries.flatMap((entry) =>
    entry.kind === 'opening-balance' ? [new Decimal(entry.payment.amount).negated()] : [],
  );
  if (owed.eq(opened ?? 0)) return { drafts: [] };
  if (mayCountEntries(entries, given.date))
    return opened ? ignored(SAY.balanceIgnored()) : ignored(SAY.balanceIgnored(), SAY.dateTheBalance());
  if (opened)
    throw new Refusal(
      'opening-balance-conflict',
      SAY.otherOpening({ opened: money(opened), owed: money(owed) }),
      'openingBalance',
    );
  const payment = { date: given.date ?? today, amount: money(owed.negated()), reference: '' };
  return { drafts: [{ kind: 'opening-balance', payment }] };
}
