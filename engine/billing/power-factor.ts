import { Decimal, money, roundToCent, sumAmounts, Wide } from '../decimal.ts';
import type { Reading } from '../reading/fields.ts';
import { numberText } from '../spanish.ts';
import { familyOf } from '../tariff/charges.ts';
import type { Omission } from './bill.ts';
import type { PricedLine } from './lines.ts';
import type { Plan, Segment } from './plan.ts';

/** A square root never ends, so it needs a precision of its own. */
const Approximate = Wide.clone({ precision: 24 });

export interface PowerFactor {
  cos: Decimal;
  tan: Decimal;
}

export const UNPRICED_POWER_FACTOR: Omission = {
  code: 'powerFactor',
  kind: 'line',
  label: 'Recargo por factor de potencia',
};

export function powerFactorOf(kwh: Decimal, kvarh: string | undefined): PowerFactor | undefined {
  if (kvarh === undefined || kwh.isZero()) return undefined;
  const active = new Approximate(kwh.wide);
  return {
    cos: new Decimal(active.div(Approximate.hypot(active, kvarh))),
    tan: new Decimal(new Approximate(kvarh).div(active)),
  };
}

export const isHome = (reading: Reading, { settings }: Plan): boolean => reading.home ?? settings.use === 'home';

/** The surcharge on a segment's lines. `unpriced`: one may be due, but the table doesn't say how much. */
export function powerFactorSurcharge(
  factor: PowerFactor,
  reading: Reading,
  plan: Plan,
  { settings, table, index }: Segment,
  lines: readonly PricedLine[],
  kwh: Decimal,
): PricedLine | 'unpriced' | undefined {
  const { powerFactorRule: rule, powerFactorLimit: limit, powerFactorOn, powerFactorComponents: components } = settings;
  if (rule === 'unknown') return 'unpriced';
  const isSinglePhaseHome = isHome(reading, plan) && reading.phases !== '3' && plan.regime.sparesSinglePhaseHomes;
  if (rule === 'none' || (isSinglePhaseHome && settings.powerFactorSinglePhaseHomes === 'exempt')) return undefined;
  const shortfall = rule === 'cos' ? factor.cos.negated().plus(limit) : factor.tan.minus(limit);
  const hundredths = shortfall.times(100).toDecimalPlaces(0, Wide.ROUND_HALF_DOWN);
  if (hundredths.lte(0)) return undefined;
  const onAll = components.includes('all');
  const charged = lines.filter(({ line }) => powerFactorOn.includes(familyOf(line.charge) ?? '-'));
  // A table without components may give, as one price, those that the surcharge is on.
  const byKwh = settings.powerFactorKwhRate?.times(kwh);
  if (!byKwh && !onAll && charged.some(({ line }) => !line.component)) return 'unpriced';
  const base = byKwh ?? sumAmounts(charged.filter(({ line }) => onAll || components.includes(line.component ?? '-')));
  const uncapped = settings.powerFactorStep.times(hundredths);
  const rate = Decimal.min(uncapped, settings.powerFactorCap ?? uncapped);
  const amount = roundToCent(base.times(rate));
  const [name, value] = rule === 'cos' ? ['cos φ', factor.cos] : ['tg φ', factor.tan];
  const line = {
    charge: 'powerFactor',
    label: `Recargo por factor de potencia (${name} ${numberText(value.toFixed(2), table)})`,
    quantity: money(base),
    unit: table.currency,
    rate: rate.toString(),
    amount: money(amount),
    source: `Regla observada de factor de potencia: límite de ${name} ${numberText(limit.toFixed(2), table)}`,
    ...(!onAll && !byKwh && { component: 'distribution' as const }),
    ...(plan.segments.length > 1 && { segment: index }),
  };
  return { line, amount };
}
