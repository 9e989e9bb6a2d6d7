import { DescribeExecutionCommand, SFNClient, StartExecutionCommand } from '@aws-sdk/client-sfn';
import { S3Objects } from '../store/objects/s3.ts';
import { requiredSetting } from '../store/schema.ts';
import { isBillingJob } from './job.ts';
import type { JobHost } from './requests.ts';

export function deployedJobHost(): JobHost {
  const client = new SFNClient();
  return {
    objects: new S3Objects(requiredSetting('bucket')),
    async launch(job) {
      const stateMachineArn = requiredSetting(isBillingJob(job.kind) ? 'runMachine' : 'reconciliationMachine');
      // The same name and input are one execution while it runs, and an error once it has ended.
      const { kind, distributor, id, attempt } = job;
      const [name, input] = [
        `${distributor}-${id}-${attempt}`,
        JSON.stringify({ job: { kind, distributor, id, attempt } }),
      ];
      try {
        await client.send(new StartExecutionCommand({ stateMachineArn, name, input }));
        return true;
      } catch (error) {
        if ((error as Error).name !== 'ExecutionAlreadyExists') throw error;
        // An operator may have redriven it.
        const executionArn = `${stateMachineArn.replace(':stateMachine:', ':execution:')}:${name}`;
        return (await client.send(new DescribeExecutionCommand({ executionArn }))).status === 'RUNNING';
      }
    },
  };
}
