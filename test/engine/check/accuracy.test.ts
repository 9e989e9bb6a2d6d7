import { Decimal } from 'decimal.js';
import { expect, test } from 'vitest';
import { quote } from '../../../engine/billing/rate.ts';
import { check } from '../../../engine/check/check.ts';
import { seeded } from '../../support/random.ts';
import { fixtureLines, shipped, withRealBillPrices } from '../../support/tables.ts';
import { MISTAKES, randomReading } from './mistaken-bills.ts';

const RIGHT_BILLS = 400;
const BILLS_A_CAUSE = 80;

test('no right bill raises an alarm, even with each line rounded another way', () => {
  const random = seeded(1);
  for (let count = 0; count < RIGHT_BILLS; count++) {
    const reading = randomReading(random);
    const { subtotal, total, lines, taxes } = quote(reading, shipped);
    const drifted = new Decimal(random.between(-lines.length, lines.length)).div(100).plus(subtotal).toFixed(2);
    const printed = [...lines, ...taxes].map(({ label, quantity, rate, amount }) => ({
      label,
      quantity,
      rate,
      amount,
    }));
    for (const billed of [
      { subtotal },
      { total },
      { subtotal: drifted },
      { lines },
      { lines: printed, subtotal, total },
    ]) {
      expect(check({ reading, billed }, shipped), JSON.stringify({ reading, billed })).toMatchObject({
        verdict: 'correct',
        findings: [],
      });
    }
  }
});

test('from one amount, 95% of mistakes are found, with their amount and the right cause first', async ({
  annotate,
}) => {
  const random = seeded(2);
  const missed = [];
  for (const [cause, mistake] of Object.entries(MISTAKES)) {
    for (let count = 0; count < BILLS_A_CAUSE; ) {
      const reading = randomReading(random);
      const bill = quote(reading, shipped);
      const billed = mistake(reading, bill, random);
      const difference =
        billed && new Decimal(billed.subtotal ?? billed.total).minus(billed.subtotal ? bill.subtotal : bill.total);
      // A mistake that moves the amount by no more than rounding could isn't one that an amount can show.
      if (!difference || difference.abs().lte(bill.lines.length * 0.01 + (billed.total ? 0.2 : 0))) continue;
      count++;
      const result = check({ reading, billed }, shipped);
      const verdict = difference.gt(0) ? 'overcharged' : 'undercharged';
      if (result.verdict === verdict)
        expect(result.difference, JSON.stringify({ reading, billed })).toBe(difference.toFixed(2));
      else expect(['unverifiable', 'correct']).toContain(result.verdict);
      const found = result.verdict === verdict ? result.findings[0].cause : result.verdict;
      if (found !== cause) missed.push(`${cause} as ${found}`);
    }
  }
  const mistaken = Object.keys(MISTAKES).length * BILLS_A_CAUSE;
  await annotate(`${mistaken - missed.length} of ${mistaken} got the right cause first. ${missed.join('; ')}`);
  expect(missed.length / mistaken, missed.join('; ')).toBeLessThanOrEqual(0.05);
});

test('an amount with no cause behind it is seldom accused', async ({ annotate }) => {
  const random = seeded(3);
  const causes = Array.from({ length: 400 }, () => {
    const reading = randomReading(random);
    const subtotal = new Decimal(quote(reading, shipped).subtotal)
      .times(1.05 + random.next() / 2)
      .plus(1)
      .toFixed(2);
    return check({ reading, billed: { subtotal } }, shipped).verdict;
  });
  const unverifiable = causes.filter((verdict) => verdict === 'unverifiable').length;
  await annotate(`${unverifiable} of ${causes.length} were unverifiable.`);
  expect(unverifiable / causes.length).toBeGreaterThanOrEqual(0.98);
});

const LABELS = {
  cargo_fijo: 'Cargo Fijo',
  cargo_variable: 'Cargo Variable',
  energia: 'Energía',
  iva_21: 'I.V.A. 21%',
  contribucion_6_383: 'Contribución 6,383%',
  ley_15: 'Subsidio Ley 15 (Recargo)',
};

test.each(fixtureLines('real-bills.jsonl'))(
  'a real bill is correct: $case',
  ({ reading, printed, subtotal, total }) => {
    const lines = Object.entries(printed).map(([name, amount]) => ({ label: LABELS[name], amount }));
    for (const billed of [
      { total },
      { subtotal },
      { lines },
      { subtotal, total, lines: [...lines, ...reading.adjustments] },
    ]) {
      const { verdict, difference, notChecked } = check({ reading, billed }, withRealBillPrices);
      expect({ verdict, difference, unknownLines: notChecked.filter(({ amount }) => amount) }).toEqual({
        verdict: 'correct',
        difference: '0.00',
        unknownLines: [],
      });
    }
  },
);
