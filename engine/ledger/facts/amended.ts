import { withKwhBought } from '../../billing/rate.ts';
import { monthOf } from '../../calendar.ts';
import { Decimal } from '../../decimal.ts';
import { completeDemand } from '../../reading/quantities.ts';
import type { Reading } from '../../reading/reading.ts';
import { checkPeriod, completeReading } from '../../reading/reading.ts';
import { Refusal } from '../../refusal.ts';
import { ENERGY_FIELDS, INJECTED_FIELDS } from '../../tariff/charges.ts';
import type { Submission } from '../submission.ts';
import { endOf, startOf, withDates } from './dates.ts';
import { bandsOf, statedKwh, withKwh } from './energy.ts';
import type { Fact } from './fact.ts';
import { isEstimate, isTopUp } from './fact.ts';
import type { Field, Row } from './fields.ts';
import * as F from './fields.ts';
import { checkRow } from './new-fact.ts';
import { disagreementOf, estimateFrom, openingsAfter } from './opening.ts';
import type { Period } from './periods.ts';

/** A fact as a correction leaves it. What the row leaves unsaid stays as the bill has it. */

const DATES = ['month', 'previousDate', 'currentDate'] as const;
const MEASURED = [...F.READS, ...F.METER, ...ENERGY_FIELDS, ...F.DEMAND];

/** With no help from the ledger, it states the category, the period and the energy. */
export const isWhole = (row: Row): boolean =>
  row.category !== undefined &&
  Boolean(row.month ?? (row.previousDate && row.currentDate)) &&
  (statedKwh(row) !== undefined || row.amountPaid !== undefined || Boolean(row.previousRead && row.currentRead));

/** The fields that a correction takes away, before its own are laid over the rest. */
export function removedBy({ row, removed }: Submission, old: Row): Field[] {
  const gone = new Set<Field>(removed);
  const together = [F.METER_CHANGE.slice(0, 2), INJECTED_FIELDS.slice(0, 1)];
  const [changed, injected] = together.map((fields) => fields.some((field) => gone.has(field)));
  return [
    ...gone,
    ...(changed ? F.METER_CHANGE : []),
    ...(injected ? INJECTED_FIELDS : []),
    ...(row.supply !== old.supply && (row.supply === 'regulated' || gone.has('supply'))
      ? (['capacityFromDistributor'] as const)
      : []),
    ...(isWhole(row)
      ? [...F.ITEMS, ...INJECTED_FIELDS, ...[F.DEMAND, F.CONTRACT].filter((group) => F.states(row, group)).flat()]
      : []),
  ];
}

/** A short row's month, or a date that its bill has already, only says which bill is meant. */
function datesAfter(stands: Reading, row: Row, reachesBack: boolean): Row {
  if (row.month) {
    if (F.states(row, ['previousDate', 'currentDate'])) checkPeriod(row);
    const isPart = stands.partPeriod && monthOf(endOf(stands)) === row.month;
    return F.only(isWhole(row) && !isPart ? row : stands, DATES);
  }
  const [old, stated] = [withDates(stands), F.only(row, reachesBack ? ['currentDate'] : DATES)];
  return F.only(F.isPartOf(stated, old) && !isWhole(row) ? stands : { ...old, ...stated }, DATES);
}

/** The bill's energy, with the bands or the kWh that the row states. */
function energyAfter(old: Row, row: Row): Row {
  const stated = F.only(row, ENERGY_FIELDS);
  if (bandsOf(row).length > 0 || (isWhole(row) && row.currentRead === undefined && bandsOf(old).length === 0))
    return stated;
  if (!F.states(row, ENERGY_FIELDS.slice(1))) return withKwh(F.only(old, ENERGY_FIELDS), new Decimal(row.kwh ?? 0));
  const kept = F.without(F.only(old, ENERGY_FIELDS), row.kwhOffPeak ? ['kwhRest', 'kwhValley'] : []);
  return { ...F.withoutSums({ ...kept, ...stated }), ...stated };
}

/** A row that gives a read is an actual reading, and so is one that gives the use of days that a read has settled. */
function typeAfter({ fact, measure }: Period, { row, removed }: Submission): Reading['readingType'] {
  if (row.readingType) return row.readingType;
  const statesUse = F.states(row, ENERGY_FIELDS);
  const isRead = row.currentRead !== undefined || (statesUse && (isWhole(row) || measure.isSettled));
  if (isRead || removed.includes('readingType') || !isEstimate(fact)) return 'actual';
  return statesUse ? 'estimated' : measure.lead.row.readingType;
}

