import { lastOf } from '../../collections.ts';
import type { Reading } from '../../reading/fields.ts';
import { orRefusal, Refusal } from '../../refusal.ts';
import { areHalves, endOf, isSince, startOf } from './dates.ts';
import { withMeteredKwh } from './energy.ts';
import { guessFor, neverBackwards, unreadAs } from './estimate.ts';
import type { Fact } from './fact.ts';
import { inOrder, isEstimate, isTopUp } from './fact.ts';
import { DATES, only, onMetering, without, withoutSums } from './fields.ts';
import { withMeans } from './mean.ts';
import type { Meter } from './meter.ts';
import { meterAfter, meterAt } from './meter.ts';
import type { Measure, Period } from './period.ts';
import { spreadByKwh, spreadByReads, withKvarhSpread } from './spread.ts';

/** The one function from an account's facts to what is owed: it chains the reads, spreads true use, and cuts halves. */

function halvesTogether(facts: readonly Fact[]): Fact[][] {
  const groups: Fact[][] = [];
  for (const fact of facts) {
    const group = groups.at(-1);
    if (group?.some((other) => areHalves(other.row, fact.row))) group.push(fact);
    else groups.push([fact]);
  }
  return groups;
}

/** A period keeps the read that it started from, should the one before it be cancelled. */
const pinned = (fact: Fact, previousRead: string | undefined): Reading =>
  previousRead && (fact.row.currentRead || isEstimate(fact)) ? { ...fact.row, previousRead } : fact.row;

/** The reading that a fact gives by itself. */
function readingOf({ row, guess }: Fact, opening: Meter | undefined): Reading {
  if (guess) return withMeteredKwh(unreadAs(row, guess, opening));
  if (row.currentRead === undefined)
    return withMeteredKwh(without(row, row.multiplier === '1' ? ['previousRead'] : ['previousRead', 'multiplier']));
  const reading = { ...row, previousRead: opening?.read };
  return withMeteredKwh(row.readingType === 'actual' ? reading : neverBackwards(reading));
}

/** The readings of an actual fact and of the estimates that it settles, if it does. */
function settled({ lead: { row, since }, run }: Measure, earlier: readonly Measure[]): Reading[] | undefined {
  const byReads = row.currentRead !== undefined;
  const estimates = run.slice(0, -1).filter(({ reading }) => byReads || isSince(since?.date ?? '', reading));
  const opening = run[0]?.opening?.read ?? since?.read;
  if (byReads ? opening === undefined : !since) return undefined;
  const readings = [...estimates.map(({ reading }) => reading), row];
  const from = since?.date ?? startOf(row) ?? '';
  const within = earlier
    .filter((measure) => since && !estimates.includes(measure) && isSince(from, measure.reading))
    .map(({ reading }) => reading);
  return withKvarhSpread(
    byReads ? spreadByReads(readings, opening ?? '') : spreadByKwh(readings, within),
    from,
    within,
  );
}

/** Gives a measure its reading, and the estimates that it settles theirs. */
function measureOut(measure: Measure, earlier: readonly Measure[]): void {
  const { lead, run } = measure;
  if (lead.row.readingType === 'unread')
    lead.guess = guessFor(
      lead,
      earlier.map(({ reading }) => reading),
    );
  const settles = !isEstimate(lead) && (run.length > 1 || lead.since);
  const readings = (settles && settled(measure, earlier)) || [readingOf(lead, measure.opening)];
  const members = run.slice(-readings.length);
  for (const [index, member] of members.entries()) {
    member.reading = readings[index] as Reading;
    member.opening = members[index - 1]?.closing ?? member.opening;
    member.closing = member.lead.closing ?? meterAfter(member.opening, member.reading);
    member.isSettled = member !== measure;
  }
}

/** An actual reading with only its own kWh settles nothing. Estimates that it once settled stay as they stand. */
function withSharesKept(facts: readonly Fact[]): Fact[] {
  let keptUpTo: string | undefined;
  const kept = facts.toReversed().map((fact, index, all) => {
    const { row, since, standing, order } = fact;
    const isHalf = areHalves(row, all[index - 1]?.row ?? {});
    const isKept = isEstimate(fact) && (isHalf ? keptUpTo !== undefined : keptUpTo === endOf(row));
    keptUpTo = isKept || (!isEstimate(fact) && !since && row.currentRead === undefined) ? startOf(row) : undefined;
    const wasSettled = standing?.chain.some(({ body }) => body.change?.reason === 'settlement');
    if (!isKept || !standing || !wasSettled || order > standing.latest.number) return fact;
    return { ...fact, row: { ...withoutSums(standing.latest.body.reading), ...only(row, DATES) }, guess: undefined };
  });
  return kept.reverse();
}

function measuresOf(facts: readonly Fact[]): Measure[] {
  const measures: Measure[] = [];
  for (const halves of halvesTogether(facts)) {
    const stated = lastOf(halves.toSorted((a, b) => a.order - b.order));
    const last = measures.at(-1);
    const previous = last && endOf(last.reading) === startOf(stated.row) ? last : undefined;
    const chained = stated.follows ? previous : undefined;
    const opening = chained?.closing ?? meterAt(stated.row.previousRead, stated.row);
    const lead = { ...stated, row: pinned(stated, opening?.read) };
    const run = chained && isEstimate(chained.lead) && !chained.reading.final ? [...chained.run] : [];
    const measure: Measure = { lead, facts: halves, reading: lead.row, opening, previous, run };
    run.push(measure);
    const refusal = orRefusal(() => measureOut(measure, measures));
    if (refusal instanceof Refusal) Object.assign(measure, { refusal, closing: meterAfter(opening, lead.row) });
    measures.push(measure);
  }
  return measures;
}

/** In order of their days. Prepaid top-ups take no days, and come last. */
export function periodsOf(facts: readonly Fact[]): Period[] {
  const measures = [
    ...measuresOf(withSharesKept(inOrder(facts.filter((fact) => !isTopUp(fact))))),
    ...facts.filter(isTopUp).flatMap((topUp) => measuresOf([topUp])),
  ];
  const periods = measures.flatMap((measure) =>
    measure.facts.map((fact) => ({
      fact: {
        ...fact,
        row: pinned(fact, measure.lead.row.previousRead),
        guess: fact.row.readingType === 'unread' ? (measure.lead.guess ?? fact.guess) : undefined,
      },
      reading: onMetering(fact.row, measure.reading),
      measure,
    })),
  );
  return withMeans(periods);
}
