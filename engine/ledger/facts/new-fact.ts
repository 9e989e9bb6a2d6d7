import { withKwhBought } from '../../billing/rate.ts';
import { addDays, monthRange } from '../../calendar.ts';
import { Decimal } from '../../decimal.ts';
import { SAY as INPUT } from '../../messages.ts';
import type { Reading } from '../../reading/fields.ts';
import { completeDemand } from '../../reading/quantities.ts';
import { checkPeriod, completeReading } from '../../reading/reading.ts';
import { Refusal } from '../../refusal.ts';
import { ENERGY_FIELDS } from '../../tariff/charges.ts';
import { SAY } from '../messages.ts';
import type { Registered, Submission } from '../submission.ts';
import { endOf, startOf } from './dates.ts';
import type { Fact } from './fact.ts';
import { isBilled, isEstimate, isTopUp, versionsOf } from './fact.ts';
import type { Row } from './fields.ts';
import { isPartOf, METER, METER_CHANGE, OWN, only, onMetering, states, without, withoutSums } from './fields.ts';
import { withoutItemsOf } from './items.ts';
import { disagreementOf, estimateFrom, estimatesUpTo, isOnMeterOf, openingsAfter } from './opening.ts';
import type { Measure, Period } from './period.ts';
import { withTermsOf } from './terms.ts';

/** A row as a new fact. What it leaves unsaid comes from the register and from the account. */

export interface NewFact {
  fact: Fact;
  /** The terms that the row and the register state, or that were taken over. */
  said: Row;
  /** The bill that it comes after. */
  last: Period | undefined;
}

type Start = Pick<Fact, 'row' | 'follows' | 'since' | 'guess' | 'closing'>;

const hasReads = (row: Row) => row.currentRead !== undefined || row.readingType === 'unread';

function checkUnread(row: Row): void {
  const field = ([...ENERGY_FIELDS, 'currentRead'] as const).find((name) => row[name] !== undefined);
  if (row.readingType === 'unread' && field) throw new Refusal('inconsistent-reading', SAY.unreadHas({ field }), field);
}

/** Refuses a row whose fields contradict each other, from wherever it may start. */
export function checkRow(row: Reading, openings: readonly (string | undefined)[]): void {
  checkUnread(row);
  checkPeriod(row);
  completeDemand({ ...row });
  if (row.readingType === 'unread' || (row.currentRead !== undefined && !states(row, ENERGY_FIELDS))) return;
  const refusal = disagreementOf(row, row.currentRead === undefined ? [row.previousRead] : openings);
  if (refusal) throw refusal;
}

/** A customer's first reading starts on the day that they moved in, unless a bill ends after that day. */
function movingIn(row: Reading, { since, initialRead }: Registered, lastEnd = ''): Row | undefined {
  if (!since || since < lastEnd || since >= endOf(row)) return undefined;
  const opening = { previousRead: row.previousRead ?? initialRead };
  if (row.month && addDays(since, 1) <= monthRange(row.month).from) return since === startOf(row) ? opening : undefined;
  if ((row.previousDate ?? since) !== since) return undefined;
  return {
    ...opening,
    month: undefined,
    previousDate: since,
    currentDate: endOf(row),
    partPeriod: row.partPeriod ?? true,
  };
}

/** A read that comes from the ledger brings its meter, and a removed meter keeps its multiplier. */
function withMeter(row: Reading, last: Measure | undefined, follows: boolean, inherits: boolean): Reading {
  const meter = only(last?.closing ?? {}, METER);
  if (!hasReads(row)) return row;
  if (!states(row, METER_CHANGE))
    return inherits || (follows && row.previousRead === undefined) ? { ...meter, ...row } : row;
  const [old = '1', multiplier] = [meter.multiplier, row.multiplier ?? (inherits ? meter.multiplier : undefined)];
  const differs = follows && last?.closing && old !== (multiplier ?? '1');
  // The new meter's digits aren't known, so the old one's are taken only where it must have rolled over.
  const rolledOver = follows && openingsAfter(last).some((read) => new Decimal(read).gt(row.removedMeterRead ?? read));
  return {
    ...(rolledOver && meter),
    ...row,
    multiplier,
    removedMeterMultiplier: row.removedMeterMultiplier ?? (differs ? old : undefined),
  };
}

