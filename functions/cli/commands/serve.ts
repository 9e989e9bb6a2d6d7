import { on } from 'node:events';
import { extname } from 'node:path';
import { Worker } from 'node:worker_threads';
import { tokenFile } from '../../local/token.ts';
import { dataFolder } from '../context.ts';
import { Failure } from '../failure.ts';
import { SAY } from '../messages.ts';
import { EXIT, tell } from '../output.ts';
import type { ServerNews } from '../server-thread.ts';

/** Left alone, V8 lets a busy server's heap grow to several times what it holds. Only a worker's can be limited from within. */
const HEAP = { maxYoungGenerationSizeMb: 24, maxOldGenerationSizeMb: 1024 };

export async function serve(options: { data?: string; port: number }): Promise<void> {
  const { data, port } = options;
  const thread = new URL(`../server-thread${extname(import.meta.url)}`, import.meta.url);
  const server = new Worker(thread, { workerData: { data, port }, resourceLimits: HEAP });
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => server.postMessage('stop'));
  const token = process.env.TARIFARIO_TOKEN ? 'TARIFARIO_TOKEN' : tokenFile(dataFolder(options));
  for await (const [news] of on(server, 'message') as AsyncIterable<[ServerNews]>) {
    if (news.failure) throw new Failure(news.failure);
    if (!news.url) break;
    tell(SAY.serving({ url: news.url, token }));
  }
  // A job under way is left as it is: starting it again resumes it.
  process.exit(EXIT.done);
}
