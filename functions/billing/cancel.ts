import type { AnyDraft, AnyEntry, Author, EntryView } from '../../engine/ledger/entry.ts';
import { cancellationSchema, documentsIn } from '../../engine/ledger/entry.ts';
import { decideCancellation } from '../../engine/ledger/notes.ts';
import type { Decision } from '../../engine/ledger/standing.ts';
import { everyStanding, withDrafts } from '../../engine/ledger/standing.ts';
import { entryView } from '../../engine/ledger/view.ts';
import { parse } from '../../engine/schema.ts';
import type { Catalog } from '../../engine/tariff/catalog.ts';
import type { AccountKey } from '../store/entry-item.ts';
import type { Ledger } from '../store/ledger.ts';
import type { Recorded } from './issue.ts';

/** One bill, or all that a job issued. */
export type WantedBills = { id: string } | { job: string };

export interface Cancelled {
  /** One cancellation note for each wanted bill. */
  answers: Recorded<EntryView>[];
  /** New notes on other bills: settlements undone. */
  others: EntryView[];
}

function decide(entries: readonly AnyEntry[], wanted: WantedBills, reason: string): Decision {
  const ids =
    'id' in wanted
      ? [wanted.id]
      : everyStanding(entries)
          .filter(({ bill }) => bill.origin?.job === wanted.job)
          .map(({ bill }) => String(bill.number))
          .reverse();
  const [drafts, answers]: [AnyDraft[], number[]] = [[], []];
  for (const id of ids) {
    const decision = decideCancellation(withDrafts(entries, drafts), id, reason);
    drafts.push(...decision.drafts);
    answers.push(...decision.answers);
  }
  return { drafts, answers };
}

/** Credit notes for all of an account's wanted bills, recorded together. A repeat gives the same notes. */
export async function cancelBills(
  ledger: Ledger,
  _catalog: Catalog,
  key: AccountKey,
  wanted: WantedBills,
  input: unknown,
  { dryRun, origin }: { dryRun?: boolean | undefined; origin?: Author | undefined } = {},
): Promise<Cancelled> {
  const { reason } = parse(cancellationSchema, input);
  const { answers, added } = await ledger
    .account(key, dryRun)
    .record({ decide: (entries) => decide(entries, wanted, reason), origin });
  // A retry of a job finds its own notes, and they are still its work.
  const isOwn = (note: AnyEntry) =>
    added.includes(note) || (origin?.job !== undefined && note.origin?.job === origin.job);
  return { answers: documentsIn(answers).map((note) => ({ entry: entryView(note), isNew: isOwn(note) })), others: [] };
}
