import type { Service } from '../billing/service.ts';
import { Decimal, money, roundToCent, sum, sumAmounts } from '../decimal.ts';
import { spansTwoMonths } from '../reading/reading.ts';
import { ownSettingsFor } from '../regimes/index.ts';
import { traitsOf } from '../regimes/profiles/categories.ts';
import { numberText } from '../spanish.ts';
import { groupSlips, isEnergy, sumDiscrepancy } from './arithmetic.ts';
import type { ServiceGroup } from './claim.ts';
import { groupOf, isWithin } from './claim.ts';
import type { Compared } from './compare.ts';
import type { Discrepancy } from './discrepancy.ts';
import { fromFinding } from './discrepancy.ts';
import type { Case } from './mistakes/mistake.ts';
import { rebill } from './mistakes/mistake.ts';
import type { BilledLine } from './schemas.ts';

/** With no table, a bill's lines are held to the quantities and prices that they print. */

/** How far a monthly charge may be from a known way of counting months before it is another way. */
const MONTHS_SLACK = '0.02';

const halvesOf = ({ reading, service }: Case): Service[] =>
  spansTwoMonths(reading) && !reading.instalment
    ? (['1', '2'] as const).flatMap((instalment) => rebill({ reading, service }, { instalment })?.service ?? [])
    : [];

function proration(group: ServiceGroup, right: Case): Discrepancy[] {
  const { plan } = right.service;
  const lines = group.lines.filter(({ amount }) => !new Decimal(amount).isZero());
  // A fixed charge's quantity, where one is printed, is its months or its days.
  const unitsOf = ({ quantity = '0', rate = '0' }: BilledLine) =>
    new Decimal(rate).times(group.selector.value === 'fixed' ? 1 : quantity);
  if (right.reading.month || lines.length === 0 || lines.some((line) => unitsOf(line).isZero())) return [];
  const shares = lines.map((line) => new Decimal(line.amount).div(unitsOf(line)));
  const isKnown = 'monthCount' in ownSettingsFor(plan.table, plan.category, plan.to);
  const counts = [right.service, ...halvesOf(right)].flatMap(({ plan: { monthsText, days } }) => [
    new Decimal(monthsText),
    ...(isKnown
      ? []
      : [
          new Decimal(days).div('30.5'),
          new Decimal(days).div(30),
          Decimal.max(1, new Decimal(days).div('30.5').toDecimalPlaces(0)),
        ]),
  ]);
  const fits = (months: Decimal) =>
    [...counts, new Decimal(plan.days)].some((count) => isWithin(months.minus(count), count.times(MONTHS_SLACK)));
  const charged = sum(shares);
  if (fits(charged) || shares.every(fits) || (lines.length > 1 && group.selector.value !== 'fixed')) return [];
  const amount = roundToCent(group.amount.minus(group.amount.div(charged).times(plan.monthsText)));
  const months = (value: string) => numberText(new Decimal(value).toDecimalPlaces(2).toString(), plan.table);
  const message = `«${group.label}» se cobró por ${months(charged.toString())} meses, pero ${plan.days} días son ${months(plan.monthsText)}.`;
  const rule = 'Los cargos mensuales se ajustan a los días facturados';
  // A price printed for a whole period, or for one of two tables, shows as a share near one.
  const isCertain = charged.gt(Decimal.max(...counts).times('1.25')) && lines.length === 1;
  return [fromFinding('lines', { cause: 'not-prorated', message, amount: money(amount), rule }, isCertain)];
}

function consumption(groups: readonly ServiceGroup[], right: Case): Discrepancy[] {
  const lines = groups.flatMap((group) => (group.selector.value.startsWith('energy') ? group.lines : []));
  const { kwh, plan } = right.service;
  if (lines.length === 0 || lines.some(({ quantity }) => quantity === undefined)) return [];
  const charged = sum(lines.map(({ quantity = '0' }) => quantity));
  // Several charges may each be on all the kWh.
  const fits = (due: Decimal) =>
    lines.some((_, index) => isWithin(charged.minus(due.times(index + 1)), due.times('0.0001').plus(1)));
  const couldBeHalf = halvesOf(right).length > 0 || right.reading.instalment !== undefined;
  if (fits(kwh) || charged.lt(kwh) || (couldBeHalf && charged.lte(right.service.readKwh.times('0.55')))) return [];
  const amount = roundToCent(sumAmounts(lines).times(charged.minus(kwh)).div(charged));
  const text = (value: Decimal) => `${numberText(value.toString(), plan.table)} kWh`;
  const message = `Se cobraron ${text(charged)}, pero la lectura da ${text(kwh)}.`;
  const isCertain =
    !traitsOf(plan.category).mayAddTransformerLosses && lines.every(({ quantity }) => !kwh.eq(quantity ?? 0));
  return [
    fromFinding(
      'lines',
      {
        cause: 'consumption-mismatch',
        message,
        amount: money(amount),
        rule: 'Se factura el consumo que registra el medidor',
      },
      isCertain,
    ),
  ];
}

export function explainOwnFigures(compared: Compared): Discrepancy[] {
  const { claim, right, subtotalGap } = compared;
  const addOns = claim.extras
    .filter(({ what, code }) => what === 'unpriced' && !code)
    .map(({ line }): ServiceGroup => ({ ...groupOf([line]), selector: { by: 'add-on', value: '' } }));
  return [
    ...[...claim.services, ...addOns]
      .flatMap((group) => groupSlips(group, right.reading, right.expected))
      .map((slip) => fromFinding('lines', slip, true)),
    ...claim.services.filter((group) => !isEnergy(group)).flatMap((group) => proration(group, right)),
    ...consumption(claim.services, right),
    ...(claim.subtotal && !subtotalGap.isZero()
      ? [sumDiscrepancy('subtotal', claim.subtotal, subtotalGap, right.expected)]
      : []),
  ];
}
