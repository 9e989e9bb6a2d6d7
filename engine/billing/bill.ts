import * as z from 'zod';
import { PORTION_KINDS } from '../regimes/portion.ts';
import { COMPONENTS, LEVY_KINDS } from '../tariff/charges.ts';
import { PROVENANCES, REGIME_NAMES } from '../tariff/table.ts';

const decimal = z.string().describe('A decimal number');
const range = { from: z.string(), to: z.string() };

const lineSchema = z.object({
  charge: z.string(),
  label: z.string(),
  quantity: decimal,
  unit: z.string(),
  rate: decimal,
  amount: decimal,
  source: z.string(),
  months: decimal.optional().describe('What a per-kW price is multiplied by, when not 1'),
  kind: z.enum(PORTION_KINDS).optional(),
  code: z.string().optional(),
  component: z.enum(COMPONENTS).optional(),
  segment: z.number().optional().describe('Index into segments, when there are several'),
  parts: z.array(z.object({ label: z.string(), quantity: decimal })).optional(),
});

const taxSchema = z.object({
  code: z.string(),
  kind: z.enum(LEVY_KINDS),
  label: z.string(),
  base: decimal,
  unit: z.string(),
  rate: decimal,
  amount: decimal,
  source: z.string(),
  revision: z.number().optional(),
  days: z.number().optional().describe("The days that the rate held, when fewer than the period's"),
});

export const billSchema = z.object({
  distributor: z.string(),
  account: z.string().optional(),
  category: z.string(),
  regime: z.enum(REGIME_NAMES),
  currency: z.string(),
  period: z.object({ ...range, days: z.number(), months: decimal }),
  instalment: z
    .object({ number: z.number(), ...range, kwh: decimal })
    .optional()
    .describe('Which half this is, and of what reading'),
  readingType: z.enum(['actual', 'estimated']),
  kwh: decimal,
  bracket: z.string().optional(),
  segments: z.array(z.object({ ...range, days: z.number(), months: decimal, kwh: decimal })),
  tables: z.array(
    z.object({
      validFrom: z.string(),
      validTo: z.string(),
      revision: z.number().optional(),
      provenance: z.enum(PROVENANCES),
    }),
  ),
  lines: z.array(lineSchema),
  subtotal: decimal,
  components: z.partialRecord(z.enum(COMPONENTS), decimal).optional(),
  powerFactor: decimal.optional(),
  taxes: z.array(taxSchema).describe('Taxes, legal surcharges and discounts'),
  adjustments: z.array(z.object({ label: z.string(), amount: decimal })),
  total: decimal,
  unusedCredit: decimal.optional(),
  rounding: z
    .object({ payable: decimal, carried: decimal })
    .optional()
    .describe('Where the distributor rounds what is paid, and carries the rest'),
  omitted: z
    .array(
      z.object({
        code: z.string(),
        kind: z.enum([...LEVY_KINDS, 'line']),
        label: z.string(),
        lacked: z.boolean().optional().describe('The table is incomplete without it'),
      }),
    )
    .describe('What is known to exist but is not priced'),
  notes: z.array(z.string()),
});

export type Bill = z.output<typeof billSchema>;
export type BillLine = Bill['lines'][number];
export type TaxLine = Bill['taxes'][number];
export type Omission = Bill['omitted'][number];
