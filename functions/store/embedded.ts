import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type DynamoDBClient, ListTablesCommand } from '@aws-sdk/client-dynamodb';
import { lockFolder, prepareDatabase } from './data-folder.ts';
import { type Endpoint, loopbackClient, startDynalite } from './dynalite-server.ts';
import type { Dynamo } from './dynamo.ts';
import { SAY } from './messages.ts';
import { StoreError } from './store-error.ts';

interface Connection {
  client: DynamoDBClient;
  close(): Promise<void>;
}

const WAIT_MS = 30_000;
const MAX_TAKEOVERS = 20;
const endpointFile = (folder: string) => join(folder, 'endpoint.json');
const isGone = (error: unknown) =>
  /^(ECONNREFUSED|ECONNRESET|EPIPE)$/.test((error as NodeJS.ErrnoException).code ?? '');

async function host(folder: string, lock: { close(): Promise<void> }): Promise<Connection> {
  try {
    await rm(endpointFile(folder), { force: true });
    const server = await startDynalite(await prepareDatabase(folder));
    const client = loopbackClient(server);
    const { port, accessKeyId } = server;
    await writeFile(`${endpointFile(folder)}.new`, JSON.stringify({ port, accessKeyId }), { mode: 0o600 });
    await rename(`${endpointFile(folder)}.new`, endpointFile(folder));
    const close = async () => {
      await rm(endpointFile(folder), { force: true });
      client.destroy();
      await server.close();
      await lock.close();
    };
    return { client, close };
  } catch (error) {
    await lock.close();
    throw error;
  }
}

async function attach(folder: string): Promise<Connection | undefined> {
  const endpoint: Endpoint | undefined = await readFile(endpointFile(folder), 'utf8')
    .then(JSON.parse)
    .catch(() => undefined);
  if (!endpoint) return undefined;
  const client = loopbackClient(endpoint, { maxAttempts: 2 });
  try {
    await client.send(new ListTablesCommand());
    return { client, close: async () => client.destroy() };
  } catch {
    client.destroy();
    return undefined;
  }
}

async function connect(folder: string): Promise<Connection> {
  for (const deadline = Date.now() + WAIT_MS; Date.now() < deadline; await sleep(50)) {
    const lock = await lockFolder(folder);
    const connection = lock ? await host(folder, lock) : await attach(folder);
    if (connection) return connection;
  }
  throw new StoreError(SAY.held({ folder }));
}

/** One process at a time hosts a folder's dynalite. The others use it over loopback, and take over when it ends. */
export async function openEmbedded(folder: string): Promise<Dynamo & { close(): Promise<void> }> {
  await mkdir(folder, { recursive: true, mode: 0o700 });
  let connection = connect(folder);
  await connection;
  async function send(command: Parameters<Dynamo['send']>[0]) {
    for (let takeovers = 0; ; takeovers++) {
      const used = connection;
      try {
        return await (await used).client.send(command);
      } catch (error) {
        if (!isGone(error) || takeovers === MAX_TAKEOVERS) throw error;
        if (connection === used) connection = used.then(({ close }) => close()).then(() => connect(folder));
      }
    }
  }
  return { send: send as Dynamo['send'], close: async () => (await connection).close() };
}
