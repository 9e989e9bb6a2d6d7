import * as z from 'zod';
import { type Bill, billSchema } from '../billing/bill.ts';
import type { DateRange } from '../calendar.ts';
import type { Reading } from '../reading/reading.ts';

const differenceSchema = z.object({
  code: z.string(),
  label: z.string(),
  billed: z.string(),
  owed: z.string(),
  amount: z.string(),
});
export type Difference = z.output<typeof differenceSchema>;

/** What a note changes. Every amount is owed minus billed, so a credit's are negative. */
const changeSchema = z.object({
  reason: z.enum(['correction', 'repricing']),
  lines: z.array(differenceSchema),
  subtotal: z.string(),
  taxes: z.array(differenceSchema),
  adjustments: z.array(differenceSchema),
  total: z.string(),
});
export type Change = z.output<typeof changeSchema>;

export interface EntryBody {
  reading: Reading;
  /** On a note, the whole bill as it is now owed. */
  bill: Bill;
  change?: Change | undefined;
}

export interface Draft extends DateRange {
  kind: 'bill' | 'credit-note' | 'debit-note';
  /** The bill that a note mends. */
  billNumber?: number | undefined;
  /** Of the reading. */
  hash: string;
  kwReserved: string | undefined;
  body: EntryBody;
}

/** Numbered from 1 within an account, and never changed. */
export interface Entry extends Draft {
  number: number;
  issuedAt: string;
}

const identity = { id: z.string(), issuedAt: z.string() };

export const issuedBillSchema = z.object({ ...identity, kind: z.literal('bill'), ...billSchema.shape });
export const noteSchema = z.object({
  ...identity,
  kind: z.enum(['credit-note', 'debit-note']),
  billId: z.string(),
  ...billSchema.pick({ distributor: true, account: true, category: true, regime: true, currency: true, period: true })
    .shape,
  ...changeSchema.shape,
  owed: billSchema,
});

export type IssuedBill = z.output<typeof issuedBillSchema>;
export type Note = z.output<typeof noteSchema>;
export type EntryView = IssuedBill | Note;
