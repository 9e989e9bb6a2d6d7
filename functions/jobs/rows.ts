import { Refusal, type RefusalDetail } from '../../engine/refusal.ts';
import { isFields, type Row } from '../files/records.ts';
import type { JobItem } from './job.ts';
import { Spool } from './spool.ts';

/** A file's row, as it waits in a chunk. */
export interface RowItem extends JobItem {
  row: number;
  value?: unknown;
  error?: RefusalDetail;
}

export function rowItem({ row, value, account: refused }: Row): RowItem {
  if (value instanceof Refusal) return { account: refused, row, error: value.detail };
  const fields = isFields(value) && isFields(value.reading) ? value.reading : value;
  const account =
    isFields(fields) && typeof fields.account === 'string' ? fields.account.trim().normalize() : undefined;
  return { account, row, value };
}

const ROWS_A_BIN = 2000;

/** Chunks go by account. This gives their results back in the order of the file. */
export async function* inRowOrder<T extends { row: number }>(
  batches: AsyncIterable<T[]>,
  folder: string,
): AsyncGenerator<T[]> {
  const spool = new Spool(folder);
  for await (const batch of batches)
    for (const result of batch) spool.add(Math.floor(result.row / ROWS_A_BIN), JSON.stringify(result));
  for (const lines of spool.drain()) yield lines.map((line): T => JSON.parse(line)).sort((a, b) => a.row - b.row);
}
