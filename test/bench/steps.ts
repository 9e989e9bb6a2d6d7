import { join } from 'node:path';
import { fileSource, shippedCatalog } from '../../dist/functions/files/index.js';
import { jobKey } from '../../dist/functions/jobs/job.js';
import { billingRun } from '../../dist/functions/jobs/run.js';
import { JobSteps } from '../../dist/functions/jobs/steps.js';
import { Ledger } from '../../dist/functions/store/ledger.js';
import { FolderObjects } from '../../dist/functions/store/objects/folder.js';
import { milliseconds, row } from './measure.ts';
import { writeHomes } from './readings.ts';

const ROWS = 100_000;
/** Three million rows must be planned, and summed up, within one Lambda's 15 minutes. */
const MOST_SECONDS = (15 * 60 * ROWS) / 3_000_000;

/** Our own share of a run's time: the store here answers at once, and keeps nothing. */
export async function steps(folder) {
  const [objects, catalog] = [new FolderObjects(folder), await shippedCatalog()];
  const job = { kind: 'runs', distributor: 'edenor', id: 'bench' };
  await objects.put(jobKey(job, 'request.json'), '{}');
  await objects.put(jobKey(job, 'readings'), fileSource(writeHomes(join(folder, 'homes.csv'), ROWS)).open());
  const services = { objects, tariffs: { latest: () => catalog }, ledger: new Ledger({ send: () => ({}) }, 'ledger') };
  const run = new JobSteps(billingRun, services, job);
  const times = [];
  for (const step of ['plan', 'runAll', 'finish']) times.push((await milliseconds(() => run[step]())) / 1000);
  // With its plan made, runAll is the work and the finish.
  const [plan, work, finish] = [times[0], times[1] - times[2], times[2]];
  const measured = `${[plan, work, finish].map((seconds) => seconds.toFixed(1)).join(', ')} s`;
  const target = `plan and finish <= ${MOST_SECONDS} s`;
  return [row("a run's plan, work and finish, 100,000 rows", measured, target, Math.max(plan, finish) <= MOST_SECONDS)];
}
