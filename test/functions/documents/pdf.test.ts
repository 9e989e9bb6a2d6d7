import { readFileSync } from 'node:fs';
import { extractText } from 'unpdf';
import { beforeAll, expect, test } from 'vitest';
import { addMonths } from '../../../engine/calendar.ts';
import { localApi } from '../../support/local.ts';
import { cli } from '../../support/processes.ts';
import { projectPath } from '../../support/tables.ts';

const DETAILS = JSON.parse(readFileSync(projectPath('examples/details.json'), 'utf8'));
const BASE = '/v1/distributors/panama-example';
const BILL = `${BASE}/accounts/gc/bills/13`;
const READING = {
  account: 'gc',
  category: 'MTH',
  supply: 'large-customer',
  capacityFromDistributor: true,
  kwhPeak: 80000,
  kwPeak: 500,
  kwOffPeak: 620,
  kvarh: 150000,
};
const textOf = async (bytes) =>
  (await extractText(new Uint8Array(bytes), { mergePages: true })).text.replace(/\s+/g, ' ');
const api = await localApi();

beforeAll(async () => {
  for (let index = 0; index <= 12; index++) {
    const month = addMonths('2025-01', index);
    await api.post(`${BASE}/bills?allowIllustrative=true`, {
      ...READING,
      month,
      kwhOffPeak: 100000 + 1000 * index,
      kwPeakAt: `${month}-14T10:15`,
      readingType: index === 12 ? 'estimated' : 'actual',
    });
  }
});

const ARTICLE_40 = {
  a: /En punta 80,000 kWh.*Demanda leída 500 kW.*confiabilidad \(6.5 %\) 32.5 kW.*transmisión \(2.5 %\) 12.5 kW/,
  b: /Energía reactiva 150,000 kvarh Factor de potencia 0.7880/,
  c: /Intereses 2.08.*Total a pagar/,
  d: /Atención comercial 000-0000 Emergencias 000-0001/,
  e: /Lugares de pago Oficinas comerciales/,
  f: /denuncias ante la Autoridad Nacional de los Servicios Públicos \(ASEP\). www.asep.gob.pa/,
  g: /Tarifa MTH/,
  h: /cargo fijo.*Distribución [\d,.]+ · Transmisión [\d,.]+ · Generación/,
  i: /Tipo de lectura ESTIMADA/,
  j: /Lectura anterior 10,400 Lectura actual 202,400/,
  k: /01\/01\/2026 al 31\/01\/2026 \(31 días\)/,
  l: /Saldo adeudado a 30 días 120.50/,
  m: /Saldo adeudado a 60 días 0.00/,
  n: /feb 25.*ene 26 kWh 181,000 182,000.*192,000 kW 620/,
  o: /Conexión y reconexión/,
  p: /Reducciones tarifarias/,
  q: /2, con 1.5 horas/,
  r: /500 kW, 14\/01\/2026 10:15/,
  s: /Depósito de garantía B\/. 150.00/,
  t: /Vence el 25\/02\/2026/,
  u: /20\/03\/2025: B\/. 61.20/,
};

test('the PDF has every item of Article 40', async () => {
  const { bytes, headers } = await api.post(`${BILL}/document`, {
    ...DETAILS,
    previousRead: 10400,
    currentRead: 202400,
    dueDate: '2026-02-25',
  });
  const text = await textOf(bytes);
  for (const [letter, pattern] of Object.entries(ARTICLE_40)) expect(text, letter).toMatch(pattern);
  expect([headers.get('tarifario-missing-items'), text]).toEqual([
    'none',
    expect.stringContaining('No es una factura fiscal'),
  ]);
});

test('the issuer is told what is missing, by the API and the command line', async () => {
  const { headers } = await api.call('GET', BILL, undefined, {
    authorization: `Bearer ${api.token}`,
    accept: 'application/pdf',
  });
  expect([headers.get('content-type'), headers.get('tarifario-missing-items')]).toEqual([
    'application/pdf',
    expect.stringContaining('outages (q)'),
  ]);
  const printed = await cli(['pdf', '--distributor', 'panama-example', '--account', 'gc', '--out', '-'], {
    env: api.store.env,
  });
  expect(printed).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^%PDF/),
    stderr: expect.stringContaining('outages (q)'),
  });
});

test('details that contradict the bill are left off it, and named', async () => {
  const { bytes, headers } = await api.post(`${BILL}/document`, {
    previousRead: 1,
    currentRead: 77777,
    dueDate: '2020-01-01',
  });
  expect(headers.get('tarifario-ignored-details')).toBe('previousRead, currentRead, dueDate');
  expect(await textOf(bytes)).not.toMatch(/77,777|2020/);
});

test('markup and accents stay text', async () => {
  const customerName = '<b>Ñandú & Łódź</b> (Ω) \\ 電';
  expect(await textOf((await api.post(`${BILL}/document`, { customerName })).bytes)).toContain(
    '<b>Ñandú & Łódź</b> (Ω) \\ [U+96FB]',
  );
});

test('a note is printed with its differences, and its bill says that it was corrected', async () => {
  await api.post(`${BASE}/accounts/gc/bills/1/corrections`, {
    ...READING,
    month: '2025-01',
    kwhOffPeak: 90000,
    kvarh: 0,
  });
  const printed = async (id) => textOf((await api.get(`${BASE}/accounts/gc/bills/${id}?format=pdf`)).bytes);
  expect(await printed(14)).toMatch(
    /Nota de crédito N.º 14.*Factura N.º 1: lectura corregida.*cargo variable 1,467.00 1,385.50 -81.50/,
  );
  expect(await printed(1)).toContain('Corregida por la nota de crédito N.º 14');
});
