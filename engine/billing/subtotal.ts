/** What stands inside the subtotal beside the table's prices, and so is taxed. */

import { Decimal, money, sumAmounts } from '../decimal.ts';
import type { Reading } from '../reading/reading.ts';
import type { Catalog } from '../tariff/catalog.ts';
import type { Omission } from './bill.ts';
import { chargeLevies } from './levies.ts';
import { levyRules } from './levy-rules.ts';
import type { PricedLine } from './lines.ts';
import type { Plan } from './plan.ts';
import { priceCharges, type Service } from './service.ts';

type Adjustment = NonNullable<Reading['adjustments']>[number];

export const isInSubtotal = ({ kind }: Adjustment, { settings }: Plan): boolean =>
  kind === 'service' || (kind === 'interest' && settings.lateInterest === 'in-subtotal');

function adjustmentLine({ label, amount: given, kind }: Adjustment): PricedLine {
  const amount = new Decimal(given);
  const charge = kind === 'interest' ? 'interest' : 'adjustment';
  const source = 'Informado con la lectura';
  return {
    line: { charge, label, quantity: '1', unit: 'factura', rate: money(amount), amount: money(amount), source },
    amount,
  };
}

/** A bill up to its subtotal. */
export function priceService(reading: Reading, catalog: Catalog): Service {
  const service = priceCharges(reading, catalog);
  const { inside } = levyRules(reading, service.plan);
  if (inside.length === 0 && !reading.adjustments) return service;
  const { taxes, omitted } = chargeLevies(inside, reading, service);
  const levied = taxes.map(({ kind, code, label, base, unit, rate, amount, source }): PricedLine => {
    return {
      line: { charge: kind, label, quantity: base, unit, rate, amount, source, code },
      amount: new Decimal(amount),
    };
  });
  const adjusted = (reading.adjustments ?? []).filter((one) => isInSubtotal(one, service.plan)).map(adjustmentLine);
  const lines = [...service.lines, ...levied, ...adjusted];
  return {
    ...service,
    lines,
    subtotal: sumAmounts(lines),
    omitted: [...service.omitted, ...omitted.map((omission): Omission => ({ ...omission, kind: 'line' }))],
  };
}
