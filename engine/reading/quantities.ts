import { Decimal, sum } from '../decimal.ts';
import type { Message } from '../message.ts';
import { Refusal } from '../refusal.ts';
import type { Reading } from './fields.ts';
import { SAY } from './messages.ts';

function disagree(field: string, message: Message): never {
  throw new Refusal('inconsistent-reading', message, field);
}

/** The read at which the register returns to zero. */
export const turnOf = ({ meterWrapsAt, meterDigits }: Partial<Reading>): Decimal | undefined =>
  meterWrapsAt ? new Decimal(meterWrapsAt) : meterDigits ? new Decimal(`1e${meterDigits}`) : undefined;

type ReadField = 'previousRead' | 'currentRead' | 'removedMeterRead' | 'installedMeterRead';

/** How far a register moved. It may have rolled over once. */
export function advanceOf(reading: Partial<Reading>, first: ReadField, last: ReadField): Decimal {
  const [from = '0', to = '0'] = [reading[first], reading[last]];
  const [advance, turn] = [new Decimal(to).minus(from), turnOf(reading)];
  if (turn && (turn.lte(from) || turn.lte(to))) {
    if (reading.meterWrapsAt) disagree('meterWrapsAt', SAY.pastWrap({ turn }));
    disagree('meterDigits', SAY.pastDigits({ digits: String(reading.meterDigits) }));
  }
  if (advance.gte(0)) return advance;
  if (turn) return advance.plus(turn);
  return disagree(last, SAY.backwards({ last, to, first, from }));
}

/** The reads between which each meter of the period measured. */
export const metersOf = ({ removedMeterRead }: Partial<Reading>): [ReadField, ReadField][] =>
  removedMeterRead === undefined
    ? [['previousRead', 'currentRead']]
    : [
        ['previousRead', 'removedMeterRead'],
        ['installedMeterRead', 'currentRead'],
      ];

function requireReads(reading: Partial<Reading>, fields: readonly ReadField[], advice: () => Message): void {
  const field = fields.find((name) => reading[name] === undefined);
  if (field) throw new Refusal('missing-field', SAY.missingRead({ field, advice: advice() }), field);
}

/** The kWh between the reads: of one meter, or of the old one and the new. */
export function meteredKwh(reading: Partial<Reading>): string | undefined {
  const { previousRead, currentRead, removedMeterRead, installedMeterRead, multiplier = '1' } = reading;
  if (removedMeterRead ?? installedMeterRead ?? reading.removedMeterMultiplier) {
    requireReads(reading, ['previousRead', 'removedMeterRead', 'installedMeterRead', 'currentRead'], SAY.bothMeters);
    const old = advanceOf(reading, 'previousRead', 'removedMeterRead').times(
      reading.removedMeterMultiplier ?? multiplier,
    );
    return old.plus(advanceOf(reading, 'installedMeterRead', 'currentRead').times(multiplier)).toString();
  }
  if (previousRead === undefined && currentRead === undefined) return undefined;
  if (previousRead === undefined || currentRead === undefined)
    requireReads(reading, ['previousRead', 'currentRead'], SAY.bothReads);
  return advanceOf(reading, 'previousRead', 'currentRead').times(multiplier).toString();
}

function completeSum(reading: Reading, whole: QuantityField, parts: readonly QuantityField[]): void {
  const given = parts.filter((part) => reading[part] !== undefined);
  if (given.length === 0) return;
  const total = sum(given.map((part) => reading[part] ?? '0'));
  const isComplete = given.length === parts.length;
  const stated = reading[whole];
  if (stated !== undefined && (isComplete ? !total.eq(stated) : total.gt(stated))) {
    disagree(whole, SAY.bandsDisagree({ whole, stated, bands: given.join(' + '), total }));
  }
  if (isComplete) reading[whole] = total.toString();
}

export function completeEnergy(reading: Reading): void {
  const metered = meteredKwh(reading);
  if (metered !== undefined) {
    if (reading.kwh !== undefined && reading.kwh !== metered) {
      disagree('kwh', SAY.kwhDisagrees({ kwh: reading.kwh, metered }));
    }
    reading.kwh = metered;
  } else if (reading.multiplier !== undefined && reading.multiplier !== '1') {
    disagree('multiplier', SAY.multiplierAlone());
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
    disagree('kw', SAY.kwDisagrees({ kw, highest }));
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
      throw new Refusal('missing-field', SAY.needed({ field, category: this.#reading.category }), field);
    }
    const value = new Decimal(text);
    this.#parsed[field] = value;
    return value;
  }
}
