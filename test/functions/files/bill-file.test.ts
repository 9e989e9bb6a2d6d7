import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { check, parseReading, rate, readBills } from '../../../engine/index.ts';
import { billDocument } from '../../../functions/documents/bill-document.ts';
import { readBillFile } from '../../../functions/files/index.ts';
import { billPdf, billRows } from '../../support/bill-pdf.ts';
import { scanPdf, textPdf } from '../../support/pdf.ts';
import { cli, scratch } from '../../support/processes.ts';
import { jsonLines, projectPath, shipped } from '../../support/tables.ts';

const asText = (rows) => rows.map((row) => row.replace(/\|+/g, '   ')).join('\n');
const verdictOf = (bill) => check(bill, shipped).verdict;

test('a bill is read past its late total, its chart and its stub, and keeps nobody', async () => {
  const [bill, ...others] = await readBillFile(await billPdf());
  expect(bill).toMatchObject({
    reading: { distributor: 'edenor', category: 'T1-R', previousDate: '2026-10-31', kwh: '380', jurisdiction: 'caba' },
    billed: { subtotal: '66350.13', total: '84518.79', lines: [{}, { quantity: '380', rate: '164.279' }, {}, {}] },
    unproven: [],
  });
  expect([others, verdictOf(bill)]).toEqual([[], 'correct']);
  expect(JSON.stringify(bill)).not.toMatch(/PERSONA|1234567890/);
});

test('a file with two bills gives two, as a PDF or as text', async () => {
  const pages = [billRows('right'), billRows('wrong')];
  for (const bills of [await readBillFile(await textPdf(pages)), readBills(pages.map(asText).join('\f'))])
    expect(bills.map(verdictOf)).toEqual(['correct', 'overcharged']);
});

test('a name that is only in a picture is asked for, or given', async () => {
  const pdf = await billPdf('wrong', { issuer: 'ENRE' });
  expect((await readBillFile(pdf))[0].unproven).toMatchObject([{ field: 'distributor' }]);
  expect(verdictOf((await readBillFile(pdf, { distributor: 'edenor' }))[0])).toBe('overcharged');
});

test('a right bill with a row lost or a digit misread is never accused', () => {
  const text = asText(billRows());
  const digits = [...text.matchAll(/\d/g)].map(({ index }) => index);
  const misread = fc
    .tuple(fc.constantFrom(...digits), fc.nat(9))
    .map(([at, digit]) => text.slice(0, at) + digit + text.slice(at + 1));
  const short = fc.nat(16).map((lost) => asText(billRows().filter((_, index) => index !== lost)));
  fc.assert(
    fc.property(fc.oneof(misread, short), (damaged) => {
      let verdict = 'refused';
      try {
        verdict = verdictOf(readBills(damaged)[0]);
      } catch (error) {
        expect(error.name).toBe('Refusal');
      }
      expect(verdict).not.toMatch(/charged/);
    }),
    { seed: 1, numRuns: 600 },
  );
});

describe('our own bills read back as correct', () => {
  const more = [
    {
      distributor: 'edenor',
      category: 'T1-R-SUB',
      previousDate: '2025-03-03',
      currentDate: '2025-05-05',
      instalment: 2,
      kwh: 900,
      jurisdiction: 'buenos-aires',
    },
    { distributor: 'ejesa', category: 'T1-R', month: '2026-10', kwh: 400, kwhInjected: 150, jurisdiction: 'jujuy' },
    {
      distributor: 'edea',
      category: 'T1-R',
      month: '2026-09',
      kwh: 300,
      socialTariff: true,
      jurisdiction: 'buenos-aires',
    },
    {
      distributor: 'edenor',
      category: 'T1-R',
      month: '2026-11',
      previousRead: 10,
      currentRead: 20,
      multiplier: 40,
      jurisdiction: 'caba',
    },
  ];
  test.each([...jsonLines(readFileSync(projectPath('examples/features.jsonl'), 'utf8')), ...more])(
    '$distributor $category',
    async (input) => {
      const reading = parseReading({ ...input, account: '77' });
      const bill = rate(reading, shipped);
      const entry = {
        number: 1,
        kind: 'bill',
        issuedAt: '2026-12-01T00:00:00Z',
        ...bill.period,
        body: { reading, bill },
      };
      const { pdf } = await billDocument([entry], '1', { issuer: 'Cooperativa de Servicios', dueDate: '2026-12-20' });
      const [read, ...others] = await readBillFile(pdf);
      expect([others, read.unproven, read.billed.total]).toEqual([[], [], bill.total]);
      const { verdict, findings, questions } = check(read, shipped);
      expect(verdict, JSON.stringify([read.reading, findings, questions])).toBe('correct');
    },
  );
});

test.each([
  ['a scan', () => scanPdf(), /scan/],
  ['a photo', () => Buffer.from('ffd8ffe000104a464946', 'hex'), /photo/],
  ['a locked PDF', () => textPdf([billRows()], { password: 'x' }), /locked/],
  ['half a PDF', async () => (await billPdf()).subarray(0, 900), /damaged/],
  [
    'a gas bill',
    () => textPdf([['Factura de gas natural', 'Consumo|35 m3', 'Cargo fijo|||100,00', 'Total a pagar|||100,00']]),
    /gas/,
  ],
  ['too many pages', () => textPdf(Array(61).fill(['x'])), /60 pages/],
  ['too many bytes', () => Buffer.alloc(11 * 2 ** 20), /10 MiB/],
])('%s is refused by cause', async (_, make, message) => {
  await expect(readBillFile(await make())).rejects.toMatchObject({
    message: expect.stringMatching(message),
    spanish: expect.any(String),
  });
});

test('a folder gives a row for each bill and the sum at stake, past a bad file', async () => {
  const folder = scratch();
  mkdirSync(join(folder, 'more'));
  const files = {
    'a.pdf': await billPdf(),
    'b.pdf': await scanPdf(),
    'more/c.pdf': await billPdf('wrong'),
    'more/d.txt': asText(billRows()),
  };
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes);
  const { code, rows, stderr } = await cli(['check', folder, '--format', 'jsonl']);
  expect([code, ...rows().map(({ verdict, error }) => verdict ?? error.code)]).toEqual([
    1,
    'correct',
    'invalid-file',
    'overcharged',
    'correct',
  ]);
  expect(stderr).toContain('At stake: overcharged ARS 11415.81');
  const read = await cli(['read', join(folder, 'a.pdf'), '--format', 'jsonl']);
  expect((await cli(['check', '-', '--format', 'jsonl'], { input: read.stdout })).rows()[0].verdict).toBe('correct');
});

test('a flag overrides what was read, and answers the question about it', async () => {
  const path = join(scratch(), 'a.pdf');
  writeFileSync(path, await textPdf([billRows().filter((row) => !row.startsWith('Período'))]));
  const flags = '--category T1-G --tax-status exempt --previous-date 2026-10-31 --current-date 2026-11-30'.split(' ');
  const [{ reading, unproven }] = (await cli(['read', path, '--format', 'jsonl', ...flags])).rows();
  expect(reading).toMatchObject({ category: 'T1-G', taxStatus: 'exempt', previousDate: '2026-10-31' });
  expect([reading.month, unproven]).toEqual([undefined, []]);
});
