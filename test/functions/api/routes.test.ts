import { request } from 'node:http';
import { describe, expect, test } from 'vitest';
import { quoteEndpoints } from '../../../functions/api/endpoints/quote.ts';
import { httpHandler } from '../../../functions/api/handler.ts';
import { ROUTES, routeList } from '../../../functions/api/routes.ts';
import { sheetCsv } from '../../../functions/files/sheets.ts';
import { inputs } from '../../support/inputs.ts';
import { localApi } from '../../support/local.ts';
import { seeded } from '../../support/random.ts';
import { mixedRequest } from '../../support/requests.ts';
import { shipped, tables } from '../../support/tables.ts';

const READING = { distributor: 'edenor', category: 'T1-R', month: '2018-02', kwh: 150 };
const EDENOR = '/v1/distributors/edenor';
const api = await localApi();

describe('public routes', () => {
  test('a quote needs no token, and fits the published schema', async () => {
    const { status, body } = await api.call('POST', '/v1/quotes', READING, {});
    expect([status, body.total]).toEqual([200, '251.93']);
    expect(ROUTES['POST /v1/quotes'].reply.parse(body)).toEqual(body);
  });

  test('a check fits its schema', async () => {
    const { body } = await api.post('/v1/checks', { reading: READING, billed: { subtotal: '273.70' } });
    expect(body.findings[0].cause).toBe('wrong-bracket');
    expect(ROUTES['POST /v1/checks'].reply.parse(body)).toEqual(body);
  });

  test('the tables covered, and the one in force', async () => {
    expect((await api.get('/v1/tariffs')).body.distributors.map(({ distributor }) => distributor)).toEqual(
      shipped.distributors,
    );
    expect((await api.get('/v1/tariffs/EDENOR?date=2018-03-01')).body).toMatchObject({
      validFrom: '2018-02-01',
      revision: 1,
    });
    expect(await api.get('/v1/tariffs/edenor?date=2020-01-01')).toMatchObject({
      status: 404,
      body: { code: 'no-tariff' },
    });
  });

  test('interval data becomes readings, which can be compared', async () => {
    const { body } = await api.post(
      '/v1/intervals?distributor=edenor&category=T2&kwContracted=40&start=2018-02-01&stepMinutes=60&unit=kw',
      '20\n'.repeat(672),
    );
    expect(body.readings).toMatchObject([{ month: '2018-02', kwh: '13440' }]);
    // 20 kW less at 332.56.
    expect((await api.post('/v1/comparisons', { readings: body.readings })).body.options[0]).toMatchObject({
      contract: { kwContracted: '20' },
      saving: '6651.20',
    });
  });

  test('the OpenAPI document has every route, with the schemas in use', async () => {
    const { paths } = (await api.get('/openapi.json')).body;
    expect(
      Object.entries(paths)
        .flatMap(([path, methods]) => Object.keys(methods).map((method) => `${method.toUpperCase()} ${path}`))
        .sort(),
    ).toEqual(Object.keys(ROUTES).sort());
    expect(paths['/v1/quotes'].post.requestBody.content['application/json'].schema).toMatchObject({
      required: ['distributor', 'category'],
      additionalProperties: false,
    });
  });

  test('the page is under 100 KB', async () => {
    const { bytes, headers } = await api.get('/');
    expect(bytes.length).toBeLessThan(100_000);
    expect(headers.get('content-security-policy')).toMatch(/default-src 'none'/);
  });
});

test.each([
  ['POST', '/v1/quotes', { ...READING, kwh: -1 }, 400, 'invalid-input'],
  ['POST', '/v1/quotes', '{"kwh": ', 400, 'invalid-input'],
  ['POST', '/v1/quotes', 'null', 400, 'invalid-input'],
  ['POST', '/v1/quotes', '', 400, 'missing-field'],
  ['POST', '/v1/quotes', { ...READING, month: '2020-01' }, 422, 'no-tariff'],
  ['POST', '/v1/quotes', ' '.repeat(300_000), 413, 'too-large'],
  ['GET', '/v1/quotes', undefined, 405, 'method-not-allowed'],
  ['GET', '/nothing', undefined, 404, 'not-found'],
  ['GET', '/v1/tariffs/%zz', undefined, 400, 'invalid-input'],
  ['POST', '/v1/distributors/edesur/bills', { ...READING, account: 'a' }, 400, 'distributor-mismatch'],
  ['POST', `${EDENOR}/bills`, READING, 400, 'missing-field'],
  ['GET', `${EDENOR}/accounts/nobody/bills/1`, undefined, 404, 'not-found'],
  ['GET', `${EDENOR}/runs/..%2F..%2Ftoken`, undefined, 404, 'not-found'],
  ['GET', '/objects/runs/edenor/x/readings?expires=9999999999&signature=x', undefined, 401, 'unauthorized'],
])('%s %s is a problem document, case %#', async (method, path, body, status, code) => {
  const reply = await api.call(method, path, body);
  expect(reply).toMatchObject({ status, body: { status, code, detail: expect.any(String) } });
  expect(reply.headers.get('content-type')).toBe('application/problem+json');
});

