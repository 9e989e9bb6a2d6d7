import { randomBytes } from 'node:crypto';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { SingleBar } from 'cli-progress';
import { verbatim } from '../../engine/message.ts';
import { withTemporaryFolder } from '../files/temporary.ts';
import type { Requested } from '../jobs/job.ts';
import { type JobDefinition, type JobItem, type JobPlan, type JobRef, jobKey } from '../jobs/job.ts';
import { JobSteps } from '../jobs/steps.ts';
import { FolderObjects, writeWhole } from '../store/objects/folder.ts';
import { operator, withInput, withStore } from './context.ts';
import { SAY } from './messages.ts';
import type { CommonOptions } from './options.ts';
import { figure, spoken, tell } from './output.ts';

export interface FinishedJob<Summary> {
  summary: Summary;
  chunks: number;
  objects: FolderObjects;
  keyOf(name: string): string;
  folder: string;
}

interface LocalJob<Request, Item extends JobItem, Result, Summary> {
  definition: JobDefinition<Request, Item, Result, Summary>;
  job: Omit<JobRef, 'id'>;
  request: Request;
  /** Paths, by the name that the job knows them by. */
  files: Record<string, string | undefined>;
  /** Hears the job's id once there is work to do, and before any is done. */
  onStart?: ((id: string) => void) | undefined;
}

/** Runs the steps that Step Functions would, in a temporary folder. The ledger is what makes a second run safe. */
export function runLocalJob<Request extends Requested, Item extends JobItem, Result, Summary>(
  { definition, job: partial, request, files, onStart }: LocalJob<Request, Item, Result, Summary>,
  options: CommonOptions,
  report: (finished: FinishedJob<Summary>) => Promise<void>,
): Promise<void> {
  const job = { ...partial, id: randomBytes(6).toString('hex') };
  const keyOf = (name: string) => jobKey(job, name);
  return withTemporaryFolder(async (folder) => {
    const objects = new FolderObjects(folder);
    await objects.put(keyOf('request.json'), JSON.stringify({ ...request, by: operator() }));
    for (const [name, path] of Object.entries(files))
      if (path) await withInput(path, (source) => objects.put(keyOf(name), source.open()));
    const bar = new SingleBar({
      format: spoken(SAY.progress()),
      formatValue: (value) => figure(value),
      clearOnComplete: true,
      gracefulExit: false,
      linewrap: true,
    });
    let chunks = 0;
    const onPlanned = (plan: JobPlan) => {
      for (const notice of plan.notices) tell(verbatim(notice));
      if (plan.items > 0) onStart?.(job.id);
      chunks = plan.chunks;
      bar.start(plan.items, 0);
    };
    const summary = await withStore(options, (store) =>
      new JobSteps(definition, { ...store, objects, onProgress: () => bar.increment() }, job)
        .runAll(onPlanned)
        .finally(() => bar.stop()),
    );
    await report({ summary, chunks, objects, keyOf, folder });
  });
}

/** An earlier run's files go first, so that whatever is in the folder is whole and from one run. */
export async function copyReports(
  { objects, keyOf }: FinishedJob<unknown>,
  names: readonly string[],
  folder: string,
): Promise<void> {
  for (const name of names) await rm(join(folder, name), { force: true });
  for (const name of names) await writeWhole(join(folder, name), objects.source(keyOf(name)).open());
  tell(SAY.wrote({ names: names.join(', '), folder }));
}
