import type { ObjectStore } from '../store/objects/object-store.ts';
import type { JobRef } from './job.ts';
import type { JobStatus } from './status.ts';
import { recordFailure, statusOf } from './status.ts';

/** What follows the end of an execution, however it ended. */

export const JOB_ENDED = { source: 'tarifario', detailType: 'Job ended' } as const;

/** Step Functions' own "Execution Status Change". */
export interface ExecutionEnded {
  detail: { status: string; input?: string | null };
}

export interface JobEnded extends JobRef {
  state: JobStatus['state'];
}

/** A distributor's name can't start with an underscore. */
export const reconciledKey = (distributor: string, month: string): string =>
  `reconciliations/_months/${distributor}/${month}`;

/** An execution that was aborted or timed out ran no last step, so its job still says that it is running. */
export async function jobEnded(objects: ObjectStore, { detail }: ExecutionEnded): Promise<JobEnded | undefined> {
  const { job, chunk } = JSON.parse(detail.input ?? '{}') as { job?: JobRef; chunk?: number };
  if (!job || chunk !== undefined) return undefined;
  if (detail.status !== 'SUCCEEDED') await recordFailure(objects, job);
  const { state, summary } = (await statusOf<{ month: string }>(objects, job)) ?? {};
  if (job.kind === 'reconciliations' && state === 'done' && summary)
    await objects.put(reconciledKey(job.distributor, summary.month), job.id);
  // It may have been started again since.
  return { ...job, state: state === 'done' || state === 'cancelled' ? state : 'failed' };
}
