import { Decimal } from 'decimal.js';
import { describe, expect, test } from 'vitest';
import { quote } from '../../../engine/billing/rate.ts';
import { check } from '../../../engine/check/check.ts';
import { shipped } from '../../support/tables.ts';

// 3,879.72 + 52,042.35 = 55,922.07. IVA at 21% and the municipal 6.383% make 71,235.21.
const HOME = {
  distributor: 'edenor',
  category: 'T1-R',
  jurisdiction: 'caba',
  previousDate: '2026-10-20',
  currentDate: '2026-11-19',
  kwh: '320',
};
const PAST_THE_TABLES = { previousDate: '2026-11-16', currentDate: '2026-12-16' };
const linesOf = (amounts) => Object.entries(amounts).map(([label, amount]) => ({ label, amount }));
const AMOUNTS = {
  'Cargo fijo': '3879.72',
  'Cargo variable': '52042.35',
  IVA: '11743.63',
  'Contribución municipal': '3569.51',
};
const billOf = (more = {}, total = '71235.21') => ({
  subtotal: '55922.07',
  total,
  lines: linesOf({ ...AMOUNTS, ...more }),
});
const checked = (billed, reading = {}, more = {}) =>
  check({ reading: { ...HOME, ...reading }, billed, ...more }, shipped);
const asked = ({ questions }) => questions.map(({ field }) => field);
const codes = (items) => items.map(({ code }) => code);

describe('with no table', () => {
  test('a tenfold total is the headline, with a request to send, and accuses nobody', () => {
    const result = checked({ total: '739000.50' }, PAST_THE_TABLES);
    expect(result).toMatchObject({ verdict: 'unverifiable', claimable: false, estimate: { position: 'above' } });
    expect(result.headline).toEqual({ tone: 'look', message: expect.stringMatching(/10,\d veces/) });
    expect(result.estimate.message).toContain('01/11/2026 al 30/11/2026');
    expect(result.inquiry).toContain('$ 739.000,50');
  });

  test.each([
    ['73900.05', 'within'],
    ['30000.10', 'below'],
  ])('a total of %s is %s, and needs no request', (total, position) => {
    expect(checked({ total }, PAST_THE_TABLES)).toMatchObject({
      estimate: { position },
      headline: { tone: 'unknown' },
      inquiry: undefined,
    });
  });

  test('an old debt is not held against the range', () => {
    const billed = { total: '173900.05', lines: linesOf({ 'Saldo anterior': '100000.00' }) };
    expect(checked(billed, PAST_THE_TABLES).estimate.position).toBe('within');
  });

  test('the range widens with distance, until there is none', () => {
    const widths = ['2026-12', '2027-03', '2027-06', '2028-06'].map((month) => {
      const { estimate } = checked({ total: '80000.10' }, { previousDate: undefined, currentDate: undefined, month });
      return estimate && estimate.high / estimate.low;
    });
    expect(widths[0]).toBeLessThan(widths[1]);
    expect(widths[1]).toBeLessThan(widths[2]);
    expect(widths[3]).toBeUndefined();
  });

  test('a printed price is held against the last one known', () => {
    const lines = [{ label: 'Cargo variable', quantity: '320', rate: '475.000', amount: '152000.00' }];
    expect(checked({ lines }, PAST_THE_TABLES).nearestTable.prices).toMatchObject([{ position: 'above' }]);
  });

  test('unconfirmed prices qualify the headline, and give no range from zero', () => {
    const reading = {
      distributor: 'ensa',
      category: 'BTS',
      previousDate: '2026-11-15',
      currentDate: '2026-12-15',
      kwh: 420,
    };
    expect(check({ reading, billed: { subtotal: '83.80' } }, shipped)).toMatchObject({
      verdict: 'correct',
      headline: { tone: 'unknown' },
      estimate: { position: 'within' },
    });
  });
});

