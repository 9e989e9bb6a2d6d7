import { stepsOf } from '../jobs/definitions.ts';
import type { JobServices } from '../jobs/job.ts';
import { jobKey } from '../jobs/job.ts';
import type { JobHost } from '../jobs/requests.ts';

/** What Step Functions does. Jobs take turns, so that many at once don't exhaust memory. */
export function localJobHost(services: JobServices, onFault: (error: unknown) => void): JobHost {
  const waiting = new Set<string>();
  let queue: Promise<unknown> = Promise.resolve();
  return {
    objects: services.objects,
    async launch(job) {
      const key = jobKey(job, '');
      if (waiting.has(key)) return;
      waiting.add(key);
      queue = queue
        .then(() => waiting.delete(key))
        .then(async () => (await stepsOf(services, job)).runAll())
        .catch(onFault);
    },
  };
}
