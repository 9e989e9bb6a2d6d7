import { Decimal } from 'decimal.js';
import { describe, expect, test } from 'vitest';
import { check, quote } from '../../../engine/index.ts';
import { mergedWith } from '../../../engine/tariff/merge.ts';
import { daysOfPricesLeft } from '../../../functions/jobs/watch.ts';
import { catalogOf, fixtureLines, refusalOf, shipped, tables } from '../../support/tables.ts';

const bill = (distributor, month, more) => quote({ distributor, category: 'T1-R', month, kwh: 100, ...more }, shipped);
const codes = ({ omitted }) => omitted.map(({ code }) => code);

// Each is the sheet's fixed charge plus 100 kWh at its first bracket's prices.
test.each([
  ['edenor', '2026-10', 'T1-R', '17725.61'],
  ['edesur', '2026-10', 'T1-R', '17482.66'],
  ['edea', '2026-09', 'T1-R', '27045.52'],
  ['eden', '2026-09', 'T1-R', '28018.46'],
  ['edes', '2026-09', 'T1-R', '28776.22'],
  ['edelap', '2026-09', 'T1-R', '23191.58'],
  ['ejesa', '2026-10', 'T1-R', '30440.36'],
  ['oceba-atlantica', '2026-01', 'T1-R', '19470.92'],
  ['ensa', '2026-09', 'BTS', '18.72'],
  ['edemet', '2026-09', 'BTS', '19.03'],
  ['edechi', '2026-09', 'BTS', '20.30'],
])('a home of %s in %s', (distributor, month, category, subtotal) => {
  expect(bill(distributor, month, { category }).subtotal).toBe(subtotal);
});

test("EDEA's social bonus comes before tax", () => {
  expect(bill('edea', '2026-09', { socialTariff: true, kwh: 300, jurisdiction: 'buenos-aires' })).toMatchObject({
    category: 'T1-R-TS',
    total: '86142.19',
    omitted: [],
  });
});

test('a club and an electrodependent home take their own prices', () => {
  expect(bill('edenor', '2026-06', { club: true }).subtotal).toBe('8813.49');
  expect(bill('ejesa', '2026-10', { electrodependent: true, jurisdiction: 'jujuy' }).total).toBe('0.00');
  expect(codes(bill('edenor', '2026-06', { electrodependent: true }))).toContain('bonificacion-electrodependientes');
});

describe('a charge that a table lacks', () => {
  const reading = { distributor: 'eden', category: 'T1-R', month: '2026-09', kwh: 100, jurisdiction: 'buenos-aires' };

  test('is named until it is loaded, and then taxed', () => {
    expect(quote(reading, shipped).omitted).toMatchObject([{ code: 'CTT', lacked: true }]);
    const head = { distributor: 'eden', regime: 'buenos-aires', validFrom: '2026-09-01', category: undefined };
    const loaded = quote(
      reading,
      shipped.with(tables([{ charge: 'surcharge', code: 'ctt', per: 'kWh', rate: '17.506' }], head)),
    );
    expect([loaded.omitted, new Decimal(loaded.subtotal).minus(quote(reading, shipped).subtotal).toFixed(2)]).toEqual([
      [],
      '1750.60',
    ]);
  });

  test('is allowed for by the check', () => {
    const { lines, subtotal } = quote(reading, shipped);
    const withIt = new Decimal(subtotal).plus('1750.60').toFixed(2);
    expect(check({ reading, billed: { subtotal: withIt } }, shipped).verdict).toBe('unverifiable');
    const billed = { subtotal: withIt, lines: [...lines, { label: 'CTT', amount: '1750.60' }] };
    expect(check({ reading, billed }, shipped).verdict).toBe('correct');
  });
});

test.each([
  ['unconfirmed prices', { distributor: 'ensa', category: 'BTS', month: '2026-10' }, 'unverifiable'],
  ['late January 2026', { distributor: 'edenor', category: 'T1-R-SUB', month: '2026-01' }, 'unverifiable'],
  [
    'early January 2026',
    { distributor: 'edenor', category: 'T1-R-SUB', previousDate: '2025-12-15', currentDate: '2026-01-15' },
    'overcharged',
  ],
])('a dear line on %s', (_, reading, verdict) => {
  expect(
    check({ reading: { ...reading, kwh: 100 }, billed: { lines: [{ label: 'Cargo fijo', amount: '99999' }] } }, shipped)
      .verdict,
  ).toBe(verdict);
});

