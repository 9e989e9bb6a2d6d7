import { once } from 'node:events';
import { readdirSync, statSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { openLocalStore } from '../../functions/local/open.ts';
import { allEntries, memoryStore } from '../support/local.ts';
import { cli, scratch, scratchFile, startCli } from '../support/processes.ts';
import { seeded } from '../support/random.ts';

/** These wait on progress, never on the clock, so the limit only ends a hang. */
const HOWEVER_BUSY_MS = 20 * 60_000;

/** Two months for each account, the later first, and far apart in the file. */
function readingsFile(accounts) {
  const rows = ['2018-03', '2018-02'].flatMap((month) =>
    Array.from({ length: accounts }, (_, account) => `edenor,T1-R,${account},${month},${account % 900}`),
  );
  return scratchFile(`distributor,category,account,month,kwh\n${rows.join('\n')}`);
}

async function expectEachBilledOnce(ledger, accounts) {
  const found = await allEntries(ledger, 'edenor');
  expect(found.size).toBe(accounts);
  for (const [account, entries] of found) {
    expect(entries.map(({ kind, to, body }) => [kind, to, body.bill.kwh])).toEqual(
      ['2018-02-28', '2018-03-31'].map((to) => ['bill', to, String(account % 900)]),
    );
  }
  expect((await Array.fromAsync(ledger.accountsIn('edenor', '2018-03'))).flat()).toHaveLength(accounts);
}

function journalBytes(data) {
  const folder = join(data, 'db');
  const names = statSync(folder, { throwIfNoEntry: false }) ? readdirSync(folder) : [];
  return new Map(
    names
      .filter((name) => name.endsWith('.log'))
      .map((name) => [name, statSync(join(folder, name), { throwIfNoEntry: false })?.size ?? 0]),
  );
}

test(
  'a run killed at random points, and started again, bills each account exactly once',
  async () => {
    const [file, data, random] = [readingsFile(1500), scratch(), seeded(5)];
    const args = ['issue', file, '--data', data, '--format', 'jsonl'];
    // The first kills fall while the store is being made and seeded, and the others among the bills.
    for (const bytes of [1, 30_000, ...Array.from({ length: 4 }, () => random.between(150_000, 700_000))]) {
      const before = journalBytes(data);
      const { child, done } = startCli(args);
      const written = () => [...journalBytes(data)].some(([name, size]) => !before.has(name) && size >= bytes);
      while (child.exitCode === null && !written()) await sleep(10);
      child.kill('SIGKILL');
      expect(await done).toMatchObject({ signal: 'SIGKILL' });
    }
    const last = await cli(args);
    const statuses = new Set(last.rows().map(({ status }) => status));
    expect([last.code, last.rows().length, [...statuses].sort()]).toEqual([0, 3000, ['already-issued', 'issued']]);
    const store = await openLocalStore(data);
    await expectEachBilledOnce(store.ledger, 1500).finally(store.close);
  },
  HOWEVER_BUSY_MS,
);

/** Throttles, fails, and lets writes through only to drop their replies. */
async function unreliableProxy(port, random, faults) {
  const server = createServer((incoming, outgoing) => {
    const luck = random.next();
    const fail = (kind, status, type) => {
      faults[kind]++;
      incoming.resume();
      outgoing
        .writeHead(status, { 'content-type': 'application/x-amz-json-1.0' })
        .end(JSON.stringify({ __type: `com.amazonaws.dynamodb.v20120810#${type}`, message: 'injected' }));
    };
    if (luck < 0.02) return fail('throttled', 400, 'ProvisionedThroughputExceededException');
    if (luck < 0.04) return fail('failed', 500, 'InternalServerError');
    const forwarded = request({ host: '127.0.0.1', port, method: 'POST', headers: incoming.headers }, (reply) => {
      if (luck >= 0.07) return reply.pipe(outgoing.writeHead(reply.statusCode, reply.headers));
      faults.dropped++;
      reply.resume();
      outgoing.destroy();
    });
    incoming.pipe(forwarded.on('error', () => outgoing.destroy()));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}

test(
  'so does a run through a proxy that throttles, drops replies and fails',
  async ({ onTestFinished }) => {
    const { server, env, ledger } = await memoryStore();
    const faults = { throttled: 0, failed: 0, dropped: 0 };
    const proxy = await unreliableProxy(server.port, seeded(6), faults);
    onTestFinished(() => proxy.close().closeAllConnections());
    const args = ['issue', readingsFile(1000), '--format', 'jsonl'];
    const options = { env: { ...env, AWS_ENDPOINT_URL_DYNAMODB: `http://127.0.0.1:${proxy.address().port}` } };

    const { child, done } = startCli(args, options);
    while (child.exitCode === null && faults.dropped < 20) await sleep(5);
    child.kill('SIGKILL');
    expect(await done).toMatchObject({ signal: 'SIGKILL' });
    await sleep(200);
    const before = [...(await allEntries(ledger, 'edenor')).values()].flat().length;

    const { code, stderr } = await cli(args, options);
    // A write whose reply was lost still counts as issued by this run.
    expect([code, stderr]).toEqual([
      0,
      expect.stringContaining(`2000 rows = ${2000 - before} issued + ${before} already issued + 0 refused`),
    ]);
    expect(Math.min(...Object.values(faults))).toBeGreaterThan(30);
    await expectEachBilledOnce(ledger, 1000);
  },
  HOWEVER_BUSY_MS,
);
