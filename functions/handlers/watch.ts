import { publishCounts } from '../jobs/metrics.ts';
import type { WatchEvent } from '../jobs/watch.ts';
import { watch } from '../jobs/watch.ts';
import { deployedTariffs } from '../store/deployed-tariffs.ts';
import { S3Objects } from '../store/objects/s3.ts';
import { requiredSetting } from '../store/schema.ts';

const tariffs = deployedTariffs();
const objects = new S3Objects(requiredSetting('bucket'));

export const handler = async (event: WatchEvent): Promise<void> =>
  publishCounts(await watch(tariffs, objects, event), event.distributor);
