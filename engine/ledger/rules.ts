import { overlap } from '../calendar.ts';
import { Decimal, sum } from '../decimal.ts';
import type { Reading } from '../reading/fields.ts';
import type { Impossibility } from '../reading/impossible.ts';
import { impossibilityOf, refuseImpossible } from '../reading/impossible.ts';
import { periodOf } from '../reading/reading.ts';
import { Refusal } from '../refusal.ts';
import { regimeOf } from '../regimes/index.ts';
import type { Revision } from './differences.ts';
import type { Draft } from './entry.ts';
import type { Fact } from './facts/fact.ts';
import { isBilled, isEstimate, isTopUp } from './facts/fact.ts';
import { isSameRow, only } from './facts/fields.ts';
import type { Measure, Period } from './facts/period.ts';
import { SAY } from './messages.ts';

/** What an account's periods must obey, whether a change comes by issuing or by correcting. */

export const billedDays = (periods: readonly Period[]): Period[] =>
  periods.filter(({ fact }) => isBilled(fact) && !isTopUp(fact));

function sharesKwh(a: Reading, b: Reading): boolean {
  const endsAfterStartOf = (one: Reading, other: Reading) =>
    sum([one.kwhBoughtBefore ?? 0, one.kwh ?? 0]).gt(other.kwhBoughtBefore ?? 0);
  return a.month === b.month && endsAfterStartOf(a, b) && endsAfterStartOf(b, a);
}

/** The billed facts that have some of this one's days or, for a top-up, some of its month's kWh. */
export const clashesOf = (fact: Fact, facts: Iterable<Fact>): Fact[] =>
  [...facts].filter(
    (other) =>
      other.id !== fact.id &&
      isBilled(other) &&
      isTopUp(other) === isTopUp(fact) &&
      (isTopUp(fact) ? sharesKwh(fact.row, other.row) : overlap(periodOf(fact.row), periodOf(other.row))),
  );

export const soldAlready = ({ id }: Fact): Refusal =>
  new Refusal('already-billed', SAY.soldAlready({ bill: id }), 'kwhBoughtBefore');

/** The measures on either side of a period's own. What came before a reading was reviewed with its first half. */
export function neighboursOf(
  { measure, fact }: Period,
  periods: readonly Period[],
): { earlier?: Measure | undefined; later?: Measure | undefined } {
  const measures = isTopUp(fact) ? [] : billedDays(periods).map((period) => period.measure);
  const isReviewed = !fact.standing && measure.facts.length > 1;
  return {
    earlier: isReviewed ? undefined : measures[measures.indexOf(measure) - 1],
    later: measures[measures.lastIndexOf(measure) + 1],
  };
}

/** Whether a measure starts from another read than the one before it ends at. */
export const breaksFrom = (earlier: Measure | undefined, { reading, lead, previous }: Measure): boolean =>
  !(lead.follows && previous) &&
  reading.previousRead !== undefined &&
  earlier?.closing !== undefined &&
  !new Decimal(reading.previousRead).eq(earlier.closing.read);

type Found = Pick<Impossibility, 'field' | 'message'> | undefined;

/** Reads that are all below the last period's are taken for a new meter's. */
function goingBack(earlier: Measure | undefined, measure: Measure): Found {
  if (!earlier?.closing || !breaksFrom(earlier, measure)) return undefined;
  const { previousRead = '0', currentRead = '0', removedMeterRead = currentRead } = measure.reading;
  const [read, readFrom] = [earlier.closing.read, earlier.reading.installedMeterRead ?? earlier.opening?.read ?? '0'];
  const isNewMeter = new Decimal(removedMeterRead).lte(readFrom) && new Decimal(readFrom).lte(read);
  if (isNewMeter || new Decimal(previousRead).gt(read)) return undefined;
  const message = SAY.goesBack({ previousRead, read });
  return { field: 'previousRead', message };
}

function runningOver(measure: Measure, later: Measure | undefined): Found {
  const [{ previousRead = '0', installedMeterRead = previousRead, currentRead }, next] = [
    measure.reading,
    later?.reading,
  ];
  if (!later || !currentRead || !next?.previousRead || !breaksFrom(measure, later)) return undefined;
  const runsOver =
    new Decimal(currentRead).gt(next.previousRead) &&
    new Decimal(installedMeterRead).lt(next.removedMeterRead ?? next.currentRead ?? 0);
  const message = SAY.runsOver({ currentRead, read: next.previousRead });
  return runsOver ? { field: 'currentRead', message } : undefined;
}

/** Refuses what can't be true of a period, unless it is confirmed or was billed so already. */
export function checkPossible(period: Period, reading: Reading, { after, stated }: Revision): void {
  const { fact, measure } = period;
  const isStated = stated.has(fact.id);
  const isConfirmed =
    reading.confirmed || (!isStated && after.some((one) => stated.has(one.fact.id) && one.reading.confirmed));
  // An estimate's demand is a guess, and says nothing against its share of true use.
  if (isConfirmed || (!isStated && isEstimate(fact))) return;
  const { earlier, later } = neighboursOf(period, after);
  const was =
    fact.standing?.latest.body.reading ?? measure.facts.find(({ standing }) => standing)?.standing?.latest.body.reading;
  const isNew = (field: 'previousRead' | 'currentRead') =>
    !was || !isSameRow(only(was, [field]), only(reading, [field]));
  refuseImpossible(
    impossibilityOf(reading) ??
      (isNew('previousRead') ? goingBack(earlier, measure) : undefined) ??
      (isNew('currentRead') ? runningOver(measure, later) : undefined),
  );
}

/** The regime's own rules, such as a reserve's year. */
export function checkRegime({ before, after }: Revision, { body }: Draft): void {
  const readings = (periods: readonly Period[]) => billedDays(periods).map(({ reading }) => reading);
  regimeOf(body.bill).checkPeriods?.(readings(before), readings(after));
}
