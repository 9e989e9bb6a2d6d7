import { expect, test } from 'vitest';
import { compare } from '../../../engine/advice/compare.ts';
import { quote } from '../../../engine/billing/rate.ts';
import { cents, refusalOf, shipped } from '../../support/tables.ts';

const history = (fields, demands, year) =>
  demands.map((kw, index) => ({ month: `${year}-0${index + 2}`, kw, ...fields }));

/** By trying every whole kW. */
function leastCost(readings, field, from, to) {
  const costs = Array.from({ length: to - from + 1 }, (_, step) =>
    readings.reduce((total, reading) => total + cents(quote({ ...reading, [field]: from + step }, shipped).total), 0n),
  );
  return costs.sort((a, b) => Number(a - b))[0];
}

test('finds the contracted kW that a search of every value finds', () => {
  const readings = history(
    { distributor: 'edenor', category: 'T2', kwh: 6000, kwContracted: 45 },
    ['22.4', '31', '25.5', '38', '27'],
    2018,
  );
  const { options, notCompared, current, advice } = compare({ readings }, shipped);
  expect(cents(options[0].total)).toBe(leastCost(readings, 'kwContracted', 10, 49));
  expect(cents(options[0].saving)).toBe(cents(current.total) - cents(options[0].total));
  expect(notCompared.map(({ category }) => category)).toEqual(['T1-G', 'T3-BT']);
  expect(advice).toMatch(/T2 y 2[56] kW contratados/);
});

test('finds the reserved kW that a search of every value finds', () => {
  const readings = history(
    { distributor: 'panama-example', category: 'MTD', supply: 'distributor', kwh: 1000, kwReserved: 400 },
    [20, 35, 150, 60],
    2025,
  );
  expect(cents(compare({ readings }, shipped).options[0].total)).toBe(leastCost(readings, 'kwReserved', 1, 400));
});

test('prices each tariff that is open, cheapest first', () => {
  const readings = history({ distributor: 'edemet', category: 'BTS', kwh: 5000 }, [10, 12], 2025);
  const { options, notCompared } = compare({ readings }, shipped);
  expect(options.map(({ category }) => category)).toEqual(['BTD', 'BTS']);
  expect(notCompared).toContainEqual({ category: 'BTH', reason: expect.stringMatching(/kw/) });
});

test('refuses a period given twice', () => {
  const [reading] = history({ distributor: 'edemet', category: 'BTS', kwh: 5 }, [1], 2025);
  expect(refusalOf(() => compare({ readings: [reading, reading] }, shipped)).code).toBe('inconsistent-reading');
});

test("Panama's 15 kW limit isn't for homes", () => {
  const reading = { distributor: 'edemet', category: 'BTD', month: '2025-03', kwh: 900, kw: 20 };
  const best = (home) => compare({ readings: [{ ...reading, home }] }, shipped).options[0];
  expect([best(true), best(false)]).toMatchObject([{ category: 'BTS', total: '187.73' }, { category: 'BTD' }]);
});
