import type { Bill } from '../billing/bill.ts';
import { demandOutside } from '../billing/demand-range.ts';
import { planFor } from '../billing/plan.ts';
import { addDays, type DateRange } from '../calendar.ts';
import { Decimal, sum } from '../decimal.ts';
import type { Message } from '../message.ts';
import { periodOf } from '../reading/reading.ts';
import { quoted } from '../refusal.ts';
import type { Recent } from './entry.ts';
import { endOf, halvesDiffer } from './facts/dates.ts';
import { isBilled, isEstimate, isTopUp } from './facts/fact.ts';
import type { Field, Row } from './facts/fields.ts';
import { METER_CHANGE, states, TERMS } from './facts/fields.ts';
import type { NewFact } from './facts/new-fact.ts';
import type { Measure, Period } from './facts/period.ts';
import { droppedTerms, termIn } from './facts/terms.ts';
import { SAY } from './messages.ts';
import { billedDays, breaksFrom, neighboursOf } from './rules.ts';
import type { Submission } from './submission.ts';
import type { Warning, WarningCode } from './warnings.ts';

/** What is odd about a period, and should be seen by a person. */

type Found = Partial<Record<WarningCode, Message | '' | false | undefined>>;

export const warningsIn = (found: Found): Warning[] =>
  Object.entries(found).flatMap(([code, message]) => (message ? { code: code as WarningCode, message } : []));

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

export function jumpIn(bill: Bill, use: Recent['use']): Message | undefined {
  const usual = usualIfJump(bill.kwh, bill.period.days, use);
  return usual && SAY.jump({ kwh: bill.kwh, usual: usual.toFixed(0) });
}

const LEAST_JUMP_KW = 10;

const demandOf = ({ kw, kwPeak, kwOffPeak }: Period['reading']): Decimal | undefined =>
  (kw ?? kwPeak ?? kwOffPeak) === undefined ? undefined : Decimal.max(kw ?? kwPeak ?? 0, kwOffPeak ?? 0);

/** One bad interval sets a period's demand, and hardly moves its kWh. */
function demandJump({ reading }: Period, before: Period | undefined): Message | undefined {
  const kw = demandOf(reading);
  const last = kw && before && demandOf(before.reading);
  if (!kw || !last || kw.lte(last.times(JUMP_FACTOR)) || kw.minus(last).lt(LEAST_JUMP_KW)) return undefined;
  return SAY.demandJump({ kw: kw.toString(), last: last.toString() });
}

function gapBetween(earlier: DateRange | undefined, later: DateRange | undefined): Message | undefined {
  if (!earlier || !later) return undefined;
  const [from, to] = [addDays(earlier.to, 1), addDays(later.from, -1)];
  return from <= to ? SAY.gap({ from, to }) : undefined;
}

function discontinuity(earlier: Measure | undefined, later: Measure | undefined): Message | undefined {
  if (!later || !breaksFrom(earlier, later)) return undefined;
  return SAY.discontinuity({ previousRead: later.reading.previousRead ?? 0, read: earlier?.closing?.read ?? 0 });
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
    jump: !isTopUp(fact) && (jumpIn(bill, use) ?? demandJump(period, before)),
    'no-jurisdiction': bill.omitted.some(({ code }) => code === 'taxes') && SAY.noJurisdiction(),
    'demand-outside-category': demand && SAY.demandOutside({ demand, category: bill.category }),
    'meter-discontinuity': discontinuity(earlier, measure) ?? discontinuity(measure, later),
    'half-unbilled':
      before?.reading.instalment === '1' &&
      before.measure !== measure &&
      SAY.halfUnbilled({ end: endOf(before.reading) }),
    gap:
      gapBetween(before && periodOf(before.reading), bill.period) ??
      gapBetween(bill.period, next && periodOf(next.reading)),
    'open-estimate': isOpen && SAY.openEstimate({ end: endOf(earlier.reading) }),
    'unpriced-injection': bill.omitted.some(({ code }) => code === 'injection') && SAY.unpricedInjection(),
    'unused-term': reading.capacityFromDistributor === true && reading.supply === 'regulated' && SAY.unusedTerm(),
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
    'similar-account': !last && similarAccount !== undefined && SAY.similarAccount({ account: quoted(similarAccount) }),
    'terms-changed':
      dropped.length > 0
        ? SAY.termsDropped({ had: termsText(dropped, had), has: termsText(dropped, reading) })
        : lost.length > 0 &&
          SAY.termsOfCancelled({ had: termsText(lost, replaced ?? {}), has: termsText(lost, reading) }),
    'halves-differ': halvesDiffer(last?.reading, reading)
      ? SAY.otherHalfMended()
      : halvesDiffer(halves[0], halves[1]) && SAY.halvesApart({ end: halves[0]?.currentDate ?? '' }),
    'before-move-in': since && !reading.final && periodOf(reading).from <= since && SAY.beforeMoveIn({ since }),
    'after-final': earlier?.reading.final && SAY.afterFinal({ end: endOf(earlier.reading) }),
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
      next && stale.length > 0 && SAY.termsStale({ bill: next.fact.id, terms: termsText(stale, next.reading) }),
  };
}
