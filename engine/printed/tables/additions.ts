import { groupBy } from '../../collections.ts';
import { orRefusal, Refusal } from '../../refusal.ts';
import { isLevy } from '../../tariff/charges.ts';
import { tablesFromSheet } from '../../tariff/sheet.ts';
import type { PriceRow, TableHead } from '../../tariff/table.ts';
import type { Reject } from './assemble.ts';
import { DOUBT } from './doubt-messages.ts';
import type { FoundPrice } from './found.ts';
import { SAY } from './messages.ts';

/** What an annex adds to a table: a levy, which stands alone, or more prices for categories that the table has. */

const BANDS = ['', 'OffPeak Peak', 'Peak Rest Valley'];

function hasEveryBand(prices: readonly FoundPrice[]): boolean {
  return [...groupBy(prices, ({ row }) => `${row.bracket} ${row.code}`).values()].every((own) => {
    const bands = own.map(({ row }) => row.charge.replace(/^[a-z]+/, ''));
    return BANDS.includes(bands.sort().join(' '));
  });
}

export function withAdditions(
  base: readonly PriceRow[],
  additions: readonly FoundPrice[],
  head: TableHead,
  reject: Reject,
): { rows: PriceRow[]; levies: PriceRow[]; hasChanged: boolean } {
  let rows = [...base];
  let hasChanged = false;
  const levies: PriceRow[] = [];
  const kindOf = ({ category, charge, code }: PriceRow) => [category, charge.replace(/[A-Z].*/, ''), code].join();
  for (const [kind, own] of groupBy(additions, ({ row }) => kindOf(row))) {
    const { category = '', charge, code } = own[0].row;
    const held = rows.filter((row) => row.category === category);
    if (isLevy(charge)) {
      if (held.some((row) => row.code?.toLowerCase() === code)) reject(own, DOUBT.alreadyPriced({ category }));
      else if (own.some(({ row }) => row.rate !== own[0].row.rate)) reject(own, SAY.twoFigures());
      else levies.push(own[0].row);
      continue;
    }
    const next = [...rows.filter((row) => kindOf(row) !== kind), ...own.map(({ row }) => row)];
    const checked = orRefusal(() => tablesFromSheet(next.map((row) => ({ ...head, ...row }))));
    const sides = new Set(own.map(({ row }) => row.bracket));
    if (held.length === 0) reject(own, DOUBT.needsTable({ category }));
    else if (!hasEveryBand(own) || (sides.size === 1 && !sides.has(undefined)))
      reject(own, DOUBT.partOnly({ category }));
    else if (checked instanceof Refusal) reject(own, SAY.notWhole({ category, cause: checked.reason.message }));
    else [rows, hasChanged] = [next, true];
  }
  return { rows, levies, hasChanged };
}
