/** Creating, starting and looking at jobs, wherever they run. */
import { randomBytes } from 'node:crypto';
import { LIMITS } from '../../engine/limits.ts';
import { quoted, Refusal } from '../../engine/refusal.ts';
import { sizeText } from '../files/source.ts';
import { type ObjectStore, readObject } from '../objects/object-store.ts';
import { type JobKind, type JobPlan, type JobRef, type JobStatus, jobKey, putStatus } from './job.ts';

export interface JobHost {
  objects: ObjectStore;
  /** Returns once the job is under way. */
  launch(job: JobRef): Promise<void>;
}

const UPLOADS = ['readings', 'against'] as const;
type Uploads = Partial<Record<(typeof UPLOADS)[number], boolean | undefined>>;

/** Sorts by time. */
export const newJobId = (): string =>
  `${new Date().toISOString().replace(/\D/g, '').slice(0, 14)}-${randomBytes(4).toString('hex')}`;

export async function createJob(objects: ObjectStore, job: JobRef, request: object): Promise<void> {
  await objects.put(jobKey(job, 'request.json'), JSON.stringify(request));
  await putStatus(objects, job, { state: 'awaiting-upload' });
}

async function lookUp(objects: ObjectStore, job: JobRef): Promise<{ status: JobStatus; uploads: string[] }> {
  const status = /^[a-z0-9-]{1,40}$/.test(job.id)
    ? await readObject<JobStatus>(objects, jobKey(job, 'status.json'))
    : undefined;
  if (!status) throw new Refusal('not-found', `There is no job ${quoted(job.id)}.`, 'id');
  const request = await readObject<Uploads>(objects, jobKey(job, 'request.json'));
  return { status, uploads: UPLOADS.filter((name) => request?.[name]) };
}

/** Also resumes one that failed or was killed. */
export async function startJob({ objects, launch }: JobHost, job: JobRef): Promise<void> {
  const { status, uploads } = await lookUp(objects, job);
  if (status.state === 'done') return;
  for (const name of uploads) {
    const size = await objects.size(jobKey(job, name));
    if (size === undefined)
      throw new Refusal('missing-field', `The ${name} file is missing: PUT it to its upload link first.`, name);
    if (size > LIMITS.uploadBytes)
      throw new Refusal('too-large', `An upload can have at most ${sizeText(LIMITS.uploadBytes)}.`, name);
  }
  await putStatus(objects, job, { state: 'running' });
  await launch(job);
}

const FILES: Record<JobKind, RegExp> = {
  runs: /\.(csv|pdf|zip)$/,
  prints: /\.(csv|pdf|zip)$/,
  exports: /\.csv$/,
  reconciliations: /\.(csv|html)$|^report\.json$/,
};

export async function describeJob(objects: ObjectStore, job: JobRef) {
  const { status, uploads } = await lookUp(objects, job);
  const plan = await readObject<JobPlan>(objects, jobKey(job, 'plan.json'));
  const links = async (names: readonly string[], method: 'GET' | 'PUT') =>
    Object.fromEntries(
      await Promise.all(names.map(async (name) => [name, await objects.link(jobKey(job, name), method)] as const)),
    );
  const isDone = status.state === 'done';
  const chunksDone = isDone || !plan ? plan?.chunks : (await objects.names(jobKey(job, 'done/'))).length;
  return {
    id: job.id,
    ...status,
    progress: plan && { chunks: plan.chunks, chunksDone },
    uploads: !plan && status.state !== 'running' ? await links(uploads, 'PUT') : undefined,
    files: isDone
      ? await links(
          (await objects.names(jobKey(job, ''))).filter((name) => FILES[job.kind].test(name)),
          'GET',
        )
      : undefined,
  };
}

export async function listJobs(objects: ObjectStore, kind: JobKind, distributor: string): Promise<string[]> {
  return (await objects.names(`${kind}/${distributor}/`)).sort().reverse();
}
