import { daysIn } from '../../calendar.ts';
import { Decimal, sum, ZERO } from '../../decimal.ts';
import type { Reading } from '../../reading/fields.ts';
import { advanceOf, turnOf } from '../../reading/quantities.ts';
import { readPeriodOf } from '../../reading/reading.ts';
import { Refusal } from '../../refusal.ts';
import type { Guess, Stated } from '../entry.ts';
import { SAY } from '../messages.ts';
import { endOf, isSince, startOf } from './dates.ts';
import { sharedLike, withKwh } from './energy.ts';
import { DEMAND, only, states, without } from './fields.ts';
import type { Meter } from './meter.ts';
import { meterAt, readAfter } from './meter.ts';

/** An unread meter is billed at the daily mean of the last three periods that were read, and their last demand. */

const PERIODS_AVERAGED = 3;

const daysOf = (reading: Reading) => daysIn(readPeriodOf(reading));

function guessFrom(row: Reading, history: readonly Reading[]): Guess | undefined {
  const read = history
    .slice(history.findLastIndex(({ final }) => final) + 1)
    .filter(({ readingType }) => readingType === 'actual')
    .slice(-PERIODS_AVERAGED);
  const [first, last] = [read[0], read.at(-1)];
  if (!first || !last) return undefined;
  const multiplier = row.multiplier ?? 1;
  const advance = sum(read.map(({ kwh }) => kwh ?? 0))
    .times(daysOf(row))
    .div(read.reduce((days, reading) => days + daysOf(reading), 0))
    .div(multiplier)
    .toDecimalPlaces(0);
  return {
    from: startOf(first) ?? '',
    fields: { ...sharedLike(last, advance.times(multiplier)), ...only(last, DEMAND) },
  };
}

/** Whether every day from a date to this row has its period. */
function isUnbroken(from: string, row: Reading, history: readonly Reading[]): boolean {
  const reached = history.reduceRight((day, one) => (endOf(one) === day ? startOf(one) : day), startOf(row));
  return (reached ?? '') <= from;
}

/** A guess follows the periods that it was made from. Once one of them is cancelled, it stays as it was. */
export function guessFor({ row, guess }: Stated, history: readonly Reading[]): Guess {
  if (guess && !isUnbroken(guess.from, row, history)) return guess;
  const found = guessFrom(row, guess ? history.filter((reading) => isSince(guess.from, reading)) : history) ?? guess;
  if (found) return found;
  throw new Refusal('no-history', SAY.noHistory(), 'readingType');
}

/** An unread row as a reading, with the read that its guess comes to. */
export function unreadAs(row: Reading, { fields }: Guess, opening: Meter | undefined): Reading {
  const guessed = states(row, DEMAND) ? without(fields, DEMAND) : fields;
  const reading: Reading = { ...guessed, ...row, readingType: 'estimated', previousRead: opening?.read };
  const meter = opening && meterAt(row.installedMeterRead ?? opening.read, row);
  if (!meter) return without(reading, ['multiplier']);
  const onOldMeter = row.removedMeterRead
    ? advanceOf(reading, 'previousRead', 'removedMeterRead').times(row.removedMeterMultiplier ?? row.multiplier ?? 1)
    : ZERO;
  const advance = Decimal.max(ZERO, new Decimal(fields.kwh ?? 0).minus(onOldMeter)).div(row.multiplier ?? 1);
  return { ...reading, currentRead: readAfter(meter, advance.toDecimalPlaces(0)) };
}

/** An estimated read gives way to an opening read that was corrected past it. */
export function neverBackwards(reading: Reading): Reading {
  const { previousRead = '0', currentRead, removedMeterRead } = reading;
  const goesBack = currentRead && !removedMeterRead && !turnOf(reading) && new Decimal(currentRead).lt(previousRead);
  return goesBack ? withKwh({ ...reading, currentRead: previousRead }, ZERO) : reading;
}
