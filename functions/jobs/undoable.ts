/**
 * A run's side of being undone. A cancellation marks the run and then reads its accounts. A chunk lists its accounts,
 * bills them and then reads the mark. So for every bill, at least one of the two sees the other's write.
 */

import pMap from 'p-map';
import { groupBy, unique } from '../../engine/collections.ts';
import { onlyRefusal } from '../../engine/refusal.ts';
import { accountName } from '../../engine/schema.ts';
import type { Catalog } from '../../engine/tariff/catalog.ts';
import { cancelBills } from '../billing/cancel.ts';
import type { IssueOptions } from '../billing/submission.ts';
import { isFields } from '../files/records.ts';
import type { RowItem } from '../files/row-item.ts';
import { ACCOUNTS_AT_ONCE } from '../store/schema.ts';
import type { JobContext } from './job.ts';

type RunContext = JobContext<Pick<IssueOptions, 'scope' | 'dryRun'>>;

/** Whose ledger a row would go to. It may be no distributor's name. */
export function distributorOf(value: unknown, { scope }: RunContext['request']): string {
  const given = scope?.distributor ?? (isFields(value) ? value.distributor : undefined);
  return typeof given === 'string' ? given.trim().toLowerCase() : '';
}

export interface UndoableChunk {
  /** The distributors for which the run was undone before this chunk began. */
  undone: ReadonlySet<string>;
  /** Cancels the chunk's bills if the run has been undone by now, and says for which distributors. */
  end(): Promise<ReadonlySet<string>>;
}

export async function beginChunk(
  { ledger, job, request }: RunContext,
  catalog: Catalog,
  rows: readonly RowItem[],
  chunk: number,
): Promise<UndoableChunk> {
  const billable = rows.filter(
    ({ account, value }) => !request.dryRun && value && accountName.safeParse(account).success,
  );
  const shares = [...groupBy(billable, ({ value }) => distributorOf(value, request))]
    .filter(([distributor]) => catalog.distributors.includes(distributor))
    .map(([distributor, own]) => ({
      distributor,
      record: ledger.run(distributor, job.id),
      accounts: unique(own.flatMap(({ account }) => account ?? [])),
    }));
  const undone = new Set<string>();
  for (const { distributor, record, accounts } of shares) {
    await record.list(chunk, accounts);
    if (await record.undoing()) undone.add(distributor);
  }

  async function end(): Promise<ReadonlySet<string>> {
    const swept = new Set<string>();
    for (const { distributor, record, accounts } of shares) {
      const undoing = await record.undoing();
      if (!undoing) continue;
      const { reason, origin } = undoing;
      // An account that is refused here is refused to the cancellation too, which reports it.
      const cancel = (account: string) =>
        cancelBills(ledger, catalog, { distributor, account }, { job: job.id }, { reason }, { origin }).catch(
          onlyRefusal,
        );
      await pMap(accounts, cancel, { concurrency: ACCOUNTS_AT_ONCE });
      swept.add(distributor);
    }
    return swept;
  }
  return { undone, end };
}
