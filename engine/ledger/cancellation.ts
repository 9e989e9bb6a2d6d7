import { periodOf } from '../reading/reading.ts';
import type { BilledPeriod } from './differences.ts';
import { noteOn, onBehalfOf, outdated, owedFor, readingOf } from './differences.ts';
import type { AnyEntry } from './entry.ts';
import { startOf } from './facts/dates.ts';
import { factsOf } from './facts/fact.ts';
import { periodsOf } from './facts/periods.ts';
import type { Owed } from './notes.ts';
import { draftCancellation, relatedTo, withChange } from './notes.ts';
import type { Decision, Standing } from './standing.ts';
import { isCancelled, withDrafts } from './standing.ts';
import type { Pricing } from './submission.ts';
import { movesOnlyMean } from './yearly-mean.ts';

/** Cancelling withdraws facts. */

/** A bill that goes back to an earlier reading goes back to its amounts too, whatever the tables now say. */
function owedAgain(period: BilledPeriod, pricing: Pricing): Owed {
  const hash = pricing.hashOf(readingOf(period));
  const earlier = period.standing.chain.findLast((entry) => entry.hash === hash)?.body;
  return earlier ? { hash, reading: earlier.reading, bill: earlier.bill } : owedFor(period, pricing);
}

/** A credit note for each bill, and a note for each earlier one that it had settled. A later bill gets one only if its mean takes it to other prices. */
export function decideCancellations(
  entries: readonly AnyEntry[],
  bills: readonly Standing[],
  comment: string,
  pricing: Pricing,
): Decision {
  const standing = bills.filter((bill) => !isCancelled(bill));
  const credits = standing.map((bill) => draftCancellation(bill, comment));
  const answers = bills.map((bill) =>
    isCancelled(bill) ? bill.latest.number : entries.length + standing.indexOf(bill) + 1,
  );
  const [first, ...others] = credits;
  if (!first) return { drafts: [], answers };
  const revision = {
    before: periodsOf(factsOf(entries)),
    after: periodsOf(factsOf(withDrafts(entries, credits))),
    stated: new Set<number>(),
  };
  const means = new Map(revision.before.map(({ fact, reading }) => [fact.id, reading.kwhMean]));
  const notes = outdated(revision)
    .filter(
      ({ fact, reading }) =>
        means.get(fact.id) !== reading.kwhMean ||
        credits.some(({ body }) => (startOf(reading) ?? '') < periodOf(body.reading).from),
    )
    .map((period) => onBehalfOf(period, () => noteOn(period, owedAgain(period, pricing), revision)))
    .filter((note) => !movesOnlyMean(note));
  const mended = relatedTo(notes, entries.length + credits.length + 1);
  return { drafts: [withChange(first, { mended }), ...others, ...notes], answers };
}
