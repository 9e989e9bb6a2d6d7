import pMap from 'p-map';
import { dayNumber } from '../../engine/calendar.ts';
import { compareText } from '../../engine/collections.ts';
import type { AccountingFilter } from '../documents/reports/accounting.ts';
import { ACCOUNTING_CSV, accountingRecords, TaxedRecords } from '../documents/reports/accounting.ts';
import type { CsvRecord } from '../files/csv-output.ts';
import { ACCOUNTS_AT_ONCE } from '../store/schema.ts';
import type { JobDefinition, JobItem, Requested } from './job.ts';
import { putCsv } from './run-report.ts';

export interface ExportRequest extends AccountingFilter, Requested {}

export interface ExportSummary {
  entries: number;
  totals: Record<string, string>;
}

const ROWS_A_BIN = 5000;
const BINS_A_DAY = 10_000;

/** The export for accounting, in order of issue date. */
export const accountingExport: JobDefinition<ExportRequest, JobItem, CsvRecord[], ExportSummary> = {
  async *items({ ledger, tariffs, job: { distributor }, request: { month } }) {
    (await tariffs.latest(distributor)).priceTables(distributor);
    for await (const accounts of month ? ledger.accountsIn(distributor, month) : ledger.accounts(distributor))
      yield accounts.map((account) => ({ account }));
  },

  async work({ ledger, job: { distributor }, request, onProgress }, accounts) {
    const recordsOf = async ([item]: JobItem[]) =>
      accountingRecords(
        await ledger.history({ distributor, account: item?.account ?? '' }).finally(onProgress),
        request,
      );
    return (await pMap(accounts, recordsOf, { concurrency: ACCOUNTS_AT_ONCE }))
      .flat()
      .sort((a, b) => compareText(String(a.account), String(b.account)) || Number(a.id) - Number(b.id));
  },

  async finish(context, results, _, folder) {
    const records = new TaxedRecords(folder);
    for await (const batch of results())
      for (const record of batch)
        records.add(record, dayNumber(String(record.issueDate)) * BINS_A_DAY + Math.floor(records.count / ROWS_A_BIN));
    await putCsv(context, 'accounting.csv', records.shape(ACCOUNTING_CSV), records.batches(), folder);
    return { entries: records.count, totals: records.totals };
  },
};
