import * as z from 'zod';
import { MUST } from '../../../messages.ts';
import { inputsHead, symbolShape, symbols } from '../../../procedure/inputs.ts';
import { date, decimal, flag, list, must, oneOf, quantity, strict, text } from '../../../schema.ts';
import { SUPPLIES } from '../../../tariff/table.ts';

/** A row of a reconciliation's sales, as it is. Demands are the sums of monthly maxima. */
const sale = strict({
  category: text(40).toUpperCase(),
  supply: oneOf(SUPPLIES).default('regulated'),
  capacityFromDistributor: flag.optional(),
  kwh: quantity,
  ...symbolShape(
    'kwhPeak kwhRest kwhValley kwhOffPeak kw kwPeak kwOffPeak kwGeneration bills subtotal total',
    quantity.optional(),
  ),
});
export type Sale = z.output<typeof sale>;

const sales = list(sale, 500).min(1, must(MUST.notBeEmpty()));

const semester = {
  sales,
  kwhLighting: quantity,
  kwhPurchased: quantity,
  costs: symbols('power energy market extraordinary', decimal),
  /** Customers' injections, if `costs` and `kwhPurchased` leave them out. `price` is the contracts' mean, per kWh. */
  selfGeneration: strict({ price: quantity, customers: list(symbols('kwhConsumed kwhInjected'), 100_000) }).optional(),
};

export const updateSchema = strict({
  ...inputsHead,
  procedure: z.literal('update'),
  /** The discount rate from semester p-2 to p. */
  r: quantity,
  /** Semester p. */
  forecast: strict(semester),
  /** Semester p-2. The first update after a review may have none to correct. */
  actual: strict({
    ...semester,
    forecastSales: sales,
    fuelRevenue: decimal.default('0'),
    /** The fuel charge's monthly adjustments, AM, and the yearly rate and lag of their interest. */
    interest: strict({ AM: list(decimal, 6), rate: quantity, lagMonths: quantity }).optional(),
  }).optional(),
  /** A day of each earlier table, if not the day before `validFrom` and a year before it. */
  tables: strict({ previous: date.optional(), corrected: date.optional() }).optional(),
  transmission: symbols('TM_BASE TM_Correc PTM_BASE PTM_Correc T PT', decimal).optional(),
});
export type UpdateInputs = z.output<typeof updateSchema>;
