import { cancellationSchema } from '../../../engine/ledger/entry.ts';
import { Refusal, visible } from '../../../engine/refusal.ts';
import { accountName, parse } from '../../../engine/schema.ts';
import { cancelBills } from '../../billing/cancel.ts';
import { entryText } from '../../documents/bill-text.ts';
import { ENTRY_CSV } from '../../documents/reports/bill-rows.ts';
import { runCancellation } from '../../jobs/cancellation.ts';
import type { CancellationOutcome, CancellationTotals } from '../../jobs/cancellation-report.ts';
import { CANCELLATION_CSV, cancellationRecord, outcomesOf, totalsOf } from '../../jobs/cancellation-report.ts';
import { refusalIn } from '../../spanish/say.ts';
import { readObject } from '../../store/objects/object-store.ts';
import { operator, withStore } from '../context.ts';
import { runLocalJob } from '../local-job.ts';
import type { CommonOptions } from '../options.ts';
import { amounts, counted, EXIT, tell, tellDryRun } from '../output.ts';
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
  if (otherNotes > 0)
    tell(
      `${counted(otherNotes, 'note')} on other bills undid settlements.${amounts(otherTotals)}`,
      `Notas que deshacen ajustes de otras facturas: ${otherNotes}.${amounts(otherTotals, ',')}`,
    );
}

function tellTotals(summary: CancellationTotals): void {
  const { bills, cancelled, alreadyCancelled, refused, totals, alreadyCancelledTotals } = summary;
  tellOthers(summary);
  if (alreadyCancelled > 0)
    tell(
      `Credited before:${amounts(alreadyCancelledTotals)}`,
      `Acreditado antes:${amounts(alreadyCancelledTotals, ',')}`,
    );
  tell(
    `${counted(bills, 'bill')} = ${cancelled} cancelled + ${alreadyCancelled} already cancelled.${amounts(totals)}`,
    `${bills} facturas = ${cancelled} anuladas + ${alreadyCancelled} ya anuladas.${amounts(totals, ',')}`,
  );
  if (refused > 0)
    tell(
      `${counted(refused, 'account')} refused: the bills there still stand.`,
      `Cuentas rechazadas, cuyas facturas siguen vigentes: ${refused}.`,
    );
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
        results.add(
          outcome.status === 'refused'
            ? { ...outcome, error: refusalIn(outcome.error, locale) }
            : { ...outcome, dryRun },
        );
      await results.flush();
    }
    tellTotals(summary);
    if (summary.refused > 0) process.exitCode = EXIT.found;
  });
}

async function cancelOne(options: Options): Promise<void> {
  const { distributor, account, bill, reason, dryRun } = options;
  if (account === undefined || bill === undefined)
    throw new Refusal('missing-field', 'Give --run, or both --account and --bill.', account ? 'bill' : 'account');
  const key = { distributor, account: parse(accountName, account) };
  const outcomes = await withStore(options, async ({ ledger, tariffs }) => {
    const [catalog, origin] = [await tariffs.latest(distributor), { by: operator() }];
    return outcomesOf(await cancelBills(ledger, catalog, key, { id: bill }, { reason }, { dryRun, origin }));
  });
  const results = resultsFor(options);
  for (const outcome of outcomes) results.add({ ...outcome, dryRun });
  await results.flush();
  const totals = await totalsOf([outcomes.map(cancellationRecord)]);
  tellOthers(totals);
  if (totals.alreadyCancelled > 0) tell('The bill was cancelled already.', 'La factura ya estaba anulada.');
}

export async function cancel(options: Options): Promise<void> {
  await (options.run === undefined ? cancelOne(options) : cancelRun(options.run, options));
  if (options.dryRun) tellDryRun();
}
