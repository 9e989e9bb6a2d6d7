import { decideCancellations } from '../../engine/ledger/cancellation.ts';
import type { AnyEntry, EntryView } from '../../engine/ledger/entry.ts';
import { cancellationSchema, documentsIn } from '../../engine/ledger/entry.ts';
import { everyStanding, standingOf } from '../../engine/ledger/standing.ts';
import { entryView } from '../../engine/ledger/view.ts';
import { parse } from '../../engine/schema.ts';
import type { Catalog } from '../../engine/tariff/catalog.ts';
import type { AccountKey } from '../store/entry-item.ts';
import type { Ledger } from '../store/ledger.ts';
import type { Recorded } from './issue.ts';
import type { IssueOptions } from './submission.ts';
import { hashOf } from './submission.ts';

/** One bill, or all that a job issued. */
export type WantedBills = { id: string } | { job: string };

export interface Cancelled {
  /** One cancellation note for each wanted bill. */
  answers: Recorded<EntryView>[];
  /** New notes on other bills: settlements undone. */
  others: EntryView[];
}

const billsIn = (entries: readonly AnyEntry[], wanted: WantedBills) =>
  'id' in wanted
    ? [standingOf(entries, wanted.id)]
    : everyStanding(entries)
        .filter(({ bill }) => bill.origin?.job === wanted.job)
        .reverse();

/** Credit notes for all of an account's wanted bills, recorded together. A repeat gives the same notes. */
export async function cancelBills(
  ledger: Ledger,
  catalog: Catalog,
  key: AccountKey,
  wanted: WantedBills,
  input: unknown,
  { dryRun, origin, locale }: Pick<IssueOptions, 'dryRun' | 'origin' | 'locale'> = {},
): Promise<Cancelled> {
  const { reason } = parse(cancellationSchema, input);
  // A retry of a job finds its own notes, and they are still its work.
  const isOfJob = (note: AnyEntry) => origin?.job !== undefined && note.origin?.job === origin.job;
  let earlier: AnyEntry[] = [];
  const { answers, added } = await ledger.account(key, dryRun).record({
    decide(entries) {
      earlier = entries.filter(isOfJob);
      return decideCancellations(entries, billsIn(entries, wanted), reason, { catalog, hashOf });
    },
    origin,
  });
  const own = [...earlier, ...added];
  return {
    answers: documentsIn(answers).map((note) => ({ entry: entryView(note, locale), isNew: own.includes(note) })),
    others: documentsIn(own.filter((note) => !answers.includes(note))).map((note) => entryView(note, locale)),
  };
}
