import { Decimal, sum } from '../decimal.ts';
import { Refusal } from '../refusal.ts';
import type { Reading } from './reading.ts';

function disagree(field: string, message: string): never {
  throw new Refusal('inconsistent-reading', message, field);
}

/** The kWh between two reads of a register, which may have rolled over once. */
export function meteredKwh({ previousRead, currentRead, multiplier = '1', meterDigits }: Reading): string | undefined {
  if (previousRead === undefined && currentRead === undefined) return undefined;
  if (previousRead === undefined || currentRead === undefined) {
    const field = previousRead === undefined ? 'previousRead' : 'currentRead';
    throw new Refusal('missing-field', `${field} is missing: give both meter reads.`, field);
  }
  let advance = new Decimal(currentRead).minus(previousRead);
  if (meterDigits !== undefined) {
    const turn = new Decimal(`1e${meterDigits}`);
    if (turn.lte(previousRead) || turn.lte(currentRead)) {
      disagree('meterDigits', `A read has more digits than meterDigits (${meterDigits}).`);
    }
    if (advance.lt(0)) advance = advance.plus(turn);
  } else if (advance.lt(0)) {
    const hint = 'If the register rolled over, give meterDigits.';
    disagree('currentRead', `currentRead (${currentRead}) is below previousRead (${previousRead}). ${hint}`);
  }
  return advance.times(multiplier).toString();
}

function completeSum(reading: Reading, whole: QuantityField, parts: readonly QuantityField[]): void {
  const given = parts.filter((part) => reading[part] !== undefined);
  if (given.length === 0) return;
  const total = sum(given.map((part) => reading[part] ?? '0'));
  const isComplete = given.length === parts.length;
  const stated = reading[whole];
  if (stated !== undefined && (isComplete ? !total.eq(stated) : total.gt(stated))) {
    disagree(whole, `${whole} is ${stated}, but the bands don't add up to it: ${given.join(' + ')} is ${total}.`);
  }
  if (isComplete) reading[whole] = total.toString();
}

export function completeEnergy(reading: Reading): void {
  const metered = meteredKwh(reading);
  if (metered !== undefined) {
    if (reading.kwh !== undefined && reading.kwh !== metered) {
      disagree('kwh', `kwh is ${reading.kwh}, but previousRead and currentRead give ${metered}.`);
    }
    reading.kwh = metered;
  } else if (reading.multiplier !== undefined && reading.multiplier !== '1') {
    disagree(
      'multiplier',
      'multiplier applies to previousRead and currentRead, which are missing. Give them, or kwh alone.',
    );
  }
  if (reading.kwhPeak ?? reading.kwhRest ?? reading.kwhValley ?? reading.kwhOffPeak) completeBands(reading, 'kwh');
  if (reading.kwhInjectedPeak ?? reading.kwhInjectedRest ?? reading.kwhInjectedValley ?? reading.kwhInjectedOffPeak)
    completeBands(reading, 'kwhInjected');
}

function completeBands(reading: Reading, whole: 'kwh' | 'kwhInjected'): void {
  const [peak, rest, valley, offPeak] = [`${whole}Peak`, `${whole}Rest`, `${whole}Valley`, `${whole}OffPeak`] as const;
  completeSum(reading, offPeak, [rest, valley]);
  completeSum(reading, whole, reading[offPeak] === undefined ? [peak, rest, valley] : [peak, offPeak]);
}

export function completeDemand(reading: Reading): void {
  const { kw, kwPeak, kwOffPeak, kwContractedPeak, kwContractedOffPeak } = reading;
  if (kwContractedPeak !== undefined && kwContractedOffPeak !== undefined) {
    reading.kwContracted ??= Decimal.max(kwContractedPeak, kwContractedOffPeak).toString();
  }
  if (kwPeak === undefined && kwOffPeak === undefined) return;
  const highest = Decimal.max(kwPeak ?? 0, kwOffPeak ?? 0);
  const hasBoth = kwPeak !== undefined && kwOffPeak !== undefined;
  if (kw !== undefined && (hasBoth ? !highest.eq(kw) : highest.gt(kw))) {
    disagree('kw', `kw is ${kw}, but the higher of kwPeak and kwOffPeak is ${highest}.`);
  }
  if (hasBoth) reading.kw = highest.toString();
}

export type QuantityField = Exclude<keyof Reading & `kw${string}`, `${string}At`>;

/** A reading's quantities as decimals. One that the tariff needs and the reading lacks is refused, never zero. */
export class Quantities {
  readonly #reading: Reading;
  readonly #parsed: Partial<Record<QuantityField, Decimal>> = {};

  constructor(reading: Reading) {
    this.#reading = reading;
  }

  get(field: QuantityField): Decimal {
    const known = this.#parsed[field];
    if (known) return known;
    const text = this.#reading[field];
    if (text === undefined) {
      throw new Refusal('missing-field', `${field} is missing, and ${this.#reading.category} needs it.`, field);
    }
    const value = new Decimal(text);
    this.#parsed[field] = value;
    return value;
  }
}
