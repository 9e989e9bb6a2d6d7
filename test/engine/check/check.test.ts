import { describe, expect, test } from 'vitest';
import { check } from '../../../engine/check/check.ts';
import { refusalOf, shipped } from '../../support/tables.ts';

// Due: 28.43 + 149.00 = 177.43. IVA 37.26 and the municipal 11.33 make 226.02.
const HOME = { distributor: 'edenor', category: 'T1-R', month: '2018-02', kwh: 100, jurisdiction: 'caba' };
const FIXED = { label: 'Cargo fijo', amount: '28.43' };
const ENERGY = { label: 'Cargo variable', quantity: '100', rate: '1.49', amount: '149.00' };
const TAXES = [
  { label: 'IVA 21%', amount: '37.26' },
  { label: 'Contribución Municipal', amount: '11.33' },
];
const PANAMA = { distributor: 'edemet', category: 'BTS', month: '2025-03', kwh: 400 };

const checked = (billed, reading = {}, more = {}) =>
  check({ reading: { ...HOME, ...reading }, billed, ...more }, shipped);
const causes = ({ findings }) => findings.map(({ cause, amount }) => [cause, amount]);

test('an overcharge gives its cause, its rule, the refund and the 25% credit', () => {
  // At R2's prices: 50.65 + 148.70 = 199.35; with 41.86 and 12.72, 253.93.
  const result = checked({ total: '253.93' });
  expect(result).toMatchObject({
    verdict: 'overcharged',
    difference: '27.91',
    remedy: { refund: '27.91', credit: '6.98' },
  });
  expect(result.findings[0]).toMatchObject({
    cause: 'wrong-bracket',
    amount: '27.91',
    message: expect.stringMatching(/tramo R2.*tramo R1/),
    rule: expect.stringMatching(/Anexo III/),
  });
});

test('the most specific cause comes first', () => {
  const result = checked({ subtotal: '92700.73' }, { category: 'T1-R-SUB', month: '2026-11', kwh: 450 });
  expect(causes(result)).toEqual([
    ['subsidy-missing', '19704.80'],
    ['blocks-misapplied', undefined],
    ['wrong-category', undefined],
  ]);
});

test('kWh that disagree with the meter are a finding, not a refusal', () => {
  expect(causes(checked({ subtotal: '207.23' }, { kwh: 120, previousRead: 500, currentRead: 600 }))).toEqual([
    ['consumption-mismatch', '29.80'],
  ]);
});

test('what nothing explains is asked about, with its difference', () => {
  expect(checked({ subtotal: '190.00' })).toMatchObject({
    verdict: 'unverifiable',
    difference: '12.57',
    findings: [{ cause: 'unexplained' }],
  });
});

describe('with the lines as printed', () => {
  test("a line that isn't its quantity times its price", () => {
    expect(causes(checked({ lines: [FIXED, { ...ENERGY, amount: '159.00' }] }))).toEqual([['arithmetic', '10.00']]);
  });

  test("a subtotal or a total that isn't the sum, once we are told that no line is missing", () => {
    for (const billed of [
      { lines: [FIXED, ENERGY], subtotal: '187.43' },
      { lines: [FIXED, ENERGY, ...TAXES], total: '236.02' },
    ]) {
      expect(checked(billed)).toMatchObject({ verdict: 'unverifiable', difference: '10.00' });
      expect(causes(checked(billed, {}, { settled: ['lines'] }))).toEqual([['arithmetic', '10.00']]);
    }
  });

  test('a wrong tax, and a wrong line beside it', () => {
    // 27% of 199.35 is 53.82, where 21% is 41.86.
    const lines = [
      { ...FIXED, amount: '50.65' },
      { ...ENERGY, rate: '1.487', amount: '148.70' },
      { label: 'IVA', amount: '53.82' },
    ];
    expect(causes(checked({ lines }, { taxStatus: 'final-consumer' }))).toEqual([
      ['wrong-bracket', '21.92'],
      ['wrong-tax', '11.96'],
    ]);
  });

  test('an unknown line is set aside, in the total too', () => {
    const result = checked({
      lines: [FIXED, ENERGY, ...TAXES, { label: 'Tasa de alumbrado público', amount: '50.00' }],
      total: '276.02',
    });
    expect(result).toMatchObject({
      verdict: 'correct',
      notChecked: [{ label: 'Tasa de alumbrado público', amount: '50.00' }],
    });
  });

  test('one line is enough, even one block of several', () => {
    expect(checked({ lines: [ENERGY] }).verdict).toBe('correct');
    expect(
      check({ reading: PANAMA, billed: { lines: [{ label: 'Energía', amount: '42.68' }] } }, shipped).verdict,
    ).toBe('correct');
  });

  test('only unknown lines verify nothing', () => {
    expect(checked({ lines: [{ label: 'Cuota 3 de 12', amount: '5' }] })).toMatchObject({
      verdict: 'unverifiable',
      difference: null,
    });
  });
});

