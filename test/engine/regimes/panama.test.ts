import { expect, test } from 'vitest';
import { quote } from '../../../engine/billing/rate.ts';
import { checkReserveYear } from '../../../engine/regimes/panama/reserve.ts';
import { cents, refusalOf, shipped } from '../../support/tables.ts';

const MTD = { distributor: 'panama-example', category: 'MTD', month: '2025-03', kwh: 200000, kw: 500 };
const bill = (fields) => quote({ ...MTD, ...fields }, shipped);

// CD is 9.87 a kW.
test.each([
  ['499', ['4935.00']],
  ['500', ['4935.00']],
  ['501', ['4944.87']],
  ['1199', ['11834.13']],
  ['1200', ['11844.00']],
  ['1201', ['11853.87', '4.94']],
])('with 1000 kW reserved, %s kW read', (kw, amounts) => {
  const { lines } = bill({ kw, kwReserved: 1000, supply: 'distributor' });
  expect(lines.filter(({ code }) => code === 'CD').map(({ amount }) => amount)).toEqual(amounts);
});

test("a Gran Cliente's capacity shows its three parts", () => {
  const line = bill({ supply: 'large-customer', capacityFromDistributor: true }).lines.find(
    ({ code }) => code === 'CPOTGENGC',
  );
  expect(line.quantity).toBe('545');
  expect(line.parts.map(({ quantity }) => quantity)).toEqual(['500', '32.5', '12.5']);
});

test('components sum to the subtotal, and invented prices are called so', () => {
  const { components, subtotal, notes } = bill({});
  expect(Object.values(components).reduce((total, amount) => total + cents(amount), 0n)).toBe(cents(subtotal));
  expect(notes[0]).toMatch(/ilustrativos/);
});

test('power factor costs 2% a hundredth below 0.90, on commercial and distribution energy', () => {
  // cos φ = 200 / 250 = 0.80. CCOMV and CPERDE come to 1630.00 and 1022.00.
  expect(bill({ kvarh: 150000 }).lines.at(-1)).toMatchObject({
    charge: 'powerFactor',
    quantity: '2652.00',
    rate: '0.2',
    amount: '530.40',
  });
});

test('a Gran Cliente needs components, and a word on its capacity', () => {
  expect(refusalOf(() => bill({ distributor: 'edemet', supply: 'distributor' })).message).toMatch(
    /only supply "regulated"/,
  );
  expect(refusalOf(() => bill({ supply: 'large-customer' }))).toMatchObject({
    code: 'missing-field',
    field: 'capacityFromDistributor',
  });
});

test('the reserved value holds for a year, whatever order the bills come in', () => {
  const period = (month, kwReserved) => ({ month, kwReserved });
  const billed = period('2025-03', '1000');
  const code = (next) =>
    refusalOf(() => checkReserveYear([billed], next.month < billed.month ? [next, billed] : [billed, next])).code;
  expect(code(period('2026-02', '900'))).toBe('reserve-changed');
  expect(code(period('2025-04', undefined))).toBe('reserve-changed');
  expect(code(period('2025-02', '900'))).toBe('reserve-changed');
  expect(code(period('2026-02', '1000'))).toBeUndefined();
  expect(code(period('2026-03', '900'))).toBeUndefined();
});