describe('injection', () => {
  test('is netted before tax', () => {
    const { lines, subtotal, taxes } = bill('ejesa', '2026-10', { kwh: 400, kwhInjected: 150, jurisdiction: 'jujuy' });
    expect([lines.at(-1).amount, subtotal, taxes[0].base]).toEqual(['-15094.80', '97554.36', '97554.36']);
  });

  test('leaves its surplus as credit, with no tax back', () => {
    // 5,116 - 100 × 100.632
    expect(
      bill('ejesa', '2026-10', { kwh: 0, kwhInjectedPeak: 40, kwhInjectedOffPeak: 60, jurisdiction: 'jujuy' }),
    ).toMatchObject({ total: '0.00', unusedCredit: '4947.20' });
  });

  test('is named where no table prices it', () =>
    expect(codes(bill('edenor', '2026-06', { kwhInjected: 1 }))).toContain('injection'));
});

describe.each(fixtureLines('prepaid-tickets.jsonl'))(
  'the ticket $case',
  ({ reading, steps, subtotal, municipalFee, total }) => {
    const adjustments = [{ label: 'Tasa municipal', amount: municipalFee }];
    const halfATenth = new Decimal(steps.at(-1).rate).times('0.05');

    test('comes out within the rounding of its kWh', () => {
      const priced = quote({ ...reading, adjustments }, shipped);
      expect(priced.lines.map(({ rate }) => Number(rate))).toEqual(
        steps.map(({ rate }) => expect.closeTo(Number(rate), 2)),
      );
      expect(new Decimal(priced.subtotal).minus(subtotal).abs().toNumber()).toBeLessThanOrEqual(halfATenth.toNumber());
      expect(priced.taxes.map(({ code }) => code)).not.toContain('ley-7290');
    });

    test('buys its kWh with its money', () => {
      const priced = quote({ ...reading, kwh: undefined, amountPaid: total, adjustments }, shipped);
      expect(Math.abs(priced.kwh - reading.kwh)).toBeLessThan(0.1);
      expect(Number(priced.total)).toBeLessThanOrEqual(Number(total));
    });
  },
);

test('a top-up is refused where no prepaid price is known', () => {
  expect(refusalOf(() => bill('eden', '2026-09', { kwhBoughtBefore: 0 })).code).toBe('missing-price');
});

test('reactive energy is priced by the kvarh only beyond a stated share', () => {
  const rows = [
    { charge: 'energy', rate: '1' },
    { charge: 'reactive', rate: '2' },
  ];
  const reading = { distributor: 'coop', category: 'A', month: '2030-01', kwh: 100, kvarh: 50 };
  expect(codes(quote(reading, catalogOf(rows)))).toContain('powerFactor');
  expect(
    quote(reading, catalogOf([...rows, { charge: 'setting', code: 'reactiveFreeShare', value: '0.33' }])).subtotal,
  ).toBe('134.00');
});

test("ENRE's power factor surcharge stops at 40%", () => {
  expect(bill('edenor', '2026-11', { category: 'T1-G', kvarh: 1000 }).lines.at(-1).rate).toBe('0.4');
});

test("the FET adicional is on the subtotal, and doesn't lower Ley 15's base", () => {
  // 10.03 + 100 × 15.23 + 10,000 × 0.15672 = 3,100.23
  const { taxes } = bill('ensa', '2026-09', { category: 'MTD', kwh: 10000, kw: 100 });
  expect(taxes.map(({ code, amount }) => `${code} ${amount}`)).toEqual(['fet-adicional -124.94', 'ley-15 13.02']);
});

test('a merged sheet replaces its own categories and keeps the others, on the days that have any', () => {
  const [sheet] = tables([{ charge: 'energy', rate: '1' }], {
    distributor: 'edenor',
    category: 'T1-R',
    validFrom: '2026-11-01',
    validTo: '2026-12-31',
  });
  const merged = shipped.with(mergedWith(shipped, sheet));
  const price = (category, month) => quote({ distributor: 'edenor', category, month, kwh: 100 }, merged).subtotal;
  expect([price('T1-R', '2026-11'), price('T1-R', '2026-12')]).toEqual(['100.00', '100.00']);
  expect(price('T1-G', '2026-11')).toBe(bill('edenor', '2026-11', { category: 'T1-G' }).subtotal);
  expect(refusalOf(() => price('T1-G', '2026-12')).code).toBe('missing-price');
});

test('the days of prices left stop at the first gap', () => {
  expect(['2018-07-30', '2018-09-10', '2026-11-30'].map((day) => daysOfPricesLeft(shipped, 'edenor', day))).toEqual([
    2, 0, 1,
  ]);
});
