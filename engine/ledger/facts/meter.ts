import { Decimal } from '../../decimal.ts';
import { turnOf } from '../../reading/quantities.ts';
import type { Row } from './fields.ts';
import { METER, only } from './fields.ts';

/** A read, and the meter that it was taken from. */
export type Meter = Pick<Row, (typeof METER)[number]> & { read: string };

export const meterAt = (read: string | undefined, row: Row): Meter | undefined =>
  read === undefined ? undefined : { ...only(row, METER), read };

export function readAfter(meter: Meter, advance: Decimal): string {
  const [next, turn] = [advance.plus(meter.read), turnOf(meter)];
  return (turn?.lte(next) ? next.minus(turn) : next).toString();
}

/** Where a reading leaves its meter. One without reads is taken to have moved it by its kWh. */
export function meterAfter(opening: Meter | undefined, reading: Row): Meter | undefined {
  if (reading.currentRead !== undefined) return meterAt(reading.currentRead, reading);
  if (!opening) return undefined;
  const advance = new Decimal(reading.kwh ?? 0).div(opening.multiplier ?? 1).toDecimalPlaces(6);
  return { ...opening, read: readAfter(opening, advance) };
}
