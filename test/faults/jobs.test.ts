/** Whatever fails, and however often a job is started, its report is what the ledger gained. */
import { expect, test } from 'vitest';
import { issueBill } from '../../functions/billing/issue.ts';
import { stepsOf } from '../../functions/jobs/definitions.ts';
import { jobEnded } from '../../functions/jobs/ending.ts';
import { jobKey } from '../../functions/jobs/job.ts';
import { startMonthly } from '../../functions/jobs/monthly.ts';
import { cancelJob, createJob, describeJob, startJob } from '../../functions/jobs/requests.ts';
import { watch } from '../../functions/jobs/watch.ts';
import { Ledger } from '../../functions/store/ledger.ts';
import { FolderObjects } from '../../functions/store/objects/folder.ts';
import { publishTables } from '../../functions/tariffs/publish.ts';
import { memoryStore } from '../support/local.ts';
import { scratch } from '../support/processes.ts';
import { seeded } from '../support/random.ts';
import { cents, shipped } from '../support/tables.ts';

const store = await memoryStore({ seed: false });
const TABLE = shipped.tableOn('edenor', '2018-02-01');
let worlds = 0;

/** Step Functions' names: one execution for each, which can't be started again once it has ended. */
function executionsOver(services) {
  const executions = new Map();
  const launch = async (job) => {
    if (!executions.has(job.attempt)) executions.set(job.attempt, { job, isOver: false });
    return !executions.get(job.attempt).isOver;
  };
  const open = () => [...executions.values()].filter(({ isOver }) => !isOver);
  async function run() {
    for (const execution of open()) {
      await (await stepsOf(services, execution.job)).runAll().catch(() => {});
      execution.isOver = true;
    }
  }
  return { launch, open, run };
}

/** A distributor of its own, whose `failAt`th call fails, before its effect or after. */
async function world(kind, { failAt = 0, isAfter = false, accounts = 3 } = {}) {
  const distributor = `coop-${++worlds}`;
  const prices = (rate) => ({
    ...TABLE,
    distributor,
    shipped: undefined,
    rows: [{ category: 'A', charge: 'energy', rate }],
  });
  await publishTables(store.tariffs, [prices('1')]);
  const names = Array.from({ length: accounts }, (_, index) => `a${index}`);
  const reading = (account) => ({ distributor, account, category: 'A', month: '2018-02', kwh: '100' });
  const objects = new FolderObjects(scratch());
  const job = { kind, distributor, id: 'job' };
  if (kind === 'runs') {
    await createJob(objects, job, { readings: true, scope: { distributor } });
    await objects.put(jobKey(job, 'readings'), names.map((account) => JSON.stringify(reading(account))).join('\n'));
  } else {
    for (const account of names) await issueBill(store.ledger, await store.tariffs.latest(), reading(account), {});
    await publishTables(store.tariffs, [prices('2')]);
    await createJob(objects, job, { month: '2018-02', apply: true });
  }

  const calls = { count: 0 };
  const failing = (target, ...methods) => {
    const flaky =
      (method) =>
      async (...given) => {
        if (++calls.count !== failAt) return target[method](...given);
        if (isAfter) await target[method](...given).catch(() => {});
        throw new Error('injected');
      };
    return {
      ...Object.fromEntries(methods.map((method) => [method, flaky(method)])),
      source: (key) => target.source(key),
    };
  };
  const services = {
    tariffs: failing(store.tariffs, 'latest'),
    ledger: new Ledger(failing(store.dynamo, 'send'), 'ledger'),
    objects: failing(objects, 'put', 'putFile', 'size', 'text', 'names'),
  };
  const executions = executionsOver(services);
  const host = { objects: services.objects, launch: failing(executions, 'launch').launch };
  async function gained() {
    const entries = (await Promise.all(names.map((account) => store.ledger.entries({ distributor, account })))).flat();
    return entries.filter((entry) => (entry.kind === 'bill') === (kind === 'runs')).length;
  }
  return { job, objects, services, host, executions, calls, gained, status: () => describeJob(objects, job) };
}

