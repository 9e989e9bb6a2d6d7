import type { Message } from '../../engine/message.ts';
import type { Reason } from '../../engine/refusal.ts';
import type { ObjectStore } from '../store/objects/object-store.ts';
import { readObject } from '../store/objects/object-store.ts';
import type { JobRef } from './job.ts';
import { jobKey } from './job.ts';
import { SAY } from './messages.ts';

/**
 * A job's state. Its outcome and its cancellation are objects of their own, which outrank the status, so that no late
 * writer can undo either.
 */

export interface JobStatus<Summary = unknown> {
  state: 'awaiting-upload' | 'running' | 'done' | 'failed' | 'cancelled';
  /** The last start. */
  attempt?: number | undefined;
  error?: Reason | { code: 'job-failed'; message: Message };
  summary?: Summary;
}

const put = (name: string) => (objects: ObjectStore, job: JobRef, status: JobStatus) =>
  objects.put(jobKey(job, name), JSON.stringify(status));

export const putStatus = put('status.json');
export const putOutcome = put('outcome.json');

export const putCancellation = (objects: ObjectStore, job: JobRef, by: string | undefined): Promise<void> =>
  objects.put(jobKey(job, 'cancelled.json'), JSON.stringify({ by, at: new Date().toISOString() }));

export const isCancelled = async (objects: ObjectStore, job: JobRef): Promise<boolean> =>
  (await objects.size(jobKey(job, 'cancelled.json'))) !== undefined;

export async function statusOf<Summary>(objects: ObjectStore, job: JobRef): Promise<JobStatus<Summary> | undefined> {
  const [outcome, cancelled, status] = await Promise.all([
    readObject<JobStatus<Summary>>(objects, jobKey(job, 'outcome.json')),
    isCancelled(objects, job),
    readObject<JobStatus<Summary>>(objects, jobKey(job, 'status.json')),
  ]);
  return outcome ?? (cancelled ? { state: 'cancelled' } : status);
}

export const faulted = (attempt: number | undefined): JobStatus => ({
  state: 'failed',
  attempt,
  error: {
    code: 'job-failed',
    message: SAY.faulted(),
  },
});

/** Only the attempt that is running can fail. A refused file keeps its own reason, which says more. */
export async function recordFailure(objects: ObjectStore, job: JobRef, failure = faulted(job.attempt)): Promise<void> {
  const { state = 'running', attempt = 0 } = (await statusOf(objects, job)) ?? {};
  if (state === 'running' && attempt <= (job.attempt ?? 0)) await putStatus(objects, job, failure);
}
