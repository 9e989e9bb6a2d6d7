import { once } from 'node:events';
import { request } from 'node:http';
import { expect, test, vi } from 'vitest';
import { httpHandler } from '../../../functions/api/handler.ts';
import { localApi } from '../../support/local.ts';
import { shipped } from '../../support/tables.ts';

const api = await localApi();
const COOP = '/v1/distributors/coop';
const sheetOf = (count, prefix = 'C') =>
  [
    'regime,currency,validFrom,validTo,provenance,category,charge,rate',
    ...Array.from(
      { length: count },
      (_, index) => `enre,ARS,2030-01-01,2030-01-31,published,${prefix}${index},energy,1`,
    ),
  ].join('\n');

test('a Windows-1252 file sent as text is refused, as the gateway has damaged it', async () => {
  const file = Buffer.from('Cuenta;Tarifa;Mes;Consumo;Jurisdicción\n1;T1-R;03/2018;400;CABA', 'latin1');
  const send = (type) =>
    api.call('POST', '/v1/distributors/edenor/runs', file, {
      authorization: `Bearer ${api.token}`,
      'content-type': type,
    });
  expect(await send('text/csv')).toMatchObject({
    status: 400,
    body: { detail: expect.stringContaining('octet-stream') },
  });
  const run = `/v1/distributors/edenor/runs/${(await send('application/octet-stream')).body.id}`;
  expect((await api.finished(run)).summary.totals).toEqual({ ARS: '891.46' });
  expect((await api.post(`${run}/cancel`)).body.state).toBe('done');
});

test('a job that is waiting can be cancelled', async () => {
  const run = `${COOP}/runs/${(await api.post(`${COOP}/runs`)).body.id}`;
  expect((await api.post(`${run}/cancel`)).body).toMatchObject({ state: 'cancelled' });
  expect((await api.post(`${run}/start`)).status).toBe(409);
});

test('a path is decoded before it is routed, and another host is turned away', async () => {
  expect((await api.get('/v1/%74ariffs')).status).toBe(200);
  const [response] = await once(
    request(`${api.url}/v1/tariffs`, { headers: { host: 'rebound.example' } }).end(),
    'response',
  );
  expect(response.resume().statusCode).toBe(403);
});

test('a few stray dates make no long calendar', async () => {
  const rows = Array.from({ length: 200 }, (_, account) =>
    ['2018-01-01 00:00', '2018-01-01 00:05', '2028-01-01 00:00'].map((time) => `${account},${time},1`),
  );
  const { status, body } = await api.post(
    '/v1/intervals?distributor=edenor&category=T2&stamp=start',
    `account,time,kwh\n${rows.flat().join('\n')}`,
  );
  expect([status < 500, body.readings]).toEqual([true, undefined]);
});

test("a distributor's categories are bounded, over all its sheets", async () => {
  expect((await api.post(`${COOP}/tariffs`, sheetOf(201))).status).toBe(413);
  expect((await api.post(`${COOP}/tariffs`, sheetOf(150))).status).toBe(201);
  expect((await api.post(`${COOP}/tariffs`, sheetOf(150, 'D'))).status).toBe(413);
});

test("one distributor's stored excess is cut from everyone's list, and who published stays private", async () => {
  const rows = Array.from({ length: 1500 }, (_, index) => ({
    category: `CATEGORY-${index}`,
    charge: 'energy',
    rate: '1',
  }));
  await api.store.tariffs.add(
    { ...shipped.tableOn('edenor', '2018-02-01'), distributor: 'huge', rows },
    () => true,
    'the clerk',
  );
  const { distributors } = (await api.get('/v1/tariffs')).body;
  expect(distributors.filter(({ truncated }) => truncated).map(({ distributor }) => distributor)).toEqual(['huge']);
  expect((await api.get('/v1/distributors/huge/tariffs')).body.tables).toMatchObject([{ publishedBy: 'the clerk' }]);
  expect((await api.get('/v1/tariffs/huge?date=2018-02-01')).bytes.toString()).not.toContain('the clerk');
});

const answer = (body, headers = {}) =>
  httpHandler({ 'GET /': async () => ({ body }) })({ routeKey: 'GET /', headers }, {});

test("no reply passes Lambda's limit, which counts escapes", async () => {
  expect([(await answer('x'.repeat(4e6))).statusCode, (await answer('"'.repeat(4e6))).statusCode]).toEqual([200, 413]);
});

test('behind CloudFront, a request that went round it is refused', async ({ onTestFinished }) => {
  vi.stubEnv('TARIFARIO_EDGE_SECRET', 'shared');
  onTestFinished(() => vi.unstubAllEnvs());
  expect([(await answer('')).statusCode, (await answer('', { 'x-tarifario-edge': 'shared' })).statusCode]).toEqual([
    403, 200,
  ]);
});
