import type { BillLine } from '../billing/bill.ts';
import { billService } from '../billing/rate.ts';
import { Decimal, money, sumAmounts } from '../decimal.ts';
import { rangeText } from '../spanish.ts';
import type { Compared } from './compare.ts';
import { allFits, lineGap, onSubtotal } from './compare.ts';
import type { ComparedLine } from './schemas.ts';

const row = (label: string, billed: Decimal | undefined, due: Decimal | string): ComparedLine => ({
  label,
  ...(billed && { billed: money(billed) }),
  due: money(new Decimal(due)),
  ...(billed && { difference: money(billed.minus(due)) }),
});

/** Lines that we can't check are taken as printed, so that they don't show as a difference. */
function dueTotal(compared: Compared): Decimal | string {
  const { claim, right, inside } = compared;
  if (claim.extras.length === 0) return right.expected.total;
  if (claim.total && allFits(compared)) return claim.total;
  const { reading, service } = onSubtotal(right, right.service.subtotal.plus(inside));
  return sumAmounts(claim.extras).minus(inside).plus(billService(reading, service).total);
}

/** Billed beside due, line by line. */
export function comparisonTable(compared: Compared): ComparedLine[] {
  const { claim, right, lines, unprinted, levies, taxesGap, inside } = compared;
  const { expected } = right;
  const unchecked = (amount: Decimal) => (amount.isZero() ? [] : [row('Conceptos sin verificar', amount, amount)]);
  const dated = ({ label, segment }: BillLine) => {
    const days = segment === undefined ? undefined : expected.segments[segment];
    return days ? `${label} (${rangeText(days.from, days.to)})` : label;
  };
  const leviedIn = (code: string) => sumAmounts(expected.taxes.filter((tax) => tax.code === code));
  const isShifted = !lineGap(compared).isZero();
  const otherTaxes = expected.taxes.filter(({ code }) => !claim.levies.some((group) => group.code === code));
  return [
    ...lines.map(({ group, due }) =>
      row(
        group.lines.every(({ label }) => label) || !due[0] ? group.label : due[0].label,
        group.amount,
        sumAmounts(due),
      ),
    ),
    ...unprinted.map((line) => row(dated(line), undefined, line.amount)),
    ...unchecked(inside),
    row('Subtotal', claim.subtotal, inside.plus(expected.subtotal)),
    ...levies.map(({ group, due }) => row(group.label, group.amount, isShifted ? leviedIn(group.code) : due)),
    ...(claim.taxes
      ? [
          row(
            claim.taxes.label,
            claim.taxes.amount,
            isShifted ? sumAmounts(otherTaxes) : claim.taxes.amount.minus(taxesGap),
          ),
        ]
      : otherTaxes.map(({ label, amount }) => row(label, undefined, amount))),
    ...expected.adjustments.map(({ label, amount }) =>
      row(
        label,
        claim.adjustments.some((line) => new Decimal(line.amount).eq(amount)) ? new Decimal(amount) : undefined,
        amount,
      ),
    ),
    ...unchecked(sumAmounts(claim.extras).minus(inside)),
    row('Total', claim.total, dueTotal(compared)),
  ];
}
