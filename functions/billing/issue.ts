import { billFor, draftBill, draftCorrection, standingOf } from '../../engine/ledger/account.ts';
import type { Entry, EntryView, IssuedBill } from '../../engine/ledger/entry.ts';
import { billView, entryView } from '../../engine/ledger/view.ts';
import type { Catalog } from '../../engine/tariff/catalog.ts';
import type { Ledger } from '../store/ledger.ts';
import { type IssueOptions, submissionOf } from './submission.ts';

export interface Recorded<T> {
  entry: T;
  /** False on a repeat. */
  isNew: boolean;
}

/** The same reading twice gives the first bill. Another reading for days already billed is refused. */
export async function issueBill(
  ledger: Ledger,
  catalog: Catalog,
  input: unknown,
  options: IssueOptions = {},
): Promise<Recorded<IssuedBill>> {
  const submission = submissionOf(input, catalog, options);
  const { entries, added } = await ledger.update(submission.key, (known) => draftBill(known, submission));
  return { entry: billView(added ?? (billFor(entries, submission.hash) as Entry)), isNew: added !== undefined };
}

/** Gives the note for a corrected reading, or the entry that already says the same. */
export async function correctBill(
  ledger: Ledger,
  catalog: Catalog,
  id: string,
  input: unknown,
  options: IssueOptions = {},
): Promise<Recorded<EntryView>> {
  const submission = submissionOf(input, catalog, options);
  const { entries, added } = await ledger.update(submission.key, (known) => draftCorrection(known, id, submission));
  return { entry: entryView(added ?? standingOf(entries, id).latest), isNew: added !== undefined };
}
