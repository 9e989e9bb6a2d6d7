/** What stands inside the subtotal beside the table's prices, and so is taxed. */

import { unique } from '../collections.ts';
import { Decimal, money, sumAmounts } from '../decimal.ts';
import type { Reading } from '../reading/fields.ts';
import type { Catalog } from '../tariff/catalog.ts';
import { isLevy } from '../tariff/charges.ts';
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

/** The charges that a table says that it lacks, unless its category prices them or they were loaded as a levy. */
function lackedIn({ plan, brackets, lines }: Service): Omission[] {
  const lacked = plan.segments.flatMap(({ settings, index }) =>
    (settings.lacks ?? []).filter((code) => {
      const isIt = (other: string | undefined) => other?.toLowerCase() === code.toLowerCase();
      const isLevied = lines.some(({ line }) => isLevy(line.charge) && isIt(line.code));
      return !isLevied && !brackets[index]?.prices.some((price) => isIt(price.code));
    }),
  );
  return unique(lacked).map((code) => {
    const label = plan.regime.levies.find((levy) => levy.code === code.toLowerCase())?.label ?? code;
    return { code, kind: 'line', label, lacked: true };
  });
}

/** A bill up to its subtotal. */
export function priceService(reading: Reading, catalog: Catalog): Service {
  const service = withLevies(reading, catalog);
  if (service.plan.segments.some(({ settings }) => settings.lacks)) service.omitted.push(...lackedIn(service));
  return service;
}

function withLevies(reading: Reading, catalog: Catalog): Service {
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
