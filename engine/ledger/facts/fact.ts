import { overlap } from '../../calendar.ts';
import { compareText, groupBy } from '../../collections.ts';
import type { Reading } from '../../reading/reading.ts';
import { periodOf } from '../../reading/reading.ts';
import type { AnyEntry, Entry, Stated } from '../entry.ts';
import type { Standing } from '../standing.ts';
import { everyStanding, isCancelled, periodsIn } from '../standing.ts';
import { endOf, startOf } from './dates.ts';
import { withoutSums } from './fields.ts';
import type { Meter } from './meter.ts';
import { meterAfter, meterAt } from './meter.ts';

/** An account's facts, as its entries give them. */

/** What was stated of one bill's days. */
export interface Fact extends Stated {
  /** Its bill's number. One that is not yet billed is below zero. */
  id: number;
  follows: boolean;
  order: number;
  standing?: Standing | undefined;
}

export const isEstimate = ({ row }: Stated): boolean => row.readingType !== 'actual';
export const isTopUp = ({ row }: Stated): boolean => row.kwhBoughtBefore !== undefined;
export const isBilled = ({ standing }: Fact): boolean => !standing || !isCancelled(standing);

export const inOrder = (facts: readonly Fact[]): Fact[] =>
  facts.toSorted(
    (a, b) => compareText(startOf(a.row), startOf(b.row)) || compareText(a.row.instalment, b.row.instalment),
  );

/** Each reading that a fact has had. A row that was written before a note may still quote an earlier one. */
export const versionsOf = ({ row, standing }: Fact): Reading[] => [
  row,
  ...(standing?.chain.flatMap(({ body }) => [body.reading, body.fact?.row ?? []].flat()) ?? []),
];

const statesFact = ({ body: { fact, change } }: Entry) => fact || !change || change.reason === 'correction';

/** Most bills are just what was stated, and store no fact apart. Nor do entries of formats 1 and 2. */
function statedIn({ chain, bill }: Standing): Stated & { order: number } {
  const { number, body } = chain.findLast(statesFact) ?? bill;
  return { order: number, ...(body.fact ?? { row: withoutSums(body.reading) }) };
}

/** Where each bill leaves its meter. */
export function closingMeters(standings: readonly Standing[]): Map<Standing, Meter | undefined> {
  const [meters, onDay] = [new Map<Standing, Meter | undefined>(), new Map<string | undefined, Meter | undefined>()];
  for (const standing of standings) {
    const [{ reading }, { row }] = [standing.latest.body, statedIn(standing)];
    const meter = meterAfter(onDay.get(startOf(reading)) ?? meterAt(row.previousRead, row), reading);
    meters.set(standing, meter);
    if (!isCancelled(standing)) onDay.set(endOf(reading), meter);
  }
  return meters;
}

/** Whether a bill starts from the closing read of a bill that ends on its first date, cancelled or not. */
function followsOne(standing: Standing, earlier: readonly Standing[], meters: Map<Standing, Meter | undefined>) {
  const [{ previousRead }, { follows }] = [standing.latest.body.reading, statedIn(standing)];
  if (previousRead === undefined) return true;
  return earlier.some((other) => {
    if (meters.get(other)?.read === previousRead) return true;
    const { currentRead, readingType } = other.latest.body.reading;
    if (currentRead === undefined && readingType === 'actual') return false;
    return follows ?? other.chain.some(({ body }) => body.reading.currentRead === previousRead);
  });
}

/** A cancelled estimate has no read to withdraw. If it was settled, its days keep their share, unbilled. */
function keepsItsShare(cancelled: Fact, facts: readonly Fact[]): boolean {
  const [days, voided] = [periodOf(cancelled.row), cancelled.standing?.latest.number ?? 0];
  const replaces = (other: Fact) => (isBilled(other) || other.id > cancelled.id) && overlap(periodOf(other.row), days);
  const next = facts.find((other) => !isEstimate(other) && isBilled(other) && periodOf(other.row).from > days.to);
  return isEstimate(cancelled) && next !== undefined && next.id < voided && !facts.some(replaces);
}

/** An actual reading that has only its own kWh settles nothing, and leaves the estimates before it as they stand. */
export function withSharesKept(facts: readonly Fact[], except: ReadonlySet<number> = new Set()): Fact[] {
  let next: Fact | undefined;
  const kept = facts.toReversed().map((fact) => {
    if (!isEstimate(fact)) next = fact;
    const { reading, change } = fact.standing?.latest.body ?? {};
    const stays = next && !next.since && next.row.currentRead === undefined && !except.has(fact.id);
    return stays && reading && change && isEstimate(fact)
      ? { ...fact, row: withoutSums(reading), guess: undefined }
      : fact;
  });
  return kept.reverse();
}

export function factsOf(entries: readonly AnyEntry[]): Fact[] {
  const all = everyStanding(entries);
  const standings = periodsIn(all);
  const meters = closingMeters(standings);
  const endingOn = groupBy(standings, ({ latest }) => endOf(latest.body.reading));
  const factOf = (standing: Standing): Fact => ({
    ...statedIn(standing),
    id: standing.bill.number,
    follows: followsOne(standing, endingOn.get(startOf(standing.latest.body.reading) ?? '') ?? [], meters),
    standing,
  });
  const facts = inOrder(standings.map(factOf));
  return [
    ...withSharesKept(facts.filter((fact) => isBilled(fact) || keepsItsShare(fact, facts))),
    ...all.filter((standing) => standing.bill.mark === 'top-up' && !isCancelled(standing)).map(factOf),
  ];
}
