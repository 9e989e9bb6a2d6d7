import { lastOf } from '../../engine/collections.ts';
import { decideCorrections } from '../../engine/ledger/correction.ts';
import type { AnyDraft, AnyEntry, Author, Entry, EntryView, IssuedBill } from '../../engine/ledger/entry.ts';
import { documentsIn } from '../../engine/ledger/entry.ts';
import { decideBill, decideNextBill } from '../../engine/ledger/issue.ts';
import { holdsBill } from '../../engine/ledger/review.ts';
import { billView, entryView } from '../../engine/ledger/view.ts';
import type { Catalog } from '../../engine/tariff/catalog.ts';
import type { Recording } from '../store/account.ts';
import type { Ledger } from '../store/ledger.ts';
import type { IssueOptions } from './submission.ts';
import { correctionOf, submissionOf } from './submission.ts';

export interface Recorded<T> {
  entry: T;
  /** False on a repeat. */
  isNew: boolean;
  /** It has warnings, and was not recorded. */
  isHeld?: boolean | undefined;
}

/** A retry of a job finds its own entries, and they are still its work. */
const isOwn = (entry: AnyEntry, { added }: Recording, origin: Author | undefined) =>
  added.includes(entry) ||
  (origin?.job !== undefined && entry.origin?.job === origin.job && entry.origin.row === origin.row);

const needsAPerson = (drafts: readonly AnyDraft[]) =>
  documentsIn(drafts).some(({ body }) => body.issuing?.warnings?.some(holdsBill) && !body.reading.confirmed);

/** `accounts` lets a run keep each account open across its rows. */
export async function issueBill(
  accounts: Pick<Ledger, 'account'>,
  catalog: Catalog,
  input: unknown,
  options: IssueOptions = {},
): Promise<Recorded<IssuedBill>> {
  const submission = await submissionOf(input, catalog, options);
  const recording = await accounts.account(submission.key, options.dryRun).record({
    decide: (entries) => decideBill(entries, submission),
    decideFromLast: (last) => decideNextBill(last, submission),
    holds: options.hold ? needsAPerson : undefined,
    origin: options.origin,
  });
  const entry = recording.answers[0] as Entry;
  return {
    entry: billView(entry, options.locale),
    isNew: !recording.isHeld && isOwn(entry, recording, options.origin),
    isHeld: recording.isHeld,
  };
}

export interface CorrectOptions extends IssueOptions {
  /** Going back to an earlier correction is meant. */
  revert?: boolean | undefined;
}

export interface Corrected {
  /** One for each reading: its note, or the entry that already says the same. */
  answers: Recorded<EntryView>[];
  /** Notes on other bills that came with them: neighbours mended, estimates settled again, or bills merged away. */
  others: EntryView[];
}

/** Corrections to one account, applied together or not at all. */
export async function correctBills(
  ledger: Ledger,
  catalog: Catalog,
  inputs: readonly { input: unknown; billId?: string }[],
  options: CorrectOptions = {},
): Promise<Corrected> {
  const corrections = inputs.map(({ input, billId }) => ({
    submission: correctionOf(input, catalog, options),
    billId,
  }));
  const { answers, added } = await ledger.account(lastOf(corrections).submission.key, options.dryRun).record({
    decide: (entries) => decideCorrections(entries, corrections, options.revert),
    origin: options.origin,
  });
  return {
    answers: documentsIn(answers).map((entry, index) => ({
      entry: entryView(entry, options.locale),
      isNew: added.includes(entry) && answers.indexOf(entry) === index,
    })),
    others: documentsIn(added)
      .filter((entry) => !answers.includes(entry))
      .map((entry) => entryView(entry, options.locale)),
  };
}
