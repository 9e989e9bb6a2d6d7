import { goesByMean, planFor } from '../billing/plan.ts';
import { orRefusal, Refusal } from '../refusal.ts';
import type { Catalog } from '../tariff/catalog.ts';
import type { Draft } from './entry.ts';
import type { Fact } from './facts/fact.ts';
import type { Period } from './facts/period.ts';
import { periodsOf } from './facts/periods.ts';

/** Some tables choose the bracket by the mean of twelve months, which the account knows. */

export function lacksMean({ reading }: Period, catalog: Catalog): boolean {
  if (reading.kwhMean !== undefined) return false;
  const plan = orRefusal(() => planFor(reading, catalog));
  return !(plan instanceof Refusal) && goesByMean(plan);
}

/** The periods of some facts. Those just stated take their mean from the account, if they need one and state none. */
export function periodsWithMeans(facts: readonly Fact[], stated: ReadonlySet<number>, catalog: Catalog): Period[] {
  const periods = periodsOf(facts);
  const lacking = periods
    .filter((period) => stated.has(period.fact.id) && lacksMean(period, catalog))
    .flatMap(({ measure }) => measure.facts.map(({ id }) => id));
  if (lacking.length === 0) return periods;
  return periodsOf(facts.map((fact) => (lacking.includes(fact.id) ? { ...fact, derivesMean: true } : fact)));
}

/** One read moves a year of means. Where that alone changes no amount, the bill needs no note. */
export const movesOnlyMean = ({ body: { change } }: Draft): boolean =>
  change?.fields?.length === 1 &&
  change.fields[0]?.field === 'kwhMean' &&
  [change, ...change.lines.map(({ amount }) => ({ total: amount }))].every(({ total }) => total === '0.00');
