import type { Bill } from '../../billing/bill.ts';
import { levyRules } from '../../billing/levy-rules.ts';
import { isHome } from '../../billing/power-factor.ts';
import { billService } from '../../billing/rate.ts';
import { Decimal, roundToCent, sumAmounts, ZERO } from '../../decimal.ts';
import { percentText } from '../../spanish.ts';
import type { Cause } from '../schemas.ts';
import type { Mistake, Outcome } from './mistake.ts';

const REDUCED_IVA = '0.105';
const HALF_A_POINT = new Decimal('0.005');
/** Below this, half a point is so few cents that a total would often match some rate by luck. */
const LEAST_TELLING_SUBTOTAL = 100;

const owed = ({ total, unusedCredit = '0' }: Bill) => new Decimal(total).minus(unusedCredit);

/** Mistakes after the subtotal. `bill` is `outcome` with the right taxes. */
export function* taxMistakes(outcome: Outcome, bill: Bill): Generator<Mistake> {
  const { reading, service } = outcome;
  const { regime } = service.plan;
  const { jurisdictions } = levyRules(reading, service.plan);
  const { levies } = regime;
  const percent = (rate: string) => percentText(rate.replace('-', ''), bill);
  const off = (by: Decimal, rule: string, message: () => string, cause: Cause = 'wrong-tax'): Mistake => {
    return { cause, rule, message, outcome: { ...outcome, total: Decimal.max(ZERO, owed(bill).plus(by)) } };
  };
  for (const { code, kind, label, base, rate, amount, source, unit } of bill.taxes.filter(({ days }) => !days)) {
    const due = new Decimal(amount);
    yield off(
      due.negated(),
      source,
      () => `No se aplicó «${label}».`,
      kind === 'discount' ? 'subsidy-missing' : 'wrong-tax',
    );
    const others = [
      ...levies.flatMap((levy) => (levy.code === code && levy.rate) || []),
      ...(code === 'iva' ? [REDUCED_IVA] : []),
    ];
    for (const other of unit === bill.currency && kind !== 'discount' ? new Set(others) : []) {
      yield off(
        roundToCent(new Decimal(base).times(other)).minus(due),
        source,
        () => `«${label}» se cobró al ${percent(other)}, pero corresponde el ${percent(rate)}.`,
      );
    }
    yield off(due, source, () => `«${label}» se aplicó dos veces.`);
    if (unit !== bill.currency) continue;
    const inflated = sumAmounts(bill.taxes).minus(due).plus(base);
    yield off(
      roundToCent(inflated.times(rate)).minus(due),
      source,
      () => `«${label}» se calculó también sobre los demás impuestos.`,
    );
  }
  const undue = levies.filter(
    ({ code, rate, charge, use }) =>
      rate && charge !== 'discount' && use !== 'perception' && !bill.taxes.some((tax) => tax.code === code),
  );
  for (const { label, rate = '0', source } of bill.omitted.some(({ code }) => code === 'taxes') ? [] : undue) {
    yield off(
      roundToCent(service.subtotal.times(rate)),
      source,
      () => `Se cobró «${label}», al ${percent(rate)}, que no corresponde a esta factura.`,
    );
  }

  for (const jurisdiction of reading.jurisdiction
    ? jurisdictions.filter((other) => other !== reading.jurisdiction)
    : []) {
    const elsewhere = owed(billService({ ...reading, jurisdiction }, service));
    yield off(
      elsewhere.minus(owed(bill)),
      'Impuestos de la jurisdicción del suministro',
      () => 'Se cobraron los impuestos de otra jurisdicción.',
    );
  }
  for (const { label, amount } of bill.adjustments) {
    yield off(
      new Decimal(amount).negated(),
      'Los ajustes se suman después de los impuestos',
      () => `«${label}» quedó fuera del total.`,
      'arithmetic',
    );
  }
}

/** A total that is off by a whole number of half points of the subtotal. */
export function* otherTaxRate(outcome: Outcome, bill: Bill, billedTotal: Decimal): Generator<Mistake> {
  const { subtotal } = outcome.service;
  const [tax] = bill.taxes.filter(({ unit }) => unit === bill.currency);
  if (!tax || subtotal.lt(LEAST_TELLING_SUBTOTAL)) return;
  const shift = billedTotal.minus(bill.total).div(subtotal.times(HALF_A_POINT)).toDecimalPlaces(0).times(HALF_A_POINT);
  // Street lighting, and a business's provincial perceptions, are often a round percentage of the subtotal too.
  if (shift.lt('-0.3') || shift.gt(isHome(outcome.reading, outcome.service.plan) ? '0.03' : 0)) return;
  const total = roundToCent(subtotal.times(shift.plus(tax.rate)))
    .minus(tax.amount)
    .plus(bill.total);
  if (!total.eq(billedTotal)) return;
  const message = () =>
    `Los impuestos se cobraron con una tasa ${shift.gt(0) ? 'mayor' : 'menor'}: la diferencia es el ${percentText(shift.abs().toString(), bill)} del subtotal.`;
  yield { cause: 'wrong-tax', rule: tax.source, outcome: { ...outcome, total }, message };
}
