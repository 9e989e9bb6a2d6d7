import { join } from 'node:path';
import pMap from 'p-map';
import { addMonths } from '../../dist/engine/calendar.js';
import { Catalog, tablesFromSheet } from '../../dist/engine/index.js';
import { issueBill } from '../../dist/functions/billing/issue.js';
import { openLocalStore } from '../../dist/functions/local/open.js';
import { openEmbedded } from '../../dist/functions/store/embedded.js';
import { Ledger } from '../../dist/functions/store/ledger.js';
import { bytesOf } from './issuing.ts';
import { median, milliseconds, projectPath, row, runNode, sideBySide } from './measure.ts';

export async function printing(folder) {
  const data = join(folder, 'store');
  const store = await openLocalStore(data);
  const catalog = await store.tariffs.latest();
  const months = { '2018-03': 4000, '2018-04': 16000 };
  for (const [month, count] of Object.entries(months)) {
    const reading = (account) => ({
      distributor: 'edenor',
      account: String(account),
      category: 'T1-R',
      month,
      kwh: 50 + (account % 700),
      jurisdiction: 'caba',
    });
    await pMap(Array(count).keys(), (account) => issueBill(store.ledger, catalog, reading(account)), {
      concurrency: 16,
    });
  }
  await store.close();
  const pdf = (...args) =>
    runNode([projectPath('dist/functions/cli/main.js'), 'pdf', '--data', data, '--distributor', 'edenor', ...args]);
  const one = median(
    [1, 2, 3].map((account) => pdf('--account', String(account), '--out', join(folder, 'one.pdf')).ms),
  );
  const [small, large] = Object.keys(months).map((month) => pdf('--month', month, '--out', join(folder, month)));
  const each = large.ms / 16000;
  return [
    row(
      'one command a bill / a month of 16,000',
      `${(one / each).toFixed(0)}x (${one.toFixed(0)} / ${each.toFixed(1)} ms a bill)`,
      '>= 100x',
      one / each >= 100,
    ),
    row(
      'memory to print 4,000 and 16,000',
      `${small.megabytes.toFixed(0)} and ${large.megabytes.toFixed(0)} MB`,
      'Within 30%',
      large.megabytes < 1.3 * small.megabytes,
    ),
  ];
}

export async function longHistory(folder) {
  const dynamo = await openEmbedded(join(folder, 'store'));
  let units = 0;
  async function send(command) {
    const reply = await dynamo.send(command);
    if (reply.Items)
      units += Math.max(1, Math.ceil(reply.Items.reduce((bytes, item) => bytes + bytesOf(item), 0) / 4096));
    return reply;
  }
  const ledger = new Ledger({ send }, 'ledger');
  const head = {
    distributor: 'coop',
    regime: 'enre',
    currency: 'ARS',
    validFrom: '2025-01-01',
    validTo: '2045-12-31',
    category: 'T1-R',
  };
  const catalog = new Catalog(
    tablesFromSheet([
      { ...head, charge: 'fixed', rate: '10' },
      { ...head, charge: 'energy', rate: '2' },
    ]),
  );
  const ACCOUNTS = 200;
  const issue = (prefix, index) =>
    pMap(
      Array(ACCOUNTS).keys(),
      (account) =>
        issueBill(ledger, catalog, {
          distributor: 'coop',
          account: prefix + account,
          month: addMonths('2025-01', index),
          currentRead: 200 * (index + 1),
          // The next bill is a short row, and takes the rest from its account.
          ...((index === 0 || prefix !== 'old') && {
            category: 'T1-R',
            jurisdiction: 'caba',
            previousRead: 200 * index,
          }),
        }),
      { concurrency: 16 },
    );
  let month = 0;
  while (month < 120) await issue('old', month++);
  const read = {};
  async function timed(name, prefix) {
    units = 0;
    const ms = await milliseconds(() => issue(prefix, month));
    read[name] = units / ACCOUNTS;
    return ms;
  }
  const [old, fresh] = await sideBySide(
    15,
    () => timed('old', 'old'),
    () => timed('fresh', `new${month}-`).finally(() => month++),
  );
  await dynamo.close();
  return [
    row('issuing after ten years / to a new account', `${(old / fresh).toFixed(2)}x`, '<= 1.3x', old / fresh <= 1.3),
    row('their read units', `${read.old} and ${read.fresh}`, '<= 1.3x', read.old <= 1.3 * read.fresh),
  ];
}
