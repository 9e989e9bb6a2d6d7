import { describe, expect, test } from 'vitest';
import { changesBy } from '../../../engine/billing/levy-changes.ts';
import { Catalog, check, quote } from '../../../engine/index.ts';
import { readReadings } from '../../../functions/files/readings.ts';
import { readSheet } from '../../../functions/files/sheets.ts';
import { fileSource } from '../../../functions/files/source.ts';
import { accountOn } from '../../support/account.ts';
import { catalogOf, projectPath, refusalOf, shipped, tables } from '../../support/tables.ts';

const setting = (code, value) => ({ charge: 'setting', code, value });
const general = (...rows) => catalogOf(rows, { regime: 'general', validTo: '2032-12-31' });
const billOf = (catalog, fields) => quote({ distributor: 'coop', category: 'A', month: '2030-03', ...fields }, catalog);
const between = (previousDate, currentDate) => ({ month: undefined, previousDate, currentDate });
const amounts = ({ lines }) => lines.map(({ amount }) => amount);

describe('the regime general', () => {
  test("bills the manual's cooperative", async () => {
    const example = (name) => fileSource(projectPath(`examples/otra-provincia/${name}.csv`));
    const catalog = new Catalog(await readSheet(example('precios')));
    const [rows] = await Array.fromAsync(
      readReadings(example('lecturas'), { defaults: { distributor: 'coop-litoral' } }),
    );
    // 52,000 and 3,000 + 20 × 200, each with 28.5%.
    expect(rows.map(({ value }) => quote(value, catalog).total)).toEqual(['66820.00', '8995.00']);
  });

  test('has IVA, whole months and no surcharge on excess', () => {
    const catalog = general({ charge: 'fixed', rate: '100' }, { charge: 'capacity', rate: '10' });
    const reading = { kwh: 0, kw: 30, kwContracted: 20, jurisdiction: 'mendoza', taxStatus: 'registered' };
    const bill = billOf(catalog, { ...reading, ...between('2030-03-01', '2030-04-08') });
    expect([amounts(bill), bill.taxes.map(({ code, amount }) => [code, amount])]).toEqual([
      ['100.00', '300.00'],
      [['iva', '108.00']],
    ]);
  });

  test('can count one block over all bands', () => {
    const ladder = (charge, first, rest) => [
      { charge, blockUpTo: '120', rate: first },
      { charge, rate: rest },
    ];
    const rows = [...ladder('energyPeak', '2', '4'), ...ladder('energyOffPeak', '1', '3')];
    const reading = { kwhPeak: 60, kwhOffPeak: 180 };
    expect(amounts(billOf(general(...rows), reading))).toEqual(['120.00', '120.00', '180.00']);
    // Half of the 240 kWh are in the block.
    expect(amounts(billOf(general(...rows, setting('blocksAcrossBands', 'yes')), reading))).toEqual([
      '60.00',
      '120.00',
      '90.00',
      '270.00',
    ]);
  });

  test.each([
    [0, ['100.00']],
    [150, ['100.00']],
    [200, ['75.00', '50.00']],
  ])('shares a fixed charge among its blocks: %i kWh', (kwh, expected) => {
    const catalog = general({ charge: 'fixed', blockUpTo: '150', rate: '100' }, { charge: 'fixed', rate: '200' });
    expect(amounts(billOf(catalog, { kwh }))).toEqual(expected);
  });

  test("takes a bracket's mean from the account when issuing, and asks for it in a quote", async () => {
    const catalog = general(
      { charge: 'energy', bracket: 'kwhMean<=150', rate: '1' },
      { charge: 'energy', bracket: 'kwhMean>150', rate: '2' },
    );
    expect(refusalOf(() => billOf(catalog, { kwh: 10 }))).toMatchObject({ code: 'missing-field', field: 'kwhMean' });
    const account = accountOn(catalog);
    const totals = [];
    for (const [month, kwh] of Object.entries({ '2030-01': 100, '2030-02': 180, '2030-03': 300, '2031-04': 100 }))
      totals.push((await account.issue({ category: 'A', month, kwh })).total);
    // The means are about 98, 144, 196 and, a year on, 101.
    expect(totals).toEqual(['100.00', '180.00', '600.00', '100.00']);
  });
});

