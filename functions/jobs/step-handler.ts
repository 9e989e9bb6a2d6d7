import { onlyRefusal, Refusal } from '../../engine/refusal.ts';
import type { ReconciliationSummary } from '../documents/reports/reconciliation-summary.ts';
import { deployedLedger } from '../store/deployed-ledger.ts';
import { deployedTariffs } from '../store/deployed-tariffs.ts';
import { S3Objects } from '../store/objects/s3.ts';
import { Register } from '../store/register.ts';
import { requiredSetting } from '../store/schema.ts';
import { stepsOf } from './definitions.ts';
import { type JobRef, jobKey } from './job.ts';
import { SAY } from './messages.ts';
import { publishCounts } from './metrics.ts';
import type { RunSummary } from './run-report.ts';

export type StepEvent = { job: JobRef } & ({ step: 'plan' | 'finish' | 'fail' } | { step: 'work'; chunk: number });

/** Lambda logs what is thrown, and a refusal may quote the file. */
function withoutInput(error: unknown): never {
  throw new Refusal(onlyRefusal(error).code, SAY.inputRefused());
}

function publishResult({ kind, distributor }: JobRef, summary: unknown): void {
  const { issued, refused, held, dryRun, findingCount } = summary as RunSummary & ReconciliationSummary;
  if (kind === 'runs' && !dryRun) publishCounts({ BillsIssued: issued, RowsRefused: refused + held }, distributor);
  if (kind === 'reconciliations') publishCounts({ ReconciliationFindings: findingCount }, distributor);
}

/** One Lambda serves every step of a state machine. Its answers are tiny, as a state's payload is at most 256 KiB. */
export function stepHandler(): (event: StepEvent) => Promise<unknown> {
  const objects = new S3Objects(requiredSetting('bucket'));
  const services = { tariffs: deployedTariffs(), ledger: deployedLedger(), objects, register: new Register(objects) };
  return async (event) => {
    const steps = await stepsOf(services, event.job);
    if (event.step === 'plan')
      return steps.plan().then(() => ({ chunksKey: jobKey(event.job, 'chunks.json') }), withoutInput);
    if (event.step === 'work') await steps.work(event.chunk);
    else if (event.step === 'finish') publishResult(event.job, await steps.finish());
    else await steps.fail();
    return 0;
  };
}
