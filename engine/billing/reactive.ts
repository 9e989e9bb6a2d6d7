import { type Decimal, ZERO } from '../decimal.ts';
import { rowsFor } from '../tariff/table.ts';
import type { PricedLine } from './lines.ts';
import { plainLine } from './lines.ts';
import { splitByDays } from './months.ts';
import type { Plan, Segment } from './plan.ts';
import { stepOf } from './prices.ts';

/** Reactive energy by the kvarh, beyond a share of the kWh. `undefined`: the table doesn't price it this way. */
export function reactiveLines(
  plan: Plan,
  segment: Segment,
  kwh: Decimal,
  kvarh: string,
): PricedLine[] | 'unpriced' | undefined {
  const rows = rowsFor(segment.table, segment.category).filter(({ charge }) => charge === 'reactive');
  const row = rows.find(({ category }) => category) ?? rows[0];
  if (!row) return undefined;
  const { reactiveFreeShare } = segment.settings;
  if (!reactiveFreeShare) return 'unpriced';
  const beyond = kwh.times(reactiveFreeShare).negated().plus(kvarh);
  if (beyond.lte(ZERO)) return [];
  const quantity = splitByDays(beyond, plan.segments, 3, 'down')[segment.index] as Decimal;
  return [
    plainLine('reactive', 'kvarh', stepOf(segment.table, row, 'Energía reactiva excedente'), quantity, {
      plan,
      segment,
    }),
  ];
}
