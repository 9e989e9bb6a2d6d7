import { afterEach, describe, expect, test, vi } from 'vitest';
import { localApi } from '../../support/local.ts';
import { cli, scratch, scratchFile } from '../../support/processes.ts';

const api = await localApi();
const BASE = '/v1/distributors/edenor';
const send = async (body, query = '', base = BASE) => (await api.post(`${base}/accounts${query}`, body)).body.rows;
const outcomes = (rows) => rows.map(({ status, error }) => (error ? `${error.code} ${error.field}` : status));
const customer = async (account) => (await api.get(`${BASE}/accounts/${account}`)).body;
const statement = async (account) => (await api.get(`${BASE}/accounts/${account}/statement`)).body;
/** For 632.78. */
const bill = (account) =>
  api.post(`${BASE}/bills`, { account, category: 'T1-R', jurisdiction: 'caba', month: '2018-03', kwh: 300 });

afterEach(() => vi.useRealTimers());

describe('an account twice in a file', () => {
  test('with other data, all of its rows are refused, each naming another', async () => {
    const rows = await send('cuenta;nombre;multiplicador\na1;Uno;1\na2;Dos;1\na1;Uno;40\na1;Uno;1\n');
    const conflict = 'invalid-row multiplier';
    expect(outcomes(rows)).toEqual([conflict, 'added', conflict, conflict]);
    expect(rows.map(({ error }) => error?.message.slice(0, 5))).toEqual(['Row 4', undefined, 'Row 2', 'Row 4']);
    expect((await customer('a1')).code).toBe('not-found');
  });

  test('a row that cannot be read takes its twin with it', async () => {
    expect((await send('cuenta;multiplicador\na3;1\na3;x\n'))[0].error.message).toContain('goes with row 3');
  });

  test.each(['', '?dryRun=true'])('the same data, however spelt, count once %s', async (query) => {
    const account = `a4-${query.length}`;
    const rows = await send(`cuenta;tarifa;saldo\n${account};T1-R;10,50\n${account};t1 r;10,5\n`, query);
    expect(rows).toEqual([
      { row: 2, account, status: 'added', amount: '10.50' },
      { row: 3, account, status: 'unchanged' },
    ]);
  });
});

describe('values', () => {
  test.each([
    [{ category: 'T1-R', jurisdiction: 'cordoba' }, 'invalid-input jurisdiction'],
    [{ jurisdiction: 'jujuy' }, 'invalid-input jurisdiction'],
    [{ category: 'T2', exemptFrom: ['no'] }, 'invalid-input exemptFrom'],
    [{ category: 'T9' }, 'unknown-category category'],
    [{ meterDigits: 4, initialRead: 10000 }, 'invalid-input initialRead'],
    [{ multiplyer: null }, 'unknown-field multiplyer'],
    [{ account: null }, 'invalid-input account'],
    [{ openingBalance: '1.005' }, 'invalid-input openingBalance'],
  ])('%j is refused, and leaves nothing', async (fields, expected) => {
    expect(outcomes(await send([{ account: 'b1', openingBalance: 5, ...fields }]))).toEqual([expected]);
    expect((await statement('b1')).code).toBe('not-found');
  });

  test('what a reading may still bring is not asked for', async () => {
    expect(outcomes(await send([{ account: 'b2', category: 'T2', exemptFrom: ['iva'] }]))).toEqual(['added']);
    const large = [{ account: 'b2', category: 'MTD', supply: 'large-customer' }];
    expect(outcomes(await send(large, '', '/v1/distributors/panama-example'))).toEqual(['added']);
    // Its shipped prices have no components.
    expect(outcomes(await send(large, '', '/v1/distributors/ensa'))).toEqual(['missing-price supply']);
  });

  test('a row is judged with what the register holds', async () => {
    await send([{ account: 'b3', initialRead: 12345 }]);
    expect(outcomes(await send([{ account: 'b3', meterDigits: 4 }]))).toEqual(['invalid-input initialRead']);
    await bill('b3');
    expect(outcomes(await send([{ account: 'b3', meterDigits: 4 }]))).toEqual(['changed']);
  });

  test('a dash or a null clears a field, and an empty cell leaves it', async () => {
    await send('cuenta;nombre;tarifa;multiplicador;jubilado;alta\nb4;Uno;T1-R;40;sí;2018-01-05\n');
    const dashes = 'cuenta;nombre;tarifa;multiplicador;jubilado;saldo\nb4;;-;-;-;-\n';
    expect(outcomes([...(await send(dashes)), ...(await send(dashes))])).toEqual(['changed', 'unchanged']);
    await send([{ account: 'b4', since: null }]);
    expect(await customer('b4')).toEqual({ account: 'b4', name: 'Uno' });
    expect(outcomes(await send('cuenta;nombre\n-;Uno\n'))).toEqual(['invalid-input account']);
  });
});

