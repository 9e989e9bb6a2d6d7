import type { Reading } from '../../reading/fields.ts';
import type { Fact } from './fact.ts';
import { versionsOf } from './fact.ts';
import type { Row } from './fields.ts';

/** A reading's fees and adjustments are charged once, though each of its halves may state them. */

const orNone = <T>(items: T[] | undefined) => (items?.length ? items : undefined);

/** A half, without the items that the other was billed with. */
export function withoutItemsOf(other: Fact, row: Reading): Reading {
  const charged = versionsOf(other);
  const fees = charged.flatMap((version) => version.fees ?? []);
  const adjustments = charged.flatMap((version) => version.adjustments ?? []);
  return {
    ...row,
    fees: orNone(row.fees?.filter((code) => !fees.includes(code))),
    adjustments: orNone(
      row.adjustments?.filter(
        ({ label, amount }) => !adjustments.some((one) => one.label === label && one.amount === amount),
      ),
    ),
  };
}

/** Two halves after a correction of one has stated its items. One that the other half has is corrected there. */
export function withItemsShared(named: Reading, other: Reading, stated: Row): [named: Reading, other: Reading] {
  const isOthers = ({ label }: { label: string }) => other.adjustments?.some((one) => one.label === label);
  const restated = (one: { label: string }) => stated.adjustments?.find(({ label }) => label === one.label);
  return [
    {
      ...named,
      fees: stated.fees ? orNone(stated.fees.filter((code) => !other.fees?.includes(code))) : named.fees,
      adjustments: stated.adjustments ? orNone(stated.adjustments.filter((one) => !isOthers(one))) : named.adjustments,
    },
    { ...other, adjustments: other.adjustments?.map((one) => restated(one) ?? one) },
  ];
}
