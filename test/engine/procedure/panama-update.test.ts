import { expect, test } from 'vitest';
import { quote } from '../../../engine/billing/rate.ts';
import { parseReading } from '../../../engine/reading/reading.ts';
import { Totals } from '../../../engine/reconcile/totals.ts';
import { derive } from '../../../engine/regimes/derive.ts';
import { Catalog } from '../../../engine/tariff/catalog.ts';
import { changed, figure, inputs } from '../../support/inputs.ts';
import { shipped } from '../../support/tables.ts';

const EXAMPLE = inputs('panama-update');
const EARLIER = shipped.tableOn('panama-example', '2027-01-01');
const update = (changes, ...tables) =>
  derive(changed(EXAMPLE, changes), tables.length > 0 ? new Catalog(tables) : shipped);
const rateOf = ({ table }, code) => table.rows.find((row) => row.code === code && row.category === 'BTS').rate;
const STOPPED = { 'forecast.costs.extraordinary': 0 };
const SECOND = { validFrom: '2028-07-01', validTo: '2028-12-31' };

test('extraordinary costs that were overcollected are given back on the bill', () => {
  // (2,000,000 - 0.00105 x 2,050,000,000) x 1.07 / 2,111,500,000 kWh.
  const next = update({ ...STOPPED, 'actual.costs.extraordinary': 2000000 });
  expect(rateOf(next, 'CENEGENEX')).toBe('-0.00008');
  const bill = quote(
    { distributor: 'panama-example', category: 'BTS', month: '2028-01', kwh: 1000 },
    new Catalog([next.table]),
  );
  expect(bill.lines.find(({ code }) => code === 'CENEGENEX').amount).toBe('-0.08');
});

test('after they stop, they start again from the kWh sold, or stay at zero', () => {
  const { table } = update(STOPPED);
  // (2,300,000 + 47,500 x 1.07) / 2,111,500,000 kWh.
  const again = update(SECOND, EARLIER, table);
  expect([rateOf(again, 'CENEGENEX'), again.warnings.join()]).toEqual(['0.00111', expect.stringContaining('assumed')]);
  const none = update({ ...SECOND, ...STOPPED, 'actual.costs.extraordinary': 2152500 }, EARLIER, table);
  expect(rateOf(none, 'CENEGENEX')).toBe('0.00000');
});

test("a zero off-peak CPOTGENGC doesn't hide the peak one", () => {
  const large = {
    category: 'MTH',
    supply: 'large-customer',
    capacityFromDistributor: true,
    kwh: 2e8,
    kwhPeak: 5e7,
    kwhOffPeak: 1.5e8,
    kwPeak: 5e5,
    kwOffPeak: 5e5,
    kwGeneration: 545000,
  };
  const zero = { category: 'MTH', charge: 'demandOffPeak', code: 'CPOTGENGC', component: 'generation', rate: '0' };
  const sales = { 'forecast.sales.5': large, 'actual.sales.5': large, 'actual.forecastSales.5': large };
  expect(rateOf(update(sales, { ...EARLIER, rows: [...EARLIER.rows, zero] }), 'CENEGEN')).toBe('0.08738');
});

test("Article 107's correction", () => {
  expect(figure(update({}), 'GMTM_Correc_p')).toBeCloseTo(11917226.74, 2);
});

test('injections are a cost only up to a quarter of what each customer consumed', () => {
  const customers = [
    { kwhConsumed: 4e6, kwhInjected: 3e6 },
    { kwhConsumed: 8e6, kwhInjected: 1e6 },
  ];
  const next = update({ 'forecast.selfGeneration': { price: '0.1', customers } });
  expect(figure(next, 'Monomico_GP_p')).toBeCloseTo((292.5e6 + 2e6 * 0.1) / 2374e6, 10);
});

test('it warns of the prices that it copies, and of sales that are not a semester', () => {
  expect(update({}).warnings).toEqual([expect.stringMatching(/CPT.*copied unchanged/)]);
  expect(update({ 'actual.sales': [{ category: 'BTS', kwh: 3.4e8 }] }).warnings).toContainEqual(
    expect.stringContaining('six months'),
  );
});

test('it can follow a review directly', () => {
  const { table } = derive(inputs('panama-review'));
  const next = update(
    { distributor: table.distributor, actual: undefined, tables: { previous: table.validTo } },
    table,
  );
  expect([figure(next, 'GM_Correc_p'), next.warnings.join()]).toEqual([0, expect.stringContaining('not corrected')]);
});

test("a two-month bill's demand is sold twice", () => {
  const totals = new Totals();
  const given = {
    distributor: 'panama-example',
    category: 'MTD',
    previousDate: '2027-01-15',
    currentDate: '2027-03-16',
    kwh: 200000,
    kw: 500,
  };
  for (const reading of [given, { ...given, supply: 'large-customer', capacityFromDistributor: true }])
    totals.addBill(parseReading(reading), quote(reading, shipped));
  expect(totals.rows.sales).toMatchObject([{ kw: '1000', kwGeneration: '1090' }, { kw: '1000' }]);
  expect(figure(update({ 'actual.sales': totals.rows.sales }), 'IPG_p2')).toBe(17126.4);
});
