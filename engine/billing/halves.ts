/** A two-month reading that is billed in two halves. */

import { Decimal, Wide } from '../decimal.ts';
import type { Reading } from '../reading/fields.ts';
import { completeEnergy } from '../reading/quantities.ts';
import { ENERGY_FIELDS, INJECTED_FIELDS } from '../tariff/charges.ts';
import type { Settings } from '../tariff/settings.ts';

function firstHalf(kwh: Decimal, days: number, rule: Settings['halves']): Decimal {
  if (rule === 'equal') return kwh.div(2);
  const own = rule === 'longer-first' ? Math.ceil(days / 2) : Math.floor(days / 2);
  if (rule === 'daily-mean') return kwh.div(days).toDecimalPlaces(2, Wide.ROUND_DOWN).times(own).floor();
  return Decimal.min(kwh, kwh.times(own).div(days).toDecimalPlaces(0, Wide.ROUND_HALF_EVEN));
}

/** The reading with only its half's energy. The second half takes the rest, so the two always add up. */
export function halfOf(reading: Reading, days: number, rule: Settings['halves']): Reading {
  const half: Reading = {
    ...reading,
    previousRead: undefined,
    currentRead: undefined,
    multiplier: undefined,
    removedMeterRead: undefined,
    installedMeterRead: undefined,
    removedMeterMultiplier: undefined,
  };
  // A sum of bands is made again from the bands' halves.
  if (reading.kwhRest && reading.kwhValley) half.kwhOffPeak = undefined;
  if (reading.kwhPeak && reading.kwhOffPeak) half.kwh = undefined;
  if (reading.kwhInjectedRest && reading.kwhInjectedValley) half.kwhInjectedOffPeak = undefined;
  if (reading.kwhInjectedPeak && reading.kwhInjectedOffPeak) half.kwhInjected = undefined;
  for (const field of [...ENERGY_FIELDS, ...INJECTED_FIELDS]) {
    const whole = half[field];
    if (whole === undefined) continue;
    const first = firstHalf(new Decimal(whole), days, rule);
    half[field] = (reading.instalment === '1' ? first : first.negated().plus(whole)).toString();
  }
  completeEnergy(half);
  return half;
}
