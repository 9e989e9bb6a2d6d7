import { randomBytes } from 'node:crypto';
import { SFNClient, StartExecutionCommand } from '@aws-sdk/client-sfn';
import { S3Objects } from '../objects/s3.ts';
import { requiredSetting } from '../store/schema.ts';
import { isBillingJob } from './job.ts';
import type { JobHost } from './requests.ts';

export function deployedJobHost(): JobHost {
  const client = new SFNClient();
  return {
    objects: new S3Objects(requiredSetting('bucket')),
    async launch(job) {
      const stateMachineArn = requiredSetting(isBillingJob(job.kind) ? 'runMachine' : 'reconciliationMachine');
      const name = `${job.distributor}-${job.id}-${randomBytes(3).toString('hex')}`;
      await client.send(new StartExecutionCommand({ stateMachineArn, name, input: JSON.stringify({ job }) }));
    },
  };
}
