import { Decimal, type Fraction, ONE } from '../decimal.ts';
import type { DayRange, Settings } from '../tariff/settings.ts';

export const ONE_MONTH: Fraction = { numerator: ONE, denominator: ONE };

const within = (days: number, { least, most }: DayRange) => least <= days && days <= most;

/** How many months a period between two reading dates counts as. */
export function monthsIn(days: number, settings: Settings): Fraction {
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

/** Splits kWh by days. Each part but the last is rounded down, and the last takes the rest, so none is lost. */
export function splitByDays(
  kwh: Decimal,
  parts: readonly { days: number }[],
  allDays: number,
  decimals: number,
): Decimal[] {
  let rest = kwh;
  return parts.map(({ days }, index) => {
    if (index === parts.length - 1) return rest;
    const scale = 10 ** decimals;
    const units = kwh.times(days * scale).divToInt(allDays);
    const share = decimals === 0 ? units : units.div(scale);
    rest = rest.minus(share);
    return share;
  });
}
