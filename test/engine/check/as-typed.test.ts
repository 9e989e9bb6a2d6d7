import { describe, expect, test } from 'vitest';
import { check } from '../../../engine/index.ts';
import { ownPrices, PRINTED_BILLS } from '../../support/printed-bills.ts';
import { catalogOf, refusalOf, shipped } from '../../support/tables.ts';

// Subtotal 29062.31 and total 38195.14.
const BILL = {
  distributor: 'edesur',
  category: 'T1-R-SUB',
  jurisdiction: 'buenos-aires',
  previousDate: '2026-10-14',
  currentDate: '2026-11-13',
  kwh: 280,
};
const checked = (billed, reading = {}, more = {}) =>
  check({ reading: { ...BILL, ...reading }, billed, ...more }, shipped);
const asked = ({ questions }) => questions.map(({ field }) => field);
const line = (label, amount, quantity, rate) => ({ label, amount, quantity, rate });
const NO_DATES = { previousDate: undefined, currentDate: undefined };
/** No table is for these dates. */
const LATER = { previousDate: '2028-11-20', currentDate: '2028-12-20' };

describe('a right bill, typed as people type it', () => {
  test.each([
    ['street lighting', { total: '44695.14' }, {}, '6500.00', 'streetLighting'],
    [
      'street lighting, with the subtotal',
      { subtotal: '29062.31', total: '44695.14' },
      {},
      '6500.00',
      'streetLighting',
    ],
    ['a previous balance', { total: '73400' }, {}, '35204.86', 'previousBalance'],
    ["the total in the subtotal's box", { subtotal: '38195.14' }, {}, '9132.83', 'subtotal'],
    ["the subtotal in the total's box", { total: '29062.31' }, {}, '-9132.83', 'total'],
    ['a missing comma', { total: '3819514' }, {}, '3781318.86', 'total'],
    ['the full tariff chosen', { total: '38195.14' }, { category: 'T1-R' }, '-25355.30', 'category'],
  ])('%s', (_, billed, reading, difference, question) => {
    const result = checked(billed, reading);
    expect(result).toMatchObject({ verdict: 'unverifiable', difference, claimable: false, remedy: undefined });
    expect(asked(result).slice(0, 2)).toContain(question);
  });

  test('the month instead of the dates', () => {
    for (const billed of [
      { total: '38195.14' },
      { lines: [line('Cargo fijo', '3705.95'), line('Cargo variable', '25356.36')] },
    ]) {
      const result = checked(billed, { ...NO_DATES, month: '2026-10' });
      expect([result.verdict, asked(result)[0]]).toEqual(['unverifiable', 'previousDate']);
    }
  });

  test('a total rounded to the peso', () => {
    expect(checked({ total: '38196' })).toMatchObject({ verdict: 'correct', difference: '0.00' });
  });

  test('the subsidy printed apart, or only as a notice', () => {
    const subsidy = line('Subsidio Estado Nacional', '-19292.60');
    for (const energy of ['44648.96', '25356.36']) {
      const lines = [line('Cargo fijo', '3705.95'), line('Cargo variable', energy), subsidy];
      expect(checked({ lines, total: '38195.14' }).verdict).toBe('correct');
    }
  });

  test('once the lighting is given, the rest is verified, and we say how much', () => {
    const result = checked({ total: '44695.14', lines: [line('Alumbrado público', '6500')] });
    expect(result).toMatchObject({ verdict: 'correct', verified: { amount: '38195.14', share: '0.85' } });
  });

  test('one tax line left out, with no table', () => {
    const lines = [
      line('Cargo fijo', '4000'),
      line('Cargo variable', '46000'),
      line('IVA', '10500'),
      line('Ley 7290', '2000'),
    ];
    expect(checked({ lines, subtotal: '50000', total: '65712.50' }, LATER)).toMatchObject({
      verdict: 'unverifiable',
      findings: [],
    });
  });

  test('half of a two-month reading, not said to be one', () => {
    const bill = PRINTED_BILLS.find((one) => one.case === 'edenor-ngo-2024-05-1');
    const result = check({ reading: { ...bill.reading, instalment: undefined }, billed: bill.billed }, ownPrices(bill));
    expect([result.verdict, asked(result)[0]]).toEqual(['unverifiable', 'instalment']);
  });
});

