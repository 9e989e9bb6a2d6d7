import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { quote } from '../../../engine/billing/rate.ts';
import { audit } from '../../../engine/procedure/audit.ts';
import { derive, index } from '../../../engine/regimes/derive.ts';
import { sheetFromTable } from '../../../engine/tariff/sheet.ts';
import { changed, exact, figure, inputs } from '../../support/inputs.ts';
import { refusalOf, shipped } from '../../support/tables.ts';

const [EDENOR, EJESA, EDEA] = ['edenor-2018-02', 'ejesa-example-2011-12', 'edea-1997'].map(inputs);

test.each(['edea-1997', 'eden-1997', 'edes-1997', 'ejesa-example-2011-12'])(
  'the shipped table is what %s derives',
  (name) => {
    const { table } = derive(inputs(name));
    expect(sheetFromTable(shipped.tableOn(table.distributor, table.validFrom))).toEqual(sheetFromTable(table));
  },
);

describe('the audit of Anexo III', () => {
  const published = shipped.tableOn('edenor', '2018-02-01');
  const flagged = (rows) =>
    audit({ ...published, rows }, derive(EDENOR))
      .filter(({ status }) => status !== 'ok')
      .map(({ price, status }) => [price, status]);
  const isR5 = ({ bracketName, charge }) => bracketName === 'R5' && charge === 'energy';

  test('finds all 105 periodic prices within rounding', () => {
    expect(audit(published, derive(EDENOR)).map(({ status }) => status)).toEqual(Array(105).fill('ok'));
  });

  test("flags R5's variable charge when it is 1% higher", () => {
    expect(flagged(published.rows.map((row) => (isR5(row) ? { ...row, rate: '1.70286' } : row)))).toEqual([
      ['T1-R R5 energy', 'differs'],
    ]);
  });

  test('flags a price that only one side has', () => {
    expect(flagged(published.rows.filter((row) => !isR5(row)))).toEqual([['T1-R R5 energy CVR5', 'not-published']]);
  });
});

test('a price explains itself with its values filled in', () => {
  const [step] = derive(EDENOR)
    .prices.find(({ row }) => row.code === 'CPAMD')
    .explain();
  expect(step).toEqual({
    symbol: 'CPAMD',
    clause: 'B.4.3',
    formula: 'Ppot * KRPB * FCTMD',
    filled: '3.157 * 1.143 * 0.71306',
    value: '2.57304207006',
  });
});

test.each([
  [EDENOR, { 'factors.YpR': '0.2902' }, 'factors.YpR', /sum to 1.0002/],
  [EDENOR, { 'factors.KREB': undefined }, 'factors.KREB', /missing/],
  [EDENOR, { 'factors.KREB': undefined, 'factors.KRBE': '1.128' }, 'factors.KRBE', /not a known field/],
  [EJESA, { 'factors.KIMP': '0' }, 'factors.KIMP', /zero, and a divisor/],
  [EJESA, { 'energy.peak.weights.d1': '0.4' }, 'energy.peak.weights.d1', /must sum to 1/],
  [EDEA, { 'T1.TUMA_R3': '0' }, 'T1.TUMA_R3', /zero, and a divisor in CV3T1R/],
  [EDEA, { 'T3.b_T3BT': '7' }, 'T3.b_T3BT', /share/],
])('refuses bad inputs, case %#', (original, changes, field, message) => {
  expect(refusalOf(() => derive(changed(original, changes)))).toMatchObject({
    field,
    message: expect.stringMatching(message),
  });
});

test('the two general tariffs of Buenos Aires meet at 1,000 kWh, before rounding', () => {
  fc.assert(
    fc.property(fc.integer({ min: 2200, max: 4000 }), fc.integer({ min: 20, max: 300 }), (hours, cost) => {
      const derivation = derive(changed(EDEA, { 'T1.TUMA_GAC': hours, 'T1.VADPT1_totG': cost }));
      const at1000 = (name) =>
        exact(derivation, { code: `CVT1${name}` })
          .times(1000)
          .plus(exact(derivation, { code: `CFT1${name}` }));
      expect(at1000('GAC').toFixed(30)).toBe(at1000('GBC').toFixed(30));
    }),
    { numRuns: 25 },
  );
});

