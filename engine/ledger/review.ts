import type { Bill } from '../billing/bill.ts';
import { demandOutside } from '../billing/demand-range.ts';
import { planFor } from '../billing/plan.ts';
import { addDays } from '../calendar.ts';
import { Decimal, sum } from '../decimal.ts';
import { periodOf } from '../reading/reading.ts';
import { quoted } from '../refusal.ts';
import type { Recent, Warning } from './entry.ts';
import { endOf } from './facts/dates.ts';
import { isEstimate, isTopUp } from './facts/fact.ts';
import type { Field, Row } from './facts/fields.ts';
import { isSameRow, METER_CHANGE, OWN, states, TERMS, without } from './facts/fields.ts';
import type { NewFact } from './facts/new-fact.ts';
import type { Measure, Period } from './facts/periods.ts';
import { droppedTerms, termIn } from './facts/terms.ts';
import { billedDays, breaksFrom, neighboursOf } from './rules.ts';
import type { Submission } from './submission.ts';

/** What is odd about a period, and should be seen by a person. */

type Found = Record<string, string | false | undefined>;

export const warningsIn = (found: Found): Warning[] =>
  Object.entries(found).flatMap(([code, message]) => (message ? { code, message } : []));

/** Callers who enter old months give their old due dates, so this warning holds no bill. */
export const holdsBill = ({ code }: Warning): boolean => code !== 'due-before-issue';

const JUMP_FACTOR = 3;
/** A small home triples its use without anything being wrong. */
const LEAST_JUMP_KWH = 150;

/** The kWh that the earlier periods' pace gives for these days, if this use is far from it. */
export function usualIfJump(kwh: string, days: number, use: Recent['use']): Decimal | undefined {
  if (use.length === 0) return undefined;
  const usual = sum(use.map(([own]) => own))
    .times(days)
    .div(use.reduce((total, [, own]) => total + own, 0));
  const [low, high] = [Decimal.min(usual, kwh), Decimal.max(usual, kwh)];
  return high.lte(low.times(JUMP_FACTOR)) || high.minus(low).lt(LEAST_JUMP_KWH) ? undefined : usual;
}

export function jumpIn(bill: Bill, use: Recent['use']): string | undefined {
  const usual = usualIfJump(bill.kwh, bill.period.days, use);
  return usual && `${bill.kwh} kWh is far from the ${usual.toFixed(0)} that the last periods would give.`;
}

function discontinuity(earlier: Measure | undefined, later: Measure | undefined): string | undefined {
  if (!later || !breaksFrom(earlier, later)) return undefined;
  return `previousRead (${later.reading.previousRead}) is not the last read billed, ${earlier?.closing?.read}.`;
}

/** `use` is the account's from before the change, so that a read is never measured against its own settlement. */
export function oddities(
  period: Period,
  bill: Bill,
  periods: readonly Period[],
  use: Recent['use'],
  { catalog }: Submission,
): Found {
  const { fact, reading, measure } = period;
  const { earlier, later } = neighboursOf(period, periods);
  const before = isTopUp(fact)
    ? undefined
    : billedDays(periods).findLast((one) => periodOf(one.reading).to < bill.period.from);
  const unbilledFrom = before && addDays(periodOf(before.reading).to, 1);
  const demand = demandOutside(reading, planFor(reading, catalog));
  const isOpen = earlier && isEstimate(earlier.lead) && !earlier.isSettled && !isEstimate(measure.lead);
  return {
    jump: !isTopUp(fact) && jumpIn(bill, use),
    'no-jurisdiction': bill.omitted.some(({ code }) => code === 'taxes') && 'It has no jurisdiction, and so no taxes.',
    'demand-outside-category': demand && `${demand} kW is outside the range of ${bill.category}.`,
    'meter-discontinuity': discontinuity(earlier, measure) ?? discontinuity(measure, later),
    'half-unbilled':
      before?.reading.instalment === '1' &&
      before.measure !== measure &&
      `The second half of the reading of ${endOf(before.reading)} is not billed. Issue it with instalment 2.`,
    gap:
      unbilledFrom &&
      unbilledFrom < bill.period.from &&
      `The days from ${unbilledFrom} to ${addDays(bill.period.from, -1)} are not billed.`,
    'open-estimate':
      isOpen &&
      `The estimate up to ${endOf(earlier.reading)} is not settled. If this use includes its days, give the date of the last actual read as previousDate. Otherwise correct that bill.`,
    'unpriced-injection':
      bill.omitted.some(({ code }) => code === 'injection') && 'Its injected energy has no price, and so no credit.',
    'unused-term':
      reading.capacityFromDistributor === true &&
      reading.supply === 'regulated' &&
      'capacityFromDistributor is for a Gran Cliente, but supply is regulated.',
  };
}

