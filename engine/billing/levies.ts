import { cutRange, daysIn, edgesOf } from '../calendar.ts';
import { Decimal, money, ONE, roundToCent, sumAmounts, timesFraction } from '../decimal.ts';
import type { Reading } from '../reading/reading.ts';
import { rangeText } from '../spanish.ts';
import type { EnergyField } from '../tariff/charges.ts';
import type { Omission, TaxLine } from './bill.ts';
import { type LevyRule, levyRules } from './levy-rules.ts';
import { splitByDays } from './months.ts';
import { priceService, type Service } from './service.ts';

export interface Levied {
  taxes: TaxLine[];
  /** The subtotal with every levy. */
  total: Decimal;
  omitted: Omission[];
}

const NO_JURISDICTION: Omission = { code: 'taxes', kind: 'tax', label: 'Impuestos (falta indicar la jurisdicción)' };
const ENERGY_FIELDS: EnergyField[] = ['kwh', 'kwhPeak', 'kwhRest', 'kwhValley', 'kwhOffPeak'];

const isPerKwh = ({ levy }: LevyRule) => levy.per === 'kWh' || levy.per === 'MWh';

function ruleOn(date: string, rules: readonly LevyRule[], { kwhFits }: Service): LevyRule | undefined {
  return rules.find(
    ({ levy, bracket }) => levy.validFrom <= date && date <= levy.validTo && (!bracket || kwhFits(bracket)),
  );
}

/** The kWh that a levy reaches: all, or only the first so many a month. */
function reachedKwh({ levy }: LevyRule, { kwh, plan }: Service): Decimal {
  if (!levy.blockUpTo) return kwh;
  return Decimal.min(kwh, timesFraction(new Decimal(levy.blockUpTo), plan.months, 3));
}

/** What the service would have cost, fees aside, had it stopped at the kWh that the levy reaches. */
function cappedSubtotal(rule: LevyRule, reading: Reading, service: Service): Decimal {
  const kwh = reachedKwh(rule, service);
  const capped = { ...reading, fees: [], kvarh: undefined };
  for (const field of kwh.lt(service.kwh) ? ENERGY_FIELDS : []) {
    const value = reading[field];
    if (value !== undefined) capped[field] = kwh.times(value).div(service.kwh).toDecimalPlaces(6).toString();
  }
  return priceService(capped, service.plan.catalog).subtotal;
}

function charge(
  levied: Levied,
  rule: LevyRule,
  base: Decimal,
  baseText: string,
  unit: string,
  label = rule.levy.label,
): void {
  const { code, charge: kind, source, revision } = rule.levy;
  if (!rule.rate) {
    levied.omitted.push({ code, kind, label });
    return;
  }
  const amount = roundToCent(base.times(rule.rate));
  const line: TaxLine = { code, kind, label, base: baseText, unit, rate: rule.rateText, amount: money(amount), source };
  if (revision) line.revision = revision;
  levied.taxes.push(line);
  levied.total = levied.total.plus(amount);
}

/** A per-kWh surcharge changes monthly, so it is split by days as prices are. */
function chargePerKwh(levied: Levied, rules: readonly LevyRule[], service: Service): void {
  const { plan } = service;
  const near = rules.filter(({ levy }) => levy.validFrom <= plan.to && plan.from <= levy.validTo);
  const covers = near.every(({ levy }) => levy.validFrom <= plan.from && plan.to <= levy.validTo);
  const edges = covers ? [] : edgesOf(near.map(({ levy }) => levy));
  const pieces = cutRange(plan, edges, (day) => ruleOn(day, near, service));
  const lengths = pieces.map((piece) => ({ days: daysIn(piece) }));
  pieces.forEach(({ from, to, value: rule }, index) => {
    if (!rule || !isPerKwh(rule)) return;
    const kwh = splitByDays(reachedKwh(rule, service), lengths, plan.days, plan.settings.segmentKwhDecimals)[
      index
    ] as Decimal;
    charge(
      levied,
      rule,
      kwh,
      kwh.toString(),
      'kWh',
      pieces.length > 1 ? `${rule.levy.label}, ${rangeText(from, to)}` : undefined,
    );
  });
}

/** Taxes, legal surcharges and discounts, each rounded on its own. A percentage is the one in force on the last day. */
export function applyLevies(reading: Reading, service: Service, subtotalText: string): Levied {
  const { plan, subtotal } = service;
  const levied: Levied = { taxes: [], total: subtotal, omitted: [] };
  if (plan.regime.jurisdictions.length > 0 && reading.jurisdiction === undefined) {
    return { ...levied, omitted: [{ ...NO_JURISDICTION }] };
  }
  for (const rules of levyRules(reading, plan)) {
    const rule = ruleOn(plan.to, rules, service);
    if (!rule || isPerKwh(rule)) {
      if (rules.some(isPerKwh)) chargePerKwh(levied, rules, service);
    } else if (rule.levy.per === 'bill') charge(levied, rule, ONE, '1', 'factura');
    else {
      const { blockUpTo, alsoOn } = rule.levy;
      let base = blockUpTo ? cappedSubtotal(rule, reading, service) : subtotal;
      if (alsoOn) base = base.plus(sumAmounts(levied.taxes.filter(({ code }) => alsoOn.split(' ').includes(code))));
      charge(levied, rule, base, base === subtotal ? subtotalText : money(base), plan.table.currency);
    }
  }
  return levied;
}
