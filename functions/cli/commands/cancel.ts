import { cancellationSchema } from '../../../engine/ledger/entry.ts';
import { Refusal, visible } from '../../../engine/refusal.ts';
import { accountName, parse } from '../../../engine/schema.ts';
import { cancelBills } from '../../billing/cancel.ts';
import { entryText } from '../../documents/bill-text.ts';
import { ENTRY_CSV } from '../../documents/reports/bill-rows.ts';
import { runCancellation } from '../../jobs/cancellation.ts';
import type { CancellationOutcome, CancellationTotals } from '../../jobs/cancellation-report.ts';
import { CANCELLATION_CSV, cancellationRecord, outcomesOf, totalsOf } from '../../jobs/cancellation-report.ts';
import { readObject } from '../../store/objects/object-store.ts';
import { operator, withStore } from '../context.ts';
import { LEDGER } from '../ledger-messages.ts';
import { runLocalJob } from '../local-job.ts';
import type { CommonOptions } from '../options.ts';
import { amounts, EXIT, tell, tellDryRun } from '../output.ts';
import { Results } from '../results.ts';

interface Options extends CommonOptions {
  distributor: string;
  reason: string;
  run?: string;
  account?: string;
  bill?: string;
  dryRun?: true;
}

type Shown = CancellationOutcome & { dryRun?: true | undefined };

function outcomeText(outcome: Shown): string {
  if (outcome.status === 'refused')
    return `${visible(outcome.account)}: ${outcome.error.message} [${outcome.error.code}]\n\n`;
  return `${outcome.dryRun && outcome.status !== 'already-cancelled' ? 'Simulación: ' : ''}${entryText(outcome)}`;
}

const resultsFor = (options: Options) =>
  new Results<Shown>(
    { csv: options.run === undefined ? ENTRY_CSV : CANCELLATION_CSV, record: cancellationRecord, text: outcomeText },
    options,
  );

function tellOthers({ otherNotes, otherTotals }: CancellationTotals): void {
  if (otherNotes > 0) tell(LEDGER.otherNotes({ notes: otherNotes, sums: amounts(otherTotals) }));
}

function tellTotals(summary: CancellationTotals): void {
  const { bills, cancelled, alreadyCancelled, refused, totals, alreadyCancelledTotals } = summary;
  tellOthers(summary);
  if (alreadyCancelled > 0) tell(LEDGER.creditedBefore({ sums: amounts(alreadyCancelledTotals) }));
  tell(LEDGER.cancelled({ bills, cancelled, already: alreadyCancelled, sums: amounts(totals) }));
  if (refused > 0) tell(LEDGER.accountsRefused({ count: refused }));
}

function cancelRun(run: string, options: Options): Promise<void> {
  const { distributor, dryRun, locale } = options;
  const { reason } = parse(cancellationSchema, { reason: options.reason });
  const job = {
    definition: runCancellation,
    job: { kind: 'cancellations', distributor } as const,
    request: { run, reason, dryRun, locale },
    files: {},
  };
  return runLocalJob(job, options, async ({ summary, chunks, objects, keyOf }) => {
    const results = resultsFor(options);
    for (let chunk = 0; chunk < chunks; chunk++) {
      for (const outcome of (await readObject<CancellationOutcome[]>(objects, keyOf(`notes/${chunk}.json`))) ?? [])
        results.add(outcome.status === 'refused' ? outcome : { ...outcome, dryRun });
      await results.flush();
    }
    tellTotals(summary);
    if (summary.refused > 0) process.exitCode = EXIT.found;
  });
}

async function cancelOne(options: Options): Promise<void> {
  const { distributor, account, bill, reason, dryRun, locale } = options;
  if (account === undefined || bill === undefined)
    throw new Refusal('missing-field', LEDGER.nothingToCancel(), account ? 'bill' : 'account');
  const key = { distributor, account: parse(accountName, account) };
  const outcomes = await withStore(options, async ({ ledger, tariffs }) => {
    const [catalog, origin] = [await tariffs.latest(distributor), { by: operator() }];
    return outcomesOf(await cancelBills(ledger, catalog, key, { id: bill }, { reason }, { dryRun, origin, locale }));
  });
  const results = resultsFor(options);
  for (const outcome of outcomes) results.add({ ...outcome, dryRun });
  await results.flush();
  const totals = await totalsOf([outcomes.map(cancellationRecord)]);
  tellOthers(totals);
  if (totals.alreadyCancelled > 0) tell(LEDGER.cancelledAlready());
}

export async function cancel(options: Options): Promise<void> {
  await (options.run === undefined ? cancelOne(options) : cancelRun(options.run, options));
  if (options.dryRun) tellDryRun();
}
