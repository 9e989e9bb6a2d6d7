import { balanceOf } from '../../engine/ledger/balance.ts';
import { decideCancellations } from '../../engine/ledger/cancellation.ts';
import { decideCorrections } from '../../engine/ledger/correction.ts';
import { decideBill } from '../../engine/ledger/issue.ts';
import { recentOf } from '../../engine/ledger/recent.ts';
import { standingOf, standingsOf, withDrafts } from '../../engine/ledger/standing.ts';
import { entryView } from '../../engine/ledger/view.ts';
import { correctionOf, hashOf, submissionOf } from '../../functions/billing/submission.ts';

/** One account's decisions, on a list of entries in place of a store. */
export function accountOn(catalog, distributor = 'coop', customer = undefined) {
  const scope = { distributor, account: '1' };
  const options = { scope, allowIllustrative: true, customers: { get: async () => account.customer } };
  const plain = (value) => JSON.parse(JSON.stringify(value));
  function record({ drafts, answers }) {
    account.entries = plain(withDrafts(account.entries, drafts));
    if (drafts.length > 0) account.entries.at(-1).recent = plain(recentOf(account.entries));
    return entryView(account.entries[answers.at(-1) - 1]);
  }
  const account = {
    catalog,
    customer,
    entries: [],
    submit: (row, more) => submissionOf(row, account.catalog, { ...options, ...more }),
    issue: async (row, more) => record(decideBill(account.entries, await account.submit(row, more))),
    correct: async (rows, billId) =>
      record(
        decideCorrections(
          account.entries,
          [rows].flat().map((row) => ({ submission: correctionOf(row, account.catalog, options), billId })),
        ),
      ),
    cancel: async (id) =>
      record(
        decideCancellations(account.entries, [standingOf(account.entries, id)], 'Error', {
          catalog: account.catalog,
          hashOf,
        }),
      ),
    standing: () => standingsOf(account.entries).map(({ latest }) => latest.body),
    kwh: () => account.standing().map(({ bill }) => Number(bill.kwh)),
    balance: () => balanceOf(account.entries).toFixed(2),
  };
  return account;
}

export const codesOf = ({ warnings = [] }) => warnings.map(({ code }) => code);
