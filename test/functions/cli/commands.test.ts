import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { buildProgram } from '../../../functions/cli/program.ts';
import { apiAt } from '../../support/local.ts';
import { cli, scratch, scratchFile, serve, start } from '../../support/processes.ts';
import { projectPath } from '../../support/tables.ts';

const example = (name) => projectPath(`examples/${name}`);
const MIXED = 'account,kwh\na,150\nb,-1\nc,100\n';
const FEBRUARY = ['--distributor', 'edenor', '--category', 'T1-R', '--month', '2018-02'];

test('bill prints one object a row, in order, goes past a bad row, and stores nothing', async () => {
  const cwd = scratch();
  const { code, rows, stderr } = await cli(['bill', '-', ...FEBRUARY, '--format', 'jsonl'], { input: MIXED, cwd });
  expect(rows()).toMatchObject([
    { total: '251.93' },
    { row: 3, error: { code: 'invalid-input', field: 'kwh' } },
    { total: '177.43' },
  ]);
  expect([code, stderr, existsSync(join(cwd, '.tarifario'))]).toEqual([
    1,
    expect.stringContaining('3 rows: 2 priced, 1 refused.'),
    false,
  ]);
});

test('bill prints for a person, and for a Spanish Excel', async () => {
  expect((await cli(['bill', '-', ...FEBRUARY], { input: MIXED })).stdout).toMatch(
    /Cargo variable +150 kWh +1,49 +223,50/,
  );
  expect(
    (await cli(['bill', '-', ...FEBRUARY, '--format', 'csv', '--locale', 'es'], { input: MIXED })).stdout,
  ).toContain('2;a;edenor;T1-R;2018-02-01;2018-02-28;150;R1;ARS;251,93;');
});

test.each(['readings.csv', 'features.jsonl'])('every reading in examples/%s bills', async (name) => {
  expect(await cli(['bill', example(name)])).toMatchObject({ code: 0, stderr: expect.stringMatching(/ 0 refused/) });
});

test('check exits 1 when it finds something', async () => {
  const { code, rows } = await cli(['check', example('checks.jsonl'), '--format', 'jsonl']);
  expect([code, rows().map(({ verdict, findings }) => findings[0]?.cause ?? verdict)]).toEqual([
    1,
    ['wrong-bracket', 'subsidy-missing', 'correct'],
  ]);
  expect(await cli(['check', '-', ...FEBRUARY], { input: 'consumo;subtotal\n150;251,93' })).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('El subtotal es correcto'),
  });
});

test.each([
  [['bill', 'nowhere.csv'], /no such file/],
  [['bill', example('readings.csv'), '--month', 'February'], /YYYY-MM/],
  [['bill', example('readings.csv'), '--kw-contracted', '1.200'], /ambiguous/],
  [['tariff', 'show', 'nobody'], /Valid ones: .*edenor/],
  [['ledger'], /--distributor/],
  [['frobnicate'], /unknown command/],
])('%j exits 2, with a message and no stack', async (args, message) => {
  const { code, stdout, stderr } = await cli(args);
  expect([code, stdout, stderr]).toEqual([2, '', expect.stringMatching(message)]);
  expect(stderr).not.toMatch(/\n +at /);
});

test('every command has help that says what it does', () => {
  const leaves = (command) => (command.commands.length > 0 ? command.commands.flatMap(leaves) : command);
  for (const command of leaves(buildProgram()))
    expect(command.helpInformation()).toMatch(/^Usage: tarifario .*\n\n\w[\s\S]{10,}--data/);
});

test('commands work while the server holds the same data, and after it is killed', async () => {
  const data = scratch();
  const server = await serve(data);
  const run = (args, input) => cli([...args, '--data', data, '--format', 'jsonl'], { input });
  try {
    const api = apiAt(server.url, readFileSync(join(data, 'token'), 'utf8'));
    expect((await run(['issue', '-', ...FEBRUARY], MIXED)).rows().map(({ status }) => status)).toEqual([
      'issued',
      'refused',
      'issued',
    ]);
    expect(
      (await api.post('/v1/distributors/edenor/bills', { account: 'a', category: 'T1-R', month: '2018-02', kwh: 150 }))
        .status,
    ).toBe(200);
    expect((await run(['tariff', 'import', example('next-month.csv')])).rows()).toMatchObject([
      { status: 'published', revision: 1 },
    ]);
    expect((await api.get('/v1/tariffs/edenor?date=2026-12-15')).status).toBe(200);
  } finally {
    await server.stop('SIGKILL');
  }
  await run(['correct', '-', ...FEBRUARY], 'account,kwh\na,100');
  expect(
    (await run(['ledger', '--distributor', 'edenor', '--month', '2018-02', '--account', 'a'])).rows(),
  ).toMatchObject([
    { kind: 'bill', account: 'a', total: '251.93' },
    { kind: 'credit-note', account: 'a', total: '-74.50' },
  ]);
});

test('several commands at once share a new store', async () => {
  const data = scratch();
  const file = scratchFile(`account,kwh\n${Array.from({ length: 200 }, (_, account) => `${account},1`).join('\n')}`);
  const runs = await Promise.all(
    [1, 2, 3].map(() => cli(['issue', file, ...FEBRUARY, '--data', data, '--format', 'jsonl'])),
  );
  expect(runs.map(({ code, stderr }) => code || /^(\d+) rows = /m.exec(stderr)[1])).toEqual(Array(3).fill('200'));
  expect(runs.flatMap(({ rows }) => rows()).filter(({ status }) => status === 'issued')).toHaveLength(200);
  expect((await cli(['ledger', '--distributor', 'edenor', '--data', data, '--format', 'jsonl'])).rows()).toHaveLength(
    200,
  );
});

test('a derived or exported sheet is one that import accepts', async () => {
  const data = scratch();
  const imported = async (args) =>
    (
      await cli(['tariff', 'import', '-', '--data', data], {
        input: (await cli(['tariff', ...args, '--format', 'csv'])).stdout,
      })
    ).stderr;
  expect(await imported(['export'])).toMatch(/^0 tables published, \d+ unchanged/);
  expect(await imported(['derive', example('inputs/panama-review.json')])).toMatch(/1 table published/);
  expect((await cli(['tariff', 'list', '--data', data])).stdout).toMatch(
    /1998-01-01 to 2023-11-27 +gap.*panama-review-example/s,
  );
});

test("intervals go straight into bill, whatever the process's time zone", async () => {
  for (const TZ of ['UTC', 'Pacific/Auckland']) {
    const { stdout } = await cli(
      [
        'intervals',
        example('intervals.csv'),
        '--distributor',
        'edenor',
        '--category',
        'T3-BT',
        '--kw-contracted',
        '100',
      ],
      { env: { TZ } },
    );
    expect(JSON.parse(stdout)).toMatchObject({
      month: '2018-02',
      kwhPeak: '8470',
      kwhRest: '29302',
      kwhValley: '3444',
      kw: '80.5',
    });
    expect((await cli(['bill', '-'], { input: stdout })).code).toBe(0);
  }
});

test('the demo can be run again', async () => {
  for (const _ of [1, 2]) {
    expect(await start(process.execPath, [projectPath('dist/scripts/demo.js')]).done).toMatchObject({
      code: 0,
      stderr: '',
      stdout: expect.stringContaining('$ 320,92'),
    });
  }
});

test("a flag's bad value is refused once", async () => {
  const { code, stderr } = await cli(['ledger', '--distributor', 'edenor', '--month', '03/2026']);
  expect([code, stderr.trim().split('\n').length]).toEqual([2, 1]);
});
