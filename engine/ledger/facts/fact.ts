import { overlap } from '../../calendar.ts';
import { compareText, groupBy } from '../../collections.ts';
import type { Reading } from '../../reading/fields.ts';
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
    const [{ reading }, { row, follows, closing }] = [standing.latest.body, statedIn(standing)];
    const chained = follows === false ? undefined : onDay.get(startOf(reading));
    const meter = closing ?? meterAfter(chained ?? meterAt(row.previousRead, row), reading);
    meters.set(standing, meter);
    if (!isCancelled(standing)) onDay.set(endOf(reading), meter);
  }
  return meters;
}

/** Whether a bill starts from the closing read of the bill that ends on its first date, even a cancelled one. */
function followsOne(standing: Standing, earlier: readonly Standing[], meters: Map<Standing, Meter | undefined>) {
  const [{ previousRead }, { follows }] = [standing.latest.body.reading, statedIn(standing)];
  const closesThere = (other: Standing) => meters.get(other)?.read === previousRead;
  const billed = earlier.findLast((other) => !isCancelled(other));
  if (previousRead === undefined || (billed && closesThere(billed))) return true;
  if (!billed) return follows ?? earlier.some(closesThere);
  if (billed.latest.body.reading.currentRead === undefined) return follows === true;
  // A corrected read leaves a cancelled bill on the old one and, before format 3, left the next bill there too.
  const versions = billed.chain.map(({ body }) => body);
  if (!isCancelled(standing) && versions.some(({ fact }) => fact)) return false;
  return follows ?? versions.some(({ reading }) => reading.currentRead === previousRead);
}

/** A cancelled estimate has no read to withdraw. If it was settled, its days keep their share, unbilled. */
function keepsItsShare(cancelled: Fact, facts: readonly Fact[]): boolean {
  const [days, voided] = [periodOf(cancelled.row), cancelled.standing?.latest.number ?? 0];
  const replaces = (other: Fact) => (isBilled(other) || other.id > cancelled.id) && overlap(periodOf(other.row), days);
  const next = facts.find((other) => !isEstimate(other) && isBilled(other) && periodOf(other.row).from > days.to);
  return isEstimate(cancelled) && next !== undefined && next.id < voided && !facts.some(replaces);
}

export function factsOf(entries: readonly AnyEntry[]): Fact[] {
  const all = everyStanding(entries);
  const standings = periodsIn(all);
  const meters = closingMeters(standings);
  const endingOn = groupBy(standings, ({ latest }) => endOf(latest.body.reading));
  const factOf = (standing: Standing): Fact => {
    const [stated, earlier] = [statedIn(standing), endingOn.get(startOf(standing.latest.body.reading) ?? '') ?? []];
    const follows = followsOne(standing, earlier, meters);
    // An estimate of kWh shows no read, so no note tells it when the one that it starts from is corrected.
    const opening = follows && stated.row.previousRead && !standing.latest.body.reading.previousRead && earlier.at(-1);
    const row = opening
      ? { ...stated.row, previousRead: meters.get(opening)?.read ?? stated.row.previousRead }
      : stated.row;
    return { ...stated, row, id: standing.bill.number, follows, standing };
  };
  const facts = inOrder(standings.map(factOf));
  return [
    ...facts.filter((fact) => isBilled(fact) || keepsItsShare(fact, facts)),
    ...all.filter((standing) => standing.bill.mark === 'top-up' && !isCancelled(standing)).map(factOf),
  ];
}
