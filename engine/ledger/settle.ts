import { addDays, daysIn } from '../calendar.ts';
import { placesOf } from '../check/arithmetic.ts';
import { Decimal, ZERO } from '../decimal.ts';
import { impossibilityOf } from '../reading/impossible.ts';
import { advanceOf, meteredKwh } from '../reading/quantities.ts';
import type { Reading } from '../reading/reading.ts';
import { completeReading } from '../reading/reading.ts';
import { orRefusal, Refusal } from '../refusal.ts';
import type { Draft } from './entry.ts';
import { bandsOf, NO_ENERGY, readAfter, sharedLike } from './estimate.ts';
import { draftNote } from './notes.ts';
import { endOf } from './previous.ts';
import { afterPeriods } from './recent.ts';
import { refuseImpossible } from './review.ts';
import type { Standing } from './standing.ts';
import type { Submission } from './submission.ts';
import { completed } from './submission.ts';

/** An actual read settles the estimates before it: the true use is spread over their days and its own. */

export interface Settlement {
  /** The estimates, each with its share. They stay marked as estimated: no meter was read on their dates. */
  shares: { standing: Standing; reading: Reading }[];
  /** The actual reading, from where the last estimate now ends. */
  own: Reading;
}

const isEstimate = ({ latest: { body } }: Standing) =>
  body.reading.readingType === 'estimated' && !body.reading.instalment && !body.reading.removedMeterRead;

/** The estimates that end the account's run of periods, with no gap between them. */
function openEstimates(earlier: readonly Standing[]): Standing[] {
  const start = earlier.findLastIndex((standing, index) => {
    const next = earlier[index + 1];
    return (
      !isEstimate(standing) ||
      standing.latest.body.reading.final ||
      (next && addDays(standing.latest.to, 1) !== next.latest.from)
    );
  });
  return earlier.slice(start + 1);
}

/** `earlier` are the periods that end before this reading does. `undefined`: it settles nothing. */
export function settlementOf(fields: Reading, earlier: readonly Standing[]): Settlement | undefined {
  if (fields.readingType !== 'actual' || fields.currentRead === undefined || fields.instalment) return undefined;
  const estimates = openEstimates(earlier);
  const [first, last] = [estimates[0]?.latest, estimates.at(-1)?.latest];
  if (!first || !last) return undefined;
  const start = fields.month ? addDays(`${fields.month}-01`, -1) : fields.previousDate;
  const lastReadOn = addDays(first.from, -1);
  if (start !== last.to && start !== lastReadOn) return undefined;
  const actual = afterPeriods(earlier.slice(0, -estimates.length));
  const base = first.body.reading.previousRead ?? (actual.to === lastReadOn ? actual.read : undefined);
  // A previous read below the last actual one is another meter's, or a mistake.
  const given = fields.previousRead;
  if (
    base === undefined ||
    (given !== undefined && new Decimal(given).lt(base) && given !== afterPeriods(earlier).read)
  )
    return undefined;

  const measured =
    bandsOf(fields).length > 0 || fields.kwh !== undefined
      ? orRefusal(() => completeReading({ ...fields }))
      : undefined;
  if (measured instanceof Refusal && new Decimal(fields.currentRead).gte(given ?? base)) throw measured;
  const whole: Reading = { ...fields, ...NO_ENERGY, previousRead: base };
  const kwh = new Decimal(meteredKwh(whole) ?? 0);
  refuseImpossible(fields.confirmed ? undefined : impossibilityOf({ ...whole, kw: undefined }));
  const multiplier = fields.removedMeterMultiplier ?? fields.multiplier;
  const onOldMeter = advanceOf(whole, 'previousRead', fields.removedMeterRead ? 'removedMeterRead' : 'currentRead');
  const places = Math.max(placesOf(base), placesOf(fields.currentRead));
  const allDays = daysIn({ from: first.from, to: endOf(fields) });
  let before = ZERO;
  const shares = estimates.map((standing) => {
    const { reading } = standing.latest.body;
    const byDays = kwh
      .times(daysIn({ from: first.from, to: standing.latest.to }))
      .div(allDays)
      .div(multiplier ?? 1)
      .toDecimalPlaces(places);
    const upTo = Decimal.min(byDays, onOldMeter);
    const reads = { previousRead: readAfter(base, before, fields), currentRead: readAfter(base, upTo, fields) };
    const energy = sharedLike(reading, upTo.minus(before).times(multiplier ?? 1));
    before = upTo;
    return {
      standing,
      reading: {
        ...reading,
        ...energy,
        ...reads,
        multiplier,
        meterDigits: fields.meterDigits,
        meterWrapsAt: fields.meterWrapsAt,
      },
    };
  });
  const rest = kwh.minus(before.times(multiplier ?? 1));
  const energy = measured && !(measured instanceof Refusal) ? sharedLike(measured, rest) : NO_ENERGY;
  return {
    shares,
    own: {
      ...fields,
      ...energy,
      previousDate: fields.month ? undefined : last.to,
      previousRead: readAfter(base, before, fields),
    },
  };
}

/** An estimate that was right needs no note. */
export function draftSettling({ shares }: Settlement, submission: Submission): Draft[] {
  return shares.flatMap(({ standing, reading }) => {
    const whole = completed(reading, submission);
    const { kwh, currentRead } = standing.latest.body.reading;
    const isSame = kwh === whole.reading.kwh && (currentRead ?? reading.currentRead) === reading.currentRead;
    return isSame ? [] : draftNote(standing, whole, 'settlement', submission.catalog, submission);
  });
}
