import { Refusal } from '../../engine/refusal.ts';
import type { Row } from '../files/json-rows.ts';
import type { CustomerRow } from './customer-row.ts';
import { differingField } from './customer-row.ts';
import { SAY } from './messages.ts';

type Parsed = Row<CustomerRow>;
type Valid = Parsed & { value: CustomerRow };

const isValid = (one: Parsed): one is Valid => !(one.value instanceof Refusal);

function conflict(own: Valid, other: Valid): Refusal | undefined {
  const field = differingField(own.value, other.value);
  if (!field) return undefined;
  const message = SAY.sameAccount({ row: other.row, field });
  return new Refusal('invalid-row', message, field);
}

/** One account's rows, all refused unless they say the same: nothing tells which of them is right. */
export function refusingConflicts(rows: readonly Parsed[]): readonly Parsed[] {
  const [valid, refused] = [rows.filter(isValid), rows.find((one) => !isValid(one))];
  const [first] = valid;
  if (!first || rows.length === 1) return rows;
  const odd = valid.find((one) => conflict(one, first));
  const together = refused && new Refusal('invalid-row', SAY.withRefusedRow({ row: refused.row }));
  return rows.map((one) =>
    isValid(one)
      ? { ...one, value: conflict(one, first) ?? (odd && conflict(one, odd)) ?? together ?? one.value }
      : one,
  );
}