function amendedTopUp({ fact }: Period, submission: Submission): Fact {
  const kept = F.without(fact.row, [
    ...removedBy(submission, fact.row),
    ...(submission.row.amountPaid ? ENERGY_FIELDS : []),
  ]);
  const row = completeReading({
    supply: 'regulated',
    readingType: 'actual',
    ...(kept as Row),
    ...submission.row,
  } as Reading);
  return { ...fact, row: F.withoutSums(withKwhBought(row, submission.catalog)) };
}

/** What the correction is laid over. An estimate that gets figures of its own starts from its bill. */
function baseOf(period: Period, readingType: Reading['readingType'], row: Row): Reading {
  const { fact, reading: stands, measure } = period;
  const stated = F.onMetering(fact.row, measure.lead.row);
  const meter = row.currentRead !== undefined && stands.currentRead === undefined ? measure.opening : undefined;
  if (readingType === stated.readingType) return { ...F.only(meter ?? {}, F.METER), ...stated };
  const gone =
    readingType === 'unread' ? [...ENERGY_FIELDS, ...F.DEMAND, 'kvarh' as const, 'currentRead' as const] : [];
  return F.without(
    { ...F.only(measure.opening ?? {}, stands.currentRead ? [] : F.METER), ...F.withoutSums(stands) },
    gone,
  );
}

/** It leaves `previousRead` as it was: that read is the earlier period's too. */
export function amended(period: Period, submission: Submission, order: number): Fact {
  if (isTopUp(period.fact)) return amendedTopUp(period, submission);
  const { fact, reading: stands, measure } = period;
  const { lead, previous } = measure;
  // Quantities that are repeated from the bill are no news, and a settling read's own cover more days than its bill.
  const repeated = [ENERGY_FIELDS, ['kvarh'] as const].filter(
    (group) => lead.since && F.isPartOf(F.only(submission.row, group), stands),
  );
  const row = F.without(submission.row, repeated.flat());
  const readingType = typeAfter(period, submission);
  const reached = readingType === 'actual' ? estimateFrom(row.previousDate, previous) : undefined;
  const base = baseOf(period, readingType, row);
  const removed = removedBy(submission, base);
  const dates = datesAfter(stands, submission.row, reached !== undefined);
  const over = (old: Row) =>
    ({
      supply: 'regulated',
      ...F.without(old, [...removed, ...DATES]),
      ...F.without(row, [...DATES, 'previousRead']),
      ...dates,
      readingType,
    }) as Reading;
  let since =
    readingType !== 'actual'
      ? undefined
      : reached
        ? { ...lead.since, date: startOf(reached.reading) ?? '' }
        : lead.since;
  let next = over(base);

  const openings = [
    row.previousRead,
    stands.previousRead ?? measure.opening?.read,
    since?.read,
    ...openingsAfter(previous),
  ];
  const statesUse = F.states(row, ENERGY_FIELDS);
  if (statesUse) next = { ...F.without(next, ENERGY_FIELDS), ...energyAfter(base, row) };
  if (row.currentRead !== undefined || readingType === 'unread') {
    const own = statesUse ? next : F.without(next, ENERGY_FIELDS);
    checkRow(
      own,
      openings.filter((read) => read !== undefined),
    );
  } else if (statesUse || removed.includes('currentRead')) {
    const hadReads = base.currentRead !== undefined;
    const keepsReads = next.currentRead !== undefined && !disagreementOf(next, openings);
    // Use that is stated for the bill's own days is billed as sent, in place of reads that give another.
    if (!keepsReads && (hadReads || (row.previousDate !== undefined && !reached))) {
      const own = F.without(over(F.withoutSums(stands)), [...F.READS, ...ENERGY_FIELDS]);
      next = { ...own, ...(statesUse ? energyAfter(stands, row) : F.only(stands, ENERGY_FIELDS)) };
      since = reached && since;
    }
    if (!keepsReads) checkRow(F.without(next, ['previousRead', 'multiplier']), []);
  }
  if (next.category === undefined) throw new Refusal('missing-field', 'category is missing.', 'category');
  if (next.currentRead === undefined && readingType !== 'unread' && F.states(row, ['multiplier', ...F.METER_CHANGE]))
    checkRow({ ...F.without(next, ['previousRead']), ...F.only(row, ['multiplier']) }, []);
  checkPeriod(next);
  completeDemand({ ...next });
  // What was confirmed was the figures as they were.
  if (!row.confirmed && !F.isPartOf(F.only(row, MEASURED), stands)) next.confirmed = undefined;
  return {
    ...fact,
    row: F.withoutSums(next),
    follows: lead.follows,
    guess: readingType === 'unread' ? lead.guess : undefined,
    since,
    order,
  };
}
