import { unique } from '../../collections.ts';
import { Decimal } from '../../decimal.ts';
import type { Reading } from '../../reading/fields.ts';
import { completeEnergy } from '../../reading/quantities.ts';
import { orRefusal, Refusal } from '../../refusal.ts';
import { startOf } from './dates.ts';
import { isEstimate, versionsOf } from './fact.ts';
import type { Measure } from './period.ts';

/** What a row may say of where it starts. After an estimate, that is the estimated read or the last true one. */

/** The estimates that end with this measure. */
export const estimatesUpTo = (measure: Measure | undefined): Measure[] =>
  measure && isEstimate(measure.lead) && !measure.reading.final ? measure.run : [];

export const estimateFrom = (date: string | undefined, previous: Measure | undefined): Measure | undefined =>
  estimatesUpTo(previous).find(({ reading }) => startOf(reading) === date);

/** The reads that the period after this measure can be said to start from. */
export function openingsAfter(previous: Measure | undefined): string[] {
  const quoted = estimatesUpTo(previous).flatMap(({ opening, facts }) => [
    opening?.read,
    ...facts.flatMap(versionsOf).map(({ currentRead }) => currentRead),
  ]);
  return unique([previous?.closing?.read, ...quoted].flatMap((read) => read ?? []));
}

/** Whether a read is this measure's closing one or, after estimates, anywhere among theirs. */
export function isOnMeterOf(previous: Measure | undefined, read: string): boolean {
  const [least, openings] = [estimatesUpTo(previous)[0]?.opening?.read, openingsAfter(previous)];
  if (openings.includes(read)) return true;
  return least !== undefined && new Decimal(read).gt(least) && new Decimal(read).lt(previous?.closing?.read ?? least);
}

/** Why a row's own kWh and bands can't be what its reads give, from any of these openings. */
export function disagreementOf(row: Reading, openings: readonly (string | undefined)[]): Refusal | undefined {
  const outcomes = openings.map((previousRead) => orRefusal(() => completeEnergy({ ...row, previousRead })));
  return outcomes.every((outcome) => outcome instanceof Refusal) ? outcomes[0] : undefined;
}
