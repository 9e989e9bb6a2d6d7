import { type Reason, Refusal } from '../../engine/refusal.ts';
import { isFields, type Row } from './records.ts';

/** A file's row, with the account that it is grouped by. */
export interface RowItem {
  account: string | undefined;
  /** It only informs the work on other items. */
  isAside?: true;
  row: number;
  value?: unknown;
  error?: Reason;
}

export function rowItem({ row, value, account: refused }: Row): RowItem {
  if (value instanceof Refusal) return { account: refused, row, error: value.reason };
  const fields = isFields(value) && isFields(value.reading) ? value.reading : value;
  const account =
    isFields(fields) && typeof fields.account === 'string' ? fields.account.trim().normalize() : undefined;
  return { account, row, value };
}
