import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { localApi } from '../../support/local.ts';

const api = await localApi();
const BASE = '/v1/distributors/edenor';
const download = async (url) => Buffer.from(await (await fetch(url)).arrayBuffer());
const job = async (kind, body, query = '') =>
  api.finished(`${BASE}/${kind}/${(await api.post(`${BASE}/${kind}${query}`, body)).body.id}`);

test('a month goes through the routes: register, dry run, printed run, payment, cancellation and export', async () => {
  await api.post(`${BASE}/accounts`, 'account,name,category,jurisdiction\n01,Titular de ejemplo,T1-R,caba\n');
  const route = 'account,month,kwh\n01,2018-03,300\n';
  expect((await job('runs', route, '?dryRun=true')).summary).toMatchObject({
    issued: 1,
    dryRun: true,
    totals: { ARS: '632.78' },
  });
  const { summary, files } = await job('runs', route, '?print=true');
  expect([summary.issued, Object.keys(unzipSync(await download(files['mail-0.zip'])))]).toEqual([1, ['01_1.pdf']]);
  expect((await job('prints', { month: '2018-03' })).summary).toEqual({ bills: 1 });

  const { body } = await api.post(
    `${BASE}/payments`,
    'account,date,amount,reference\n01,2018-04-10,600,R1\n01,2018-04-10,700,R1\n02,2018-04-10,1,R2\n',
  );
  expect(body.rows.map(({ status, error }) => error?.code ?? status)).toEqual([
    'recorded',
    'payment-conflict',
    'not-found',
  ]);
  expect((await api.get(`${BASE}/accounts/01/statement`)).body.balance).toBe('32.78');
  expect(await api.post(`${BASE}/accounts/01/bills/1/cancellation`, { reason: 'Error' })).toMatchObject({
    status: 201,
    body: { id: '3', kind: 'credit-note', total: '-632.78' },
  });
  expect((await job('exports', {})).summary).toEqual({ entries: 2, totals: { ARS: '0.00' } });
  expect((await api.post(`${BASE}/accounts/01/erasure`)).body).toEqual({ erased: true });
  expect((await api.get(`${BASE}/accounts/01`)).status).toBe(404);
});

test('a refusal is Spanish for those who prefer it, with the same code', async () => {
  const reading = { distributor: 'edenor', category: 'T1-R', month: '2018-03', previousRead: 500, currentRead: 35 };
  const said = async (language) =>
    (await api.call('POST', '/v1/quotes', reading, { 'accept-language': language })).body;
  expect(await said('es-AR,es;q=0.9,en;q=0.5')).toMatchObject({
    code: 'inconsistent-reading',
    detail: expect.stringMatching(/es menor que.*Si se cambió el medidor.*indique sus dígitos\.$/),
  });
  expect((await said('en,es;q=0.5')).detail).toContain('is below');
});
