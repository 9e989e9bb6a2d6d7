import { dynamoClient } from './dynamo.ts';
import { requiredSetting } from './schema.ts';
import { TariffStore } from './tariff-store.ts';

/** How long a warm Lambda may go on quoting from the tables that it has. */
const TARIFF_CACHE_MS = 60_000;

export const deployedTariffs = (): TariffStore =>
  new TariffStore(dynamoClient(), requiredSetting('tariffTable'), TARIFF_CACHE_MS);
