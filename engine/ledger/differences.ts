import type { Reading } from '../reading/fields.ts';
import { completeReading } from '../reading/reading.ts';
import { orRefusal, Refusal } from '../refusal.ts';
import type { Draft, Stated } from './entry.ts';
import { isBilled, isEstimate } from './facts/fact.ts';
import { isSameRow, METER, READS, without, withoutSums } from './facts/fields.ts';
import type { Measure, Period } from './facts/period.ts';
import { SAY } from './messages.ts';
import { draftNote, type Owed } from './notes.ts';
import type { Standing } from './standing.ts';
import type { Pricing } from './submission.ts';
import { allowancesAfter, priceToIssue } from './submission.ts';

/** From an account's periods before and after a change of its facts, the notes that the change calls for. */

export interface Revision {
  before: readonly Period[];
  after: readonly Period[];
  /** The facts that were added or replaced. */
  stated: ReadonlySet<number>;
}

export type BilledPeriod = Period & { standing: Standing };

/** A period's whole reading. */
export function readingOf({ reading, measure }: Period): Reading {
  if (measure.refusal) throw measure.refusal;
  return completeReading(withoutSums(reading));
}

/** What an entry must keep of its fact, to give it again. */
export function statedOf({
  fact: { row, follows, guess, since, closing, order, derivesMean },
  measure,
}: Period): Stated {
  return {
    row,
    follows: measure.previous && follows,
    guess,
    since,
    closing,
    derivesMean,
    order: row.instalment ? order : undefined,
  };
}

/** An estimate that was right needs no note, though it learns its meter's reads. */
function isBilledAs(period: BilledPeriod, isStated: boolean): boolean {
  const was = period.standing.latest.body.reading;
  const now = orRefusal(() => readingOf(period));
  if (now instanceof Refusal) return false;
  const learnt = isStated ? [] : was.currentRead === undefined ? [...READS, ...METER] : METER.slice(1);
  return isSameRow(without(was, learnt), without(now, learnt));
}

/**
 * The bills that no longer say what is owed. Only periods that the change reaches are looked at, with those that are
 * settled together with them, so no old bill is repriced on the way.
 */
export function outdated({ before, after, stated }: Revision): BilledPeriod[] {
  const earlier = new Map(before.map((period) => [period.fact.id, period]));
  const reached = new Set<Measure | undefined>();
  for (const { fact, reading, measure } of after) {
    const old = earlier.get(fact.id);
    const isSame = old && isSameRow(old.reading, reading) && !old.measure.refusal === !measure.refusal;
    if (stated.has(fact.id) || !isSame) reached.add(measure.run[0]);
  }
  return after
    .flatMap((period) =>
      period.fact.standing && isBilled(period.fact) ? { ...period, standing: period.fact.standing } : [],
    )
    .filter((period) => {
      const { fact, measure } = period;
      if (!reached.has(measure.run[0])) return false;
      const isRestated =
        stated.has(fact.id) &&
        !isSameRow(
          without(earlier.get(fact.id)?.fact.row ?? {}, ['previousRead']),
          without(fact.row, ['previousRead']),
        );
      return isRestated || !isBilledAs(period, stated.has(fact.id));
    });
}

/** A refusal that comes from a bill that nobody named says which. */
export function onBehalfOf<T>({ standing }: BilledPeriod, work: () => T): T {
  const result = orRefusal(work);
  if (!(result instanceof Refusal)) return result;
  throw new Refusal(
    result.code,
    SAY.alsoChanges({ bill: standing.bill.number, cause: result.reason.message }),
    result.field,
  );
}

export function owedFor(period: BilledPeriod, pricing: Pricing): Owed {
  const reading = readingOf(period);
  const bill = priceToIssue(reading, pricing.catalog, allowancesAfter(period.standing.latest.body.bill, pricing));
  return { reading, hash: pricing.hashOf(reading), bill };
}

export function noteOn(period: BilledPeriod, owed: Owed, { before, stated }: Revision): Draft {
  const { fact, measure, standing } = period;
  const wasSettled = before.some((old) => old.fact.id === fact.id && old.measure.isSettled);
  const settles =
    !stated.has(fact.id) && isEstimate(fact) && (measure.isSettled || wasSettled || measure.facts.length > 1);
  const note = draftNote(standing, owed, settles ? 'settlement' : 'correction');
  return { ...note, body: { ...note.body, fact: statedOf(period) } };
}