const reported = ({ summary }) => summary.issued ?? summary.notes;

test.each(['runs', 'reconciliations'])('%s: each call fails in turn', async (kind) => {
  const random = seeded(16);
  for (let failAt = 1; ; failAt++) {
    const { job, host, executions, calls, gained, status } = await world(kind, {
      failAt,
      isAfter: random.next() < 0.5,
    });
    for (let round = 0; round < 2; round++) {
      await Promise.allSettled([startJob(host, job), startJob(host, job)]);
      expect(executions.open().length, `call ${failAt}`).toBeLessThan(2);
      await executions.run();
    }
    const last = await status();
    expect([last.state, reported(last), await gained()], `call ${failAt}`).toEqual(['done', 3, 3]);
    if (kind === 'runs') expect(cents(last.summary.totals.ARS)).toBe(30000n);
    if (calls.count < failAt) return expect(failAt).toBeGreaterThan(30);
  }
});

test.each(['runs', 'reconciliations'])(
  "%s: twin workers report all, and a late failure doesn't undo done",
  async (kind) => {
    const { job, services, gained, status } = await world(kind, { accounts: 40 });
    const steps = await stepsOf(services, job);
    await Promise.all([steps.runAll(), steps.runAll()]);
    await steps.fail();
    const last = await status();
    expect([last.state, reported(last), await gained()]).toEqual(['done', 40, 40]);
  },
);

test("a start that fails doesn't leave the job running", async () => {
  const { job, objects, status } = await world('runs');
  await expect(startJob({ objects, launch: () => Promise.reject(new Error('throttled')) }, job)).rejects.toThrow(
    'throttled',
  );
  expect((await status()).state).toBe('failed');
});

test('an execution stopped by hand is a failure, and can be resumed', async () => {
  const { job, objects, host, executions, status } = await world('runs');
  await startJob(host, job);
  const [execution] = executions.open();
  execution.isOver = true;
  const aborted = { detail: { status: 'ABORTED', input: JSON.stringify({ job: execution.job }) } };
  expect([(await jobEnded(objects, aborted)).state, (await status()).state]).toEqual(['failed', 'failed']);
  await startJob(host, job);
  await jobEnded(objects, aborted);
  expect((await status()).state).toBe('running');
});

test('a cancelled run stops between chunks, and reports what it issued', async () => {
  const { job, objects, services, host, gained, status } = await world('runs', { accounts: 1100 });
  await startJob(host, job);
  const steps = await stepsOf(services, job);
  await steps.plan();
  await steps.work(1);
  await cancelJob(objects, job, 'clerk');
  await steps.runAll();
  const last = await status();
  expect([last.state, reported(last), last.summary.rows]).toEqual(['cancelled', await gained(), await gained()]);
  expect(reported(last)).toBeLessThan(101);
  await expect(startJob(host, job)).rejects.toMatchObject({ code: 'job-cancelled' });
});

test('a schedule that fires twice starts one job, and a month that never ran is seen', async () => {
  const { job, objects, host, executions } = await world('reconciliations');
  const event = { distributor: job.distributor, timeZone: 'America/Panama', apply: false, reconciliationDay: 5 };
  const unreconciled = async () =>
    (await watch(store.tariffs, objects, { ...event, time: '2018-03-06T12:00:00Z' })).MonthsUnreconciled;
  for (const _ of [1, 2]) await startMonthly(host, { ...event, time: '2018-03-05T08:00:00Z' });
  expect([executions.open().length, await unreconciled()]).toEqual([1, 1]);
  await executions.run();
  expect(await unreconciled()).toBe(0);
});

test('a reconciliation whose upload an earlier release stored still runs', async () => {
  const { job, objects, host, executions, status } = await world('reconciliations');
  await createJob(objects, job, { month: '2018-02', readings: true });
  await objects.put(`reconciliations/${job.distributor}/job/readings`, 'account,category,kwh\nunbilled,A,5');
  await startJob(host, job);
  await executions.run();
  expect((await status()).summary.readings).toBe(1);
});