describe('a loaded rate', () => {
  const head = { distributor: 'edenor', category: undefined, validFrom: '2026-11-01', validTo: '2026-12-31' };
  const levy = (code, rate, more, dates) => tables([{ charge: 'tax', code, rate, ...more }], { ...head, ...dates });
  const CUSTOMERS = [
    { category: 'T1-G', jurisdiction: 'caba', taxStatus: 'registered' },
    { category: 'T1-R', jurisdiction: 'buenos-aires' },
    { category: 'T1-G', jurisdiction: 'buenos-aires' },
  ];
  const ratesOf = (loaded) =>
    CUSTOMERS.map((customer) => {
      const { taxes } = quote({ distributor: 'edenor', month: '2026-11', kwh: 500, ...customer }, shipped.with(loaded));
      return taxes.find(({ code }) => code === loaded[0].levy)?.rate;
    });

  test.each([
    ['changes the general rate alone', levy('iva', '0.19'), ['0.27', '0.19', '0.19']],
    ['changes the rate that it names', levy('iva', '0.25', { taxStatus: 'registered' }), ['0.25', '0.21', '0.21']],
    ["keeps its levy's conditions", levy('ley-7290', '0.02'), [undefined, '0.04', '0.02']],
    [
      'holds in every place where its levy has no general rate',
      levy('contribucion-municipal', '0.05'),
      ['0.05', '0.05', '0.05'],
    ],
    [
      'yields to one of a later date, whichever was loaded last',
      [...levy('iva', '0.19'), ...levy('iva', '0.10', {}, { validFrom: '2026-01-01' })],
      ['0.27', '0.19', '0.19'],
    ],
  ])('%s', (_, loaded, rates) => expect(ratesOf(loaded)).toEqual(rates));

  test('is shown against the rate that it replaces, with those that stay', () => {
    expect(changesBy(shipped, levy('iva', '0.19')[0])).toMatchObject({
      changes: [{ price: 'tax iva', before: '0.21', after: '0.19' }],
      warnings: [expect.stringContaining('tax iva registered other: 0.27')],
    });
    expect(changesBy(shipped, tables([{ charge: 'energy', rate: '1' }])[0]).taxes).toContain(
      'tax contribucion-municipal caba: 0.06383',
    );
  });
});

describe("Panama's tables", () => {
  const edemet = (fields) => quote({ distributor: 'edemet', category: 'BTS', month: '2025-03', ...fields }, shipped);
  const amountOf = ({ lines }, wanted) => lines.find(({ charge }) => charge === wanted).amount;

  test('price the power factor: 2 × 0.16 × 10,000 × 0.01712', () => {
    expect(amountOf(edemet({ category: 'BTD', kwh: 10000, kw: 50, kvarh: 9000 }), 'powerFactor')).toBe('54.78');
  });

  test('price a top-up, up to 300 kWh', () => {
    expect([
      edemet({ kwh: 100, kwhBoughtBefore: 0 }).total,
      edemet({ amountPaid: '15.46', kwhBoughtBefore: 0 }).total,
    ]).toEqual(['15.46', '15.46']);
    for (const beyond of [{ kwh: 100 }, { amountPaid: '15.46' }])
      expect(refusalOf(() => edemet({ ...beyond, kwhBoughtBefore: 250 })).code).toBe('missing-price');
  });

  test('have a reconnection fee only in the example', () => {
    const reading = { kwh: 100, fees: ['reconnection'] };
    expect(refusalOf(() => edemet(reading)).code).toBe('missing-price');
    expect(amountOf(edemet({ ...reading, distributor: 'panama-example' }), 'fee')).toBe('12.50');
  });

  test('multiply the demand by its price, whatever the days: Article 83', () => {
    expect(
      amountOf(edemet({ category: 'MTD', ...between('2025-03-01', '2025-04-07'), kwh: 33000, kw: 100 }), 'demand'),
    ).toBe('2038.00');
  });

  test('net injected kWh', () => {
    // 3.16 + 90 × 0.14718
    expect(edemet({ kwh: 400, kwhInjected: 300 })).toMatchObject({
      total: '16.41',
      notes: expect.arrayContaining([expect.stringContaining('sin confirmar')]),
    });
  });

  test("allow ENSA's homes both ways of counting blocks", () => {
    const reading = { distributor: 'ensa', category: 'BTS', month: '2026-10', kwh: 800 };
    // 2.76 + 290 × 0.17737 + 450 × 0.24666 + 50 × 0.27005, and 2.76 + 790 × 0.27005
    for (const subtotal of ['178.70', '216.10'])
      expect(check({ reading, billed: { subtotal } }, shipped).difference).toBe('0.00');
  });
});

test("Jujuy's T2 pays for its capacity in peak hours: 4.5.2", () => {
  const reading = {
    distributor: 'ejesa-example',
    category: 'T2',
    month: '2012-01',
    kwh: 5000,
    kw: 30,
    kwPeak: 10,
    kwContracted: 20,
  };
  expect(quote(reading, shipped).lines.find(({ charge }) => charge === 'capacity').amount).toBe('1053.00');
});
