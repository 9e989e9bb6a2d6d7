import { once } from 'node:events';
import { realpathSync, statSync } from 'node:fs';
import { isMainThread, Worker } from 'node:worker_threads';
import { print } from './output.ts';

/** Below this, a worker's start costs more than it saves. */
const LARGE_FILE_BYTES = 8 * 2 ** 20;
/** A row's objects die with its batch. Left alone, V8 takes a long file for a growing program, and grows the heap. */
const HEAP = { maxYoungGenerationSizeMb: 24, maxOldGenerationSizeMb: 768 };

export function needsBoundedHeap(file: string): boolean {
  const stats = statSync(file, { throwIfNoEntry: false });
  return isMainThread && Boolean(stats?.isFile() && stats.size > LARGE_FILE_BYTES);
}

/** Runs this same command in a worker, whose heap has limits. */
export async function runWithBoundedHeap(): Promise<void> {
  const [, program = '', ...argv] = process.argv;
  const worker = new Worker(realpathSync(program), { argv, resourceLimits: HEAP, stdout: true });
  const exited = once(worker, 'exit');
  for await (const text of worker.stdout) await print(text);
  [process.exitCode] = await exited;
}
