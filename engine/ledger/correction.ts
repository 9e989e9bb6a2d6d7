import { overlap } from '../calendar.ts';
import { compareText, lastOf } from '../collections.ts';
import { money } from '../decimal.ts';
import { periodOf } from '../reading/reading.ts';
import { Refusal } from '../refusal.ts';
import { balanceOf } from './balance.ts';
import type { Revision } from './differences.ts';
import { draftBill, draftNotes, useBefore, warningsOfNotes } from './drafts.ts';
import type { AnyEntry, Draft, Entry } from './entry.ts';
import { documentsIn, isRepeatOf } from './entry.ts';
import { endOf } from './facts/dates.ts';
import type { Fact } from './facts/fact.ts';
import { factsOf, isBilled, isTopUp } from './facts/fact.ts';
import { DATES, isPartOf, METER, only, states, TERMS } from './facts/fields.ts';
import type { NewFact } from './facts/new-fact.ts';
import { newFact } from './facts/new-fact.ts';
import type { Period } from './facts/period.ts';
import { periodsOf } from './facts/periods.ts';
import type { Facts } from './facts/replace.ts';
import { replaceFact, shareDates } from './facts/replace.ts';
import { SAY } from './messages.ts';
import { draftCancellation, relatedTo, withChange } from './notes.ts';
import { billedDays, checkRegime, clashesOf, soldAlready } from './rules.ts';
import type { Decision, Standing } from './standing.ts';
import { withDrafts } from './standing.ts';
import type { Submission } from './submission.ts';
import { namedPeriod, periodsMeant } from './target.ts';
import { periodsWithMeans } from './yearly-mean.ts';

/** Correcting replaces facts. An account's corrections are applied together, or not at all. */

export interface Correction {
  submission: Submission;
  /** The bill to correct. Without it, the row's dates say which. */
  billId?: string | undefined;
}

/** A correction with the fact that it replaces or, below zero, adds. */
interface Aimed extends Correction {
  id: number;
}

/** Sending an earlier correction again is not a wish to go back to it. */
const recordedAs = (entries: readonly AnyEntry[], { submission, billId }: Correction): Entry | undefined =>
  documentsIn(entries).findLast(
    (entry) =>
      isRepeatOf(entry, entry.body.fact ? submission.given : (submission.givenBefore ?? submission.given)) &&
      (billId === undefined || billId === String(entry.billNumber)) &&
      entry.body.change?.reason === 'correction',
  );

const noSuchBill = () => new Refusal('not-found', SAY.nothingToCorrect(), 'account');

/** A row for the rest of a bill that an earlier row has shortened adds a fact. */
function aim(
  entries: readonly AnyEntry[],
  before: readonly Period[],
  correction: Correction,
  earlier: readonly Aimed[],
): Aimed {
  const { billId, submission } = correction;
  if (billId) return { ...correction, id: namedPeriod(entries, before, billId, submission.row).fact.id };
  const datesOf = ({ row }: Submission) => only(row, [...DATES, 'instalment']);
  const hasOtherDays = ({ submission: other }: Aimed) =>
    !isPartOf(datesOf(other), datesOf(submission)) && !isPartOf(datesOf(submission), datesOf(other));
  const meant = periodsMeant(submission.row, before);
  if (meant.length === 0) throw noSuchBill();
  const free = meant.find(({ fact }) => !earlier.some((other) => other.id === fact.id && hasOtherDays(other)));
  return { ...correction, id: free?.fact.id ?? -1 - earlier.length };
}

/** A corrected period that takes in the whole of its neighbours cancels them. */
function mergeInto(facts: Facts, fact: Fact, aimed: readonly Aimed[], before: readonly Period[]): Draft[] {
  const [others, days] = [clashesOf(fact, facts.values()), periodOf(fact.row)];
  const replaced = billedDays(before)
    .map(({ reading }) => periodOf(reading))
    .filter((one) => overlap(one, days));
  const hasUse = aimed.some(
    ({ id, submission: { row } }) => id === fact.id && states(row, ['currentRead', 'kwh', 'kwhPeak']),
  );
  const keepsEnd = before.some((old) => old.fact.id === fact.id && endOf(old.reading) === days.to);
  const merges =
    replaced[0]?.from === days.from &&
    replaced.at(-1)?.to === days.to &&
    (hasUse || (keepsEnd && fact.row.currentRead));
  if (isTopUp(fact) || !merges || others.some((other) => aimed.some(({ id }) => id === other.id))) return [];
  for (const { id } of others) facts.delete(id);
  return others.map(({ standing }) =>
    draftCancellation(standing as Standing, `Sus días pasan a la factura ${fact.id}`),
  );
}

function checkFree(fact: Fact, facts: Facts): void {
  const [clash] = clashesOf(fact, facts.values());
  if (!clash) return;
  if (isTopUp(clash)) throw soldAlready(clash);
  const { from, to } = periodOf(clash.row);
  const message = SAY.overlaps({ from, to, bill: clash.id > 0 ? clash.id : fact.id });
  throw new Refusal('already-billed', message, fact.row.month ? 'month' : 'currentDate');
}

