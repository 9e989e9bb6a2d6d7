import { join } from 'node:path';
import pMap from 'p-map';
import { compareText } from '../../engine/collections.ts';
import { Decimal, money } from '../../engine/decimal.ts';
import type { IssuedBill } from '../../engine/ledger/entry.ts';
import { onlyRefusal, type RefusalDetail } from '../../engine/refusal.ts';
import type { Catalog } from '../../engine/tariff/catalog.ts';
import { issueBill } from '../billing/issue.ts';
import type { IssueOptions } from '../billing/submission.ts';
import { type CsvLocale, type CsvRecord, type CsvShape, CsvWriter } from '../files/csv-output.ts';
import { readReadings } from '../files/readings.ts';
import { isFields, type ReadOptions } from '../files/records.ts';
import { writePieces } from '../files/temporary.ts';
import { billRecord, errorRecord, ISSUED_CSV, REFUSED_CSV } from '../reports/bill-rows.ts';
import { ACCOUNTS_AT_ONCE, type JobContext, type JobDefinition, jobKey } from './job.ts';
import { inRowOrder, type RowItem, rowItem } from './rows.ts';

export interface RunRequest extends IssueOptions, Omit<ReadOptions, 'notify'> {
  locale?: CsvLocale | undefined;
}

export type RunOutcome = { row: number } & (
  | (IssuedBill & { status: 'issued' | 'already-issued' })
  | { status: 'refused'; account: string | undefined; error: RefusalDetail }
);

/** Control totals: rows = issued + alreadyIssued + refused. */
export interface RunSummary {
  rows: number;
  issued: number;
  alreadyIssued: number;
  refused: number;
  /** Of the bills issued and already issued, by currency. */
  totals: Record<string, string>;
  notices: string[];
}

type OutcomeRecord = CsvRecord & { row: number; status: RunOutcome['status'] };

export const RUN_FILES = ['bills.csv', 'refused.csv'] as const;

export function outcomeRecord(outcome: RunOutcome): OutcomeRecord {
  const { row, status } = outcome;
  return status === 'refused'
    ? { ...errorRecord(row, outcome.error, outcome.account), row, status }
    : { ...billRecord(outcome), id: outcome.id, row, status };
}

const periodEnd = ({ value }: RowItem) => (isFields(value) ? String(value.currentDate ?? `${value.month}-31`) : '');

/** Oldest period first, so that the order of the file changes neither the numbering nor what is refused. */
async function issueAccount(
  context: JobContext<RunRequest>,
  catalog: Catalog,
  items: RowItem[],
): Promise<RunOutcome[]> {
  const outcomes: RunOutcome[] = [];
  for (const { row, account, value, error } of items.sort(
    (a, b) => compareText(periodEnd(a), periodEnd(b)) || a.row - b.row,
  )) {
    const result =
      error ??
      (await issueBill(context.ledger, catalog, value, context.request).catch((thrown) => onlyRefusal(thrown).detail));
    outcomes.push(
      'entry' in result
        ? { row, status: result.isNew ? 'issued' : 'already-issued', ...result.entry }
        : { row, status: 'refused', account, error: result },
    );
    context.onProgress?.();
  }
  return outcomes;
}

function count(summary: RunSummary, { status, currency, total }: OutcomeRecord): void {
  summary[status === 'already-issued' ? 'alreadyIssued' : status]++;
  if (status !== 'refused')
    summary.totals[String(currency)] = money(new Decimal(String(total)).plus(summary.totals[String(currency)] ?? 0));
}

export const billingRun: JobDefinition<RunRequest, RowItem, OutcomeRecord[], RunSummary> = {
  async *items({ objects, job, request }, notify) {
    for await (const rows of readReadings(objects.source(jobKey(job, 'readings')), { ...request, notify }))
      yield rows.map(rowItem);
  },

  async work(context, accounts, chunk) {
    const catalog = await context.tariffs.latest();
    const outcomes = (
      await pMap(accounts, (items) => issueAccount(context, catalog, items), { concurrency: ACCOUNTS_AT_ONCE })
    ).flat();
    await context.objects.put(
      jobKey(context.job, `bills/${chunk}.jsonl`),
      outcomes.map((outcome) => `${JSON.stringify(outcome)}\n`).join(''),
    );
    return outcomes.map(outcomeRecord);
  },

  async finish({ objects, job, request }, results, { items, notices }, folder) {
    const summary: RunSummary = { rows: items, issued: 0, alreadyIssued: 0, refused: 0, totals: {}, notices };
    async function* csv(shape: CsvShape, wantsRefused: boolean) {
      async function* wanted() {
        for await (const records of results())
          yield records.filter(({ status }) => (status === 'refused') === wantsRefused);
      }
      const writer = new CsvWriter(shape, request.locale);
      yield writer.header;
      for await (const records of inRowOrder(wanted(), folder)) {
        for (const record of records) count(summary, record);
        yield records.map((record) => writer.line(record)).join('');
      }
    }
    for (const name of RUN_FILES) {
      const pieces =
        name === 'refused.csv'
          ? csv(REFUSED_CSV, true)
          : csv({ ...ISSUED_CSV, columns: ISSUED_CSV.columns.filter((column) => !column.startsWith('error')) }, false);
      await objects.putFile(jobKey(job, name), await writePieces(join(folder, name), pieces));
    }
    const accounted = summary.issued + summary.alreadyIssued + summary.refused;
    if (accounted !== items)
      throw new Error(`The control totals don't agree: ${items} rows in, ${accounted} accounted for.`);
    return summary;
  },
};
