import { EventBridgeClient, PutEventsCommand } from '@aws-sdk/client-eventbridge';
import type { ExecutionEnded } from '../jobs/ending.ts';
import { JOB_ENDED, jobEnded } from '../jobs/ending.ts';
import { publishCounts } from '../jobs/metrics.ts';
import { S3Objects } from '../store/objects/s3.ts';
import { requiredSetting } from '../store/schema.ts';

const objects = new S3Objects(requiredSetting('bucket'));
const events = new EventBridgeClient();

export async function handler(event: ExecutionEnded): Promise<void> {
  const ended = await jobEnded(objects, event);
  if (!ended) return;
  const detail = JSON.stringify({ stack: process.env.POWERTOOLS_SERVICE_NAME, ...ended });
  const entry = { Source: JOB_ENDED.source, DetailType: JOB_ENDED.detailType, Detail: detail };
  const { FailedEntryCount } = await events.send(new PutEventsCommand({ Entries: [entry] }));
  if (FailedEntryCount) throw new Error('EventBridge did not take the event.');
  publishCounts({ JobsFailed: ended.state === 'failed' ? 1 : 0 }, ended.distributor);
}
