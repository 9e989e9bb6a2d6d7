import { isInDoubt } from '../billing/plan.ts';
import { Decimal, sumAmounts } from '../decimal.ts';
import { spansTwoMonths } from '../reading/reading.ts';
import { isWithin } from './claim.ts';
import type { Closest } from './closest.ts';
import type { Compared } from './compare.ts';
import { isOff } from './compare-lines.ts';
import type { Discrepancy } from './discrepancy.ts';
import { explainService } from './explain-service.ts';
import { explainTaxes } from './explain-taxes.ts';
import type { Case } from './mistakes/mistake.ts';

/** Step 3: what caused each gap, and whether that is evidence. */

/** A half is dearer than half of the whole only when prices leap within the reading. */
const MOST_OF_A_HALF = '0.8';

/** A two-month reading billed for much less than its whole is taken for one of its halves, until we are told. */
export function mayBeHalf({ right, lines, claim }: Compared): boolean {
  const { reading, service, expected } = right;
  if (reading.instalment || !spansTwoMonths(reading) || !service.plan.regime.billsInHalves) return false;
  if (lines.length > 0)
    return lines.some((one) => isOff(one) && one.group.amount.lt(sumAmounts(one.due).times(MOST_OF_A_HALF)));
  const [billed, due] = claim.subtotal ? [claim.subtotal, expected.subtotal] : [claim.total, expected.total];
  return billed?.lt(new Decimal(due).times(MOST_OF_A_HALF)) ?? false;
}

/** The total in the subtotal's box, or the reverse. */
export function swappedBox({ claim, right, tolerance }: Compared): 'subtotal' | 'total' | undefined {
  const { subtotal, total } = right.expected;
  if (subtotal === total) return undefined;
  if (claim.subtotal && isWithin(claim.subtotal.minus(total), tolerance.times(3))) return 'subtotal';
  const isUntaxed = claim.total && isWithin(claim.total.minus(claim.subtotal ?? subtotal), tolerance);
  return isUntaxed && claim.levies.length === 0 ? 'total' : undefined;
}

export const hasTrustedPrices = ({ service }: Case): boolean =>
  service.plan.segments.every((segment) => segment.table.provenance !== 'unconfirmed' && !isInDoubt(segment));

export function explainBill(closest: Closest, settled: readonly string[]): Discrepancy[] {
  const found = [...explainService(closest), ...explainTaxes(closest, true)];
  const asks = mayBeHalf(closest) && !settled.includes('instalment') ? 'instalment' : swappedBox(closest);
  if (asks) return found.map((one) => ({ ...one, isCertain: false, causes: [], asks }));
  const isTrusted = hasTrustedPrices(closest.right);
  return found.map((one) =>
    isTrusted || (one.part === 'taxes' && closest.claim.subtotal) ? one : { ...one, isCertain: false },
  );
}
