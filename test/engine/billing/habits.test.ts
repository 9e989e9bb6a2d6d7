import { describe, expect, test } from 'vitest';
import { quote } from '../../../engine/index.ts';
import { ownPrices, PRINTED_BILLS } from '../../support/printed-bills.ts';
import { catalogOf, cents, refusalOf, shipped, sumCents } from '../../support/tables.ts';

const SHEET_HABITS = {
  'necochea-g-2025-11-2': { halves: 'longer-first' },
  'laguna-t4-2025-03': { oneMonthDays: '25-36', scaleBrackets: 'days', segmentKwhDecimals: '6' },
};
/** Half of the last place of its prices, times its quantities. The second is 3 parts in a million beyond that. */
const PRINTED_PRECISION = { 'edelap-t5-2023-12': 1900n, 'edelap-t5-2024-11': 5000n };

test.each(PRINTED_BILLS)('the service lines of $case', (bill) => {
  const priced = quote(bill.reading, ownPrices(bill, SHEET_HABITS[bill.case]));
  const printed = sumCents(bill.billed.lines.filter((_, index) => bill.parts[index] === 'service'));
  const gap = sumCents(priced.lines.filter(({ charge }) => charge !== 'powerFactor')) - printed;
  expect(gap < 0n ? -gap : gap).toBeLessThanOrEqual(PRINTED_PRECISION[bill.case] ?? 5n);
  if (bill.half) expect(priced.kwh).toBe(bill.half.kwh);
});

describe('a two-month reading', () => {
  const prices = [{ charge: 'energy', rate: '1' }];
  const halves = (distributor, kwh, currentDate, regime = 'enre') =>
    [1, 2].map((instalment) => {
      const reading = { distributor, category: 'T1-G', previousDate: '2030-01-01', currentDate, kwh, instalment };
      const bill = quote(reading, catalogOf(prices, { distributor, regime, category: 'T1-G' }));
      return [bill.period.days, bill.kwh];
    });

  test.each([
    ['edenor', 1945, '2030-03-03', 'enre', [30, '957'], [31, '988']],
    ['edenor', 13, '2030-03-04', 'enre', [31, '6'], [31, '7']],
    ['edesur', 218, '2030-03-04', 'enre', [31, '108'], [31, '110']],
    ['ejesa', 301, '2030-03-03', 'jujuy', [30, '150.5'], [31, '150.5']],
  ])('is halved as %s does', (distributor, kwh, currentDate, regime, ...wanted) => {
    expect(halves(distributor, kwh, currentDate, regime)).toEqual(wanted);
  });

  test("one month's has no halves", () => {
    expect(refusalOf(() => halves('edenor', 100, '2030-02-01'))).toMatchObject({ field: 'instalment' });
  });
});

test('the social tariff comes off before taxes, as on a real bill', () => {
  const reading = { distributor: 'edenor', category: 'T1-R-SUB', jurisdiction: 'buenos-aires', socialTariff: true };
  const bill = quote({ ...reading, previousDate: '2026-04-10', currentDate: '2026-05-11', kwh: 118 }, shipped);
  expect([bill.subtotal, bill.total]).toEqual(['8430.61', '10743.54']);
});

describe('the taxes of real bills', () => {
  const billOf = (name, changes) => {
    const bill = PRINTED_BILLS.find((one) => one.case === name);
    return quote({ ...bill.reading, ...changes }, ownPrices(bill));
  };
  const interest = [{ label: 'Intereses', amount: '47100.22', kind: 'interest' }];

  test.each([
    ['edenor-ngo-2024-01-2', {}, '30166.72'],
    ['edenor-shop-2024-03-1', { taxStatus: 'uncategorised' }, '102662.24'],
    ['edenor-firm-2024-04-2', { ivaPerception: true, adjustments: interest }, '369136.01'],
    ['edenor-club-2024-05-1', { club: true }, '205761.06'],
    ['edea-t2-2025-02-a', { exemptFrom: ['ley-7290'] }, '627640.91'],
  ])('%s', (name, changes, total) => {
    expect(Math.abs(Number(cents(billOf(name, changes).total) - cents(total)))).toBeLessThanOrEqual(3);
  });

  test("a monotributista's home pays 27% IVA, and a home's 4% of Ley 7290", () => {
    const { taxes } = billOf('edenor-home-2024-04-2', { taxStatus: 'monotributo' });
    expect(Object.fromEntries(taxes.map(({ code, rate }) => [code, rate]))).toMatchObject({
      iva: '0.27',
      'ley-7290': '0.04',
    });
  });

  test('an exemption must name a levy', () => {
    expect(refusalOf(() => billOf('edea-t2-2025-02-a', { exemptFrom: ['ley-729'] })).field).toBe('exemptFrom');
  });
});
