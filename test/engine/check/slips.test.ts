import { Decimal } from 'decimal.js';
import { expect, test } from 'vitest';
import { quote } from '../../../engine/billing/rate.ts';
import { addDays, addMonths } from '../../../engine/calendar.ts';
import { check } from '../../../engine/check/check.ts';
import { orRefusal, Refusal } from '../../../engine/refusal.ts';
import { seeded } from '../../support/random.ts';
import { shipped } from '../../support/tables.ts';

function rightReading({ between, pick }) {
  const dates = (first, spread) => {
    const previousDate = addDays(first, between(0, spread));
    return { previousDate, currentDate: addDays(previousDate, between(28, 33)) };
  };
  const previousRead = between(1000, 50000);
  const used = pick([{ kwh: between(60, 900) }, { previousRead, currentRead: previousRead + between(60, 900) }]);
  const edenor = { distributor: 'edenor', jurisdiction: pick(['caba', 'buenos-aires']) };
  const shop = { ...edenor, taxStatus: 'registered', month: '2026-11' };
  return pick([
    { ...edenor, category: pick(['T1-R', 'T1-R-SUB']), ...dates('2024-09-01', 640), ...used },
    { ...edenor, category: 'T1-R', month: addMonths('2025-01', between(0, 18)), ...used },
    { ...shop, category: 'T1-G', ...used },
    { ...shop, category: 'T2', kwh: between(1500, 9000), kw: between(12, 45), kwContracted: between(12, 45) },
    { distributor: 'edemet', category: 'BTS', ...dates('2025-04-20', 100), ...used },
  ]);
}

function asTyped({ lines, taxes, subtotal, total }, { pick }) {
  const printed = [...lines, ...taxes].map(({ label, amount }) => ({ label, amount }));
  const detailed = [
    ...lines.map(({ label, quantity, rate, amount }) => ({ label, quantity, rate, amount })),
    ...printed.slice(lines.length),
  ];
  return pick([
    { total },
    { subtotal },
    { lines: printed },
    { lines: printed, subtotal, total },
    { lines: detailed, total },
  ]);
}

const atDigit = (edit) => (value, random) => {
  const text = String(value);
  const index = random.between(0, text.length - 1);
  return /\d/.test(text[index]) ? text.slice(0, index) + edit(text.slice(index), random) : undefined;
};
const swapped = atDigit((rest) => rest.replace(/^(\d)(\d)/, '$2$1'));
const misread = atDigit((rest, { between }) => between(0, 9) + rest.slice(1));
const dropped = atDigit((rest) => rest.slice(1));
const doubled = atDigit((rest) => rest[0] + rest);
const dayOff = (date, { pick }) => addDays(date, pick([-1, 1]));
const monthOff = (date, { pick }) => addMonths(date.slice(0, 7), pick([-1, 1])) + date.slice(7);
const oneOf =
  (values) =>
  (_, { pick }) =>
    pick(values);

const inReading =
  (field, slip) =>
  ({ reading, billed }, random) =>
    reading[field] !== undefined && { field, billed, reading: { ...reading, [field]: slip(reading[field], random) } };
const inSum =
  (field, slip) =>
  ({ reading, billed }, random) =>
    billed[field] && { field, reading, billed: { ...billed, [field]: slip(billed[field], random, reading) } };
const inLine =
  (slip) =>
  ({ reading, billed }, random) => {
    const line = billed.lines && random.pick(billed.lines);
    const lines = billed.lines?.flatMap((one) => (one === line ? slip(one, random) : one));
    return lines && { field: 'lines', reading, billed: { ...billed, lines } };
  };
const inFigure = (name, slip) =>
  inLine((line, random) => ({ ...line, [name]: line[name] && slip(line[name], random) }));
const whole = (amount) => amount?.split('.')[0];

