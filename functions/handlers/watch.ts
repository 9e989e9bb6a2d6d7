import { publishCounts } from '../jobs/metrics.ts';
import type { WatchEvent } from '../jobs/watch.ts';
import { watch } from '../jobs/watch.ts';
import { deployedTariffs } from '../store/deployed.ts';

const tariffs = deployedTariffs();

export const handler = async (event: WatchEvent): Promise<void> =>
  publishCounts(await watch(tariffs, event), event.distributor);
