import * as z from 'zod';
import { billSchema } from '../billing/bill.ts';
import { LIMITS } from '../limits.ts';
import { readingSchema } from '../reading/reading.ts';
import { decimal, list, month, printedDecimal, quantity, strict, text } from '../schema.ts';

/** The most specific first: that is their order when several fit. */
export const CAUSES = [
  'subsidy-missing',
  'wrong-bracket',
  'not-prorated',
  'wrong-table',
  'blocks-misapplied',
  'reserve-rule',
  'generation-uplift',
  'exempt-charge',
  'wrong-category',
  'consumption-mismatch',
  'wrong-tax',
  'arithmetic',
  'unexplained',
] as const;
export type Cause = (typeof CAUSES)[number];

/** Other keys are let through, so that the lines of one of our own bills can be sent as they are. */
const billedLineSchema = z
  .object(
    {
      charge: text(60).optional(),
      label: text(200).optional(),
      quantity: printedDecimal.optional(),
      rate: printedDecimal.optional(),
      amount: decimal,
    },
    'must be an object',
  )
  .refine(({ charge, label }) => charge ?? label, 'must have a charge or a label');
export type BilledLine = z.output<typeof billedLineSchema>;

export const checkRequestSchema = strict({
  reading: readingSchema,
  billed: strict({
    subtotal: decimal.optional(),
    total: decimal.optional(),
    lines: list(billedLineSchema, LIMITS.billedLines).optional(),
  }).refine(
    ({ subtotal, total, lines }) => subtotal ?? total ?? lines?.length,
    'must give a subtotal, a total or lines',
  ),
  history: list(strict({ month, kwh: quantity }), LIMITS.historyReadings).optional(),
});
export type CheckRequest = z.input<typeof checkRequestSchema>;
export type Billed = z.output<typeof checkRequestSchema>['billed'];
export type PastConsumption = z.output<typeof checkRequestSchema>['history'];

export const checkResultSchema = z.object({
  verdict: z.enum(['correct', 'overcharged', 'undercharged', 'unverifiable']),
  difference: z.string().nullable().describe('Billed minus due. Null when nothing could be compared'),
  basis: z.enum(['total', 'subtotal', 'lines']).describe('The amount that the difference is on'),
  currency: z.string(),
  regime: billSchema.shape.regime,
  findings: z.array(
    z.object({
      cause: z.enum(CAUSES),
      message: z.string(),
      amount: z.string().optional(),
      rule: z.string().optional(),
    }),
  ),
  notChecked: z.array(z.object({ label: z.string(), amount: z.string().optional(), reason: z.string() })),
  comparison: z.array(
    z.object({ label: z.string(), billed: z.string().optional(), due: z.string(), difference: z.string().optional() }),
  ),
  remedy: z.object({ refund: z.string(), credit: z.string(), message: z.string() }).optional(),
  alerts: z.array(z.object({ code: z.literal('consumption-jump'), message: z.string() })),
  nextBracket: z
    .object({ name: z.string(), limitKwh: z.string(), kwhLeft: z.string(), message: z.string() })
    .optional(),
  expected: billSchema.nullable().describe('Null when no table covers the dates'),
});
export type CheckResult = z.output<typeof checkResultSchema>;
export type Finding = CheckResult['findings'][number];
export type Unchecked = CheckResult['notChecked'][number];
export type ComparedLine = CheckResult['comparison'][number];
