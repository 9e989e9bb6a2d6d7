import { overlap } from '../../calendar.ts';
import { Decimal } from '../../decimal.ts';
import { turnOf } from '../../reading/quantities.ts';
import { periodOf } from '../../reading/reading.ts';
import type { Submission } from '../submission.ts';
import { amended, removedBy } from './amended.ts';
import { endOf, startOf } from './dates.ts';
import type { Fact } from './fact.ts';
import { isEstimate, isTopUp } from './fact.ts';
import type { Row } from './fields.ts';
import { ITEMS, only, onMetering, TERMS, without, withoutSums } from './fields.ts';
import { withItemsShared } from './items.ts';
import { estimateFrom, estimatesUpTo, isOnMeterOf, openingsAfter } from './opening.ts';
import type { Measure, Period } from './period.ts';

/** Replacing a fact. A read, with its date, is one fact of two periods, and of both halves of each. */

export type Facts = Map<number, Fact>;

/** Changes what a measure's halves share. */
function restate(
  facts: Facts,
  { facts: halves, lead }: Measure,
  change: Partial<Omit<Fact, 'row'>> & { row?: Row },
): void {
  const { follows, since, guess, closing } = { ...lead, ...change };
  for (const { id, ...half } of halves.flatMap(({ id }) => facts.get(id) ?? []))
    facts.set(id, {
      ...half,
      id,
      follows,
      since,
      guess,
      closing,
      row: onMetering(half.row, { ...lead.row, ...change.row }),
    });
}

/** Whether the period that ends at a read could have ended at this one. If not, this is another meter's. */
function couldClose(measure: Measure, read: string): boolean {
  const { reading } = measure;
  if (reading.currentRead === undefined) return false;
  if (isEstimate(measure.lead)) return isOnMeterOf(measure, read);
  return (
    turnOf(reading) !== undefined || new Decimal(read).gte(reading.installedMeterRead ?? reading.previousRead ?? 0)
  );
}

/** A corrected `previousRead` is the closing read of the period before, unless that was corrected too. */
function withOpening(
  facts: Facts,
  { measure, reading }: Period,
  fact: Fact,
  row: Row,
  before: Measure | undefined,
  isStated: (measure: Measure) => boolean,
): Fact {
  const { previousRead: read } = row;
  const moved = startOf(fact.row) !== startOf(reading);
  if (read === undefined || (read === reading.previousRead && !moved)) return fact;
  const pinned = { ...fact, row: { ...fact.row, previousRead: read } };
  if (openingsAfter(before).includes(read) || read === fact.since?.read) return { ...pinned, follows: true };
  const reached = estimateFrom(row.previousDate, before);
  const [first] = estimatesUpTo(before);
  if (reached && !first?.opening) return { ...pinned, follows: true, since: { date: row.previousDate ?? '', read } };
  const owner = reached ? reached.previous : before;
  if (reached && !owner) {
    restate(facts, reached, { row: { previousRead: read } });
    return pinned;
  }
  if (!owner || !measure.lead.follows || isStated(owner) || !couldClose(owner, read))
    return { ...pinned, follows: false, since: undefined };
  const metering = isEstimate(owner.lead) ? withoutSums(owner.reading) : owner.lead.row;
  restate(facts, owner, { row: { ...metering, currentRead: read, readingType: 'actual' }, guess: undefined });
  return pinned;
}

/** The other half shares the reading. It shares the terms too, unless the correction is of one half. */
function withOtherHalf(facts: Facts, fact: Fact, other: Fact, submission: Submission, isOfBoth: boolean): void {
  const { row, removed } = submission;
  const gone = isOfBoth ? removedBy(submission, other.row) : ITEMS.filter((field) => removed.includes(field));
  const kept = {
    supply: 'regulated',
    ...(without(other.row, gone) as Row),
    ...(isOfBoth && only(row, TERMS)),
  } as const;
  const [named, own] = withItemsShared(fact.row, withoutSums(onMetering(kept, fact.row)), row);
  facts.set(fact.id, { ...fact, row: named });
  facts.set(other.id, { ...fact, id: other.id, standing: other.standing, row: own });
}

export interface Replacement {
  period: Period;
  submission: Submission;
  /** It names the reading, and not one of its halves. */
  isOfBoth: boolean;
  /** Whether another row states this measure's closing read. */
  isStated(measure: Measure): boolean;
  order: number;
}

export function replaceFact(facts: Facts, periods: readonly Period[], replacement: Replacement): void {
  const { period, submission, isOfBoth, isStated, order } = replacement;
  const { measure } = period;
  const changed = amended(period, submission, order);
  if (isTopUp(changed)) return void facts.set(changed.id, changed);
  const start = startOf(changed.row);
  const measures = periods.filter(({ fact }) => !isTopUp(fact)).map((other) => other.measure);
  const takenIn = measures.find((other) => other !== measure && startOf(other.reading) === start);
  const opened = takenIn
    ? { ...changed, follows: takenIn.lead.follows, row: { ...changed.row, previousRead: takenIn.opening?.read } }
    : changed;
  const before =
    measures.find((other) => other !== measure && endOf(other.reading) === start) ??
    (takenIn ? undefined : measure.previous);
  const fact = withOpening(facts, period, opened, submission.row, before, isStated);
  facts.set(fact.id, fact);
  const other = measure.facts.find(({ id }) => id !== fact.id);
  if (other && fact.row.instalment) withOtherHalf(facts, fact, facts.get(other.id) ?? other, submission, isOfBoth);
}

/** A reading date that moved takes along the period on its other side, unless a row has dated that one too. */
export function shareDates(
  facts: Facts,
  before: readonly Period[],
  isDated: (fact: Fact, field: 'previousDate' | 'currentDate') => boolean,
): void {
  const now = (measure: Measure | undefined) => measure?.facts.flatMap(({ id }) => facts.get(id) ?? []) ?? [];
  for (const { measure, reading } of before) {
    const [earlier, later] = [now(measure.previous), now(measure)];
    const [[first], [second]] = [earlier, later];
    if (!first || !second || first.row.final) continue;
    const [end, start = ''] = [endOf(first.row), startOf(second.row)];
    const between = end < start ? { from: end, to: start } : { from: start, to: end };
    const isFilled = [...facts.values()].some((fact) => fact.id < 0 && overlap(periodOf(fact.row), between));
    if (end === start || isFilled) continue;
    const [movers, field, date] =
      start === startOf(reading) ? ([later, 'previousDate', end] as const) : ([earlier, 'currentDate', start] as const);
    for (const fact of movers) {
      const row = { ...fact.row, [field]: date };
      const canMove =
        !fact.row.month && !movers.some((one) => isDated(one, field)) && (row.previousDate ?? '') < endOf(row);
      if (canMove) facts.set(fact.id, { ...fact, row });
    }
  }
}
