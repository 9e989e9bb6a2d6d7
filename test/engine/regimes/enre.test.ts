import { expect, test } from 'vitest';
import { quote } from '../../../engine/billing/rate.ts';
import { shipped, sumCents } from '../../support/tables.ts';

const bill = (fields) => quote({ distributor: 'edenor', month: '2026-11', ...fields }, shipped);
const surcharge = ({ lines }) => lines.find(({ charge }) => charge === 'powerFactor');
const baseOf = ({ lines }, pattern) => sumCents(lines.filter(({ charge }) => pattern.test(charge)));

// 400 kWh with 300 kvarh: cos φ is 0.80 and tg φ is 0.75.
test.each([
  [{ category: 'T1-G', kwh: 400 }, '0.225', /fixed|energy/],
  [{ category: 'T1-R', kwh: 400, phases: 3 }, '0.225', /fixed|energy/],
  [{ category: 'T2', kwh: 400, kw: 20, kwContracted: 20 }, '0.225', /demand|energy/],
  [{ category: 'T3-BT', kwhPeak: 100, kwhRest: 200, kwhValley: 100, kw: 60, kwContracted: 60 }, '0.4', /demand|energy/],
])('power factor in November 2026: %j', (fields, rate, charges) => {
  const priced = bill({ ...fields, kvarh: 300 });
  expect(surcharge(priced).rate).toBe(rate);
  expect(BigInt(surcharge(priced).quantity.replace('.', ''))).toBe(baseOf(priced, charges));
});

test('a single-phase home pays nothing for its power factor', () => {
  expect(surcharge(bill({ category: 'T1-R', kwh: 400, kvarh: 300 }))).toBeUndefined();
});

test("in 2018 the factor is shown, and the bill says that it isn't priced", () => {
  const priced = bill({ category: 'T1-G', month: '2018-02', kwh: 400, kvarh: 300 });
  expect(surcharge(priced)).toBeUndefined();
  expect(priced.notes.join()).toMatch(/0,8000\. No se valoriza/);
});
