import { Spool } from '../files/spool.ts';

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
