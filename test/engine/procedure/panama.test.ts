import { Decimal } from 'decimal.js';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { quote } from '../../../engine/billing/rate.ts';
import { derive } from '../../../engine/regimes/derive.ts';
import { fitLogLog } from '../../../engine/regimes/panama/review/efficiency.ts';
import { Catalog } from '../../../engine/tariff/catalog.ts';
import { changed, exact, figure, inputs } from '../../support/inputs.ts';
import { catalogOf, refusalOf, shipped } from '../../support/tables.ts';

test('the regression recovers known coefficients', () => {
  const hundredths = fc.integer({ min: -150, max: 150 }).map((value) => value / 100);
  fc.assert(
    fc.property(hundredths, hundredths, hundredths, (alpha, first, second) => {
      const samples = [
        [10, 7],
        [25, 9],
        [40, 31],
        [90, 22],
        [300, 150],
      ].map(([c, d]) => ({ x: [String(c), String(d)], y: String(Math.exp(alpha) * c ** first * d ** second) }));
      const fit = fitLogLog(samples, 'y');
      for (const [index, wanted] of [alpha, first, second].entries())
        expect(Number([fit.alpha, ...fit.betas][index])).toBeCloseTo(wanted, 8);
    }),
  );
});

describe('the review', () => {
  // Every cost is proportional to customers, who grow by 10 a year, so each figure can be worked out by hand.
  const comparators = [50, 80, 200, 400].map((C) => ({
    C,
    D: C,
    AD: 100 * C,
    AC: 10 * C,
    ADM: 2 * C,
    OM: 5 * C,
    COM: 3 * C,
    PD: 0.08,
  }));
  const REVIEW = changed(inputs('panama-review'), {
    RR: '0.1',
    comparators,
    equations: { AD: ['C'], AC: ['C'], ADM: ['C'], OM: ['C'], COM: ['C'], PD: ['D'] },
    areas: [[100, 110, 120, 130, 140].map((C) => ({ C, D: C }))],
    distribution: {
      BCD0: 10000,
      BCDN0: 6000,
      DEP: '0.04',
      ISUBTE: [100, 0, 0, 0],
      INVNOCOMP: [0, 0, 0, 0],
      IRURAL: [0, 0, 0, 0],
    },
    commercial: { BCC0: 1000, BCNC0: 500, fixedShare: '0.5' },
    'levels.AT.years': [
      { investment: 1100, operation: 220, kwAdded: 11 },
      { investment: 1210, operation: 0, kwAdded: 12.1 },
    ],
  });
  const review = derive(REVIEW);

  test.each([
    // ID 1100, BCD 11100, BCDN 6656: 220 + 550 + 444 + 665.6.
    ['IPSD1', 1879.6],
    // IC 100, BCC 1100, BCNC 563.7: 330 + 36.3 + 56.37.
    ['IPCO1', 422.67],
    ['IPPD1', 0.08 * 4700000 * 152],
    ['IPAP1', 2100000 + 44000000 * 0.033 + (26000000 - 44000000 * 0.033) * 0.1],
    // (1200 + 1000) / (10 + 10), a month.
    ['CIPLP_AT', 110 / 12],
    ['CEGP', (307600000 - 8.96 * 900000 * 6 - 2200000) / 2350000000],
    ['GEGRT', 2200000 / 2100000000],
    ['CPP_MT', (1 / (0.989 * 0.959) - 1) * (8.96 + 2.9)],
  ])('%s', (symbol, wanted) => {
    expect(figure(review, symbol) / wanted).toBeCloseTo(1, 7);
  });

  test('IPSD is a present value, and the distribution charges bring it in', () => {
    const discounted = (yearly) => [1, 2, 3, 4].reduce((total, t) => total + yearly(t) / 1.1 ** t, 0);
    const revenue = REVIEW.classes.reduce((total, { category, metering, kwh, kw, internalCoincidence }) => {
      const sold = {
        simple: { energy: kwh },
        demand: { demand: kw },
        hourly: { demandPeak: kw * internalCoincidence.peak, demandOffPeak: kw * internalCoincidence.offPeak },
      }[metering];
      return Object.entries(sold).reduce(
        (sum, [charge, quantity]) => sum + exact(review, { category, charge, code: 'CD' }).toNumber() * quantity,
        total,
      );
    }, 0);
    expect(discounted((t) => figure(review, `IPSD${t}`))).toBeCloseTo(figure(review, 'IPSD'), 5);
    expect(discounted(() => revenue)).toBeCloseTo(figure(review, 'IPSD'), 5);
  });

  test('the scale factor is the joint cost over the sum of the separate ones', () => {
    const sharing = changed(REVIEW, {
      comparators: comparators.map((one) => ({ ...one, ADM: Math.sqrt(one.C) * 100 })),
      partner: { years: [110, 120, 130, 140].map((C) => ({ C, D: C })) },
    });
    expect(figure(derive(sharing), 'IPSD1')).toBeCloseTo(1879.6 - 220 + (Math.sqrt(110) * 100) / Math.SQRT2, 4);
  });

  test('a scale factor beyond its extreme is refused', () => {
    const sharing = (factor) =>
      changed(REVIEW, {
        comparators: comparators.map((one) => ({ ...one, ADM: Math.sqrt(one.C), COM: Math.sqrt(one.C) })),
        partner: { years: [110, 120, 130, 140].map((C) => ({ C, D: C })), factor },
      });
    expect(refusalOf(() => derive(sharing('0.7'))).message).toContain(Math.SQRT1_2.toFixed(4));
    expect(figure(derive(sharing('0.8')), 'IPSD1')).toBeCloseTo(1879.6 - 220 + Math.sqrt(110) * 0.8, 4);
  });

  test('says how much of each allowed revenue its prices recover', () => {
    const example = derive(inputs('panama-review'));
    for (const name of ['IPSD', 'IPCO', 'IPAP']) expect(figure(example, `recovery_${name}`)).toBeCloseTo(1, 2);
    expect(figure(example, 'recovery_IPPD')).toBeCloseTo(0.7, 1);
    expect(example.warnings).toContainEqual(expect.stringMatching(/recover .*IPPD/));
  });

  test('holds depreciation to the audited rate, and warns of a short horizon', () => {
    expect(refusalOf(() => derive(changed(REVIEW, { 'distribution.auditedDEP': '0.035' }))).field).toBe(
      'distribution.DEP',
    );
    expect(review.warnings).toContainEqual(expect.stringMatching(/AT has a horizon of 2 years.*20/));
  });

  test('a connection is charged at its cost', () => {
    const { table } = derive(changed(REVIEW, { 'classes.0.CXC': '12.345', 'classes.0.CXRC': 8 }));
    const fees = table.rows.filter(({ charge }) => charge === 'fee').map(({ code, rate }) => [code, rate]);
    expect(fees).toEqual([
      ['connection', '12.35'],
      ['reconnection', '8.00'],
    ]);
  });

  test('its table can bill a Gran Cliente', () => {
    const reading = {
      distributor: 'panama-review-example',
      category: 'MTD',
      month: '2026-08',
      kwh: 0,
      kw: 100,
      supply: 'large-customer',
      capacityFromDistributor: true,
    };
    expect(quote(reading, new Catalog([review.table])).lines.at(-1)).toMatchObject({
      code: 'CPOTGENGC',
      amount: '976.64',
    });
  });

  test('refuses variables that move together', () => {
    expect(refusalOf(() => derive(changed(REVIEW, { 'equations.AD': ['C', 'D'] }))).field).toBe('equations.AD');
  });
});

