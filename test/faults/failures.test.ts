import { once } from 'node:events';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { CLI, cli, scratch, scratchFile, start, startCli } from '../support/processes.ts';

const FEBRUARY = ['--distributor', 'edenor', '--category', 'T1-R', '--month', '2018-02'];
const readings = (count) =>
  scratchFile(
    `account,kwh,subtotal\n${Array.from({ length: count }, (_, account) => `${account},150,273.70`).join('\n')}`,
  );
const inShell = (script, args) => start('bash', ['-c', script, 'bash', process.execPath, CLI, ...args]).done;
const oneLine = (pattern) => ({
  code: 2,
  stderr: expect.stringMatching(new RegExp(`(^|\n)tarifario: [^\n]*${pattern}[^\n]*\n$`)),
});

test('a closed pipe gives a message', async () => {
  const { child, done } = startCli(['bill', readings(20_000), ...FEBRUARY, '--format', 'jsonl']);
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect(await done).toMatchObject(oneLine('output was closed'));
});

test.runIf(existsSync('/dev/full'))('a full disk gives a message', async () => {
  expect(await inShell('"$@" > /dev/full', ['bill', readings(10), ...FEBRUARY])).toMatchObject(oneLine('disk is full'));
});

const whole = scratch();
beforeAll(async () => {
  await cli(['issue', readings(100), ...FEBRUARY, '--data', whole]);
});

function storeCopy() {
  const data = scratch();
  cpSync(whole, data, { recursive: true });
  return data;
}

test("a report that can't be written whole leaves no file", async () => {
  const out = scratch();
  const args = ['reconcile', ...FEBRUARY, '--against', readings(4000), '--data', storeCopy(), '--out', out];
  expect(await inShell('trap "" XFSZ; ulimit -f 1000; "$@"', args)).toMatchObject(
    oneLine('size that the system allows'),
  );
  expect(readdirSync(out)).toEqual([]);
});

test('a store that runs out of room stops with a message, and the run can be finished later', async () => {
  const data = storeCopy();
  // Opening it folds away the first journal, which holds every shipped table and is itself over the limit.
  await cli(['issue', readings(1), ...FEBRUARY, '--data', data]);
  const args = ['issue', readings(900), ...FEBRUARY, '--data', data];
  expect(await inShell('trap "" XFSZ; ulimit -f 400; "$@"', args)).toMatchObject(oneLine('local store failed'));
  expect(await cli(args)).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/900 rows = \d+ issued \+ \d+ already issued \+ 0 refused/),
  });
});

function scribble(data, pattern) {
  const path = join(
    data,
    'db',
    readdirSync(join(data, 'db')).findLast((name) => pattern.test(name)),
  );
  const bytes = readFileSync(path);
  writeFileSync(path, bytes.fill(0x55, bytes.length >> 1, (bytes.length >> 1) + 8));
}

test.each([
  ['a scribbled journal', (data) => scribble(data, /\.log$/)],
  ['a scribbled manifest', (data) => scribble(data, /^MANIFEST/)],
  ['a lost index of its files', (data) => rmSync(join(data, 'db', 'CURRENT'))],
  ['no database', (data) => rmSync(join(data, 'db'), { recursive: true })],
])('a store with %s is refused every time, never taken for an emptier one', async (_, damage) => {
  const data = storeCopy();
  damage(data);
  for (const _ of [1, 2])
    expect(await cli(['issue', readings(1), ...FEBRUARY, '--data', data])).toMatchObject(
      oneLine('Restore it from a backup'),
    );
});
