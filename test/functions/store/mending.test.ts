import { describe, expect, test } from 'vitest';
import { quote } from '../../../engine/index.ts';
import { cancelBills } from '../../../functions/billing/cancel.ts';
import { correctBills, issueBill } from '../../../functions/billing/issue.ts';
import { Ledger } from '../../../functions/store/ledger.ts';
import { memoryStore } from '../../support/local.ts';
import { shipped } from '../../support/tables.ts';

const { ledger, dynamo } = await memoryStore({ seed: false });
const HOME = { distributor: 'edenor', category: 'T1-R', jurisdiction: 'caba' };
const [FEB, MAR, APR, MAY] = ['2018-02-05', '2018-03-07', '2018-04-06', '2018-05-06'];
const read = (previousDate, currentDate, previousRead, currentRead, more) => ({
  previousDate,
  currentDate,
  previousRead,
  currentRead,
  ...more,
});
let accounts = 0;

function newAccount(own = ledger) {
  const key = { distributor: 'edenor', account: String(++accounts) };
  return {
    key,
    issue: async (reading) => (await issueBill(own, shipped, { ...HOME, ...key, ...reading })).entry,
    correct: (readings, options, on = own) =>
      correctBills(
        on,
        shipped,
        readings.map((reading) => ({ input: { ...HOME, ...key, ...reading } })),
        options,
      ),
    totals: async () => (await ledger.entries(key)).map(({ body }) => (body.change ?? body.bill).total),
  };
}

