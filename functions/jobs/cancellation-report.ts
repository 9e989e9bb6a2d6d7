/** What cancelling bills did, as rows and as control totals. */

import { Decimal, money } from '../../engine/decimal.ts';
import type { EntryView } from '../../engine/ledger/entry.ts';
import type { RefusalDetail } from '../../engine/refusal.ts';
import type { Cancelled } from '../billing/cancel.ts';
import { ENTRY_CSV, entryRecord } from '../documents/reports/bill-rows.ts';
import type { CsvRecord, CsvShape } from '../files/csv-output.ts';

export type NoteOutcome = EntryView & { status: 'cancelled' | 'already-cancelled' | 'settlement-undone' };
export type CancellationOutcome = NoteOutcome | { status: 'refused'; account: string; error: RefusalDetail };

/** Amounts are the notes' own, by currency, so a credit is negative. */
export interface CancellationTotals {
  /** bills = cancelled + alreadyCancelled. */
  bills: number;
  cancelled: number;
  alreadyCancelled: number;
  /** The notes on other bills, which undo settlements. */
  otherNotes: number;
  /** Accounts that were left as they were. */
  refused: number;
  totals: Record<string, string>;
  alreadyCancelledTotals: Record<string, string>;
  otherTotals: Record<string, string>;
}

const ERROR = ['errorCode', 'errorField', 'error'];
export const NOTES_CSV: CsvShape = { ...ENTRY_CSV, columns: [...ENTRY_CSV.columns, 'status'] };
export const NOT_CANCELLED_CSV: CsvShape = { columns: ['account', ...ERROR], numeric: [] };
export const CANCELLATION_CSV: CsvShape = { ...NOTES_CSV, columns: [...NOTES_CSV.columns, ...ERROR] };

export const outcomesOf = ({ answers, others }: Cancelled): NoteOutcome[] => [
  ...answers.map(({ entry, isNew }): NoteOutcome => ({ ...entry, status: isNew ? 'cancelled' : 'already-cancelled' })),
  ...others.map((note): NoteOutcome => ({ ...note, status: 'settlement-undone' })),
];

export function cancellationRecord(outcome: CancellationOutcome): CsvRecord {
  if (outcome.status !== 'refused') return { ...entryRecord(outcome), status: outcome.status };
  const { status, account, error } = outcome;
  return { status, account, errorCode: error.code, errorField: error.field, error: error.message };
}

const COUNTED_IN = {
  cancelled: ['cancelled', 'totals'],
  'already-cancelled': ['alreadyCancelled', 'alreadyCancelledTotals'],
  'settlement-undone': ['otherNotes', 'otherTotals'],
} as const;

export async function totalsOf(batches: AsyncIterable<CsvRecord[]> | CsvRecord[][]): Promise<CancellationTotals> {
  const counts = { cancelled: 0, alreadyCancelled: 0, otherNotes: 0, refused: 0 };
  const sums: Omit<CancellationTotals, keyof typeof counts | 'bills'> = {
    totals: {},
    alreadyCancelledTotals: {},
    otherTotals: {},
  };
  for await (const records of batches)
    for (const { status, currency, total } of records) {
      if (status === 'refused') {
        counts.refused++;
        continue;
      }
      const [count, sum] = COUNTED_IN[status as NoteOutcome['status']];
      counts[count]++;
      sums[sum][String(currency)] = money(new Decimal(String(total)).plus(sums[sum][String(currency)] ?? 0));
    }
  return { bills: counts.cancelled + counts.alreadyCancelled, ...counts, ...sums };
}
