import { EventBus, Rule } from 'aws-cdk-lib/aws-events';
import { LambdaFunction } from 'aws-cdk-lib/aws-events-targets';
import type { IQueue } from 'aws-cdk-lib/aws-sqs';
import { Construct } from 'constructs';
import { Handler } from './handler.ts';
import type { JobMachine } from './job-machine.ts';

/** Hears of each execution's end, settles its job's status, and tells the account's default event bus. */
export class JobEvents extends Construct {
  readonly handler: Handler;

  constructor(scope: Construct, id: string, machines: readonly JobMachine[], deadLetterQueue: IQueue) {
    super(scope, id);
    this.handler = new Handler(this, 'job-ended', undefined, deadLetterQueue);
    EventBus.fromEventBusName(this, 'Bus', 'default').grantPutEventsTo(this.handler);
    new Rule(this, 'Ended', {
      eventPattern: {
        source: ['aws.states'],
        detailType: ['Step Functions Execution Status Change'],
        detail: {
          stateMachineArn: machines.map(({ stateMachine }) => stateMachine.stateMachineArn),
          status: ['SUCCEEDED', 'FAILED', 'TIMED_OUT', 'ABORTED'],
        },
      },
      targets: [new LambdaFunction(this.handler, { deadLetterQueue })],
    });
  }
}
