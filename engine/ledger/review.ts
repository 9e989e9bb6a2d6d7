import type { Bill } from '../billing/bill.ts';
import { demandOutside } from '../billing/demand-range.ts';
import { planFor } from '../billing/plan.ts';
import { addDays } from '../calendar.ts';
import { Decimal, sum } from '../decimal.ts';
import type { Impossibility } from '../reading/impossible.ts';
import type { Reading } from '../reading/reading.ts';
import { quoted, Refusal } from '../refusal.ts';
import type { Recent, Warning } from './entry.ts';
import type { Submission } from './submission.ts';

/** What a person should see before a reading is billed: what can't be true is refused, and what is odd is a warning. */

export function refuseImpossible(found: Pick<Impossibility, 'field' | 'message'> | undefined): void {
  if (found)
    throw new Refusal('impossible-reading', `${found.message} To bill it as it is, mark it confirmed.`, found.field);
}

const continues = ({ previousRead, currentRead, instalment }: Reading, { read }: Recent) =>
  previousRead === undefined ||
  read === undefined ||
  new Decimal(previousRead).eq(read) ||
  (instalment === '2' && currentRead === read);

/** Reads that are all below the last period's are taken for a new meter's. */
export function goingBack(reading: Reading, recent: Recent): Pick<Impossibility, 'field' | 'message'> | undefined {
  const { previousRead = '0', currentRead = '0', removedMeterRead = currentRead } = reading;
  const { read = '0', readFrom = '0' } = recent;
  if (continues(reading, recent) || new Decimal(previousRead).gt(read)) return undefined;
  const isNewMeter =
    new Decimal(removedMeterRead).lte(readFrom) &&
    new Decimal(readFrom).lte(read) &&
    new Decimal(removedMeterRead).gte(previousRead);
  return isNewMeter
    ? undefined
    : {
        field: 'previousRead',
        message: `previousRead (${previousRead}) goes back over energy that is billed, up to the read ${read}.`,
      };
}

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

export function warningsOn(
  reading: Reading,
  bill: Bill,
  recent: Recent,
  { catalog, similarAccount }: Submission,
): Warning[] {
  const usual = reading.kwhBoughtBefore ? undefined : usualIfJump(bill.kwh, bill.period.days, recent.use);
  const unbilled = recent.to !== undefined && addDays(recent.to, 1) < bill.period.from;
  const demand = demandOutside(reading, planFor(reading, catalog));
  const found = {
    jump: usual && `${bill.kwh} kWh is far from the ${usual.toFixed(0)} that the last periods would give.`,
    'similar-account':
      recent.to === undefined &&
      similarAccount !== undefined &&
      `This new account looks like ${quoted(similarAccount)}.`,
    'no-jurisdiction': bill.omitted.some(({ code }) => code === 'taxes') && 'It has no jurisdiction, and so no taxes.',
    'demand-outside-category': demand && `${demand} kW is outside the range of ${bill.category}.`,
    'meter-discontinuity':
      !continues(reading, recent) &&
      `previousRead (${reading.previousRead}) is not the last read billed, ${recent.read}.`,
    gap: unbilled && `The days from ${addDays(recent.to ?? '', 1)} to ${addDays(bill.period.from, -1)} are not billed.`,
    'unpriced-injection':
      bill.omitted.some(({ code }) => code === 'injection') && 'Its injected energy has no price, and so no credit.',
  };
  return Object.entries(found).flatMap(([code, message]) => (message ? { code, message } : []));
}