describe('a claim needs more than a difference', () => {
  test('a missing subsidy waits until the customer says that they are enrolled', () => {
    const billed = { total: '63550.44' };
    expect(checked(billed)).toMatchObject({ claimable: false, remedy: undefined, questions: [{ field: 'enrolled' }] });
    expect(checked(billed, {}, { settled: ['enrolled'] })).toMatchObject({
      claimable: true,
      remedy: { refund: '25355.30' },
    });
  });

  test.each([
    ['illustrative', 'overcharged'],
    ['unconfirmed', 'unverifiable'],
  ])('%s prices support none', (provenance, verdict) => {
    const catalog = catalogOf([{ charge: 'energy', rate: '10' }], { provenance });
    const request = {
      reading: { distributor: 'coop', category: 'A', month: '2030-03', kwh: 100 },
      billed: { lines: [line('Energía', '1500')] },
    };
    expect(check(request, catalog)).toMatchObject({ verdict, claimable: false, remedy: undefined });
  });
});

describe('no false comfort', () => {
  test('a bill that is mostly a line that we do not know', () => {
    const result = checked({ total: '538195.14', lines: [line('Cargo especial', '500000')] });
    expect(result).toMatchObject({
      verdict: 'unverifiable',
      verified: { share: '0.07' },
      questions: [{ field: 'unknownLines' }],
    });
  });

  test("a total outside the bounds of Panama's fuel charge", () => {
    const reading = { distributor: 'edemet', category: 'BTD', month: '2025-03', kwh: 56000, kw: 220 };
    const within = check({ reading, billed: { total: '12500.00' } }, shipped);
    // 12281.82, with 56000 kWh at -0.016 and at 0.015, and 0.6% of Ley 15.
    expect(within).toMatchObject({
      verdict: 'unverifiable',
      findings: [],
      expectedRange: { low: '11454.13', high: '13200.55' },
    });
    expect(check({ reading, billed: { total: '25000.00' } }, shipped).findings[0].message).toMatch(
      /fuera de lo esperable/,
    );
  });

  test('a levy under a name that says nothing is known by its amount, and not counted twice', () => {
    const result = checked({ total: '38195.14', lines: [line('Gravamen R-17', '1866.96')] });
    expect(result).toMatchObject({ verdict: 'correct', notChecked: [] });
  });
});

describe('with no table', () => {
  const causes = ({ findings }) => findings.map(({ cause, amount }) => [cause, amount]);
  const unlisted = (lines, reading) =>
    check(
      {
        regime: 'enre',
        reading: { ...BILL, distributor: 'coop-sur', category: 'T1-R', ...reading },
        billed: { lines },
      },
      shipped,
    );

  test.each(['buenos-aires', undefined])('IVA is held to its rate, in jurisdiction %s', (jurisdiction) => {
    const result = checked({ subtotal: '50000', lines: [line('IVA 21%', '21000')] }, { ...LATER, jurisdiction });
    expect([result.verdict, ...causes(result)]).toEqual(['overcharged', ['wrong-tax', '10500.00']]);
  });

  test('products, months and kWh are held to what is printed, for a distributor that we do not list', () => {
    expect(causes(unlisted([line('Cargo variable', '45800', '280', '160')]))).toEqual([['arithmetic', '1000.00']]);
    expect(causes(unlisted([line('Cargo variable', '60800', '380', '160')]))).toEqual([
      ['consumption-mismatch', '16000.00'],
    ]);
    // 30 days are 0.983607 months.
    expect(causes(unlisted([line('Cargo fijo', '7600', undefined, '3800')]))).toEqual([['not-prorated', '3862.29']]);
  });

  test("the prices are compared with the nearest table, and another bracket's fixed charge is pointed out", () => {
    const result = unlisted([
      line('Cargo fijo', '12786.89', undefined, '13000'),
      line('Cargo variable', '44800', '280', '160'),
    ]);
    expect(result).toMatchObject({ verdict: 'unverifiable', findings: [{ cause: 'wrong-bracket' }] });
    expect(result.nearestTable.prices.map(({ printed }) => printed)).toEqual(['13000', '160']);
    expect(result.nearestTable.message).toMatch(/«Cargo fijo» es 2\d\d,\d % más alto/);
  });

  test('an unlisted distributor needs its regime', () => {
    expect(refusalOf(() => checked({ total: '1' }, { distributor: 'coop-sur' })).message).toMatch(/give its regime/);
  });
});

test("where a distributor's habit isn't known, any known one is right", () => {
  const head = { regime: 'buenos-aires' };
  const prices = [{ charge: 'fixed', rate: '3050' }];
  const verdict = (amount, rows) =>
    check(
      {
        reading: { distributor: 'coop', category: 'A', previousDate: '2030-03-01', currentDate: '2030-04-03', kwh: 1 },
        billed: { lines: [line('Cargo fijo', amount)] },
      },
      catalogOf(rows, head),
    ).verdict;
  expect(['3050', '3300', '3600'].map((amount) => verdict(amount, prices))).toEqual([
    'correct',
    'correct',
    'overcharged',
  ]);
  expect(verdict('3300', [...prices, { charge: 'setting', code: 'monthCount', value: 'cycle' }])).toBe('overcharged');
});