describe("what can't be true", () => {
  test.each([
    [read(MAR, APR, 45210, 95, { meterDigits: 5 }), /meter was changed/],
    [read(MAR, APR, 12345, 0, { meterDigits: 5 }), /wasn't read/],
    [read(MAR, APR, 820, 970, { multiplier: 40, kw: '0.9' }), /at most 648 kWh/],
  ])('is refused unless confirmed, and a quote notes it: %j', async (reading, message) => {
    const { issue } = newAccount();
    await expect(issue(reading)).rejects.toMatchObject({
      code: 'impossible-reading',
      message: expect.stringMatching(message),
    });
    expect(quote({ ...HOME, ...reading }, shipped).notes.join()).toContain('Lectura dudosa');
    expect((await issue({ ...reading, confirmed: true })).id).toBe('1');
    expect((await issue(reading)).id).toBe('1');
  });

  test("includes reads that go back over billed energy, but not a new meter's", async () => {
    const { issue } = newAccount();
    await issue(read(FEB, MAR, 800, 1000));
    await expect(issue(read(MAR, APR, 900, 1200))).rejects.toMatchObject({ code: 'impossible-reading' });
    expect((await issue(read(MAR, APR, 0, 200))).warnings).toMatchObject([{ code: 'meter-discontinuity' }]);
  });
});

test.each([
  [{ jurisdiction: undefined }, 'no-jurisdiction'],
  [{ kw: 80 }, 'demand-outside-category'],
])('%j is issued with a warning', async (more, code) => {
  expect((await newAccount().issue(read(FEB, MAR, 0, 100, more))).warnings).toMatchObject([{ code }]);
});

test('a meter change is one bill, and a register may wrap anywhere', () => {
  expect(
    quote({ ...HOME, ...read(MAR, APR, 45210, 100, { removedMeterRead: 45410, installedMeterRead: 0 }) }, shipped)
      .total,
  ).toBe('631.71');
  expect(quote({ ...HOME, ...read(MAR, APR, '838800.7', 100, { meterWrapsAt: '838860.7' }) }, shipped).kwh).toBe('160');
});

test('a part period is charged by its days', () => {
  const part = {
    ...HOME,
    category: 'T2',
    previousDate: '2018-02-28',
    currentDate: '2018-03-25',
    kwh: 1000,
    kw: 30,
    kwContracted: 30,
    partPeriod: true,
  };
  // 713 × 25 / 30.5
  expect(quote(part, shipped).lines[0].amount).toBe('584.43');
});

describe('an actual read settles an estimate', () => {
  test.each([
    ['the last actual read', read(APR, MAY, 1000, 1500)],
    ['the estimated read', read(APR, MAY, 1200, 1500)],
    ['the last actual read and its date', read(MAR, MAY, 1000, 1500)],
    ['nothing', read(undefined, MAY, undefined, 1500)],
  ])('starting from %s', async (_, actual) => {
    const { issue, key } = newAccount();
    await issue(read(FEB, MAR, 800, 1000));
    await issue({ previousDate: MAR, currentDate: APR, kwh: 200, readingType: 'estimated' });
    expect([await issue(actual), await issue(actual)]).toMatchObject([{ id: '4', kwh: '250' }, { id: '4' }]);
    expect((await ledger.entries(key))[2]).toMatchObject({
      kind: 'debit-note',
      billNumber: 2,
      body: { bill: { kwh: '250' } },
    });
  });

  test('that was too high, without taking it for a rollover', async () => {
    const { issue, totals } = newAccount();
    await issue(read(FEB, MAR, 4000, 4300, { meterDigits: 5, readingType: 'estimated' }));
    await issue(read(MAR, APR, 4300, 4280, { meterDigits: 5 }));
    // 140 kWh each: 27.96 + 208.60, with 21% and 6.383%.
    expect(await totals()).toEqual(['631.71', '-330.37', '301.34']);
  });
});

test('a cancellation credits the whole bill once, and frees its days', async () => {
  const { issue, key, totals } = newAccount();
  await issue({ month: '2018-03', kwh: 300 });
  for (const _ of [1, 2]) await cancelBills(ledger, shipped, key, { id: '1' }, { reason: 'Otra cuenta' });
  expect((await issue({ month: '2018-03', kwh: 300 })).warnings).toMatchObject([{ code: 'was-cancelled' }]);
  expect(await totals()).toEqual(['632.78', '-632.78', '632.78']);
});

test('an old correction changes nothing, unless going back is meant', async () => {
  const { issue, correct, totals } = newAccount();
  const [monday, tuesday] = [200, 250].map((kwh) => ({ month: '2018-03', kwh }));
  await issue({ month: '2018-03', kwh: 300 });
  for (const readings of [[monday], [tuesday], [monday], [monday, tuesday]]) await correct(readings);
  expect(await totals()).toEqual(['632.78', '-189.42', '94.70']);
  await correct([monday], { revert: true });
  expect((await totals()).at(-1)).toBe('-94.70');
});

describe('a correction across two bills', () => {
  const moved = [read(FEB, '2018-03-12', 1000, 1400), read('2018-03-12', APR, 1400, 1600)];
  async function billed() {
    const account = newAccount();
    await account.issue(read(FEB, MAR, 1000, 1400));
    await account.issue(read(MAR, APR, 1400, 1600));
    return account;
  }

  test('is whole even if its writer dies after the first entry', async () => {
    const { correct, totals } = await billed();
    const past = read(FEB, '2018-04-10', 1000, 1700);
    await expect(correct([past])).rejects.toMatchObject({ code: 'already-billed' });
    let puts = 0;
    const dying = new Ledger(
      {
        send: (command) =>
          command.input.Item && ++puts > 1 ? Promise.reject(new Error('dead')) : dynamo.send(command),
      },
      'ledger',
    );
    await expect(correct(moved, {}, dying)).rejects.toThrow('dead');
    expect((await totals()).slice(2)).toEqual(['-38.77', '-10.58']);
    await correct(moved);
    expect((await totals()).length).toBe(4);
  });

  test('can merge them', async () => {
    const { answers, others } = await (await billed()).correct([read(FEB, APR, 1000, 1600)]);
    expect([answers[0].entry.owed.subtotal, others[0].reason]).toEqual(['991.84', 'cancellation']);
  });
});

test('top-ups share a month, but no kWh', async () => {
  const { issue } = newAccount();
  const topUp = (kwhBoughtBefore) => issue({ month: '2026-06', kwh: 100, kwhBoughtBefore });
  expect([await topUp(0), await topUp(100), await topUp(100)].map(({ id }) => id)).toEqual(['1', '2', '2']);
  await expect(topUp(150)).rejects.toMatchObject({ code: 'already-billed' });
});

test('a table that lacks a charge, or is unconfirmed, needs its flag', async () => {
  const reading = { distributor: 'eden', account: '1', category: 'T1-R', month: '2026-09', kwh: 1 };
  await expect(issueBill(ledger, shipped, reading)).rejects.toMatchObject({ code: 'incomplete-tariff' });
  expect((await issueBill(ledger, shipped, reading, { allowIncomplete: true })).isNew).toBe(true);
  await expect(
    issueBill(ledger, shipped, { ...reading, distributor: 'ensa', category: 'BTS' }, { allowIncomplete: true }),
  ).rejects.toMatchObject({ code: 'illustrative-tariff' });
});