describe("what couldn't be checked is never called wrong", () => {
  test('a surcharge that we lack could explain the total', () => {
    const result = check({ reading: PANAMA, billed: { total: '71.00' } }, shipped);
    expect(result).toMatchObject({ verdict: 'unverifiable', remedy: undefined });
    expect(result.notChecked[0].label).toMatch(/CVC/);
  });

  test('but it excuses no wrong subtotal', () => {
    expect(check({ reading: PANAMA, billed: { subtotal: '87.15', total: '90.00' } }, shipped)).toMatchObject({
      verdict: 'overcharged',
      difference: '20.31',
      basis: 'subtotal',
    });
  });

  test('a total with no jurisdiction asks for it', () => {
    expect(checked({ total: '226.02' }, { jurisdiction: undefined }).questions[0].field).toBe('jurisdiction');
  });

  test("27% IVA on a business whose tax status wasn't given", () => {
    // 292.50 + 277.60 = 570.10; with 153.93 and 36.39, 760.42.
    expect(checked({ total: '760.42' }, { category: 'T1-G' })).toMatchObject({ verdict: 'unverifiable', findings: [] });
    expect(checked({ total: '760.42' }, { category: 'T1-G', taxStatus: 'final-consumer' }).findings[0].cause).toBe(
      'wrong-tax',
    );
  });

  test("with no table, the bill's own arithmetic is still checked", () => {
    const uncovered = { month: '2020-05' };
    const sound = checked({ lines: [FIXED, ENERGY], subtotal: '177.43' }, uncovered);
    expect(sound).toMatchObject({
      verdict: 'unverifiable',
      expected: null,
      findings: [],
      notChecked: [{ label: 'Precios' }],
    });
    expect(causes(checked({ lines: [FIXED, ENERGY], subtotal: '197.43' }, uncovered, { settled: ['lines'] }))).toEqual([
      ['arithmetic', '20.00'],
    ]);
  });
});

test("Ley 24.240's 75% rule, on both sides", () => {
  const history = [
    { month: '2017-02', kwh: 30 },
    { month: '2016-02', kwh: 50 },
  ];
  const alerts = (kwh) => checked({ subtotal: '1' }, { kwh }, { history }).alerts.length;
  expect([alerts(70), alerts('70.1')]).toEqual([0, 1]);
});

test('says how near the next bracket is', () => {
  expect(checked({ subtotal: '177.43' }).nextBracket).toMatchObject({ name: 'R2', limitKwh: '150', kwhLeft: '50' });
});

test('refuses a request with no amount', () => {
  expect(refusalOf(() => checked({}))).toMatchObject({ code: 'invalid-input', field: 'billed' });
});

test("a check says when the demand is outside the category's range", () => {
  const reading = { distributor: 'edemet', category: 'BTS', home: false, month: '2025-03', kwh: 900 };
  const notesAt = (kw) =>
    check({ reading: { ...reading, kw }, billed: { total: '187.73' } }, shipped).expected.notes.join();
  expect([notesAt(10), notesAt(40)].map((notes) => notes.includes('fuera del rango'))).toEqual([false, true]);
});
