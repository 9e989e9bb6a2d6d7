import { expect, test } from 'vitest';
import { addDays } from '../../../engine/calendar.ts';
import { outdated } from '../../../engine/ledger/differences.ts';
import { factsOf } from '../../../engine/ledger/facts/fact.ts';
import { periodsOf } from '../../../engine/ledger/facts/periods.ts';
import { decideBill, decideNextBill } from '../../../engine/ledger/issue.ts';
import { recentOf } from '../../../engine/ledger/recent.ts';
import { withDrafts } from '../../../engine/ledger/standing.ts';
import { onlyRefusal, orRefusal, Refusal } from '../../../engine/refusal.ts';
import { accountOn } from '../../support/account.ts';
import { seeded } from '../../support/random.ts';
import { catalogOf } from '../../support/tables.ts';

const catalog = catalogOf(
  ['A', 'B'].flatMap((category, index) => [
    { category, charge: 'fixed', rate: '10' },
    { category, charge: 'energy', rate: String(2 + index) },
    { category, charge: 'injection', rate: '1' },
  ]),
  { validTo: '2039-12-31' },
);

/** Rows that a clerk might send, sound or not. */
function clerk(seed) {
  const { next, between, pick } = seeded(seed);
  const days = pick([30, 30, 60]);
  const dateOf = (index) => addDays('2030-01-10', days * index);
  const readOf = (index) => 1000 + 200 * index + pick([0, 0, 0, -30, 30]);
  const sometimes = (odds, fields) => (next() < odds ? fields : {});
  const bands = (kwh) => ({ kwhPeak: kwh / 4, kwhOffPeak: (3 * kwh) / 4 });
  const extras = (index) => ({
    ...sometimes(0.15, { category: pick(['A', 'B']) }),
    ...sometimes(0.1, { multiplier: pick([1, 2]) }),
    ...sometimes(0.1, { jurisdiction: 'caba' }),
    ...sometimes(0.1, { kvarh: between(0, 200) }),
    ...sometimes(0.1, { adjustments: [{ label: 'Ajuste', amount: pick([5, 7]) }] }),
    ...sometimes(0.12, { previousDate: dateOf(index - pick([1, 1, 2])) }),
    ...sometimes(0.12, { previousRead: readOf(index - pick([1, 1, 2])) }),
    ...sometimes(0.03, { final: true }),
    ...sometimes(0.03, { confirmed: true }),
  });
  const use = (index) =>
    pick([
      ...Array(8).fill({ currentRead: readOf(index) }),
      ...Array(3).fill({ readingType: 'unread' }),
      { currentRead: readOf(index), readingType: 'estimated' },
      { kwh: 200, readingType: 'estimated' },
      { kwh: pick([200, 400]) },
      bands(pick([200, 400])),
      { ...bands(200), currentRead: readOf(index) },
      { removedMeterRead: readOf(index) - 40, installedMeterRead: readOf(index) - 70, currentRead: readOf(index) + 30 },
    ]);
  const first = {
    category: 'A',
    previousDate: dateOf(0),
    currentDate: dateOf(1),
    previousRead: 1000,
    currentRead: 1200,
  };
  const issued = (index) => {
    const row = { currentDate: dateOf(index), ...use(index), ...extras(index) };
    if (days === 30) return [row];
    return pick([
      [row],
      [row, row],
      [row, row],
      [row, { currentDate: row.currentDate, ...sometimes(0.5, use(index)) }],
    ]).map((half, own) => ({ ...half, instalment: own + 1 }));
  };
  const corrected = (index) => ({
    currentDate: addDays(dateOf(index), next() < 0.1 ? pick([-2, 2]) : 0),
    ...sometimes(0.7, use(index)),
    ...extras(index),
    ...sometimes(0.1, { [pick(['adjustments', 'multiplier', 'removedMeterRead', 'currentRead', 'instalment'])]: null }),
  });
  return { next, between, pick, first, issued, corrected };
}

const plain = (value) => JSON.parse(JSON.stringify(value instanceof Refusal ? value.detail : value));

test('whatever is sent, the short cut equals the long way, and every bill stands at what its facts give', async () => {
  let [shortCuts, recorded] = [0, 0];
  for (let seed = 0; seed < 150; seed++) {
    const { next, between, pick, first, issued, corrected } = clerk(seed);
    const account = accountOn(catalog);
    const told = [];
    async function attempt(verb, argument) {
      told.push(JSON.stringify([verb, argument]));
      const story = `seed ${seed}\n${told.join('\n')}`;
      if (verb === 'issue') {
        const submission = await account.submit(argument);
        const short = orRefusal(() => decideNextBill(account.entries.at(-1), submission));
        const long = orRefusal(() => {
          const decision = decideBill(account.entries, submission);
          const recent =
            decision.drafts.length > 0 ? recentOf(withDrafts(account.entries, decision.drafts)) : undefined;
          return { ...decision, recent };
        });
        if (short && ++shortCuts) expect(plain(short), story).toEqual(plain(long));
      }
      if ((await account[verb](argument).catch(onlyRefusal)) instanceof Refusal) return told.pop();
      const count = account.entries.length;
      await account[verb](argument);
      expect(account.entries.length, story).toBe(count);
      const after = periodsOf(factsOf(account.entries));
      const stale = outdated({ before: [], after, stated: new Set() }).map(({ fact }) => fact.id);
      expect(stale, story).toEqual([]);
      recorded++;
    }
    await attempt('issue', first);
    for (let index = 2; index < 9; index++) {
      for (const row of issued(index)) await attempt('issue', row);
      if (next() < 0.4) await attempt('correct', corrected(between(1, index)));
      if (next() < 0.15) await attempt('cancel', String(pick(account.entries).number));
      if (next() < 0.15) for (const row of issued(between(2, index))) await attempt('issue', row);
    }
  }
  expect([shortCuts > 300, recorded > 1000]).toEqual([true, true]);
});