describe('the six-monthly update', () => {
  const price = (code, charge, rate, baseRate, component = 'generation') => ({
    code,
    charge,
    rate,
    baseRate,
    component,
  });
  const catalog = catalogOf(
    [
      price('CPOTGEN', 'demand', '10'),
      price('CENEGEN', 'energy', '0.11', '0.1'),
      price('CENEGENEX', 'energy', '0.003', '0.002'),
      price('CCONAP', 'energy', '0.004', '0.004', 'lighting'),
    ],
    { regime: 'panama', currency: 'PAB' },
  );
  const sales = (kwh) => [{ category: 'A', kwh, kw: 100 }];
  const semester = (kwh, energy, extraordinary) => ({
    sales: sales(kwh),
    kwhLighting: 0,
    kwhPurchased: kwh,
    costs: { power: 1000, energy, market: 0, extraordinary },
  });
  const update = (forecast, actual) =>
    derive(
      {
        distributor: 'coop',
        regime: 'panama',
        currency: 'PAB',
        validFrom: '2031-01-01',
        validTo: '2031-06-30',
        procedure: 'update',
        r: '0.1',
        forecast,
        actual,
      },
      catalog,
    );
  const asForecast = (kwh) => ({
    ...semester(kwh, new Decimal('0.104').times(kwh).toString(), new Decimal('0.002').times(kwh).toString()),
    forecastSales: sales(kwh),
  });
  const quantity = fc.integer({ min: 1000, max: 10_000_000 });

  test('new base charges times forecast sales recover the allowed cost, and with actuals as forecast the correction is zero', () => {
    fc.assert(
      fc.property(quantity, quantity, quantity, (kwh, cost, pastKwh) => {
        const next = update(semester(kwh, cost, 500), asForecast(pastKwh));
        const revenue = (...codes) =>
          Decimal.clone({ precision: 50 })
            .sum(...codes.map((code) => exact(next, { code })))
            .times(kwh)
            .toFixed(12);
        expect([revenue('CENEGEN', 'CCONAP'), revenue('CENEGENEX')]).toEqual([
          `${cost}.000000000000`,
          '500.000000000000',
        ]);
        expect(Math.abs(figure(next, 'GM_Correc_p')) + Math.abs(figure(next, 'CGE_Correc_p'))).toBeLessThan(1e-25);
      }),
      { numRuns: 50 },
    );
  });

  test('a shortfall comes back with the discount rate and interest', () => {
    const actual = {
      ...semester(100000, 11000, 250),
      forecastSales: sales(110000),
      fuelRevenue: 200,
      interest: { AM: [600, 600], rate: '0.06', lagMonths: 2 },
    };
    const next = update(semester(100000, 10400, 200), actual);
    // (11000 - 10400 - 200 + 0.01 × 10000) × 1.1 + 1200 × 0.06 × 2 / 12, and (250 - 200 + 0.001 × 10000) × 1.1.
    expect([figure(next, 'GM_Correc_p'), figure(next, 'CGE_Correc_p')]).toEqual([562, 66]);
    // 0.1 + 0.1 × 562 / 10400
    expect(next.table.rows.find(({ code }) => code === 'CENEGEN')).toMatchObject({
      rate: '0.10540',
      baseRate: '0.10000',
    });
    expect(next.table.rows.find(({ code }) => code === 'CPOTGEN').rate).toBe('10');
  });

  test('the wholesale total adds the transmission terms, and leaves the fuel charge out of the revenue', () => {
    const next = derive(inputs('panama-update'), shipped);
    expect(figure(next, 'GMTM_p') - figure(next, 'GM_BASE_p') - figure(next, 'GM_Correc_p')).toBeCloseTo(
      1800000 * 1.07 + 16500000 + 210000 + 4700000 - 60000,
      2,
    );
  });
});
