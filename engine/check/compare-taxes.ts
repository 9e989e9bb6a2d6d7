import type { Bill, TaxLine } from '../billing/bill.ts';
import { Decimal, roundToCent, sum, sumAmounts, ZERO } from '../decimal.ts';
import { regimeOf } from '../regimes/index.ts';
import type { Claim, LevyGroup } from './claim.ts';
import { extraSums, isWithin, toleranceFor } from './claim.ts';
export interface LevyComparison {
  group: LevyGroup;
  due: Decimal;
  /** Zero if it fits. */
  difference: Decimal;
}

/** What each further peso in the base adds to these taxes. */
export function marginalRate(taxes: readonly TaxLine[], { currency, period }: Bill): Decimal {
  const shares = taxes.filter(({ unit }) => unit === currency);
  return sum(
    shares.map(({ rate, days }) => (days ? new Decimal(rate).times(days).div(period.days).toDecimalPlaces(12) : rate)),
  );
}

const isFlagged = (bill: Bill, code: string, flag: 'optional' | 'notOnInterest') =>
  regimeOf(bill).levies.some((levy) => levy.code === code && levy[flag]);

export const isOptional = (bill: Bill, code: string): boolean => isFlagged(bill, code, 'optional');

/** `bill` has the taxes on the service as billed. Any of the extras may be in a levy's base too. */
export function compareLevies(claim: Claim, bill: Bill, expected: Bill, inside: Decimal): LevyComparison[] {
  if (claim.levies.length === 0) return [];
  const extras = extraSums(claim.extras);
  const sums = [inside, ...extras, ...extras.map((some) => inside.minus(some))];
  return claim.levies.map((group) => {
    const own = ({ taxes }: Bill) => taxes.filter(({ code }) => code === group.code);
    const [onService, rate] = [sumAmounts(own(bill)), marginalRate(own(bill), bill)];
    const tolerance = toleranceFor(expected.lines.length + group.lines.length + 1);
    const fitting = [...sums.map((some) => onService.plus(rate.times(some))), sumAmounts(own(expected))].some((due) =>
      isWithin(group.amount.minus(due), tolerance),
    );
    const due = roundToCent(onService.plus(rate.times(inside)));
    const isExcused = isOptional(bill, group.code) && group.amount.lt(due) && group.amount.gte(0);
    return fitting || isExcused
      ? { group, due: group.amount, difference: ZERO }
      : { group, due, difference: group.amount.minus(due) };
  });
}

/** What the taxes that aren't itemised can add up to, the likeliest first. Some levies leave interest out of their base. */
export function unitemisedTaxes(claim: Claim, bill: Bill, inside: Decimal): Decimal[] {
  const taxes = bill.taxes.filter(({ code }) => !claim.levies.some((group) => group.code === code));
  const narrow = taxes.filter(({ code }) => isFlagged(bill, code, 'notOnInterest'));
  const [rate, narrowRate] = [marginalRate(taxes, bill), marginalRate(narrow, bill)];
  const credits = sumAmounts(
    claim.extras.filter(({ what, amount }) => amount.lt(0) && what !== 'balance' && what !== 'rounding'),
  );
  return [inside, ...extraSums(claim.extras)].flatMap((some) => {
    const all = sumAmounts(taxes).plus(rate.times(some));
    return [all, all.minus(narrowRate.times(some)), all.minus(narrowRate.times(some.minus(credits)))].map(roundToCent);
  });
}
