import pMap from 'p-map';
import { compareText } from '../../engine/collections.ts';
import { onlyRefusal } from '../../engine/refusal.ts';
import { cancelBills } from '../billing/cancel.ts';
import type { CsvRecord } from '../files/csv-output.ts';
import { ACCOUNTS_AT_ONCE } from '../store/schema.ts';
import type { CancellationOutcome, CancellationTotals } from './cancellation-report.ts';
import { cancellationRecord, NOT_CANCELLED_CSV, NOTES_CSV, outcomesOf, totalsOf } from './cancellation-report.ts';
import type { JobDefinition, JobItem, Requested } from './job.ts';
import { isJobId, jobKey } from './job.ts';
import { noSuchRun } from './requests.ts';
import { eachOf, putCsv } from './run-report.ts';

export interface CancellationRequest extends Requested {
  run: string;
  reason: string;
  dryRun?: boolean | undefined;
}

export interface CancellationSummary extends CancellationTotals {
  runId: string;
  dryRun: boolean;
  notices: string[];
}

/** Cancels every bill that a run issued to a distributor's accounts. */
export const runCancellation: JobDefinition<CancellationRequest, JobItem, CsvRecord[], CancellationSummary> = {
  async *items({ ledger, tariffs, job: { distributor, id }, request: { run, reason, dryRun, by } }) {
    (await tariffs.latest(distributor)).priceTables(distributor);
    const record = ledger.run(distributor, run);
    if (!isJobId(run) || !(await record.exists())) throw noSuchRun(distributor, run);
    // Before the accounts are read: a run that is still going then cancels whatever it adds to them.
    if (!dryRun) await record.markUndone({ reason, origin: { by, job: id } });
    for await (const accounts of record.accounts()) yield accounts.map((account) => ({ account }));
  },

  async work(
    { ledger, tariffs, objects, job, request: { run, reason, dryRun, by, locale }, onProgress },
    accounts,
    chunk,
  ) {
    const { distributor } = job;
    const catalog = await tariffs.latest(distributor);
    const options = { dryRun, locale, origin: { by, job: job.id } };
    const cancel = (account: string): Promise<CancellationOutcome[]> =>
      cancelBills(ledger, catalog, { distributor, account }, { job: run }, { reason }, options)
        .then(outcomesOf, (error) => [
          { status: 'refused' as const, account, error: onlyRefusal(error).detailFor(locale) },
        ])
        .finally(onProgress);
    const names = accounts.flatMap(([item]) => item?.account ?? []).sort(compareText);
    const outcomes = (await pMap(names, cancel, { concurrency: ACCOUNTS_AT_ONCE })).flat();
    await objects.put(jobKey(job, `notes/${chunk}.json`), JSON.stringify(outcomes));
    return outcomes.map(cancellationRecord);
  },

  async finish(context, results, { notices }, folder) {
    const { run, dryRun = false } = context.request;
    const those = (areRefused: boolean) =>
      eachOf(results(), (records) => records.filter(({ status }) => (status === 'refused') === areRefused));
    await putCsv(context, 'notes.csv', NOTES_CSV, those(false), folder);
    await putCsv(context, 'refused.csv', NOT_CANCELLED_CSV, those(true), folder);
    return { runId: run, ...(await totalsOf(results())), dryRun, notices };
  },
};
