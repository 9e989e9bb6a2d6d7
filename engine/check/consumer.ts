import type { Service } from '../billing/service.ts';
import { addMonths, monthOf } from '../calendar.ts';
import { lastOf } from '../collections.ts';
import { Decimal, money, sum, timesFraction, Wide } from '../decimal.ts';
import type { Reading } from '../reading/fields.ts';
import { periodOf } from '../reading/reading.ts';
import type { ConsumerLaw } from '../regimes/profiles/profile.ts';
import { type Locale, moneyText, numberText, percentText } from '../spanish.ts';
import { isOpenEnded } from '../tariff/bracket.ts';
import type { CheckResult, PastConsumption } from './schemas.ts';

export function remedyFor(
  law: ConsumerLaw,
  overcharge: Decimal,
  basis: CheckResult['basis'],
  locale: Locale,
): CheckResult['remedy'] {
  const [refund, credit] = [money(overcharge), money(overcharge.times(law.creditShare))];
  const extras = basis === 'total' ? 'con intereses' : 'con sus impuestos e intereses';
  const message = `Por el ${law.citation}, puede pedir la devolución de ${moneyText(refund, locale)}, ${extras}, y un crédito del ${percentText(law.creditShare, locale)}: ${moneyText(credit, locale)}.`;
  return { refund, credit, message };
}

/** Needs the same month of both earlier years, each as billed for a period of the same length. */
export function consumptionAlerts(
  law: ConsumerLaw,
  reading: Reading,
  history: PastConsumption,
  locale: Locale,
): CheckResult['alerts'] {
  const month = monthOf(periodOf(reading).to);
  const past = [12, 24].flatMap(
    (back) => history?.find((period) => period.month === addMonths(month, -back))?.kwh ?? [],
  );
  if (past.length < 2 || reading.kwh === undefined) return [];
  const average = sum(past).div(2);
  if (new Decimal(reading.kwh).lte(average.times(law.presumedErrorShare).plus(average))) return [];
  const kwh = (value: string) => `${numberText(value, locale)} kWh`;
  const message = `El consumo, ${kwh(reading.kwh)}, supera en más del ${percentText(law.presumedErrorShare, locale)} el promedio del mismo período de los dos años anteriores, ${kwh(average.toString())}. El ${law.citation} presume un error de facturación.`;
  return [{ code: 'consumption-jump', message }];
}

export function nextBracketOf({ plan, brackets, readKwh: kwh }: Service): CheckResult['nextBracket'] {
  const own = lastOf(brackets);
  const all = lastOf(plan.segments).brackets;
  const next = all[all.indexOf(own) + 1];
  if (own.bracket?.on !== 'kwh' || isOpenEnded(own.bracket) || !next?.name) return undefined;
  const limit = timesFraction(own.bracket.limit, plan.bracketMonths, 9);
  const [limitKwh = '', kwhLeft = ''] = [limit, limit.minus(kwh)].map((value) =>
    value.toDecimalPlaces(1, Wide.ROUND_DOWN).toString(),
  );
  const message = `Está en el tramo ${own.name}, a ${numberText(kwhLeft, plan.table)} kWh de su límite. Por encima se cobra el tramo ${next.name}.`;
  return { name: next.name, limitKwh, kwhLeft, message };
}