/** The facts as the rows leave them, oldest row first. */
function corrected(old: readonly Fact[], before: readonly Period[], aimed: readonly Aimed[], order: number) {
  const facts: Facts = new Map(old.map((fact) => [fact.id, fact]));
  const added = new Map<number, NewFact>();
  const says = (fact: Fact, field: 'previousDate' | 'currentDate' | 'currentRead') =>
    aimed.some(({ id, submission }) => id === fact.id && submission.row[field] !== undefined);
  const endFor = ({ id, submission }: Aimed) => endOf(facts.get(id)?.row ?? submission.row);
  const inTurn = aimed.toSorted((a, b) => compareText(endFor(a), endFor(b)) || Number(a.id < 0) - Number(b.id < 0));
  for (const { id, submission, billId } of inTurn) {
    const periods = periodsOf([...facts.values()]);
    const period = periods.find(({ fact }) => fact.id === id);
    if (period) {
      const isOfBoth = !billId && !submission.row.instalment;
      replaceFact(facts, periods, {
        period,
        submission,
        isOfBoth,
        order,
        isStated: ({ facts: own }) => own.some((one) => says(one, 'currentRead')),
      });
    } else {
      const split = periodsMeant(submission.row, before)[0]?.reading;
      const rest = newFact({ ...submission, register: only(split ?? {}, [...TERMS, ...METER]) }, periods, id, order);
      added.set(id, rest);
      facts.set(id, rest.fact);
    }
  }
  const stated = new Set(aimed.map(({ id }) => id));
  const own = () => [...stated].flatMap((id) => facts.get(id) ?? []);
  const cancellations = own().flatMap((fact) => mergeInto(facts, fact, aimed, before));
  shareDates(facts, before, says);
  for (const fact of own()) checkFree(fact, facts);
  const isReplaced = (fact: Fact) =>
    !isBilled(fact) && own().some(({ row }) => overlap(periodOf(row), periodOf(fact.row)));
  const kept = [...facts.values()].filter((fact) => !isReplaced(fact));
  const after = aimed[0] ? periodsWithMeans(kept, stated, aimed[0].submission.catalog) : periodsOf(kept);
  return { revision: { before, after, stated } satisfies Revision, added, cancellations };
}

/** One note leads: it lists those that no row asked for, with their warnings. They will be numbered from `first`. */
function withLead(
  notes: readonly Draft[],
  { stated }: Revision,
  first: number,
): { drafts: Draft[]; lead?: number | undefined } {
  const isAskedFor = ({ billNumber = 0 }: Draft) => stated.has(billNumber);
  const lead = notes.find(isAskedFor) ?? notes[0];
  if (!lead) return { drafts: [] };
  const others = notes.filter((note) => note !== lead && !isAskedFor(note));
  const mended = relatedTo(notes, first)?.filter((_, index) => others.includes(notes[index] as Draft));
  const warnings = [...(lead.body.change?.warnings ?? []), ...warningsOfNotes(others)];
  const listed = { mended: mended?.length ? mended : undefined, warnings: warnings.length > 0 ? warnings : undefined };
  return {
    drafts: notes.map((note) => (note === lead ? withChange(note, listed) : note)),
    // It answers for a row that changed only another bill, such as its other half.
    lead: isAskedFor(lead) ? undefined : first,
  };
}

/** A correction is recorded even if the amount stays the same: an estimate may have become an actual reading. */
export function decideCorrections(
  entries: readonly AnyEntry[],
  corrections: readonly Correction[],
  revert = false,
): Decision {
  const old = factsOf(entries);
  const before = periodsOf(old);
  const aimed: Aimed[] = [];
  const outcomes = corrections.map((correction) => {
    const recorded = revert ? undefined : recordedAs(entries, correction);
    if (recorded) return recorded;
    aimed.push(aim(entries, before, correction, aimed));
    return lastOf(aimed);
  });
  const { revision, added, cancellations } = corrected(old, before, aimed, entries.length + 1);
  const rowFor = (id: number) => (aimed.findLast((one) => one.id === id) ?? lastOf(aimed)).submission;
  const { drafts, lead } = withLead([...draftNotes(revision, rowFor), ...cancellations], revision, entries.length + 1);
  const numbers = new Map(drafts.map(({ billNumber = 0 }, index) => [billNumber, entries.length + index + 1]));
  for (const period of revision.after) {
    const rest = added.get(period.fact.id);
    if (!rest) continue;
    const circumstances = {
      added: rest,
      use: useBefore(period, revision),
      previousBalance: money(balanceOf(withDrafts(entries, drafts))),
    };
    numbers.set(
      period.fact.id,
      entries.length + drafts.push(draftBill(period, revision, rowFor(period.fact.id), circumstances)),
    );
  }
  if (drafts[0]) checkRegime(revision, drafts[0]);
  const standingNumber = (id: number) => old.find((fact) => fact.id === id)?.standing?.latest.number ?? 0;
  return {
    drafts,
    answers: outcomes.map((outcome) =>
      'id' in outcome ? (numbers.get(outcome.id) ?? lead ?? standingNumber(outcome.id)) : outcome.number,
    ),
  };
}
