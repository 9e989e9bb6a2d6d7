import { stepsOf } from '../jobs/definitions.ts';
import type { JobServices } from '../jobs/job.ts';
import { jobKey } from '../jobs/job.ts';
import type { JobHost } from '../jobs/requests.ts';

/** What Step Functions does. Jobs take turns, so that many at once don't exhaust memory. */
export function localJobHost(services: JobServices, onFault: (error: unknown) => void): JobHost {
  const underWay = new Set<string>();
  let queue: Promise<unknown> = Promise.resolve();
  return {
    objects: services.objects,
    async launch(job) {
      const key = jobKey(job, String(job.attempt));
      if (underWay.has(key)) return true;
      underWay.add(key);
      queue = queue
        .then(async () => (await stepsOf(services, job)).runAll())
        .catch(onFault)
        .finally(() => underWay.delete(key));
      return true;
    },
  };
}
