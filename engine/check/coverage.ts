import type { Bound } from '../billing/levies.ts';
import { billService } from '../billing/rate.ts';
import { Decimal, money, ONE, sum, sumAmounts } from '../decimal.ts';
import type { ExtraKind } from '../regimes/labels.ts';
import { moneyText } from '../spanish.ts';
import { labelOf } from './claim.ts';
import type { Compared } from './compare.ts';
import type { Case } from './mistakes/mistake.ts';
import type { CheckResult, Finding, Unchecked } from './schemas.ts';

/** How much of a bill was verified, and what wasn't. */

/** Above these shares of the period's own charges, what we couldn't check is too much to call a bill correct. */
const MOST_UNKNOWN = '0.2';
const MOST_UNCHECKED = '0.5';

const sizeOf = (items: readonly { amount: Decimal }[]) => sum(items.map(({ amount }) => amount.abs()));

const REASONS: Record<ExtraKind, string> = {
  balance: 'Viene de facturas anteriores, que no tenemos.',
  interest: 'Depende de pagos anteriores, que no conocemos.',
  lighting: 'La fija cada municipio, y no tenemos su valor.',
  rounding: 'Es un redondeo que pasa de una factura a otra.',
  subsidy: 'No tenemos el valor de este subsidio.',
  unpriced: 'No tenemos sus valores.',
  other: 'No conocemos este concepto, o no tenemos sus valores.',
  unknown: 'No conocemos este concepto, o no tenemos sus valores.',
};

export function notCheckedIn({ claim, right }: Compared): Unchecked[] {
  const lacking = right.expected.omitted.filter(
    ({ code, kind }) => (claim.total || kind === 'line') && !claim.extras.some((extra) => extra.code === code),
  );
  return [
    ...claim.extras.map(({ line, amount, what }) => ({
      label: labelOf(line),
      amount: money(amount),
      reason: REASONS[what],
    })),
    ...lacking.map(({ label }) => ({ label, reason: 'No tenemos sus valores, y la factura puede incluirlo.' })),
  ];
}

/** The printed amounts that were held against a price or a rate, whether they matched or not. */
function checkedIn({ claim, bill, subtotalGap, taxesGap, totalGap }: Compared, isPriced: boolean): Decimal {
  const isTotalKnown = claim.total !== undefined && totalGap.isZero();
  const service =
    isTotalKnown || (claim.subtotal && subtotalGap.isZero())
      ? new Decimal(bill.subtotal).abs()
      : sizeOf(claim.services);
  const itemised = sizeOf([...claim.levies, ...(claim.taxes && taxesGap.isZero() ? [claim.taxes] : [])]);
  const taxes = isTotalKnown && !claim.taxes ? Decimal.max(itemised, sumAmounts(bill.taxes).abs()) : itemised;
  return isPriced ? service.plus(taxes) : taxes;
}

export function verifiedIn(compared: Compared, isPriced: boolean): NonNullable<CheckResult['verified']> {
  const { claim } = compared;
  const checked = checkedIn(compared, isPriced);
  const whole = Decimal.max(
    checkedIn(compared, true).plus(sizeOf(claim.extras)),
    claim.total?.abs() ?? 0,
    claim.subtotal?.abs() ?? 0,
  );
  const share = whole.isZero() ? ONE : checked.div(whole);
  return { amount: money(checked), share: share.toFixed(2) };
}

export function isMostlyUnchecked(compared: Compared): boolean {
  const own = compared.claim.extras.filter(({ what }) => what !== 'balance');
  const whole = checkedIn(compared, true).plus(sizeOf(own));
  const charges = own.filter(({ amount }) => amount.gt(0));
  return (
    sizeOf(charges.filter(({ what }) => what === 'unknown')).gt(whole.times(MOST_UNKNOWN)) ||
    sizeOf(charges).gt(whole.times(MOST_UNCHECKED))
  );
}

/** What the period's total can be, where every levy that we lack has known bounds or is a discount. */
export function expectedRangeOf({ reading, service, expected }: Case): CheckResult['expectedRange'] {
  const { omitted } = expected;
  const isBounded = (code: string) => service.plan.regime.levies.some((levy) => levy.code === code && levy.bounds);
  const unbounded = omitted.filter(({ code }) => !isBounded(code));
  if (unbounded.length === omitted.length || unbounded.some(({ kind }) => kind !== 'discount')) return undefined;
  const totalAt = (bound: Bound) => billService(reading, service, bound).total;
  return { low: unbounded.length > 0 ? '0.00' : totalAt('low'), high: totalAt('high') };
}

export function rangeFinding({ claim, right }: Compared, range: CheckResult['expectedRange']): Finding[] {
  const own = claim.total?.minus(sumAmounts(claim.extras.filter(({ code }) => !code)));
  if (!range || !own || (own.gte(range.low) && own.lte(range.high))) return [];
  const [low, high] = [range.low, range.high].map((amount) => moneyText(amount, right.expected));
  return [
    {
      cause: 'unexplained',
      message: `El total está fuera de lo esperable: con los cargos que no tenemos, debería estar entre ${low} y ${high}.`,
    },
  ];
}
