import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Register } from '../accounts/register.ts';
import { shippedFingerprint, shippedTables } from '../files/shipped.ts';
import { FolderObjects } from '../objects/folder.ts';
import { seedTables } from '../tariffs/publish.ts';
import { LOCAL_TABLES } from './create-tables.ts';
import { dynamoClient } from './dynamo.ts';
import { openEmbedded } from './embedded.ts';
import { Ledger } from './ledger.ts';
import { requiredSetting, SETTINGS } from './schema.ts';
import { TariffStore } from './tariff-store.ts';

export interface Store {
  tariffs: TariffStore;
  ledger: Ledger;
  /** Absent on deployed tables whose bucket isn't named. */
  register?: Register | undefined;
  close(): Promise<void>;
}

/** A new store starts with the shipped tables, and an old one gains those of a new release. */
export async function openLocalStore(folder: string): Promise<Store> {
  const dynamo = await openEmbedded(folder);
  try {
    const tariffs = new TariffStore(dynamo, LOCAL_TABLES.tariffs);
    const [marker, fingerprint] = [join(folder, 'seeded'), shippedFingerprint()];
    if ((await readFile(marker, 'utf8').catch(() => '')) !== fingerprint) {
      await seedTables(tariffs, await shippedTables());
      await writeFile(marker, fingerprint);
    }
    return {
      tariffs,
      ledger: new Ledger(dynamo, LOCAL_TABLES.ledger),
      register: new Register(new FolderObjects(folder)),
      close: dynamo.close,
    };
  } catch (error) {
    await dynamo.close();
    throw error;
  }
}

/** The tables that the environment names, reached with the AWS SDK's usual settings. */
export async function openDeployedStore(): Promise<Store> {
  process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= 'true';
  const dynamo = dynamoClient();
  return {
    tariffs: new TariffStore(dynamo, requiredSetting('tariffTable')),
    ledger: new Ledger(dynamo, requiredSetting('ledgerTable')),
    register: process.env[SETTINGS.bucket] ? (await import('../accounts/deployed.ts')).deployedRegister() : undefined,
    close: async () => dynamo.destroy(),
  };
}