test('every back-office route needs the token', async () => {
  for (const { method, path } of routeList.filter(({ path }) => path.includes('/distributors/'))) {
    expect(
      (await api.call(method, path.replace(/\{\w+\}/g, '1'), undefined, { authorization: 'Bearer wrong' })).status,
      path,
    ).toBe(401);
  }
});

describe('issuing', () => {
  const issue = (fields) => api.post(`${EDENOR}/bills`, { ...READING, ...fields });
  const history = async (account) =>
    (await api.get(`${EDENOR}/accounts/-/bills?account=${encodeURIComponent(account)}`)).body.entries;
  const tally = (replies) => replies.map(({ status }) => status).sort();

  test('twenty at once give one 201, nineteen 200s and one entry', async () => {
    const replies = await Promise.all(Array.from({ length: 20 }, () => issue({ account: 'race' })));
    expect(tally(replies)).toEqual([...Array(19).fill(200), 201]);
    for (const { body } of replies) expect([body]).toEqual(await history('race'));
  });

  test('of twenty different readings for the same days, one is billed', async () => {
    const replies = await Promise.all(Array.from({ length: 20 }, (_, kwh) => issue({ account: 'rivals', kwh })));
    expect(tally(replies)).toEqual([201, ...Array(19).fill(409)]);
    expect(await history('rivals')).toHaveLength(1);
  });

  test('the same reading spelt another way is a repeat, and one shared day is a conflict', async () => {
    await issue({ account: 'spelling' });
    expect((await issue({ account: 'spelling', distributor: 'EDENOR', category: 't1r', kwh: '150.00' })).status).toBe(
      200,
    );
    const from = (previousDate) =>
      issue({ account: 'spelling', month: undefined, previousDate, currentDate: '2018-03-30' });
    expect([(await from('2018-02-27')).status, (await from('2018-02-28')).status]).toEqual([409, 201]);
  });

  test("names with #, / or .. reach no other account's entries", async () => {
    const names = ['x', 'x#1', 'x/1', '..', '../x', '#x', 'x/', 'x%2F1', '-'];
    for (const [kwh, account] of names.entries()) expect((await issue({ account, kwh })).status).toBe(201);
    for (const [kwh, account] of names.entries())
      expect(await history(account)).toMatchObject([{ account, kwh: String(kwh) }]);
    expect((await api.get(`${EDENOR}/accounts/x%2F1/bills/1`)).body.account).toBe('x/1');
    const raw = await new Promise((resolve) =>
      request(
        api.url,
        { path: `${EDENOR}/accounts/../bills/1`, headers: { authorization: `Bearer ${api.token}` } },
        resolve,
      ).end(),
    );
    expect(JSON.parse(Buffer.concat(await raw.toArray()).toString()).account).toBe('..');
  });

  test('illustrative prices need a flag, and a reserved value holds for its year', async () => {
    const reserve = (query, month, kwReserved) =>
      api.post(`/v1/distributors/panama-example/bills${query}`, {
        account: 'r',
        category: 'MTD',
        month,
        kwh: 1,
        kw: 1,
        kwReserved,
      });
    expect((await reserve('', '2025-03', 100)).body.code).toBe('illustrative-tariff');
    expect((await reserve('?allowIllustrative=true', '2025-03', 100)).status).toBe(201);
    expect(await reserve('?allowIllustrative=true', '2025-04', 90)).toMatchObject({
      status: 409,
      body: { code: 'reserve-changed' },
    });
  });

  test('a correction gives a note line by line, with taxes, once', async () => {
    const reading = { ...READING, account: 'estimate', jurisdiction: 'caba' };
    await issue({ ...reading, readingType: 'estimated' });
    const correct = (fields) => api.post(`${EDENOR}/accounts/estimate/bills/1/corrections`, { ...reading, ...fields });
    // From 320.92 to 226.02.
    const note = await correct({ kwh: 100 });
    expect(note).toMatchObject({
      status: 201,
      body: {
        kind: 'credit-note',
        billId: '1',
        total: '-94.90',
        lines: [{ code: 'energy', amount: '-74.50' }],
        taxes: [{ amount: '-15.65' }, { amount: '-4.75' }],
      },
    });
    expect(await correct({ kwh: 100 })).toMatchObject({ status: 200, body: note.body });
    expect((await correct({ month: '2018-03' })).status).toBe(400);
    expect((await correct({ kwh: 0, adjustments: [{ label: 'Crédito', amount: '-9999' }] })).body.total).toBe(
      '-226.02',
    );
    expect(await correct({ kwh: 100 })).toMatchObject({ status: 200, body: note.body });
    const reverted = await api.post(`${EDENOR}/accounts/estimate/bills/1/corrections?revert=true`, {
      ...reading,
      kwh: 100,
    });
    expect(reverted.body).toMatchObject({ kind: 'debit-note', total: '226.02' });
  });
});

