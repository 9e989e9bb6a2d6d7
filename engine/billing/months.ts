import { Decimal, type Fraction, ONE } from '../decimal.ts';
import type { DayRange, Settings } from '../tariff/settings.ts';

export const ONE_MONTH: Fraction = { numerator: ONE, denominator: ONE };

const within = (days: number, { least, most }: DayRange) => least <= days && days <= most;

/** To the nearest month, and at least one. */
export const wholeMonths = ({ numerator, denominator }: Fraction): Fraction => ({
  numerator: Decimal.max(ONE, numerator.div(denominator).toDecimalPlaces(0)),
  denominator: ONE,
});

/** Months, in the units that a table's prices and limits are for. */
export const inPriceMonths = (months: Fraction, { priceMonths }: Settings): Fraction =>
  priceMonths === 1 ? months : { ...months, denominator: months.denominator.times(priceMonths) };

/** How many months a period between two reading dates counts as. */
export function monthsIn(days: number, settings: Settings): Fraction {
  if (settings.monthCount === 'whole')
    return wholeMonths({ numerator: new Decimal(days), denominator: settings.daysPerMonth });
  if (settings.monthCount === 'cycle') {
    if (within(days, settings.oneMonthDays)) return ONE_MONTH;
    if (within(days, settings.twoMonthDays)) return { numerator: new Decimal(2), denominator: ONE };
  }
  return { numerator: new Decimal(days), denominator: settings.daysPerMonth };
}

export function shareOfMonths(months: Fraction, days: number, allDays: number): Fraction {
  if (days === allDays) return months;
  return { numerator: months.numerator.times(days), denominator: months.denominator.times(allDays) };
}

/** Splits a quantity by days. Each part but the last is rounded, and the last takes the rest, so none is lost. */
export function splitByDays(
  whole: Decimal,
  parts: readonly { days: number }[],
  decimals: number,
  rounding: Settings['segmentRounding'],
): Decimal[] {
  if (parts.length === 1) return [whole];
  const allDays = parts.reduce((total, { days }) => total + days, 0);
  const lastPlace = new Decimal(1, decimals);
  let rest = whole;
  return parts.map(({ days }, index) => {
    if (index === parts.length - 1) return rest;
    const halves = whole.times(2 * days).divToInt(lastPlace.times(allDays));
    const rounded = (rounding === 'down' ? halves : halves.plus(ONE)).divToInt(2).times(lastPlace);
    const share = rounded.gt(rest) ? rest : rounded;
    rest = rest.minus(share);
    return share;
  });
}
