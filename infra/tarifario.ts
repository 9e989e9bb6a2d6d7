import { Duration } from 'aws-cdk-lib';
import { MathExpression } from 'aws-cdk-lib/aws-cloudwatch';
import type { ManagedPolicy } from 'aws-cdk-lib/aws-iam';
import { Trigger } from 'aws-cdk-lib/triggers';
import { Construct } from 'constructs';
import { distributorName, parse } from '../engine/schema.ts';
import { JOB_KINDS } from '../functions/jobs/job.ts';
import { SETTINGS, type TableNames } from '../functions/store/schema.ts';
import { Alarms } from './alarms.ts';
import { Api } from './api.ts';
import { DailyWatch } from './daily-watch.ts';
import { Handler } from './handler.ts';
import { JobMachine } from './job-machine.ts';
import { type Distributor, MonthlySchedule } from './monthly-schedule.ts';
import { Storage } from './storage.ts';

export type { Distributor };

export interface TarifarioProps {
  /** Each gets a back-office policy and a monthly reconciliation. */
  distributors: readonly Distributor[];
  alarmEmail?: string | undefined;
  /** For each public route. Default 20. */
  publicRequestsPerSecond?: number | undefined;
  /** Chunks of one job at once. Default 8, meant to stay within a new table's 4,000 writes a second. */
  concurrency?: number | undefined;
  /** The day on which last month is reconciled, from 1 to 28. Default 5. */
  reconciliationDay?: number | undefined;
  /** How many days before a distributor's prices run out its alarm fires. Default 5. */
  tariffWarningDays?: number | undefined;
  /** Tables to use instead of new ones, by name: restored from a backup, or kept from a deleted stack. */
  existingTables?: Partial<TableNames> | undefined;
}

/** All of Tarifario, for any stack. */
export class Tarifario extends Construct {
  readonly storage: Storage;
  readonly api: Api;
  readonly alarms: Alarms;
  /** By distributor. Each reaches only its own path. */
  readonly policies: Record<string, ManagedPolicy>;

  constructor(scope: Construct, id: string, props: TarifarioProps) {
    super(scope, id);
    const { alarmEmail, publicRequestsPerSecond = 20, concurrency = 8, reconciliationDay = 5 } = props;
    if (!(concurrency >= 1)) throw new RangeError('concurrency must be at least 1: to Step Functions, 0 means 10,000.');
    if (!(reconciliationDay >= 1 && reconciliationDay <= 28))
      throw new RangeError('reconciliationDay must be from 1 to 28.');
    const distributors = props.distributors.map((distributor) => ({
      ...distributor,
      name: parse(distributorName, distributor.name),
    }));
    const storage = new Storage(this, 'Storage', props.existingTables);
    const api = new Api(this, 'Api', publicRequestsPerSecond);
    const runs = new JobMachine(this, 'Runs', { handlerName: 'run-step', bucket: storage.bucket, concurrency });
    const reconciliations = new JobMachine(this, 'Reconciliations', {
      handlerName: 'reconcile-step',
      bucket: storage.bucket,
      concurrency,
    });
    const monthly = new MonthlySchedule(this, 'Monthly', distributors, reconciliationDay).handler;
    const seed = new Handler(this, 'seed', { memoryMb: 1024, timeout: Duration.minutes(2) });
    const { site: _, bills, accounts, documents, publish, jobs, ...tariffReaders } = api.handlers;

    for (const handler of Object.values(tariffReaders)) storage.grantTariffs(handler, 'read');
    for (const handler of [publish, seed]) storage.grantTariffs(handler, 'append');
    for (const handler of [bills, accounts, runs.handler, reconciliations.handler]) {
      storage.grantTariffs(handler, 'read');
      storage.grantLedger(handler, 'append');
    }
    storage.grantLedger(documents, 'read');
    for (const { handler } of [runs, reconciliations]) storage.grantMonthIndex(handler);
    storage.grantLedgerScan(reconciliations.handler);
    for (const handler of [bills, documents, runs.handler, reconciliations.handler])
      storage.grantCustomers(handler, 'read');
    storage.grantCustomers(accounts, 'change');
    storage.grantJobFiles(jobs, ...JOB_KINDS);
    storage.grantJobFiles(runs.handler, 'runs', 'prints');
    storage.grantJobFiles(reconciliations.handler, 'exports');
    for (const handler of [reconciliations.handler, monthly]) storage.grantJobFiles(handler, 'reconciliations');
    runs.stateMachine.grantStartExecution(jobs.addEnvironment(SETTINGS.runMachine, runs.stateMachine.stateMachineArn));
    for (const handler of [jobs, monthly]) {
      reconciliations.stateMachine.grantStartExecution(
        handler.addEnvironment(SETTINGS.reconciliationMachine, reconciliations.stateMachine.stateMachineArn),
      );
    }
    // The shipped tables are in its bundle, so it runs again whenever they change.
    new Trigger(this, 'Seed', { handler: seed, timeout: Duration.minutes(3), executeAfter: [storage.tariffs] });

    const alarms = new Alarms(this, 'Alarms', alarmEmail);
    const watch = new DailyWatch(this, 'Watch', {
      distributors,
      alarms,
      tariffWarningDays: props.tariffWarningDays ?? 5,
    });
    storage.grantTariffs(watch.handler, 'read');
    const stopped = ({ stateMachine }: JobMachine) =>
      new MathExpression({
        expression: 'FILL(failed, 0) + FILL(late, 0)',
        usingMetrics: { failed: stateMachine.metricFailed(), late: stateMachine.metricTimedOut() },
      });
    alarms.add(
      'ApiFaults',
      api.httpApi.metricServerError(),
      "Consumers can't check their bills, or distributors can't issue them.",
      5,
    );
    alarms.add('RunFailed', stopped(runs), 'A billing run stopped, and some customers have no bill. Start it again.');
    alarms.add(
      'ReconciliationFailed',
      stopped(reconciliations),
      'A month was not reconciled, so wrong bills may stand. Start it again.',
    );
    alarms.add(
      'MonthlyNotStarted',
      monthly.metricErrors(),
      "Last month's reconciliation did not start, so wrong bills may stand.",
    );
    alarms.add(
      'Findings',
      alarms.count('ReconciliationFindings'),
      'Some customers were billed wrongly or not at all. Read the reconciliation report.',
    );
    alarms.add(
      'RowsRefused',
      alarms.count('RowsRefused'),
      "Some readings were refused, and those customers have no bill. Read the run's refused.csv.",
    );

    [this.storage, this.api, this.alarms] = [storage, api, alarms];
    this.policies = Object.fromEntries(distributors.map(({ name }) => [name, api.policyFor(name)]));
  }
}