describe('the typing is doubted first', () => {
  test('302 for 320 kWh is asked about, and claimable once the paper is said to agree', () => {
    const result = checked({ subtotal: '55922.07' }, { kwh: '302' });
    expect(result).toMatchObject({
      claimable: false,
      questions: [{ field: 'kwh', message: expect.stringContaining('302 kWh') }],
    });
    expect(result.confirm).toContainEqual(expect.objectContaining({ field: 'kwh', value: '302' }));
    expect(checked({ subtotal: '55922.07' }, { kwh: '302' }, { settled: ['kwh'] })).toMatchObject({
      claimable: true,
      worthALetter: true,
    });
  });

  test('less than the price of 10 kWh is claimable, but not worth a letter', () => {
    expect(checked(billOf(), { kwh: '315' }, { settled: ['kwh'] })).toMatchObject({
      verdict: 'overcharged',
      claimable: true,
      worthALetter: false,
    });
  });

  test('a miscopied line is no overcharge where the sums are due, whatever is answered', () => {
    const billed = billOf({ 'Cargo variable': '52402.35' });
    expect(asked(checked(billed))[0]).toBe('lines');
    expect(checked(billed, {}, { settled: ['lines'] }).verdict).toBe('unverifiable');
  });

  const NOVEMBER = { previousDate: undefined, currentDate: undefined, month: '2026-11', kwh: 412 };
  test.each([
    ['kwh', { previousDate: '2026-05-12', currentDate: '2026-07-13', instalment: 2, kwh: 734 }, { kwh: 367 }],
    ['distributor', NOVEMBER, { distributor: 'edesur' }],
    ['kwContracted', { ...NOVEMBER, category: 'T2', kwh: 5200, kw: 22, kwContracted: 45 }, { kwContracted: 22 }],
    ['month', NOVEMBER, { month: '2026-09' }],
    [
      'category',
      { ...NOVEMBER, distributor: 'edesur', month: '2026-10', kwh: 930, category: 'T1-G', taxStatus: 'registered' },
      { category: 'T1-R', taxStatus: 'final-consumer' },
    ],
    ['previousDate', NOVEMBER, { month: undefined, previousDate: '2026-10-31', currentDate: '2026-11-30' }],
  ])('a misunderstood %s is asked about', (field, right, slip) => {
    const { lines, taxes, subtotal, total } = quote({ ...HOME, ...right }, shipped);
    const result = checked({ lines: [...lines, ...taxes], subtotal, total }, { ...right, ...slip });
    expect(result).toMatchObject({ verdict: 'overcharged', claimable: false, advice: [] });
    expect(asked(result)).toContain(field);
  });

  test('a bill too long to search for slips is asked about whole', () => {
    const fees = Array.from({ length: 60 }, (_, index) => ({ label: `Tasa ${index}`, amount: '0.01' }));
    const lines = linesOf({ 'Cargo fijo': '3879.72', 'Cargo variable': '61234.56' });
    expect(checked({ lines }).claimable).toBe(true);
    expect(asked(checked({ lines: [...lines, ...fees] }))).toEqual(['lines']);
  });

  test('whole pesos are right', () => {
    const lines = linesOf(AMOUNTS).map(({ label, amount }) => ({ label, amount: amount.split('.')[0] }));
    expect(checked({ subtotal: '55922', total: '71235', lines }).verdict).toBe('correct');
  });

  test.each(['52042.19', '52042.51'])("the bill's own rounding, %s, accuses nobody", (amount) => {
    expect(checked({ lines: linesOf({ 'Cargo fijo': '3879.72', 'Cargo variable': amount }) }).verdict).toBe('correct');
  });

  test("a shop left on the homes' tariff is asked for its tariff", () => {
    const lines = linesOf({
      'Cargo fijo': '3990.10',
      'Cargo variable': '54024.30',
      IVA: '15663.89',
      'Contribución municipal': '3703.06',
    });
    const result = checked(
      { subtotal: '58014.40', total: '77381.35', lines },
      { ...PAST_THE_TABLES, taxStatus: 'registered' },
    );
    expect(asked(result)).toContain('category');
  });
});

describe('a distributor that we have no tables of', () => {
  const unlisted = (taxes, total, settled = []) => {
    const lines = linesOf({ 'Cargo fijo': '3000.00', Energía: '57000.00', ...taxes });
    const reading = { distributor: 'otra', jurisdiction: 'buenos-aires', ...PAST_THE_TABLES };
    return checked({ subtotal: '60000.00', total, lines }, reading, { regime: 'buenos-aires', settled });
  };

  test('has no levy added to its sum that it never printed', () => {
    const result = unlisted({ 'IVA 21%': '12600.00', 'Ordenanza Municipal 10%': '6000.00' }, '78600.00', ['lines']);
    expect(result).toMatchObject({ verdict: 'unverifiable', findings: [] });
  });

  test('is accused on IVA, and never on a local rate', () => {
    expect(unlisted({ IVA: '12600.00', 'Contribución Municipal': '6000.00' }, '78600.00').verdict).toBe('unverifiable');
    expect(unlisted({ 'IVA 21%': '15000.00' }, '75000.00')).toMatchObject({
      verdict: 'overcharged',
      difference: '2400.00',
    });
  });

  test("has a law's number recognised when it is joined to a word", () => {
    expect(codes(unlisted({ 'IVA 21%': '12600.00', 'LEY.11769 ART.75': '3611.00' }, '76211.00').alerts)).toEqual([]);
  });
});