/** Ties a row to the periods that end before it. */
function started(given: Reading, earlier: readonly Period[], register: Registered, inherits: boolean): Start {
  const last = earlier.findLast(({ fact }) => isBilled(fact))?.measure;
  const lastEnd = last && endOf(last.reading);
  const movedIn = movingIn(given, register, lastEnd);
  let row = { ...(hasReads(given) && only(register, METER)), ...given, ...movedIn } as Reading;
  if (!row.month) row.previousDate ??= lastEnd;

  const reached = row.readingType === 'actual' && !row.month ? estimateFrom(row.previousDate, last) : undefined;
  const previous = reached ? last : earlier.findLast(({ reading }) => endOf(reading) === startOf(row))?.measure;
  const [first] = estimatesUpTo(previous);
  const movedInThen = first && (startOf(first.reading) ?? '') <= (register.since ?? '');
  const unknownRead = first?.opening ? undefined : reached ? row.previousRead : movedInThen && register.initialRead;
  const follows =
    row.previousRead === undefined || row.previousRead === unknownRead || isOnMeterOf(previous, row.previousRead);
  if (
    lastEnd &&
    lastEnd < (startOf(row) ?? '') &&
    !previous &&
    row.currentRead !== undefined &&
    row.previousRead === undefined
  )
    throw new Refusal('missing-field', SAY.startsElsewhere({ lastEnd }), 'previousRead');
  row = withMeter(row, last, follows && previous !== undefined, inherits);
  const openings = [row.previousRead ?? [], follows ? [openingsAfter(previous), unknownRead || []].flat() : []].flat();
  checkRow(
    hasReads(row) ? row : { ...row, previousRead: given.previousRead },
    openings.length > 0 ? openings : [undefined],
  );

  // An estimate of kWh keeps the read that it moved in at, for the read that will settle it.
  if (!hasReads(row) && row.previousRead) row = { ...only(register, METER), ...row };
  const settles = follows && row.readingType === 'actual' && (hasReads(row) ? (reached ?? first) : reached);
  if (!settles) return { row, follows };
  return {
    row: reached ? { ...row, previousDate: lastEnd } : row,
    follows,
    since: { date: startOf(settles.reading) ?? '', read: unknownRead || undefined },
  };
}

/** The row of a second half is of the reading that the first has, even as it was before a note. */
function isOfReading(row: Row, { lead, facts }: Measure): boolean {
  const metering = without(row, [...OWN, 'previousDate', ...(lead.since ? (['previousRead'] as const) : [])]);
  return row.readingType === 'unread' || facts.flatMap(versionsOf).some((version) => isPartOf(metering, version));
}

function otherHalfOf(row: Row, periods: readonly Period[]): Period | undefined {
  if (!row.instalment) return undefined;
  return periods.find(({ fact, reading, measure: { lead } }) => {
    const starts = [undefined, reading.previousDate, lead.since?.date].includes(row.previousDate);
    const isOther = reading.instalment && reading.instalment !== row.instalment;
    return isBilled(fact) && isOther && reading.currentDate === row.currentDate && starts;
  });
}

/** What a half that brings other reads still takes from the first. */
const sharedStart = ({ row, follows }: Fact): Row =>
  only(row, ['previousDate', 'partPeriod', ...METER, ...METER_CHANGE, ...(follows ? [] : (['previousRead'] as const))]);

export function newFact(submission: Submission, periods: readonly Period[], id: number, order: number): NewFact {
  const { row: stated, register = {}, catalog } = submission;
  const [end, isPrepaid] = [endOf(stated), stated.kwhBoughtBefore !== undefined];
  const dated = periods.filter(({ fact }) => !isTopUp(fact));
  const earlier = dated.filter(({ reading }) => endOf(reading) < end);
  const half = otherHalfOf(stated, dated);
  const last = half ?? (isPrepaid ? periods : earlier).findLast(({ fact }) => isBilled(fact));

  const registered = withTermsOf(register, stated);
  const inherits = stated.readingType === 'unread' || registered.category === undefined;
  const said = inherits ? withTermsOf((last ?? periods[0])?.reading, registered) : registered;
  if (said.category === undefined) throw new Refusal('missing-field', INPUT.missing({ field: 'category' }), 'category');
  const row = { readingType: 'actual', supply: 'regulated', ...said } as Reading;
  const withStart = ({ row: whole, ...start }: Start): NewFact => ({
    fact: { ...start, row: withoutSums(whole), id, order },
    said,
    last,
  });

  if (isPrepaid) return withStart({ row: withKwhBought(completeReading(row), catalog), follows: false });
  if (!half) return withStart(started(row, earlier, register, inherits));
  const [own, { lead }] = [withoutItemsOf(half.fact, row), half.measure];
  if (!isOfReading(stated, half.measure))
    return withStart(started({ ...(hasReads(own) && sharedStart(lead)), ...own }, earlier, register, inherits));
  checkUnread(stated);
  const { follows, since, guess, closing } = lead;
  return withStart({ row: onMetering(own, lead.row), follows, since, guess, closing });
}

/** With one more fact. It takes the place of any cancelled estimate among its days. */
export function withFact(facts: readonly Fact[], fact: Fact): Fact[] {
  const [start, end] = [startOf(fact.row) ?? '', endOf(fact.row)];
  const isReplaced = (other: Fact) =>
    !isBilled(other) && isEstimate(other) && (startOf(other.row) ?? '') < end && start < endOf(other.row);
  return [...facts.filter((other) => isTopUp(fact) || !isReplaced(other)), fact];
}
