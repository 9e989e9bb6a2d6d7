import { groupBy } from '../collections.ts';
import type { Decimal } from '../decimal.ts';
import type { Quantities } from '../reading/quantities.ts';
import { fits, parseBracket } from '../tariff/bracket.ts';
import type { InjectionCharge } from '../tariff/charges.ts';
import { INJECTION_CHARGES, isInjection } from '../tariff/charges.ts';
import type { PriceRow } from '../tariff/table.ts';
import { rowsFor } from '../tariff/table.ts';
import type { Omission } from './bill.ts';
import type { PricedLine } from './lines.ts';
import { plainLine } from './lines.ts';
import { splitByDays } from './months.ts';
import type { KwhTest, Plan, Segment } from './plan.ts';
import { stepOf } from './prices.ts';

/** Ley 27.424, Article 12: injected energy is valued on its own, and netted in money before taxes. */

export const UNPRICED_INJECTION: Omission = { code: 'injection', kind: 'line', label: 'Crédito por energía inyectada' };

/** For each charge, the lowest bracket's price that fits, and a category's own before the table's. */
function pricesIn({ table, category }: Segment, quantities: Quantities, kwhFits: KwhTest): PriceRow[] {
  const fitting = rowsFor(table, category).filter(({ charge, bracket: text }) => {
    if (!isInjection(charge) || !text) return isInjection(charge);
    const bracket = parseBracket(text);
    return bracket.on === 'kwh' ? kwhFits(bracket) : fits(quantities.get(bracket.on), bracket.operator, bracket.limit);
  });
  const own = fitting.some((row) => row.category) ? fitting.filter((row) => row.category) : fitting;
  return [...groupBy(own, ({ charge }) => charge).values()].map(([first]) => first);
}

/** `undefined`: the segment's table has no price for it. */
export function injectionLines(
  plan: Plan,
  segment: Segment,
  quantities: Quantities,
  kwhFits: KwhTest,
): PricedLine[] | undefined {
  const rows = pricesIn(segment, quantities, kwhFits);
  if (rows.length === 0) return undefined;
  const { segmentKwhDecimals, segmentRounding } = plan.settings;
  return rows.map((row) => {
    const { read, label: usual } = INJECTION_CHARGES[row.charge as InjectionCharge];
    const kwh = splitByDays(quantities.get(read), plan.segments, segmentKwhDecimals, segmentRounding)[
      segment.index
    ] as Decimal;
    const step = stepOf(segment.table, row, usual);
    const credit = { ...step, rate: step.rate.negated(), rateText: `-${step.rateText}` };
    return plainLine('injection', 'kWh', credit, kwh, { plan, segment });
  });
}