describe('what deserves a look is never plain green', () => {
  test.each([
    ['unknown-charge', billOf({ 'Gastos de gestión': '7000.00' }, '78235.21'), {}, '«Gastos de gestión»'],
    ['previous-balance', billOf({ 'Saldo anterior': '71235.21' }, '142470.42'), {}, '¿Pagó la última factura?'],
    ['unknown-charge', billOf({ 'Alumbrado público': '30000.00' }, '101235.21'), {}, 'es mucho para esta factura'],
    ['estimated-reading', billOf(), { readingType: 'estimated' }, 'marca hoy su medidor'],
    [
      'duplicate-line',
      { lines: [...billOf().lines, ...Array(2).fill({ label: 'Alumbrado público', amount: '900.10' })] },
      {},
      'más de una vez',
    ],
  ])('%s', (code, billed, reading, words) => {
    const { alerts, headline, verdict } = checked(billed, reading);
    expect([verdict, ...codes(alerts)]).toEqual(['correct', code]);
    expect(headline).toEqual({ tone: 'look', message: expect.stringContaining(words) });
  });

  test('a right bill is', () => {
    expect(checked(billOf())).toMatchObject({
      headline: { tone: 'right' },
      alerts: [],
      confirm: [],
      inquiry: undefined,
    });
  });

  test('twice what is due is called far too high', () => {
    expect(checked({ total: '142470.10' })).toMatchObject({
      verdict: 'unverifiable',
      headline: { tone: 'look', message: expect.stringContaining('2 veces') },
      inquiry: expect.any(String),
    });
  });
});

describe('where the money goes, and what to do', () => {
  test('each line stands under its part', () => {
    const { breakdown } = checked(billOf({ 'Alumbrado público': '900.10', 'Saldo anterior': '1000.00' }, '73135.31'));
    expect(Object.fromEntries(breakdown.map(({ part, amount }) => [part, amount]))).toEqual({
      fixed: '3879.72',
      energy: '52042.35',
      taxes: '15313.14',
      thirdParties: '900.10',
      debt: '1000.00',
    });
  });

  test.each([{}, PAST_THE_TABLES])('the parts of a bare total add up to it', (dates) => {
    const { breakdown } = checked({ total: '75001.37' }, dates);
    expect(Decimal.sum(...breakdown.map(({ amount }) => amount)).toFixed(2)).toBe('75001.37');
    expect(breakdown.length).toBeGreaterThanOrEqual(3);
  });

  test('a shop is told what its unused capacity costs', () => {
    const shop = { category: 'T2', kwh: '2400', kw: '12', kwContracted: '35', taxStatus: 'registered' };
    expect(checked({ total: '1810713.02' }, shop).advice).toMatchObject([{ code: 'capacity', saving: '717010.46' }]);
  });

  test('a home just over a limit is told what the bracket costs', () => {
    // R2 at 151 kWh: 50.65 + 224.54 = 275.19, with 57.79 and 17.57. R1 at 150: 28.43 + 223.50, with 52.91 and 16.08.
    const reading = { previousDate: undefined, currentDate: undefined, month: '2018-02', kwh: 151 };
    expect(checked({ total: '350.55' }, reading).advice).toMatchObject([{ code: 'bracket', saving: '29.63' }]);
  });
});

describe('Panama', () => {
  const HOUSE = { distributor: 'edemet', category: 'BTS', month: '2025-03', kwh: 400 };
  const FULL = { total: '66.84', lines: linesOf({ 'Cargo Fijo': '3.16', Energía: '63.68' }) };

  test('a bill that is not netted is asked about, since the rule is only reported', () => {
    const result = check({ reading: { ...HOUSE, kwhInjected: 300 }, billed: FULL }, shipped);
    expect([result.verdict, result.expected.subtotal, asked(result)[0]]).toEqual([
      'unverifiable',
      '16.41',
      'kwhInjected',
    ]);
  });

  test("a retiree's discount is advised, and named when it is denied", () => {
    expect(check({ reading: HOUSE, billed: FULL }, shipped).advice).toContainEqual(
      expect.objectContaining({ code: 'retiree', saving: '16.71' }),
    );
    expect(check({ reading: { ...HOUSE, retiree: true }, billed: FULL }, shipped).findings[0]).toMatchObject({
      cause: 'subsidy-missing',
      amount: '16.71',
    });
  });

  test('a Gran Cliente charged the whole fixed charge is told of its half (Article 70)', () => {
    const reading = {
      distributor: 'panama-example',
      category: 'MTH',
      month: '2026-05',
      kwhPeak: 86700,
      kwhOffPeak: 203200,
      kwPeak: 867,
      kwOffPeak: 1016,
      supply: 'large-customer-smec',
      capacityFromDistributor: true,
    };
    expect(check({ reading, billed: { total: '27192.94' } }, shipped)).toMatchObject({
      difference: '7.19',
      findings: { 0: { cause: 'exempt-charge' } },
    });
  });

  test('a large customer whose prices we lack gets an answer', () => {
    const reading = {
      distributor: 'ensa',
      category: 'MTD',
      month: '2026-11',
      kwh: 40000,
      kw: 200,
      kwReserved: 500,
      supply: 'large-customer',
      capacityFromDistributor: false,
    };
    expect(check({ reading, billed: { subtotal: '4092.92' } }, shipped)).toMatchObject({
      verdict: 'unverifiable',
      expected: null,
    });
  });
});
