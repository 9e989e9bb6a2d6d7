import { cutRange, daysIn, edgesOf } from '../calendar.ts';
import { Decimal, type Fraction, money, ONE, roundToCent, sumAmounts, timesFraction, ZERO } from '../decimal.ts';
import type { Reading } from '../reading/fields.ts';
import { rangeText } from '../spanish.ts';
import { ENERGY_FIELDS } from '../tariff/charges.ts';
import type { Omission, TaxLine } from './bill.ts';
import type { LevyRule } from './levy-rules.ts';
import { ONE_MONTH, shareOfMonths, splitByDays } from './months.ts';
import { priceCharges, type Service } from './service.ts';

export interface Levied {
  taxes: TaxLine[];
  /** The subtotal with every levy. */
  total: Decimal;
  omitted: Omission[];
}

/** Which end of its known bounds a levy that isn't loaded is taken at. */
export type Bound = 'low' | 'high';

interface Base {
  value: Decimal;
  text: string;
  unit: string;
  /** The part of the period, or the months, that the rate is charged for. */
  share?: Fraction | undefined;
}

const isPerKwh = ({ levy }: LevyRule) => levy.per === 'kWh' || levy.per === 'MWh';

/** The kWh that a levy reaches: all, or only the first so many a month. */
function reachedKwh({ levy }: LevyRule, { kwh, plan }: Service): Decimal {
  if (!levy.blockUpTo) return kwh;
  return Decimal.min(kwh, timesFraction(new Decimal(levy.blockUpTo), plan.months, 3));
}

/** What the service would have cost, fees aside, had it stopped at the kWh that the levy reaches. */
function cappedSubtotal(rule: LevyRule, service: Service): Decimal {
  const { reading } = service;
  const kwh = reachedKwh(rule, service);
  const capped = { ...reading, fees: [], kvarh: undefined };
  for (const field of kwh.lt(service.kwh) ? ENERGY_FIELDS : []) {
    const value = reading[field];
    if (value !== undefined) capped[field] = kwh.times(value).div(service.kwh).toDecimalPlaces(6).toString();
  }
  return priceCharges(capped, service.plan.catalog).subtotal;
}

/** Late interest bears some levies and not others, wherever the bill prints it. */
function interestShift({ levy }: LevyRule, { adjustments = [] }: Reading, { plan }: Service): Decimal {
  const interest = sumAmounts(adjustments.filter(({ kind }) => kind === 'interest'));
  const isTaxed = levy.charge === 'tax' && !levy.notOnInterest;
  if (levy.placement === 'subtotal' || isTaxed === (plan.settings.lateInterest === 'in-subtotal')) return ZERO;
  return isTaxed ? interest : interest.negated();
}

function baseOf(rule: LevyRule, reading: Reading, service: Service, taxes: readonly TaxLine[]): Base {
  const { per, blockUpTo, alsoOn } = rule.levy;
  const { plan } = service;
  if (per === 'bill') return { value: ONE, text: '1', unit: 'factura' };
  if (per === 'month') return { value: ONE, text: plan.monthsText, unit: 'mes', share: plan.months };
  let value = blockUpTo ? cappedSubtotal(rule, service) : service.subtotal;
  if (reading.adjustments && !blockUpTo) value = value.plus(interestShift(rule, reading, service));
  if (alsoOn) value = value.plus(sumAmounts(taxes.filter(({ code }) => alsoOn.split(' ').includes(code))));
  // A subtotal in credit earns no tax back.
  if (value.lt(ZERO)) value = ZERO;
  return { value, text: money(value), unit: plan.table.currency };
}

/** The days on which each of a levy's rows prevails. */
function piecesOf(rules: readonly LevyRule[], { plan, kwhFits }: Service) {
  const near = rules.filter(
    ({ levy, bracket }) => levy.validFrom <= plan.to && plan.from <= levy.validTo && (!bracket || kwhFits(bracket)),
  );
  const [first] = near;
  if (!first || (first.levy.validFrom <= plan.from && plan.to <= first.levy.validTo))
    return [{ from: plan.from, to: plan.to, days: plan.days, rule: first }];
  const ruleOn = (day: string) => near.find(({ levy }) => levy.validFrom <= day && day <= levy.validTo);
  const pieces = cutRange(plan, edgesOf(near.map(({ levy }) => levy)), ruleOn).map(({ from, to, value }) => {
    return { from, to, days: daysIn({ from, to }), rule: value };
  });
  // A rate that only became known within the period didn't start then, and a sum for each bill is charged once.
  const last = pieces.at(-1)?.rule;
  const holdsThroughout =
    last?.levy.per === 'bill' ||
    (last && !isPerKwh(last) && pieces.every(({ rule }) => rule === last || rule?.levy.isBeforeRecords));
  return holdsThroughout ? [{ from: plan.from, to: plan.to, days: plan.days, rule: last }] : pieces;
}

function rateOf({ rate, levy }: LevyRule, bound: Bound | undefined): Decimal | undefined {
  return rate ?? (bound && levy.bounds && new Decimal(levy.bounds[bound]));
}

/** Each levy in turn, rounded on its own. A rate that changes within the period is charged for its own days. */
export function chargeLevies(
  groups: readonly (readonly LevyRule[])[],
  reading: Reading,
  service: Service,
  bound?: Bound,
): Levied {
  const { plan } = service;
  const levied: Levied = { taxes: [], total: service.subtotal, omitted: [] };
  for (const rules of groups) {
    const pieces = piecesOf(rules, service);
    for (const [index, { from, to, days, rule }] of pieces.entries()) {
      if (!rule || rule.isElsewhere || rule.levy.waived || reading.exemptFrom?.includes(rule.levy.code)) continue;
      // A monthly sum can't be given again with each top-up.
      if (
        reading.kwhBoughtBefore !== undefined &&
        (rule.levy.notOnTopUps || (rule.levy.per === 'month' && reading.kwhBoughtBefore !== '0'))
      )
        continue;
      const { code, charge: kind, source, revision } = rule.levy;
      const isPart = pieces.length > 1;
      const label = isPart ? `${rule.levy.label}, ${rangeText(from, to)}` : rule.levy.label;
      const rate = rateOf(rule, bound);
      if (!rate) {
        levied.omitted.push({ code, kind, label });
        continue;
      }
      let base: Base;
      if (isPerKwh(rule)) {
        const { segmentKwhDecimals, segmentRounding } = plan.settings;
        const kwh = splitByDays(reachedKwh(rule, service), pieces, segmentKwhDecimals, segmentRounding)[index] ?? ZERO;
        base = { value: kwh, text: kwh.toString(), unit: 'kWh' };
      } else {
        base = baseOf(rule, reading, service, levied.taxes);
        if (isPart) base.share = shareOfMonths(base.share ?? ONE_MONTH, days, plan.days);
      }
      const product = base.value.times(rate);
      const amount = base.share ? timesFraction(product, base.share, 2) : roundToCent(product);
      const { text, unit } = base;
      const line: TaxLine = { code, kind, label, base: text, unit, rate: rule.rateText, amount: money(amount), source };
      if (revision) line.revision = revision;
      if (isPart && !isPerKwh(rule)) line.days = days;
      levied.taxes.push(line);
      levied.total = levied.total.plus(amount);
    }
  }
  return levied;
}
