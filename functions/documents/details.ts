import type * as z from 'zod';
import type { Reading } from '../../engine/reading/reading.ts';
import { amount, date, list, quantity, strict, text } from '../../engine/schema.ts';

/** What a printed bill needs and the ledger can't know. */
export const detailsSchema = strict({
  issuer: text(120).optional(),
  customerName: text(120).optional(),
  address: text(200).optional(),
  dueDate: date.optional(),
  interest: amount.optional(),
  balance30Days: amount.optional(),
  balance60Days: amount.optional(),
  commercialPhone: text(60).optional(),
  emergencyPhone: text(60).optional(),
  paymentPlaces: list(text(120), 12).optional(),
  regulatorContact: text(200).optional(),
  previousRead: quantity.optional(),
  currentRead: quantity.optional(),
  outages: strict({ count: quantity, hours: quantity }).optional(),
  deposit: strict({ amount, interest: amount.optional(), date: date.optional() }).optional(),
  payments: list(strict({ date, amount }), 12).optional(),
});
export type Details = z.output<typeof detailsSchema>;

/** By their letters in RDC Título V, Article 40. The other letters come from the ledger. */
const REQUIRED: [letter: string, field: keyof Details][] = [
  ['c', 'interest'],
  ['d', 'commercialPhone'],
  ['d', 'emergencyPhone'],
  ['e', 'paymentPlaces'],
  ['f', 'regulatorContact'],
  ['j', 'previousRead'],
  ['j', 'currentRead'],
  ['l', 'balance30Days'],
  ['m', 'balance60Days'],
  ['q', 'outages'],
  ['s', 'deposit'],
  ['t', 'dueDate'],
  ['u', 'payments'],
];

export function missingItems(details: Details, reading: Reading): string[] {
  const known: Partial<Record<keyof Details, unknown>> = { ...reading, ...details };
  return REQUIRED.filter(([, field]) => known[field] === undefined).map(([letter, field]) => `${field} (${letter})`);
}
