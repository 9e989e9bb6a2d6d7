import type { Bill } from '../billing/bill.ts';
import { groupBy, lastOf, unique } from '../collections.ts';
import { Decimal, money, sumAmounts } from '../decimal.ts';
import { rangeText } from '../spanish.ts';
import type { Change, Difference } from './entry.ts';

type Item = { code: string; label: string; amount: string };

function differences(billed: readonly Item[], owed: readonly Item[]): Difference[] {
  const keyOf = ({ code, label }: Item) => `${code} ${label}`;
  const [before, after] = [groupBy(billed, keyOf), groupBy(owed, keyOf)];
  return unique([...after.keys(), ...before.keys()]).flatMap((key) => {
    const [olds = [], news = []] = [before.get(key), after.get(key)];
    const [was, is] = [sumAmounts(olds), sumAmounts(news)];
    const { code, label } = lastOf([...olds, ...news]);
    return was.eq(is) ? [] : { code, label, billed: money(was), owed: money(is), amount: money(is.minus(was)) };
  });
}

function linesOf({ lines, segments }: Bill): Item[] {
  return lines.map(({ charge, label, amount, segment }) => {
    const days = segments[segment ?? -1];
    return { code: charge, label: days ? `${label} (${rangeText(days.from, days.to)})` : label, amount };
  });
}

/** A total stops at zero. The credit that it leaves unused is listed, so that a note's parts sum to its total. */
function adjustmentsOf({ adjustments, unusedCredit }: Bill): Item[] {
  const unused = unusedCredit ? [{ code: 'unusedCredit', label: 'Crédito sin usar', amount: unusedCredit }] : [];
  return [...adjustments.map((adjustment) => ({ code: 'adjustment', ...adjustment })), ...unused];
}

/** No bill's total is below zero, so credits can never exceed what was billed. */
export function changeBetween(billed: Bill, owed: Bill, reason: Change['reason']): Change {
  return {
    reason,
    lines: differences(linesOf(billed), linesOf(owed)),
    subtotal: money(new Decimal(owed.subtotal).minus(billed.subtotal)),
    taxes: differences(billed.taxes, owed.taxes),
    adjustments: differences(adjustmentsOf(billed), adjustmentsOf(owed)),
    total: money(new Decimal(owed.total).minus(billed.total)),
  };
}