test('publishing makes revisions, the old one stays readable, and a new distributor needs no code', async () => {
  const publish = (rate, distributor = 'coop') =>
    api.post(`/v1/distributors/${distributor}/tariffs`, sheetCsv(tables([{ charge: 'energy', rate }])));
  expect([
    (await publish('1.50')).status,
    (await publish('1.5')).status,
    (await publish('1.5', 'edenor')).status,
  ]).toEqual([201, 200, 400]);
  expect((await publish('150')).body.tables).toMatchObject([
    { revision: 2, warnings: [expect.stringMatching(/Implausible/)] },
  ]);
  expect((await api.get('/v1/tariffs/coop?date=2030-01-01&revision=1')).body.rows[0].rate).toBe('1.50');
  expect(
    (await api.post('/v1/quotes', { distributor: 'coop', category: 'A', month: '2030-01', kwh: 2 })).body.total,
  ).toBe('300.00');
});

test('the procedures are offered too', async () => {
  const edenor = inputs('edenor-2018-02');
  expect((await api.post(`${EDENOR}/derivations?explain=CVR5`, edenor)).body).toMatchObject({
    sheet: { length: 105 },
    explained: [{ rate: '1.685' }],
  });
  expect((await api.post(`${EDENOR}/audits`, edenor)).body.prices).toHaveLength(105);
  expect(
    (await api.post(`${EDENOR}/indexations`, { inputs: edenor, indices: inputs('enre-indices') })).body.fired,
  ).toBe(true);
});

test('logs hold no personal data, even of a refusal or a fault', async () => {
  const lines = [];
  const logger = { info: (...line) => lines.push(line), error: (...line) => lines.push(line) };
  const broken = { catalog: () => Promise.reject(new Error('SECRET-123')) };
  const statuses = [];
  for (const [source, kwh] of [
    [api.store.tariffs, 1],
    [api.store.tariffs, 'SECRET-123'],
    [broken, 1],
  ]) {
    const event = {
      routeKey: 'POST /v1/quotes',
      rawPath: '/SECRET-123',
      headers: {},
      body: JSON.stringify({ ...READING, kwh, account: 'SECRET-123' }),
    };
    statuses.push((await httpHandler(quoteEndpoints(source), logger)(event, {})).statusCode);
  }
  expect([statuses, lines.length]).toEqual([[200, 400, 500], 4]);
  expect(JSON.stringify(lines)).not.toMatch(/SECRET/);
});

test('a mix of good and bad requests never ends in a 5xx', async () => {
  const random = seeded(7);
  const statuses = new Set();
  for (let count = 0; count < 1200; count++) statuses.add(await mixedRequest(api.url, api.token, random));
  expect([...statuses]).toEqual(expect.arrayContaining([200, 201, 400, 401, 404, 413, 422]));
  expect(Math.max(...statuses)).toBeLessThan(500);
});
