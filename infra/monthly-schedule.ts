import { TimeZone } from 'aws-cdk-lib';
import { Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import { ContextAttribute, Schedule, ScheduleExpression, ScheduleTargetInput } from 'aws-cdk-lib/aws-scheduler';
import { LambdaInvoke } from 'aws-cdk-lib/aws-scheduler-targets';
import type { IQueue } from 'aws-cdk-lib/aws-sqs';
import { Construct } from 'constructs';
import type { MonthlyEvent } from '../functions/jobs/monthly.ts';
import { Handler } from './handler.ts';
import { acknowledgeWildcard } from './nag.ts';
import type { StackSettings } from './props.ts';

/** Reconciles each distributor's last month, at 03:00 of its own time. */
export class MonthlySchedule extends Construct {
  readonly handler: Handler;

  constructor(
    scope: Construct,
    id: string,
    { distributors, reconciliationDay: day }: StackSettings,
    deadLetterQueue: IQueue,
  ) {
    super(scope, id);
    this.handler = new Handler(this, 'monthly', undefined, deadLetterQueue);
    const role = new Role(this, 'Role', { assumedBy: new ServicePrincipal('scheduler.amazonaws.com') });
    acknowledgeWildcard(role, `${this.handler.functionArn}:*`, 'The versions of the one function that it starts.');
    for (const { name, timeZone, apply = false } of distributors) {
      const event: MonthlyEvent = { distributor: name, timeZone, apply, time: ContextAttribute.scheduledTime };
      new Schedule(this, `${name}-schedule`, {
        schedule: ScheduleExpression.cron({
          day: String(day),
          hour: '3',
          minute: '0',
          timeZone: TimeZone.of(timeZone),
        }),
        target: new LambdaInvoke(this.handler, { role, deadLetterQueue, input: ScheduleTargetInput.fromObject(event) }),
      });
    }
  }
}