describe("ENRE's indexation", () => {
  const INDICES = inputs('enre-indices');
  const at = (level) => ({ IPIM: level, IPC: level, IS: level, IPIMD: level });
  const indexed = (changes) => index(EDENOR, changed(INDICES, { budgetedInflation: undefined, ...changes }));

  test('redetermines the base costs', () => {
    // 0.544 × 1.11 + 0.249 × 1.19 + 0.207 × 1.14 = 1.13613, and February 2018's E is -0.7%.
    const { fired, next } = index(EDENOR, INDICES);
    expect([fired, next.CPD.CDFR9]).toEqual([true, '1377.030393']);
    expect(derive(next).table.validFrom).toBe('2018-08-01');
  });

  test('fires from 5%, or from 30% of the budgeted inflation if that is less', () => {
    const fires = (level, budgetedInflation) => indexed({ current: at(level), budgetedInflation }).fired;
    expect([fires('104.99'), fires('105'), fires('102.99', '0.1'), fires('103', '0.1'), fires('105', '0.4')]).toEqual([
      false,
      true,
      false,
      true,
      true,
    ]);
  });

  test('fires only when a semester starts', () => {
    expect(indexed({ validFrom: '2018-03-01' })).toMatchObject({
      fired: false,
      outcome: expect.stringContaining('six months'),
    });
  });

  test('E comes once a year, on whatever day the period starts', () => {
    const late = changed(index(EDENOR, INDICES).next, { validFrom: '2019-08-01', 'CPD.CDFR9': '1386.737555' });
    const from = (start, validFrom, more) =>
      index(start, { ...INDICES, validFrom, validTo: '2020-07-31', ...more }).next;
    // 1386.737555 × (1 - 0.047 + 0.042)
    for (const next of [from(late, '2020-03-01'), from(from(late, '2020-02-01'), '2020-02-15')])
      expect(next.CPD.CDFR9).toBe('1379.803867');
    const edesur = { ...late, distributor: 'edesur' };
    expect(() => from(edesur, '2020-02-01')).toThrow(/efficiency is missing/);
    expect(from(edesur, '2020-02-01', { efficiency: { X: '-0.047', Q: '0.042' } }).CPD.CDFR9).toBe('1379.803867');
    expect(() => from(late, '2020-02-01', { efficiency: { X: '-4.3', Q: '4.4' } })).toThrow(/fraction/);
    expect(() => from(late, '2019-11-01', { efficiency: { X: '0', Q: '0.01' } })).toThrow(/each February/);
  });

  test("what doesn't fire accumulates, and February brings E", () => {
    const first = indexed({ current: at('103') });
    expect([first.fired, first.next.CPD.CDFR1]).toEqual([false, '23.63']);
    // 23.63 × 1.06 × 0.993 × (1 - 0.043 + 0.044) = 24.8973379
    const second = index(first.next, { validFrom: '2019-02-01', validTo: '2019-07-31', current: at('106') });
    expect([second.fired, second.next.CPD.CDFR1]).toEqual([true, '24.897338']);
    // 23.63 × 1.20 × 0.993 × 1.001: the factor stays in later redeterminations.
    expect(
      index(second.next, { validFrom: '2019-08-01', validTo: '2020-01-31', current: at('120') }).next.CPD.CDFR1,
    ).toBe('28.185666');
  });
});

describe('Jujuy', () => {
  const INDICES = inputs('jujuy-indices');
  const all = (level) => Object.fromEntries(Object.keys(INDICES.base).map((name) => [name, level]));

  test.each([
    ['103', false, /Within 3%/],
    ['103.01', true, /SUSEPU/],
    ['96.9', true, /SUSEPU/],
    ['112', true, /SUSEPU/],
    ['112.01', true, /public consultation/],
  ])('a witness indicator of %s', (level, fired, outcome) => {
    expect(index(EJESA, { ...INDICES, current: all(level) })).toMatchObject({
      fired,
      outcome: expect.stringMatching(outcome),
    });
  });

  test("a base given again doesn't count inflation twice", () => {
    const { next } = index(EJESA, INDICES);
    const later = { ...INDICES, validFrom: '2012-11-01', validTo: '2013-01-31' };
    expect(() => index(next, later)).toThrow(/twice/);
    expect(index(next, { ...later, base: undefined }).next.factors.CD_BT).toBe('68.767035');
  });

  test('within a semester, only a rise above 12% counts', () => {
    const fires = (level) => index(EJESA, { ...INDICES, validFrom: '2012-01-01', current: all(level) }).fired;
    expect([fires('110'), fires('113')]).toEqual([false, true]);
  });

  test('the four redeterminations', () => {
    // ICO is 109.35, IGC 109.4, and ICG 106.46132 over 100.001.
    const icc = 0.3163 * 112 + 0.1082 * 107 + 0.1213 * 108 + 0.0181 * 109 + 0.1173 * 105 + 0.0899 * 104 + 0.2289 * 106;
    const { factors, fees, isolatedSystem } = index(EJESA, INDICES).next;
    expect(Number(factors.CD_BT)).toBeCloseTo(63.323 * ((0.56 * icc) / 100 + 0.44 * 1.0935), 5);
    expect([factors.GC_T1R, fees.reconnection, factors.KIMP]).toEqual(['12.327192', '209.71', '0.975']);
    expect(Number(isolatedSystem.CGa)).toBeCloseTo((0.56 * 106.46132) / 100.001, 5);
  });

  test('λ, and the warning on A + B + C', () => {
    const costs = Object.fromEntries(
      ['T1R', 'T1G', 'T1AP', 'T2', 'T3BT', 'T3MT'].map((name) => [`CD_${name}`, '34.12138']),
    );
    const derivation = derive({ ...EJESA, referenceCosts: costs });
    expect([figure(derivation, 'lambda'), derivation.warnings]).toEqual([2, [expect.stringMatching(/1\.01147/)]]);
  });

  test('above 190 kWh the social tariff is billed as T1-R, and fees are those of point 5', () => {
    const reading = { distributor: 'ejesa-example', category: 'T1-RS', month: '2011-12', kwh: 300 };
    expect(quote(reading, shipped).subtotal).toBe('88.73');
    expect(quote({ ...reading, kwh: 0, fees: ['connection-common-overhead-single-social'] }, shipped).subtotal).toBe(
      '101.32',
    );
  });
});
