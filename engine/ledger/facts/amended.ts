import { withKwhBought } from '../../billing/rate.ts';
import { monthOf } from '../../calendar.ts';
import { Decimal } from '../../decimal.ts';
import type { Reading } from '../../reading/fields.ts';
import { checkPeriod, completeReading } from '../../reading/reading.ts';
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
import type { Period } from './period.ts';

/** A fact as a correction leaves it. What the row leaves unsaid stays as the bill has it. */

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
    return F.only(isWhole(row) && !isPart ? row : stands, F.DATES);
  }
  const [old, stated] = [withDates(stands), F.only(row, reachesBack ? ['currentDate'] : F.DATES)];
  return F.only(F.isPartOf(stated, old) && !isWhole(row) ? stands : { ...old, ...stated }, F.DATES);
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

/** A settling read's quantities cover more days than its bill, so those repeated from the bill are no news. */
function newsIn(row: Row, { reading, measure }: Period): Row {
  const groups = measure.lead.since ? [ENERGY_FIELDS, ['kvarh'] as const] : [];
  return F.without(row, groups.filter((group) => F.isPartOf(F.only(row, group), reading)).flat());
}

/** Use that is stated for the bill's own days is billed as sent, in place of reads that give another. */
function isOwnUse(next: Reading, base: Reading, row: Row, openings: readonly string[], reachesBack: boolean): boolean {
  if (row.currentRead !== undefined || next.readingType === 'unread') return false;
  if (base.currentRead === undefined)
    return F.states(row, ENERGY_FIELDS) && row.previousDate !== undefined && !reachesBack;
  return (
    next.currentRead === undefined || (F.states(row, ENERGY_FIELDS) && disagreementOf(next, openings) !== undefined)
  );
}

/** What the row states must agree. What it leaves unsaid gives way: bands to reads, and a meter to kWh. */
function checkAmended(next: Reading, row: Row, openings: readonly string[]): void {
  const hasReads = next.currentRead !== undefined || next.readingType === 'unread';
  const unsaid = hasReads
    ? F.states(row, ENERGY_FIELDS)
      ? []
      : ENERGY_FIELDS
    : (['previousRead', 'multiplier'] as const);
  checkRow({ ...F.without(next, unsaid), ...F.only(row, ['multiplier']) }, openings);
}

/** It leaves `previousRead` as it was: that read is the earlier period's too. */
export function amended(period: Period, submission: Submission, order: number): Fact {
  if (isTopUp(period.fact)) return amendedTopUp(period, submission);
  const { fact, reading: stands, measure } = period;
  const { lead, previous } = measure;
  const [row, readingType] = [newsIn(submission.row, period), typeAfter(period, submission)];
  const reached = readingType === 'actual' ? estimateFrom(row.previousDate, previous) : undefined;
  const base = baseOf(period, readingType, row);
  const laidOver = (old: Reading, gone: readonly Field[] = []) => {
    const energy = F.states(row, ENERGY_FIELDS) ? energyAfter(old, row) : F.only(old, ENERGY_FIELDS);
    return {
      supply: 'regulated',
      ...(F.without(old, [...removedBy(submission, old), ...gone, ...F.DATES, ...ENERGY_FIELDS]) as Row),
      ...F.without(row, [...F.DATES, 'previousRead']),
      ...F.without(energy, submission.removed),
      ...datesAfter(stands, submission.row, reached !== undefined),
      readingType,
    } as Reading;
  };
  const quoted = [row.previousRead, stands.previousRead ?? measure.opening?.read, lead.since?.read];
  const openings = [...quoted.flatMap((read) => read ?? []), ...openingsAfter(previous)];
  const ownUse = isOwnUse(laidOver(base), base, row, openings, reached !== undefined);
  const asBilled = { ...F.withoutSums(stands), ...F.only(stands, ENERGY_FIELDS), previousRead: base.previousRead };
  const next = ownUse ? laidOver(asBilled, ['currentRead', ...F.METER_CHANGE]) : laidOver(base);
  checkAmended(next, row, openings);
  // What was confirmed was the figures as they were.
  if (!row.confirmed && !F.isPartOf(F.only(row, MEASURED), stands)) next.confirmed = undefined;

  const since = reached ? { ...lead.since, date: startOf(reached.reading) ?? '' } : ownUse ? undefined : lead.since;
  const wasRead = !isEstimate(lead) && (lead.closing ?? stands.currentRead) !== undefined;
  const keepsRead =
    wasRead && readingType === 'actual' && !next.currentRead && !submission.removed.includes('currentRead');
  const derivesMean = row.kwhMean === undefined ? lead.derivesMean : undefined;
  return {
    ...fact,
    row: F.withoutSums(derivesMean ? F.without(next, ['kwhMean']) : next),
    derivesMean,
    follows: lead.follows,
    guess: readingType === 'unread' ? lead.guess : undefined,
    since: readingType === 'actual' ? since : undefined,
    closing: keepsRead ? measure.closing : undefined,
    order,
  };
}