const termsText = (fields: readonly Field[], row: Row) =>
  fields.map((field) => `${field} ${termIn(row, field) ?? (field === 'multiplier' ? '1' : '-')}`).join(', ');

/** A meter's multiplier is a term: one that differs on the same meter, or that a new meter is left without. */
function changesMultiplier(earlier: Measure | undefined, { reading }: Measure): boolean {
  const had = earlier?.closing && termIn(earlier.closing, 'multiplier');
  if (!earlier?.closing || reading.currentRead === undefined) return false;
  if (!states(reading, METER_CHANGE)) return had !== termIn(reading, 'multiplier');
  const removed = { multiplier: reading.removedMeterMultiplier ?? reading.multiplier };
  return had !== termIn(removed, 'multiplier') || (had !== undefined && reading.multiplier === undefined);
}

/** What only a new bill can have. `replaced` is the reading of a cancelled bill for its days. */
export function odditiesOfNew(
  period: Period,
  periods: readonly Period[],
  { said, last }: NewFact,
  submission: Submission,
  replaced?: Row,
): Found {
  const { reading, measure } = period;
  const { row, register, similarAccount } = submission;
  const { earlier } = neighboursOf(period, periods);
  const had = { ...last?.reading, multiplier: earlier?.closing?.multiplier };
  const dropped: Field[] = [
    ...droppedTerms(had, said),
    ...(changesMultiplier(earlier, measure) ? (['multiplier'] as const) : []),
  ];
  const lost = TERMS.filter(
    (field) =>
      replaced && (row[field] ?? register?.[field]) === undefined && termIn(replaced, field) !== termIn(reading, field),
  );
  const since = register?.since;
  return {
    'similar-account':
      !last && similarAccount !== undefined && `This new account looks like ${quoted(similarAccount)}.`,
    'terms-changed':
      dropped.length > 0
        ? `The last bill had ${termsText(dropped, had)}, and this one doesn't. If that is right, mark it confirmed.`
        : lost.length > 0 &&
          `The cancelled bill had ${termsText(lost, replaced ?? {})}, and this one doesn't. If that is right, mark it confirmed.`,
    'halves-differ':
      last?.measure.lead.row.currentDate === reading.currentDate &&
      measure.facts.length > 1 &&
      !isSameRow(without(last?.reading ?? {}, OWN), without(reading, OWN)) &&
      'The other half was billed from other figures, and is mended to these.',
    'before-move-in':
      since &&
      !reading.final &&
      periodOf(reading).from <= since &&
      `It bills days from before the customer moved in, on ${since}.`,
    'after-final': earlier?.reading.final && `The supply ended on ${endOf(earlier.reading)}.`,
  };
}

/** A correction changes one bill's terms. The next bill may have taken the old ones from it. */
export function odditiesOfCorrected(period: Period, periods: readonly Period[], was: Row): Found {
  const next = billedDays(periods).find(({ reading }) => periodOf(reading).from > periodOf(period.reading).to);
  const stale = ([...TERMS, 'multiplier'] as const).filter(
    (field) =>
      next &&
      termIn(was, field) !== termIn(period.reading, field) &&
      termIn(was, field) === termIn(next.reading, field) &&
      (field !== 'multiplier' || (period.reading.currentRead && next.reading.currentRead)),
  );
  return {
    'terms-changed':
      next &&
      stale.length > 0 &&
      `Bill ${next.fact.id} still has ${termsText(stale, next.reading)}. If that is wrong too, correct it.`,
  };
}