const SLIPS = {
  'kWh with digits swapped': inReading('kwh', swapped),
  'kWh with a digit misread': inReading('kwh', misread),
  'kWh with a digit dropped': inReading('kwh', dropped),
  'kWh with a digit doubled': inReading('kwh', doubled),
  'the last read with digits swapped': inReading('currentRead', swapped),
  'the first read misread': inReading('previousRead', misread),
  'the demand misread': inReading('kw', misread),
  'the contract with digits swapped': inReading('kwContracted', swapped),
  'the first date a day off': inReading('previousDate', dayOff),
  'the last date a day off': inReading('currentDate', dayOff),
  'the first date a month off': inReading('previousDate', monthOff),
  'the wrong month': inReading('month', monthOff),
  'the wrong place': inReading('jurisdiction', oneOf(['caba', 'buenos-aires'])),
  'the wrong tariff': inReading('category', oneOf(['T1-R', 'T1-G'])),
  'the wrong tax status': inReading('taxStatus', oneOf(['final-consumer', 'exempt'])),
  'the total with digits swapped': inSum('total', swapped),
  'the total misread': inSum('total', misread),
  'the total without its point': inSum('total', (total) => total.replace('.', '')),
  'the subtotal with digits swapped': inSum('subtotal', swapped),
  'the total as the subtotal': inSum('subtotal', (_, __, reading) => quote(reading, shipped).total),
  'a line with digits swapped': inFigure('amount', swapped),
  'a line misread': inFigure('amount', misread),
  'a line with a digit doubled': inFigure('amount', doubled),
  'a price misread': inFigure('rate', misread),
  'a quantity with digits swapped': inFigure('quantity', swapped),
  'a line copied twice': inLine((line) => [line, line]),
  'a line left out': inLine(() => []),
  'cents left off': ({ reading, billed: { total, subtotal, lines } }) => ({
    field: 'total',
    reading,
    billed: {
      total: whole(total),
      subtotal: whole(subtotal),
      lines: lines?.map((line) => ({ ...line, amount: whole(line.amount) })),
    },
  }),
};
const SLIPS_A_KIND = 20;

test.for(Object.entries(SLIPS))('%s never gives a letter, and an overcharge asks about it', ([kind, slip]) => {
  const random = seeded(kind.length);
  for (let count = 0; count < SLIPS_A_KIND; ) {
    const reading = rightReading(random);
    const right = { reading, billed: asTyped(quote(reading, shipped), random) };
    const { field, ...request } = slip(right, random) || right;
    const result = JSON.stringify(request) !== JSON.stringify(right) && orRefusal(() => check(request, shipped));
    if (!result || result instanceof Refusal) continue;
    count++;
    const story = JSON.stringify({ right, request, findings: result.findings });
    expect(result.claimable, story).toBe(false);
    if (result.verdict === 'overcharged')
      expect(
        result.questions.map((question) => question.field),
        story,
      ).toContain(field);
  }
});

/** Some months' prices are in doubt, and a month with no dates may have been read on any days: neither grounds an accusation. */
function trustedReading(random) {
  const reading = rightReading(random);
  return reading.month || check({ reading, billed: { total: quote(reading, shipped).total } }, shipped).estimate
    ? trustedReading(random)
    : reading;
}

test('a true overcharge is claimable, most often at once, and always once its questions are answered', async ({
  annotate,
}) => {
  const random = seeded(7);
  let atOnce = 0;
  for (let count = 0; count < 100; count++) {
    const reading = trustedReading(random);
    const bill = quote(reading, shipped);
    const [largest] = bill.lines.toSorted((a, b) => b.amount - a.amount);
    const extra = new Decimal(largest.amount).times(0.07 + random.next() / 5).toDecimalPlaces(2);
    const lines = bill.lines.map(({ label, amount }) => ({
      label,
      amount: extra
        .times(Number(amount === largest.amount))
        .plus(amount)
        .toFixed(2),
    }));
    const billed = { lines, subtotal: extra.plus(bill.subtotal).toFixed(2) };
    const first = check({ reading, billed }, shipped);
    atOnce += first.claimable;
    const last = check({ reading, billed, settled: first.questions.map(({ field }) => field) }, shipped);
    expect(last, JSON.stringify({ reading, billed })).toMatchObject({ claimable: true, difference: extra.toFixed(2) });
    expect(last.confirm.map(({ field }) => field)).toEqual(expect.arrayContaining(['category', 'subtotal', 'lines']));
  }
  await annotate(`${atOnce} of 100 were claimable at once.`);
  expect(atOnce).toBeGreaterThanOrEqual(90);
});
