import { LIMITS } from '../../limits.ts';
import { paperOf } from './paper.ts';
import { hasPeriod } from './period.ts';
import type { BillRow } from './places.ts';
import { provedChargesOf } from './proof.ts';
import { totalsOn } from './totals.ts';

/** Tells a file's bills apart. */

/** A page starts a bill if it has a period and a total to pay, or lines that add up to a total of their own. */
export function billsAmong(pages: readonly BillRow[][]): BillRow[][] {
  if (pages.length === 1) return [...pages];
  const bills: BillRow[][] = [];
  let printed = new Set<string>();
  let first: { amounts: string; numbers: string } | undefined;
  for (const rows of pages) {
    const paper = paperOf(rows);
    const { words } = paper;
    const isNamed = hasPeriod(words) && /total (a pagar|factura)/.test(words);
    const mayBe = !isNamed && rows.length <= LIMITS.billRows && /venc|\bvto/.test(words) && /\d[.,]\d\d\b/.test(words);
    const own = mayBe ? provedChargesOf(paper) : undefined;
    const amounts = own?.lines.map(({ amount }) => amount).join() ?? '';
    const numbers = words.match(/\d{5,}/g)?.join() ?? '';
    // Two supplies may owe the same. Their numbers tell them from a bill and its copy.
    const isTwin = first?.amounts === amounts && first.numbers !== numbers;
    const starts = isNamed || Boolean(own?.addsUp && (isTwin || !printed.has(String(own.total))));
    if (bills.length === 0 || (starts && first)) {
      bills.push([]);
      printed = new Set();
    }
    if (starts) first = { amounts, numbers };
    for (const { amount } of totalsOn(paper)) printed.add(String(amount));
    bills.at(-1)?.push(...rows);
  }
  return bills;
}
