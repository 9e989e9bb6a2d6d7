import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { seeded } from '../support/random.ts';
import { mixedRequest } from '../support/requests.ts';
import { median, projectPath, row } from './measure.ts';

const SECONDS = 90;
const CLIENTS = 16;

export async function load(folder) {
  const args = [projectPath('dist/functions/cli/main.js'), 'serve', '--port', '0', '--data', join(folder, 'served')];
  const server = spawn(process.execPath, args, {
    env: { ...process.env, TARIFARIO_TOKEN: 'bench' },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const [url] = /http:\S+/.exec(String(await once(server.stderr, 'data')));
  const [random, statuses, megabytes] = [seeded(10), [], []];
  async function client() {
    while (megabytes.length < SECONDS) statuses.push(await mixedRequest(url, 'bench', random));
  }
  async function sample() {
    while (megabytes.length < SECONDS) {
      await sleep(1000);
      megabytes.push((Number(spawnSync('ps', ['-o', 'rss=', '-p', String(server.pid)]).stdout) * 1024) / 1e6);
    }
  }
  try {
    await Promise.all([sample(), ...Array.from({ length: CLIENTS }, client)]);
  } finally {
    server.kill();
    await once(server, 'close');
  }
  const thirds = [0, 1, 2].map((third) =>
    Math.round(median(megabytes.slice((third * SECONDS) / 3, ((third + 1) * SECONDS) / 3))),
  );
  const [refused, faults] = [4, 5].map(
    (hundreds) => statuses.filter((status) => Math.floor(status / 100) === hundreds).length,
  );
  const measured = `${statuses.length} requests, ${refused} refused, ${faults} 5xx; ${thirds.join(', ')} MB by thirds`;
  return [
    row(
      `the local API under load for ${SECONDS} s`,
      measured,
      'no 5xx, < 400 MB, flat',
      faults === 0 && thirds[2] < 400 && thirds[2] <= 1.1 * thirds[1],
    ),
  ];
}
