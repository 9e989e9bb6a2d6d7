import { Decimal, money } from '../decimal.ts';
import type { Reading } from '../reading/fields.ts';
import type { Locale } from '../spanish.ts';
import { moneyText, numberText } from '../spanish.ts';
import type { ServiceGroup } from './claim.ts';
import { isWithin, labelOf, toleranceFor } from './claim.ts';
import type { Discrepancy } from './discrepancy.ts';
import { ARITHMETIC_RULE } from './mistakes/mistake.ts';
import type { BilledLine, Finding } from './schemas.ts';
export const placesOf = (printed: string): number => printed.split('.')[1]?.length ?? 0;

/** Half of the last place printed. */
export const printingError = (printed: string, leastPlaces: number): Decimal =>
  new Decimal(`5e-${Math.max(placesOf(printed), leastPlaces) + 1}`);

/** A rate may be printed as it is, as a percentage, or per MW or MWh. */
const RATE_SCALES = [1, 100, 1000];

function lineSlip(line: BilledLine, locale: Locale): Finding[] {
  const { quantity, rate, amount } = line;
  if (quantity === undefined || rate === undefined) return [];
  const product = new Decimal(quantity).times(rate);
  const quantityError = quantity.includes('.') ? printingError(quantity, 1).times(rate).abs() : 0;
  // A whole last place, since some distributors cut a price instead of rounding it.
  const slack = printingError(rate, 2).times(2).times(quantity).abs().plus(quantityError);
  const fits = (scale: number) =>
    isWithin(product.abs().div(scale).minus(new Decimal(amount).abs()), slack.div(scale).plus(toleranceFor(1)));
  if (RATE_SCALES.some(fits)) return [];
  const worked = `${numberText(quantity, locale)} × ${numberText(rate, locale)} da ${moneyText(money(product), locale)}`;
  const message = `En «${labelOf(line)}», ${worked}, pero se cobró ${moneyText(money(new Decimal(amount)), locale)}.`;
  return [
    { cause: 'arithmetic', message, amount: money(new Decimal(amount).minus(money(product))), rule: ARITHMETIC_RULE },
  ];
}

export const isEnergy = ({ selector }: ServiceGroup): boolean =>
  selector.by === 'add-on' || selector.value.startsWith('energy');

/** Between reading dates, a monthly price is also multiplied by a share of a month that the line may not print. */
export function groupSlips(group: ServiceGroup, reading: Reading, locale: Locale): Finding[] {
  return isEnergy(group) || reading.month ? group.lines.flatMap((line) => lineSlip(line, locale)) : [];
}

/** It is no evidence by itself: a line that wasn't copied gives the same. */
export function sumDiscrepancy(part: 'subtotal' | 'total', stated: Decimal, gap: Decimal, locale: Locale): Discrepancy {
  const message = `Los conceptos suman ${moneyText(money(stated.minus(gap)), locale)}, pero el ${part} dice ${moneyText(money(stated), locale)}.`;
  return {
    part,
    amount: gap,
    causes: [{ cause: 'arithmetic', message, rule: ARITHMETIC_RULE }],
    isCertain: false,
    asks: 'lines',
  };
}
