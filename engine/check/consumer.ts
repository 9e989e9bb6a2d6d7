import type { Service } from '../billing/service.ts';
import { lastOf } from '../collections.ts';
import { type Decimal, money, sumAmounts, timesFraction, Wide } from '../decimal.ts';
import type { ConsumerLaw } from '../regimes/profiles/profile.ts';
import { type Locale, moneyText, numberText, percentText } from '../spanish.ts';
import { isOpenEnded } from '../tariff/bracket.ts';
import { familyOf } from '../tariff/charges.ts';
import { isEnergy } from './arithmetic.ts';
import type { Compared } from './compare.ts';
import type { CheckResult } from './schemas.ts';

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

const KWH_WORTH_A_LETTER = 10;

/** Less than the price of a few kWh isn't worth anyone's trouble, though it is still owed. */
export function isWorthALetter(overcharge: Decimal, { claim, right }: Compared): boolean {
  const { kwh, lines } = right.service;
  const due = lines.filter(({ line }) => familyOf(line.charge) === 'energy');
  const printed = claim.services.filter(isEnergy);
  const energy = due.length > 0 || printed.length > 0 ? sumAmounts(due.length > 0 ? due : printed) : claim.subtotal;
  return kwh.isZero() || overcharge.times(kwh).gte(energy?.times(KWH_WORTH_A_LETTER) ?? 0);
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
