import type { Field, Row } from './fields.ts';
import { CONTRACT, only, states, TERMS, without } from './fields.ts';

/** An account's terms: where a row gets those that it leaves unsaid, and which it drops. */

/** A row, with the terms that it lacks taken from another. Terms that are stated together come together. */
export function withTermsOf(source: Row | undefined, row: Row): Row {
  const spokenFor: Field[] = [
    ...(states(row, CONTRACT) ? CONTRACT : []),
    ...(row.supply === 'regulated' && source?.supply !== 'regulated' ? (['capacityFromDistributor'] as const) : []),
  ];
  return { ...without(only(source ?? {}, TERMS), spokenFor), ...row };
}

/** Saying one of these is the same as saying nothing. */
const USUAL: Partial<Record<Field, unknown>> = {
  supply: 'regulated',
  taxStatus: 'final-consumer',
  phases: '1',
  multiplier: '1',
};

export function termIn(row: Row, field: Field): string | undefined {
  const value = row[field];
  const isUsual = value === undefined || value === USUAL[field] || (value === false && field !== 'home');
  return isUsual ? undefined : String(value) || undefined;
}

/** The terms that the last bill had, and of which nothing is now said. */
export function droppedTerms(last: Row, said: Row): Field[] {
  const kept = withTermsOf(last, said);
  return TERMS.filter((field) => said[field] === undefined && termIn(kept, field));
}
