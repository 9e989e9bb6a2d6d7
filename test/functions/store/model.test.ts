import { expect, test } from 'vitest';
import { addDays } from '../../../engine/calendar.ts';
import { importPayments } from '../../../functions/accounts/imports.ts';
import { statementFor } from '../../../functions/accounts/statement.ts';
import { cancelBills } from '../../../functions/billing/cancel.ts';
import { correctBills, issueBill } from '../../../functions/billing/issue.ts';
import { Ledger } from '../../../functions/store/ledger.ts';
import { memoryStore } from '../../support/local.ts';
import { seeded } from '../../support/random.ts';
import { catalogOf, cents } from '../../support/tables.ts';

const { ledger, dynamo } = await memoryStore({ seed: false });
const catalog = catalogOf(
  [
    { charge: 'fixed', rate: '10' },
    { charge: 'energy', rate: '1.37' },
  ],
  { validTo: '2035-12-31' },
);
const tariffs = { catalog: async () => catalog };

test.each(Array.from({ length: 25 }, (_, seed) => seed + 1))(
  'any history leaves energy, days and money whole: seed %i',
  async (seed) => {
    const { next, between, pick } = seeded(seed);
    const key = { distributor: 'coop', account: String(seed) };
    // A call may fail before it is made, or after.
    const flaky = new Ledger(
      {
        async send(command) {
          if (next() < 0.08) throw new Error('interrupted');
          const reply = await dynamo.send(command);
          if (next() < 0.08) throw new Error('interrupted');
          return reply;
        },
      },
      'ledger',
    );
    async function insist(work) {
      for (;;) {
        try {
          return await work();
        } catch (error) {
          if (error.message !== 'interrupted') throw error;
        }
      }
    }
    const row = (fields) => ({ ...key, category: 'A', ...fields });
    const issue = (fields) => () => issueBill(flaky, catalog, row(fields));

    const START = '2030-01-01';
    let [date, register, metered, paid] = [addDays(START, 30), 1200, 200, 0n];
    const repeatable = [];
    async function send(work) {
      const result = await insist(work);
      repeatable.push(work);
      return result;
    }
    await send(issue({ previousDate: START, currentDate: date, previousRead: 1000, currentRead: register }));

    for (let step = 0; step < 16; step++) {
      const used = between(50, 400);
      [date, register, metered] = [addDays(date, between(27, 34)), register + used, metered + used];
      const event = step === 15 ? 'read' : pick(['read', 'unread', 'unread', 'misread', 'cancelled', 'new meter']);
      if (event === 'unread') await send(issue({ currentDate: date, readingType: 'unread' }));
      else if (event === 'new meter') {
        const since = between(0, 40);
        await send(
          issue({
            currentDate: date,
            removedMeterRead: register - since,
            installedMeterRead: 5,
            currentRead: 5 + since,
          }),
        );
        register = 5 + since;
      } else {
        const right = { currentDate: date, currentRead: register };
        const wrong = issue({ ...right, currentRead: register + 900 });
        if (event === 'misread') {
          await send(wrong);
          await send(() => correctBills(flaky, catalog, [{ input: row(right) }]));
        } else {
          const { id } = event === 'cancelled' ? (await insist(wrong)).entry : {};
          if (id) await send(() => cancelBills(flaky, catalog, key, { id }, { reason: 'Error' }));
          await send(issue(right));
        }
      }
      if (next() < 0.5) {
        const value = { account: key.account, date, amount: `${between(1, 500)}.25`, reference: `${seed}-${step}` };
        await send(() => importPayments({ ledger: flaky, tariffs }, 'coop', [{ row: 1, value }]));
        paid += cents(value.amount);
      }
      const before = (await ledger.history(key)).length;
      await insist(pick(repeatable));
      expect((await ledger.history(key)).length).toBe(before);
    }

    const entries = await ledger.history(key);
    const documents = entries.filter(({ kind }) => kind !== 'payment');
    const latest = [...new Map(documents.map((entry) => [entry.billNumber ?? entry.number, entry])).values()];
    const standing = latest
      .filter(({ body }) => body.change?.reason !== 'cancellation')
      .sort((a, b) => (a.from < b.from ? -1 : 1));
    expect(standing.reduce((kwh, { body }) => kwh + Number(body.bill.kwh), 0)).toBe(metered);
    expect([...standing.map(({ from }) => addDays(from, -1)), date]).toEqual([START, ...standing.map(({ to }) => to)]);
    const owed = standing.reduce((total, { body }) => total + cents(body.bill.total), 0n) - paid;
    const { lines, balance } = await statementFor({ ledger }, key);
    expect([cents(balance), cents(entries.at(-1).recent.balance)]).toEqual([owed, owed]);
    for (const { kind, number, body } of documents)
      if (kind === 'bill') expect(body.issuing.previousBalance).toBe(lines[number - 2]?.balance ?? '0.00');
  },
);
