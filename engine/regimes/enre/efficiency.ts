import type * as z from 'zod';
import { Decimal, type Wide } from '../../decimal.ts';
import type { Message } from '../../message.ts';
import { Precise } from '../../procedure/formula.ts';
import { firstDaysBetween, symbols } from '../../procedure/inputs.ts';
import { Refusal } from '../../refusal.ts';
import { decimal, must } from '../../schema.ts';
import type { EnreInputs } from './inputs.ts';
import { SAY } from './messages.ts';

/** Resolución ENRE 33/2018, Anexo IV, part D: the factor E, once a year from February 2018. */

const LARGEST_YEARLY_FACTOR = '0.25';
const yearly = decimal.refine(
  (value) => new Decimal(value).abs().lte(LARGEST_YEARLY_FACTOR),
  must(SAY.beYearlyFactor()),
);
export const efficiencySchema = symbols('X Q', yearly);
type Efficiency = z.output<typeof efficiencySchema>;

/** Part D's table, which holds if EDENOR carries out its investment plan. */
const EDENOR_EFFICIENCY: Record<string, Efficiency> = {
  '2018-02-01': { X: '-0.041', Q: '0.034' },
  '2019-02-01': { X: '-0.043', Q: '0.044' },
  '2020-02-01': { X: '-0.047', Q: '0.042' },
  '2021-02-01': { X: '-0.046', Q: '0.042' },
};
const BASE_DAY = '2017-02-01';

function tabled(distributor: string, day: string, field: string, what: Message): Efficiency {
  const efficiency = distributor === 'edenor' ? EDENOR_EFFICIENCY[day] : undefined;
  if (efficiency) return efficiency;
  throw new Refusal('missing-field', SAY.notTabled({ field, day, distributor, what }), field);
}

/** The product of each (1 + E) that the inputs' own costs already hold. */
export const efficiencySoFar = ({ distributor, validFrom }: EnreInputs): Wide =>
  firstDaysBetween(['02'], BASE_DAY, validFrom)
    .map((day) => tabled(distributor, day, 'efficiencyFactor', SAY.productSoFar()))
    .reduce((product, { X, Q }) => product.times(new Precise(X).plus(Q).plus(1)), new Precise(1));

/** One for each February that the next period reaches, on whatever day it starts. */
export function efficiencyDue(
  { distributor, validFrom }: EnreInputs,
  nextFrom: string,
  corrected?: Efficiency,
): Efficiency[] {
  const days = firstDaysBetween(['02'], validFrom > BASE_DAY ? validFrom : BASE_DAY, nextFrom);
  if (!corrected) return days.map((day) => tabled(distributor, day, 'efficiency', SAY.xAndQ()));
  if (days.length === 1) return [corrected];
  throw new Refusal(
    'invalid-input',
    SAY.notOneYear({ count: days.length, from: validFrom, to: nextFrom }),
    'efficiency',
  );
}
