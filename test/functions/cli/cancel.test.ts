import { expect, test } from 'vitest';
import { memoryStore } from '../../support/local.ts';
import { cli } from '../../support/processes.ts';
import { home, idIn, readings, undoing } from '../../support/runs.ts';

const { env, ledger } = await memoryStore();
const run = (...args) => cli(args, { env });
const kindsOf = async (account, distributor = 'edenor') =>
  (await ledger.entries({ distributor, account })).map(({ kind }) => kind);

test("a run's own bills are cancelled once, and its file can be issued again", async () => {
  await run('issue', readings(home('earlier')));
  const file = readings(home('earlier'), home('a'), home('a', '2018-03'), home('b'), 'edesur,T1-R,a,2026-10,150');
  expect(idIn(await run('issue', file, '--dry-run'))).toBeUndefined();
  const issued = await run('issue', file);
  const id = idIn(issued);
  expect(issued.stderr).toContain(`Run id: ${id}\n5 rows = 4 issued + 1 already issued`);
  await run('cancel', '--distributor', 'edenor', '--account', 'b', '--bill', '1', '--reason', 'Antes');

  const totals = 'Credited before: ARS -251.93.\n3 bills = 2 cancelled + 1 already cancelled. ARS -503.86.\n';
  const dry = await run(...undoing(id), '--dry-run');
  expect(dry.stderr).toBe(`${totals}This was a dry run: nothing was recorded.\n`);
  expect([dry.stdout.match(/Simulación/g).length, await kindsOf('a')]).toEqual([2, ['bill', 'bill']]);

  const undone = await run(...undoing(id), '--format', 'jsonl');
  expect([undone.code, undone.stderr]).toEqual([0, totals]);
  expect(undone.rows().map(({ account, billId, status, comment }) => [account, billId, status, comment])).toEqual([
    ['a', '2', 'cancelled', 'Error'],
    ['a', '1', 'cancelled', 'Error'],
    ['b', '1', 'already-cancelled', 'Antes'],
  ]);
  expect([await kindsOf('earlier'), await kindsOf('a', 'edesur')]).toEqual([['bill'], ['bill']]);

  expect((await run('issue', file)).stderr).toContain('5 rows = 3 issued + 2 already issued');
  const repeat = await run(...undoing(id), '--format', 'csv', '--locale', 'es');
  expect(repeat.stderr).toContain('3 facturas = 0 anuladas + 3 ya anuladas.');
  expect(repeat.stdout.match(/;-251,93;already-cancelled/g)).toHaveLength(3);
  expect(await kindsOf('b')).toEqual(['bill', 'credit-note', 'bill']);
  expect((await run(...undoing(id, 'edesur'))).stderr).toContain('1 bill = 1 cancelled');
});

test.each([
  [undoing('0123456789ab'), /has no run "0123456789ab". \[not-found\]/],
  [[...undoing('x'.repeat(5000)), '--locale', 'es'], /no tiene la emisión .* \[not-found\]/],
  [undoing('any', 'nobody'), /unknown-distributor/],
  [[...undoing('any'), '--reason', ' '], /reason must not be empty/],
  [[...undoing('any'), '--bill', '1'], /cannot be used with/],
  [['cancel', '--distributor', 'edenor', '--account', 'a', '--reason', 'Error'], /Give --run, or both/],
])('a mistaken command does nothing, and says why (%#)', async (args, message) => {
  expect(await run(...args)).toMatchObject({ code: 2, stdout: '', stderr: expect.stringMatching(message) });
});

test("one bill's dry run records nothing", async () => {
  await run('issue', readings(home('single')));
  const args = ['--distributor', 'edenor', '--account', 'single', '--bill', '1', '--reason', 'Error', '--dry-run'];
  expect((await run('cancel', ...args, '--format', 'jsonl')).rows()).toMatchObject([
    { total: '-251.93', dryRun: true },
  ]);
  expect(await kindsOf('single')).toEqual(['bill']);
});
