import { Duration, TimeZone } from 'aws-cdk-lib';
import { ComparisonOperator, TreatMissingData } from 'aws-cdk-lib/aws-cloudwatch';
import { Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import { ContextAttribute, Schedule, ScheduleExpression, ScheduleTargetInput } from 'aws-cdk-lib/aws-scheduler';
import { LambdaInvoke } from 'aws-cdk-lib/aws-scheduler-targets';
import { Construct } from 'constructs';
import type { WatchEvent } from '../functions/jobs/watch.ts';
import type { Alarms } from './alarms.ts';
import { Handler } from './handler.ts';
import { acknowledgeWildcard } from './nag.ts';
import type { StackSettings } from './props.ts';

/** Looks at each distributor twice a day, so that every day has a figure. A day with none raises the alarm too. */
export class DailyWatch extends Construct {
  readonly handler: Handler;

  constructor(
    scope: Construct,
    id: string,
    { distributors, tariffWarningDays, reconciliationDay }: StackSettings,
    alarms: Alarms,
  ) {
    super(scope, id);
    this.handler = new Handler(this, 'watch');
    const role = new Role(this, 'Role', { assumedBy: new ServicePrincipal('scheduler.amazonaws.com') });
    acknowledgeWildcard(role, `${this.handler.functionArn}:*`, 'The versions of the one function that it starts.');
    for (const { name, timeZone } of distributors) {
      const event: WatchEvent = {
        distributor: name,
        timeZone,
        reconciliationDay,
        time: ContextAttribute.scheduledTime,
      };
      new Schedule(this, `${name}-schedule`, {
        schedule: ScheduleExpression.cron({ hour: '7,19', minute: '0', timeZone: TimeZone.of(timeZone) }),
        target: new LambdaInvoke(this.handler, { role, input: ScheduleTargetInput.fromObject(event) }),
      });
      alarms.add(
        `${name}-PricesRunningOut`,
        alarms.count('DaysOfPricesLeft', name).with({ statistic: 'Minimum', period: Duration.days(1) }),
        `The prices of ${name} run out within ${tariffWarningDays} days, and then its customers can't be billed. Import the next table.`,
        tariffWarningDays,
        {
          comparisonOperator: ComparisonOperator.LESS_THAN_OR_EQUAL_TO_THRESHOLD,
          treatMissingData: TreatMissingData.BREACHING,
        },
      );
      alarms.add(
        `${name}-MonthNotReconciled`,
        alarms.count('MonthsUnreconciled', name).with({ statistic: 'Minimum', period: Duration.days(1) }),
        `The last month of ${name} has not been reconciled, so wrong bills may stand. Reconcile it.`,
        1,
        { treatMissingData: TreatMissingData.BREACHING },
      );
    }
  }
}
