import { Duration, Stack, Validations } from 'aws-cdk-lib';
import type { AlarmProps } from 'aws-cdk-lib/aws-cloudwatch';
import { Alarm, type IMetric, Metric, TreatMissingData } from 'aws-cdk-lib/aws-cloudwatch';
import { SnsAction } from 'aws-cdk-lib/aws-cloudwatch-actions';
import { PolicyStatement, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import { Topic } from 'aws-cdk-lib/aws-sns';
import { EmailSubscription } from 'aws-cdk-lib/aws-sns-subscriptions';
import { Queue, QueueEncryption } from 'aws-cdk-lib/aws-sqs';
import { Construct } from 'constructs';
import { METRIC_NAMESPACE, type MetricName } from '../functions/jobs/metric-names.ts';

/** One topic for every alarm. An alarm's description says what the customer suffers. */
export class Alarms extends Construct {
  readonly topic: Topic;
  /** Events that a schedule or a rule couldn't get handled. */
  readonly deadLetters: Queue;
  readonly all: Alarm[] = [];

  constructor(scope: Construct, id: string, email?: string) {
    super(scope, id);
    this.topic = new Topic(this, 'Topic', { enforceSSL: true });
    this.topic.addToResourcePolicy(
      new PolicyStatement({
        principals: [new ServicePrincipal('cloudwatch.amazonaws.com')],
        actions: ['sns:Publish'],
        resources: [this.topic.topicArn],
        conditions: { StringEquals: { 'aws:SourceAccount': Stack.of(this).account } },
      }),
    );
    if (email) this.topic.addSubscription(new EmailSubscription(email));

    this.deadLetters = new Queue(this, 'DeadLetters', {
      enforceSSL: true,
      encryption: QueueEncryption.SQS_MANAGED,
      retentionPeriod: Duration.days(14),
    });
    Validations.of(this.deadLetters).acknowledge({ id: 'AwsSolutions-SQS3', reason: 'It is the dead-letter queue.' });
    this.add(
      'EventsLost',
      this.deadLetters.metricApproximateNumberOfMessagesVisible(),
      "A month didn't start, or a job's end wasn't told. Read the dead-letter queue.",
    );
  }

  /** Fires when the metric reaches the threshold within its period. */
  add(id: string, metric: IMetric, alarmDescription: string, threshold = 1, more?: Partial<AlarmProps>): void {
    const alarm = new Alarm(this, id, {
      metric,
      threshold,
      evaluationPeriods: 1,
      alarmDescription,
      treatMissingData: TreatMissingData.NOT_BREACHING,
      ...more,
    });
    alarm.addAlarmAction(new SnsAction(this.topic));
    this.all.push(alarm);
  }

  count(metricName: MetricName, distributor?: string): Metric {
    const dimensionsMap = { service: Stack.of(this).stackName, ...(distributor && { distributor }) };
    return new Metric({
      namespace: METRIC_NAMESPACE,
      metricName,
      dimensionsMap,
      statistic: 'Sum',
      period: Duration.minutes(5),
    });
  }
}
