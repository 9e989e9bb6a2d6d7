import { expect, test } from 'vitest';
import { accountOn } from '../../support/account.ts';
import { catalogOf } from '../../support/tables.ts';

const catalog = catalogOf(
  [
    { charge: 'energy', bracket: 'kwhMean<=150', rate: '1' },
    { charge: 'energy', bracket: 'kwhMean>150', rate: '2' },
  ],
  { regime: 'general', validTo: '2032-12-31' },
);
const totals = (account) => account.standing().map(({ bill }) => Number(bill.total));
async function billed(...uses) {
  const account = accountOn(catalog);
  for (const [index, use] of uses.entries())
    await account.issue({ category: 'A', month: `2030-0${index + 1}`, ...(use.kwh ? use : { kwh: use }) });
  return account;
}

test('150 kWh each month is a mean of 150, which the bill gives', async () => {
  const account = await billed(150, 150, 150, 150);
  await account.issue({ previousDate: '2030-04-30', currentDate: '2030-06-30', kwh: 300 });
  expect(totals(account)).toEqual([150, 150, 150, 150, 300]);
  for (const { bill } of account.standing()) expect(bill.notes.join()).toContain('150 kWh por mes');
});

test('a correction derives the means again, with a note where the amount changes', async () => {
  const account = await billed(100, 180, 20, { kwh: 100, kwhMean: 10 });
  await account.correct({ month: '2030-01', kwh: 200 });
  // 200, 380 / 2 and 400 / 3; the last is stated.
  expect(totals(account)).toEqual([400, 360, 20, 100]);
  expect(account.entries).toHaveLength(6);
  await account.correct({ month: '2030-01', kwh: 110 });
  expect(account.balance()).toBe('410.00');
});

test('a mean that a correction states stays until it is removed', async () => {
  const account = await billed(100, 180);
  await account.correct({ month: '2030-02', kwhMean: 140 });
  await account.correct({ month: '2030-01', kwh: 200 });
  expect(totals(account)).toEqual([400, 180]);
  await account.correct({ month: '2030-02', kwhMean: null });
  expect(totals(account)).toEqual([400, 360]);
});

test('cancelling and reissuing derive the later means again', async () => {
  const account = await billed(100, 180);
  await account.cancel('1');
  expect(account.balance()).toBe('360.00');
  await account.issue({ category: 'A', month: '2030-01', kwh: 110 });
  // 290 / 2 is under 150.
  expect(account.balance()).toBe('290.00');
});

test('a corrected read moves the means on both of its sides', async () => {
  const account = accountOn(catalog);
  await account.issue({
    category: 'A',
    previousDate: '2030-01-31',
    currentDate: '2030-02-28',
    previousRead: 0,
    currentRead: 160,
  });
  await account.issue({ currentDate: '2030-03-31', currentRead: 320 });
  await account.correct({ currentDate: '2030-02-28', previousRead: 50 });
  // 110, and 270 / 2
  expect(totals(account)).toEqual([110, 160]);
});

test('both halves of a reading follow its mean', async () => {
  const account = accountOn(catalog);
  const reading = { category: 'A', previousDate: '2030-01-31', currentDate: '2030-03-31' };
  for (const instalment of ['1', '2']) await account.issue({ ...reading, kwh: 300, instalment });
  expect(account.balance()).toBe('300.00');
  await account.correct({ ...reading, kwh: 400 });
  expect(account.balance()).toBe('800.00');
});
