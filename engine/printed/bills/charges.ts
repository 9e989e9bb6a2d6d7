import { type Decimal, sumAmounts, ZERO } from '../../decimal.ts';
import { LIMITS } from '../../limits.ts';
import type { LabelledAmount } from './entries.ts';
import { columnsOf } from './entries.ts';
import { NOTICE, SERVICE, SUM } from './sums.ts';
import { NOT_THIS_BILL } from './totals.ts';

/** Reads one column down to a given total, with its subtotal and the detail of any line that stands for several. */

export interface Charges {
  lines: LabelledAmount[];
  subtotal: Decimal | undefined;
  total: Decimal | undefined;
  addsUp: boolean;
  /** It adds up only to within some cents, which could be a digit misread. */
  isRough?: boolean;
}

const TO_PAY =
  /\b(total|importe|monto) a pagar\b|\btotal (factura|de la factura|del periodo|del mes|energia$|al vencimiento)|^total$/;
const AFTER_SERVICE = /^iva\b|valor agregado|^impuestos|\bley\b|^contrib|^percep|^saldo|^tasa/;
/** A front page's line for several that are itemised elsewhere. */
const LUMP = /^impuestos|otros conceptos|^ajustes/;

const isSum = (entry: LabelledAmount) => SUM.test(entry.words);

/** Some bills add up unrounded amounts. */
const agrees = (printed: Decimal, added: Decimal) => printed.minus(added).abs().lte('0.05');

/** The totals that close a column, for a bill that calls none the total to pay. */
export const namedTotals = (entries: readonly LabelledAmount[]): Decimal[] =>
  entries
    .filter((entry) => TO_PAY.test(entry.words) && !NOT_THIS_BILL.test(entry.words))
    .slice(0, MAX_STARTS)
    .map(({ amount }) => amount);

/** Reads down a column, until a sum that is the total and that the lines so far give. */
function walk(column: readonly LabelledAmount[], totals: readonly Decimal[]): Charges {
  const lines: LabelledAmount[] = [];
  let [running, subtotal, isService] = [ZERO, undefined as Decimal | undefined, true];
  const reached = () =>
    totals.find(
      (total) => lines.length > 0 && (agrees(total, running) || (total.isZero() && running.lt(0) && !isService)),
    );
  for (const entry of column.slice(0, LIMITS.billedLines)) {
    const total = reached();
    if (isSum(entry)) {
      if (isService && agrees(entry.amount, running) && !/a pagar|del periodo/.test(entry.words))
        subtotal = entry.amount;
      if (subtotal) isService = false;
      if (total?.eq(entry.amount) && TO_PAY.test(entry.words)) break;
      continue;
    }
    if (total && !isService && !agrees(total, running.plus(entry.amount))) break;
    if (AFTER_SERVICE.test(entry.words)) isService = false;
    lines.push(entry);
    running = running.plus(entry.amount);
  }
  const total = reached();
  return {
    lines,
    subtotal,
    total: total ?? totals[0],
    addsUp: total !== undefined,
    isRough: total && !total.isZero() && total.minus(running).abs().gt('0.01'),
  };
}

/** The lines elsewhere that stand right above a total of this amount, and give it. */
function itemised(
  columns: readonly LabelledAmount[][],
  amount: Decimal,
  taken: readonly LabelledAmount[],
): LabelledAmount[] | undefined {
  for (const column of columns) {
    for (const [end, entry] of column.entries()) {
      if (!isSum(entry) || !entry.amount.eq(amount)) continue;
      const above = column.slice(0, end).filter(({ row }) => row.page === entry.row.page);
      const block = above.slice(above.findLastIndex(isSum) + 1);
      const start = block.findLastIndex((_, index) => sumAmounts(block.slice(index)).eq(amount));
      if (start >= 0 && !block.slice(start).some((line) => taken.includes(line))) return block.slice(start);
    }
  }
  return undefined;
}

function withDetail(charges: Charges, columns: readonly LabelledAmount[][]): Charges {
  const { lines, subtotal } = charges;
  const count = lines.findIndex((_, index) => subtotal && agrees(subtotal, sumAmounts(lines.slice(0, index + 1)))) + 1;
  const service = (subtotal && itemised(columns, subtotal, lines)) ?? lines.slice(0, count);
  const rest = lines
    .slice(count)
    .flatMap(
      (line) => (LUMP.test(line.words) && !line.amount.isZero() && itemised(columns, line.amount, lines)) || line,
    );
  return {
    ...charges,
    lines: [...service, ...rest].filter((line) => !line.amount.isZero() || !LUMP.test(line.words)),
  };
}

const MAX_STARTS = 40;

export function chargesOf(entries: readonly LabelledAmount[], totals: readonly Decimal[]): Charges {
  const columns = columnsOf(entries);
  // Where amounts aren't aligned, the order of reading is all there is.
  const tails = [...columns, entries].flatMap((column) =>
    column
      .flatMap((entry, index) => (SERVICE.test(entry.words) && !isSum(entry) ? index : []))
      .slice(0, MAX_STARTS)
      .map((index) => column.slice(index, index + LIMITS.billedLines)),
  );
  const attempts: Charges[] = [];
  for (const keeps of [() => true, (entry: LabelledAmount) => !NOTICE.test(entry.words)]) {
    for (const tail of tails) {
      const attempt = walk(tail.filter(keeps), totals);
      if (attempt.addsUp) return withDetail(attempt, columns);
      attempts.push(attempt);
    }
  }
  const best = attempts.find(({ subtotal }) => subtotal) ?? attempts[0];
  if (!best) return { lines: [], subtotal: undefined, total: totals[0], addsUp: false };
  const end = entries.find(
    (entry, index) => index > entries.indexOf(best.lines[0] as LabelledAmount) && totals[0]?.eq(entry.amount),
  );
  return { ...best, lines: best.lines.filter((line) => !end || entries.indexOf(line) < entries.indexOf(end)) };
}
