import { daysIn } from '../calendar.ts';
import { Decimal } from '../decimal.ts';
import type { Message } from '../message.ts';
import { Refusal } from '../refusal.ts';
import type { Reading } from './fields.ts';
import { SAY } from './messages.ts';
import { advanceOf, metersOf, turnOf } from './quantities.ts';
import { readPeriodOf } from './reading.ts';

/** What can't be true of a reading, whatever its account's history. */

export interface Impossibility {
  field: string;
  message: Message;
  /** As a bill says it. */
  note: string;
}

/** A rollover is credible only when it is a small share of the register. */
const MOST_OF_A_TURN = '0.25';
/** Two reads may be at different hours of their days. */
const SPARE_HOURS = 24;

export function rollover(reading: Partial<Reading>): Impossibility | undefined {
  const turn = turnOf(reading);
  for (const [first, last] of turn ? metersOf(reading) : []) {
    const [from, to] = [reading[first], reading[last]];
    if (!turn || from === undefined || to === undefined || new Decimal(to).gte(from)) continue;
    const advance = advanceOf(reading, first, last);
    if (advance.lte(turn.times(MOST_OF_A_TURN))) continue;
    const cause = to === '0' ? SAY.ifUnread() : SAY.ifChanged();
    return {
      field: last,
      message: SAY.rollover({ from, to, advance, cause }),
      note: 'Lectura dudosa: el medidor habría dado gran parte de una vuelta. Puede haber sido cambiado, o mal leído.',
    };
  }
  return undefined;
}

function beyondDemand(reading: Reading): Impossibility | undefined {
  const { kw, kwh } = reading;
  if (kw === undefined || kwh === undefined) return undefined;
  const hours = 24 * daysIn(readPeriodOf(reading));
  // A demand may have been rounded to the kW.
  if (
    new Decimal(kw)
      .plus(kw.includes('.') ? '0.05' : '0.5')
      .times(hours + SPARE_HOURS)
      .gte(kwh)
  )
    return undefined;
  return {
    field: 'kw',
    message: SAY.beyondDemand({ kw, most: new Decimal(kw).times(hours), kwh }),
    note: 'Lectura dudosa: la demanda informada no alcanza para ese consumo.',
  };
}

export const impossibilityOf = (reading: Reading): Impossibility | undefined =>
  rollover(reading) ?? beyondDemand(reading);

export function refuseImpossible(found: Pick<Impossibility, 'field' | 'message'> | undefined): void {
  if (found) throw new Refusal('impossible-reading', SAY.unlessConfirmed({ cause: found.message }), found.field);
}
