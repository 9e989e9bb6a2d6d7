import { Refusal } from '../../../engine/refusal.ts';
import { entryText } from '../../documents/bill-text.ts';
import { inRowOrder } from '../../jobs/rows.ts';
import {
  billingRun,
  outcomeRecord,
  RUN_FILES,
  type RunOutcome,
  type RunRequest,
  type RunSummary,
} from '../../jobs/run.ts';
import { ISSUED_CSV } from '../../reports/bill-rows.ts';
import { copyReports, type FinishedJob, runLocalJob } from '../local-job.ts';
import { type CommonOptions, readOptions } from '../options.ts';
import { counted, EXIT, tell } from '../output.ts';
import { Results } from '../results.ts';

interface IssueOptions extends CommonOptions {
  allowIllustrative?: boolean;
  allowIncomplete?: boolean;
  out?: string;
}

type Issued = Exclude<RunOutcome, { status: 'refused' }>;

async function* outcomesOf({ objects, keyOf, chunks }: FinishedJob<RunSummary>): AsyncGenerator<RunOutcome[]> {
  for (let chunk = 0; chunk < chunks; chunk++) {
    const lines = (await objects.text(keyOf(`bills/${chunk}.jsonl`)))?.split('\n').slice(0, -1) ?? [];
    yield lines.map((line) => JSON.parse(line));
  }
}

export function issue(file: string, options: IssueOptions): Promise<void> {
  const request: RunRequest = {
    ...readOptions(options),
    allowIllustrative: options.allowIllustrative,
    allowIncomplete: options.allowIncomplete,
    locale: options.locale,
  };
  const job = {
    definition: billingRun,
    job: { kind: 'runs', distributor: 'any' } as const,
    request,
    files: { readings: file },
  };
  return runLocalJob(job, options, async (finished) => {
    const { rows, issued, alreadyIssued, refused, totals } = finished.summary;
    if (rows === 0) throw new Refusal('invalid-file', 'The file has no readings.');
    const results = new Results<Issued>(
      { csv: ISSUED_CSV, record: outcomeRecord, text: (bill) => entryText(bill, bill.status !== 'issued') },
      options,
    );
    for await (const outcomes of inRowOrder(outcomesOf(finished), finished.folder)) {
      for (const outcome of outcomes) {
        if (outcome.status === 'refused')
          results.refuse(outcome.row, outcome.error, { status: 'refused', account: outcome.account });
        else results.add(outcome);
      }
      await results.flush();
    }
    if (options.out) await copyReports(finished, RUN_FILES, options.out);
    const amounts = Object.entries(totals).map(([currency, total]) => ` ${currency} ${total}.`);
    tell(
      `${counted(rows, 'row')} = ${issued} issued + ${alreadyIssued} already issued + ${refused} refused.${amounts.join('')}`,
    );
    if (refused > 0) process.exitCode = EXIT.found;
  });
}
