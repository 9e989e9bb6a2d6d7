import { Decimal, money, sumAmounts } from '../decimal.ts';
import type { Reading } from '../reading/reading.ts';
import { type Locale, moneyText, numberText } from '../spanish.ts';
import { familyOf } from '../tariff/charges.ts';
import { type Claim, isWithin, labelOf, type ServiceGroup, toleranceFor, unknownSums } from './claim.ts';
import type { BilledLine, Finding } from './schemas.ts';

export const ARITHMETIC_RULE = 'Cada importe es su cantidad por su precio, y cada total es la suma de sus líneas';

/** Half of the last place printed. */
const printingError = (printed: string, leastPlaces: number) =>
  new Decimal(`5e-${Math.max(printed.split('.')[1]?.length ?? 0, leastPlaces) + 1}`);

/** A rate may be printed as it is, as a percentage, or per MW or MWh. */
const RATE_SCALES = [1, 100, 1000];

function lineSlip(line: BilledLine, locale: Locale): Finding[] {
  const { quantity, rate, amount } = line;
  if (quantity === undefined || rate === undefined) return [];
  const product = new Decimal(quantity).times(rate);
  const quantityError = quantity.includes('.') ? printingError(quantity, 2).times(rate).abs() : 0;
  const slack = printingError(rate, 2).times(quantity).abs().plus(quantityError);
  const fits = (scale: number) =>
    isWithin(product.abs().div(scale).minus(new Decimal(amount).abs()), slack.div(scale).plus(toleranceFor(1)));
  if (RATE_SCALES.some(fits)) return [];
  const worked = `${numberText(quantity, locale)} × ${numberText(rate, locale)} da ${moneyText(money(product), locale)}`;
  const message = `En «${labelOf(line)}», ${worked}, pero se cobró ${moneyText(money(new Decimal(amount)), locale)}.`;
  return [
    { cause: 'arithmetic', message, amount: money(new Decimal(amount).minus(money(product))), rule: ARITHMETIC_RULE },
  ];
}

/** Between reading dates, a monthly price is also multiplied by a share of a month that the line may not print. */
export function groupSlips({ selector, lines }: ServiceGroup, reading: Reading, locale: Locale): Finding[] {
  const isEnergy = selector.value === 'energy' || familyOf(selector.value) === 'energy';
  return isEnergy || reading.month ? lines.flatMap((line) => lineSlip(line, locale)) : [];
}

export function sumSlip(name: 'subtotal' | 'total', stated: Decimal, added: Decimal, locale: Locale): Finding {
  const message = `Los conceptos suman ${moneyText(money(added), locale)}, pero el ${name} dice ${moneyText(money(stated), locale)}.`;
  return { cause: 'arithmetic', message, amount: money(stated.minus(added)), rule: ARITHMETIC_RULE };
}

/** A bill against itself, for when no table gives its prices. One line alone isn't taken for the whole bill. */
export function ownArithmetic(claim: Claim, reading: Reading, locale: Locale): Finding[] {
  const { subtotal, total, services, unknown } = claim;
  const levies = unknown.filter(({ code }) => code);
  const findings = [
    ...services.flatMap((group) => groupSlips(group, reading, locale)),
    ...levies.flatMap((line) => lineSlip(line, locale)),
  ];
  const lineCount = services.flatMap(({ lines }) => lines).length;
  const tolerance = toleranceFor(lineCount + unknown.length);
  const added = sumAmounts(services);
  if (
    subtotal &&
    lineCount > 1 &&
    !unknownSums(claim).some((inside) => isWithin(subtotal.minus(added).minus(inside), tolerance))
  ) {
    findings.push(sumSlip('subtotal', subtotal, added.plus(sumAmounts(unknown.filter(({ code }) => !code))), locale));
  } else if (total && lineCount > 1 && levies.length > 0) {
    const all = Decimal.max(0, added.plus(sumAmounts(unknown)));
    const withAdjustments = Decimal.max(0, added.plus(sumAmounts([...unknown, ...(reading.adjustments ?? [])])));
    if (![all, withAdjustments].some((sum) => isWithin(total.minus(sum), tolerance)))
      findings.push(sumSlip('total', total, all, locale));
  }
  return findings;
}
