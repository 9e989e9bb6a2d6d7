import { daysIn } from '../calendar.ts';
import { type Decimal, sum, ZERO } from '../decimal.ts';
import { turnOf } from '../reading/quantities.ts';
import type { Reading } from '../reading/reading.ts';
import { checkPeriod, periodOf } from '../reading/reading.ts';
import { Refusal } from '../refusal.ts';
import type { EnergyField } from '../tariff/charges.ts';
import { ENERGY_FIELDS } from '../tariff/charges.ts';
import { withPrevious } from './previous.ts';
import { afterPeriods } from './recent.ts';
import type { Standing } from './standing.ts';

/** An unread meter is billed at the daily mean of the last three periods that were read, and their last demand. */

const PERIODS_AVERAGED = 3;
const DEMAND_FIELDS = ['kw', 'kwPeak', 'kwOffPeak'] as const;
const CONTRACT_FIELDS = ['kwContracted', 'kwContractedPeak', 'kwContractedOffPeak', 'kwReserved'] as const;

/** The bands that add up to a reading's kWh. */
export const bandsOf = ({ kwhPeak, kwhRest, kwhValley, kwhOffPeak }: Reading): EnergyField[] =>
  !kwhPeak
    ? []
    : kwhRest && kwhValley
      ? ['kwhPeak', 'kwhRest', 'kwhValley']
      : kwhOffPeak
        ? ['kwhPeak', 'kwhOffPeak']
        : [];

export const NO_ENERGY = {
  kwh: undefined,
  kwhPeak: undefined,
  kwhRest: undefined,
  kwhValley: undefined,
  kwhOffPeak: undefined,
};

/** So many kWh, shared among bands as a reading's are. */
export function sharedLike(like: Reading, kwh: Decimal): Partial<Reading> {
  const energy: Partial<Reading> = { ...NO_ENERGY, kwh: kwh.toString() };
  let rest = kwh;
  for (const [index, band] of bandsOf(like).entries()) {
    const isLast = index === bandsOf(like).length - 1;
    const share = isLast
      ? rest
      : like.kwh === '0'
        ? ZERO
        : kwh
            .times(like[band] ?? 0)
            .div(like.kwh ?? 1)
            .floor();
    energy[band] = share.toString();
    rest = rest.minus(share);
  }
  return energy;
}

export function readAfter(read: string, advance: Decimal, reading: Reading): string {
  const [next, turn] = [advance.plus(read), turnOf(reading)];
  return (turn?.lte(next) ? next.minus(turn) : next).toString();
}

export function estimated(fields: Reading, earlier: readonly Standing[]): Reading {
  const given = [...ENERGY_FIELDS, 'currentRead', 'removedMeterRead', 'instalment'] as const;
  const field = given.find((name) => fields[name] !== undefined);
  if (field)
    throw new Refusal(
      'inconsistent-reading',
      `An unread meter has no ${field}. Leave it empty, or change readingType.`,
      field,
    );
  checkPeriod(fields);
  const occupant = earlier
    .slice(earlier.findLastIndex(({ latest }) => latest.body.reading.final) + 1)
    .map(({ latest }) => latest);
  const read = occupant.filter(({ body }) => body.reading.readingType === 'actual').slice(-PERIODS_AVERAGED);
  const last = read.at(-1)?.body.reading;
  if (!last)
    throw new Refusal(
      'no-history',
      'The account has no read period to estimate from. Give kwh, with readingType estimated.',
      'readingType',
    );
  const days = read.reduce((total, entry) => total + daysIn(entry), 0);
  const multiplier = fields.multiplier ?? last.multiplier;
  const advance = sum(read.map(({ body }) => body.bill.kwh))
    .times(daysIn(periodOf(fields)))
    .div(days)
    .div(multiplier ?? 1)
    .toDecimalPlaces(0);
  const { previousRead } = withPrevious({ ...fields, currentRead: '0' }, afterPeriods(earlier));
  const reading: Reading = {
    ...fields,
    ...sharedLike(last, advance.times(multiplier ?? 1)),
    readingType: 'estimated',
    previousRead,
    multiplier: previousRead && multiplier,
  };
  reading.meterDigits ??= last.meterDigits;
  reading.currentRead = previousRead && readAfter(previousRead, advance, reading);
  for (const group of [DEMAND_FIELDS, CONTRACT_FIELDS])
    if (group.every((name) => fields[name] === undefined)) for (const name of group) reading[name] = last[name];
  return reading;
}
