import { pMapIterable } from 'p-map';
import { groupBy } from '../../engine/collections.ts';
import { Refusal } from '../../engine/refusal.ts';
import { withTemporaryFolder } from '../files/temporary.ts';
import { readObject } from '../objects/object-store.ts';
import {
  type JobContext,
  type JobDefinition,
  type JobItem,
  type JobPlan,
  type JobRef,
  type JobServices,
  type JobStatus,
  jobKey,
  likeness,
  putStatus,
} from './job.ts';
import { Spool } from './spool.ts';

const BINS = 4096;
const CHUNK_ITEMS = 1000;
const OBJECTS_AT_ONCE = 8;

/** FNV-1a. It only has to spread accounts evenly, and the same way each time. */
function binOf(account: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < account.length; index++) hash = Math.imul(hash ^ account.charCodeAt(index), 0x01000193);
  return (hash >>> 8) % BINS;
}

function* chunksOf(spool: Spool): Generator<string[]> {
  let chunk: string[] = [];
  for (const lines of spool.drain()) {
    if (lines.every((line) => line.endsWith('"isAside":true}'))) continue;
    chunk = chunk.concat(lines);
    if (chunk.length < CHUNK_ITEMS) continue;
    yield chunk;
    chunk = [];
  }
  if (chunk.length > 0) yield chunk;
}

/** The steps of one job, which Step Functions or the local runner calls in order. */
export class JobSteps<Request, Item extends JobItem, Result, Summary> {
  readonly #definition: JobDefinition<Request, Item, Result, Summary>;
  readonly #services: JobServices;
  readonly #job: JobRef;

  constructor(definition: JobDefinition<Request, Item, Result, Summary>, services: JobServices, job: JobRef) {
    this.#definition = definition;
    this.#services = services;
    this.#job = job;
  }

  async #read<T>(name: string): Promise<T> {
    const value = await readObject<T>(this.#services.objects, jobKey(this.#job, name));
    if (value === undefined) throw new Error(`${jobKey(this.#job, name)} is missing.`);
    return value;
  }

  #put = (name: string, text: string) => this.#services.objects.put(jobKey(this.#job, name), text);
  #has = async (name: string) => (await this.#services.objects.size(jobKey(this.#job, name))) !== undefined;

  async #context(): Promise<JobContext<Request>> {
    return { ...this.#services, job: this.#job, request: await this.#read<Request>('request.json') };
  }

  /** Reads all of the input before anything is billed, so that a file that can't be read bills nothing. */
  async plan(): Promise<JobPlan> {
    if (await this.#has('plan.json')) return this.#read('plan.json');
    const plan: JobPlan = { chunks: 0, items: 0, notices: [] };
    await withTemporaryFolder(async (folder) => {
      const spool = new Spool(folder);
      for await (const items of this.#definition.items(await this.#context(), (notice) => plan.notices.push(notice))) {
        for (const item of items) {
          spool.add(binOf(likeness(item.account ?? String(plan.items))), JSON.stringify(item));
          if (!item.isAside) plan.items++;
        }
      }
      const store = (lines: string[], chunk: number) => this.#put(`chunks/${chunk}.json`, `[${lines.join(',\n')}]`);
      for await (const _ of pMapIterable(chunksOf(spool), store, { concurrency: OBJECTS_AT_ONCE })) plan.chunks++;
    }).catch(async (error) => {
      if (error instanceof Refusal)
        await putStatus(this.#services.objects, this.#job, { state: 'failed', error: error.detail });
      throw error;
    });
    await this.#put('chunks.json', JSON.stringify(Array.from({ length: plan.chunks }, (_, chunk) => ({ chunk }))));
    await this.#put('plan.json', JSON.stringify(plan));
    return plan;
  }

  async work(chunk: number): Promise<void> {
    if (await this.#has(`done/${chunk}.json`)) return;
    const items = await this.#read<Item[]>(`chunks/${chunk}.json`);
    const accounts = [...groupBy(items, ({ account }) => account ?? '').values()];
    await this.#put(
      `done/${chunk}.json`,
      JSON.stringify(await this.#definition.work(await this.#context(), accounts, chunk)),
    );
  }

  async finish(): Promise<Summary> {
    const [context, plan] = [await this.#context(), await this.#read<JobPlan>('plan.json')];
    const results = () =>
      pMapIterable(Array(plan.chunks).keys(), (chunk) => this.#read<Result>(`done/${chunk}.json`), {
        concurrency: OBJECTS_AT_ONCE,
      });
    const summary = await withTemporaryFolder((folder) => this.#definition.finish(context, results, plan, folder));
    await putStatus(context.objects, this.#job, { state: 'done', summary });
    return summary;
  }

  /** Keeps the reason for a refused file, which says more. */
  async fail(): Promise<void> {
    const status = await readObject<JobStatus>(this.#services.objects, jobKey(this.#job, 'status.json'));
    if (status?.state === 'failed') return;
    const message = 'The job stopped on a fault, which the logs name. Start it again: what is done is not repeated.';
    await putStatus(this.#services.objects, this.#job, { state: 'failed', error: { code: 'job-failed', message } });
  }

  /** All the steps in this process. */
  async runAll(onPlanned?: (plan: JobPlan) => void): Promise<Summary> {
    try {
      const plan = await this.plan();
      onPlanned?.(plan);
      for (let chunk = 0; chunk < plan.chunks; chunk++) await this.work(chunk);
      return await this.finish();
    } catch (error) {
      // The first fault is the one to report, and may well stop this too.
      await this.fail().catch(() => {});
      throw error;
    }
  }
}
