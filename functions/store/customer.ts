import type * as z from 'zod';
import { METER, TERMS } from '../../engine/ledger/facts/fields.ts';
import { MUST } from '../../engine/messages.ts';
import { readingSchema } from '../../engine/reading/fields.ts';
import { visible } from '../../engine/refusal.ts';
import { accountName, date, distributorName, must, quantity, strict, text } from '../../engine/schema.ts';

/** A customer in the register. Only `PERSONAL` says who they are, and none of it reaches the ledger. */

const PERSONAL = {
  name: text(120).optional(),
  address: text(200).optional(),
  email: text(120).optional(),
  phone: text(60).optional(),
  taxId: text(30).optional(),
  meter: text(40).optional(),
};

type BillingField = (typeof METER | typeof TERMS)[number];
const mask = Object.fromEntries([...METER, ...TERMS].map((field) => [field, true])) as Record<BillingField, true>;

export const customerSchema = strict({
  distributor: distributorName.optional(),
  account: accountName.refine((name) => visible(name) === name, must(MUST.haveNoInvisible())),
  ...PERSONAL,
  ...readingSchema.pick(mask).partial().shape,
  /** Moving in: where the first bill starts. */
  since: date.optional(),
  initialRead: quantity.optional(),
});
export type Customer = z.output<typeof customerSchema>;