describe('an opening balance', () => {
  test("is a line of the statement, on the distributor's day, and the next bill's previous balance", async () => {
    vi.useFakeTimers({ toFake: ['Date'], now: new Date('2030-05-02T01:00:00Z') });
    await send('cuenta;saldo\nc1;5.000,25\n');
    vi.useRealTimers();
    expect((await statement('c1')).lines).toEqual([
      { id: '1', kind: 'opening-balance', date: '2030-05-01', amount: '5000.25', balance: '5000.25' },
    ]);
    expect(await customer('c1')).toEqual({ account: 'c1' });
    expect((await bill('c1')).body).toMatchObject({ previousBalance: '5000.25', amountDue: '5633.03' });
  });

  test('may be a credit with its own date, and zero is nothing', async () => {
    await send('cuenta;deuda;fecha del saldo\nc2;-80;28/02/2018\nc3;0,00;\n');
    expect((await statement('c2')).lines).toMatchObject([{ date: '2018-02-28', balance: '-80.00' }]);
    expect((await statement('c3')).lines).toEqual([]);
  });

  test('is recorded once, and another amount refuses the whole row', async () => {
    const same = [{ account: 'c4', name: 'Uno', openingBalance: 100 }];
    await Promise.all([send(same), send(same)]);
    expect(outcomes(await send(same))).toEqual(['unchanged']);
    const [{ error }] = await send([{ account: 'c4', name: 'Dos', openingBalance: 120 }]);
    expect(error).toMatchObject({ code: 'opening-balance-conflict', message: expect.stringContaining('as a payment') });
    expect([(await customer('c4')).name, (await statement('c4')).balance]).toEqual(['Uno', '100.00']);
  });

  test.each([
    ['c5', 0, 'saldo', '632,78', '632.78'],
    ['c6', 100, 'saldo', '732,78', '732.78'],
    ['c7', 0, 'saldo', 'al día', '632.78'],
    ['c8', 0, 'saldo;deuda', '700;60', '632.78'],
    ['c9', 0, 'saldo;saldo al', '632,78;2018-03-31', '632.78'],
  ])("a month's export changes the customer, not the debt: %s", async (account, opened, headings, cells, balance) => {
    await send([{ account, openingBalance: opened }]);
    await bill(account);
    expect(await send(`cuenta;nombre;${headings}\n${account};Nuevo;${cells}\n`)).toMatchObject([
      { status: 'changed', warnings: [{ code: 'opening-balance-ignored' }] },
    ]);
    expect([(await customer(account)).name, (await statement(account)).balance]).toEqual(['Nuevo', balance]);
  });

  test('dated before every bill, it is recorded after them', async () => {
    await bill('c10');
    await send([{ account: 'c10', openingBalance: 100, openingBalanceDate: '2018-02-28' }]);
    expect((await statement('c10')).balance).toBe('732.78');
  });
});

test('a dry run says what the import then does, in Spanish too', async () => {
  const file = scratchFile('cuenta;jurisdicción;exento de;saldo\n1;caba;;50,5\n2;caba;no;\n3;caba;;1\n3;caba;;2\n');
  const flags = ['--distributor', 'edenor', '--data', scratch(), '--locale', 'es', '--format', 'csv'];
  const dry = await cli(['accounts', 'import', file, '--dry-run', ...flags]);
  const real = await cli(['accounts', 'import', file, ...flags]);
  expect([dry.code, dry.stdout]).toEqual([1, real.stdout]);
  expect(dry.stderr).toBe(`${real.stderr}Fue una simulación: no se registró nada.\n`);
  expect(real.stderr).toContain('4 filas: 1 nueva, 3 rechazadas.\nSaldos iniciales: 1. Total: 50,50.');
  expect(real.stderr).not.toContain('Detalle técnico');
});
