import { addMonths, monthOf } from '../../engine/calendar.ts';
import type { Coverage } from '../../engine/regimes/coverage.ts';
import { styleOf, typed } from './controls.ts';
import { areaOf, UNLISTED, unlisted } from './distributors.ts';
import type { Answers } from './form.ts';
import type { BillWithHistory } from './history.ts';
import type { TypedLine } from './lines.ts';

/** What was read from a file, as the form's answers. */

export function answersOf(
  { reading, billed, regime, history }: BillWithHistory,
  covered: readonly Coverage[],
): { answers: Answers; lines: TypedLine[] } {
  const listed = covered.find(({ distributor }) => distributor === reading.distributor);
  const area = reading.jurisdiction ?? areaOf(regime);
  const style = listed ?? unlisted(area) ?? styleOf(regime);
  // No thousands are marked, so that a figure can be read only one way.
  const shown = (value: unknown) =>
    value === undefined
      ? undefined
      : String(value)
          .replace(/^(-?[1-9]\d{0,2}\.\d{3})$/, '$10')
          .replace('.', style.decimalMark === 'comma' ? ',' : '.');
  const amount = (value: string | undefined) => value && typed(value, style);
  const month = monthOf(reading.month ?? reading.currentDate ?? '');
  const past = (back: number) => month && history.find((one) => one.month === addMonths(month, -back))?.kwh;
  const answers: Answers = {
    ...Object.fromEntries(
      Object.entries(reading).map(([name, value]) => [name, /^k[wv]/.test(name) ? shown(value) : String(value)]),
    ),
    distributor: listed?.distributor ?? UNLISTED,
    area,
    periodKind: reading.month ? 'month' : 'dates',
    month: reading.month?.split('-').reverse().join('/'),
    subtotal: amount(billed.subtotal),
    total: amount(billed.total),
    kwhLastYear: shown(past(12)),
    kwhTwoYearsAgo: shown(past(24)),
  };
  const lines = billed.lines.map((line) => ({
    label: line.label,
    amount: amount(line.amount),
    quantity: shown(line.quantity),
    rate: line.rate && typed(line.rate, style),
  }));
  return { answers, lines };
}
