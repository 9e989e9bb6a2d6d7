import type { Bill } from '../billing/bill.ts';
import { demandOutside } from '../billing/demand-range.ts';
import { planFor } from '../billing/plan.ts';
import { addDays, type DateRange } from '../calendar.ts';
import { Decimal, sum } from '../decimal.ts';
import { periodOf } from '../reading/reading.ts';
import { quoted } from '../refusal.ts';
import type { Recent, Warning } from './entry.ts';
import { endOf, halvesDiffer } from './facts/dates.ts';
import { isBilled, isEstimate, isTopUp } from './facts/fact.ts';
import type { Field, Row } from './facts/fields.ts';
import { METER_CHANGE, states, TERMS } from './facts/fields.ts';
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

function gapBetween(earlier: DateRange | undefined, later: DateRange | undefined): string | undefined {
  if (!earlier || !later) return undefined;
  const [from, to] = [addDays(earlier.to, 1), addDays(later.from, -1)];
  return from <= to ? `The days from ${from} to ${to} are not billed.` : undefined;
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
  // A first half is followed by its second's days, and a corrected bill is not to blame for a gap that it had.
  const isEndNew = reading.instalment !== '1' && !reading.final && fact.standing?.latest.to !== bill.period.to;
  const next = isEndNew ? billedDays(periods).find((one) => one.measure === later) : undefined;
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
      gapBetween(before && periodOf(before.reading), bill.period) ??
      gapBetween(bill.period, next && periodOf(next.reading)),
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
  // As it was billed: this reading may have settled it with its own multiplier.
  const lastMeasure = earlier && last?.measure;
  const had = { ...last?.reading, multiplier: lastMeasure?.closing?.multiplier };
  const dropped: Field[] = [
    ...droppedTerms(had, said),
    ...(changesMultiplier(lastMeasure, measure) ? (['multiplier'] as const) : []),
  ];
  const lost = (reading.currentRead ? ([...TERMS, 'multiplier'] as const) : TERMS).filter(
    (field) =>
      replaced && (row[field] ?? register?.[field]) === undefined && termIn(replaced, field) !== termIn(reading, field),
  );
  const halves = earlier?.facts.filter(isBilled).flatMap(({ standing }) => standing?.latest.body.reading ?? []) ?? [];
  const since = register?.since;
  return {
    'similar-account':
      !last && similarAccount !== undefined && `This new account looks like ${quoted(similarAccount)}.`,
    'terms-changed':
      dropped.length > 0
        ? `The last bill had ${termsText(dropped, had)}, and this one has ${termsText(dropped, reading)}.`
        : lost.length > 0 &&
          `The cancelled bill had ${termsText(lost, replaced ?? {})}, and this one has ${termsText(lost, reading)}.`,
    'halves-differ': halvesDiffer(last?.reading, reading)
      ? 'The other half was billed from other figures, and is mended to these.'
      : halvesDiffer(halves[0], halves[1]) &&
        `The halves of the reading of ${halves[0]?.currentDate} were billed from other figures. Correct either, to mend both.`,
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
