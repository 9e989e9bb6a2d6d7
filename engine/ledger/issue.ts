import { planFor } from '../billing/plan.ts';
import { withKwhBought } from '../billing/rate.ts';
import { addDays, overlap } from '../calendar.ts';
import { Decimal, money, sum } from '../decimal.ts';
import { impossibilityOf } from '../reading/impossible.ts';
import type { Reading } from '../reading/reading.ts';
import { completeReading, periodOf } from '../reading/reading.ts';
import { orRefusal, quoted, Refusal } from '../refusal.ts';
import { checkReserveYear } from '../regimes/panama/reserve.ts';
import { balanceOf, effectOf } from './balance.ts';
import type { AnyEntry, Draft, Issuing, Recent, Warning } from './entry.ts';
import { isRepeatOf } from './entry.ts';
import { estimated } from './estimate.ts';
import { endOf, withPrevious, withPreviousAmong } from './previous.ts';
import { afterPeriod, afterPeriods, NO_HISTORY } from './recent.ts';
import { goingBack, refuseImpossible, warningsOn } from './review.ts';
import { draftSettling, settlementOf } from './settle.ts';
import type { Decision, Standing } from './standing.ts';
import { everyStanding, isCancelled, periodsIn, standingsOf, withDrafts } from './standing.ts';
import type { Completed, Submission } from './submission.ts';
import { completed, priceToIssue, startingAfter } from './submission.ts';

/** Whether a reading may be billed, given what its account holds. */

export function checkDaysAreFree(others: readonly Standing[], { reading, hash }: Completed): void {
  const period = periodOf(reading);
  const clash = others.find(({ latest }) => overlap(latest, period));
  if (!clash) return;
  const { bill, latest } = clash;
  const advice =
    latest.hash === hash
      ? `Note ${latest.number} corrected it to this one.`
      : 'To change it, send a correction, or cancel that bill.';
  const message = `${latest.from} to ${latest.to} is billed already, by bill ${bill.number}, from another reading. ${advice}`;
  throw new Refusal('already-billed', message, reading.month ? 'month' : 'currentDate');
}

function checkKwhAreFree(standings: readonly Standing[], { month, kwhBoughtBefore = '0', kwh = '0' }: Reading): void {
  const clash = standings.find(({ bill, latest }) => {
    const other = latest.body.reading;
    if (bill.mark !== 'top-up' || other.month !== month) return false;
    return (
      sum([kwhBoughtBefore, kwh]).gt(other.kwhBoughtBefore ?? 0) &&
      sum([other.kwhBoughtBefore ?? 0, other.kwh ?? 0]).gt(kwhBoughtBefore)
    );
  });
  if (clash)
    throw new Refusal(
      'already-billed',
      `Some of those kWh of the month were sold already, by bill ${clash.bill.number}.`,
      'kwhBoughtBefore',
    );
}

/** `recent` is the account before this period, and `more` what only its whole history shows. */
export function draftBill(
  { reading, hash }: Completed,
  recent: Recent,
  submission: Submission,
  more: Partial<Issuing> = {},
): Draft {
  const { catalog, given } = submission;
  if (!reading.confirmed) refuseImpossible(impossibilityOf(reading) ?? goingBack(reading, recent));
  const bill = priceToIssue(reading, catalog, submission);
  const { timeZone, dueDays } = planFor(reading, catalog).settings;
  const warnings = [...warningsOn(reading, bill, recent, submission), ...(more.warnings ?? [])];
  const issuing: Issuing = {
    previousBalance: recent.balance,
    dueDate: submission.dueDate ?? addDays(submission.todayIn(timeZone), dueDays),
    warnings: warnings.length > 0 ? warnings : undefined,
    settled: more.settled,
  };
  const mark = reading.kwhBoughtBefore === undefined ? undefined : 'top-up';
  return {
    kind: 'bill',
    ...periodOf(reading),
    hash,
    given: given === hash ? undefined : given,
    mark,
    kwReserved: reading.kwReserved,
    body: { reading, bill, issuing },
  };
}

function checkNewAccount({ fields: { account = '' } }: Submission): void {
  if (/[\p{Cf}\p{Default_Ignorable_Code_Point}]/u.test(account))
    throw new Refusal(
      'invalid-input',
      `account ${quoted(account)} holds an invisible character. Type it again.`,
      'account',
    );
}

/** The usual case, from the account's last entry alone. `undefined`: it takes the whole history. */
export function decideNextBill(last: AnyEntry | undefined, submission: Submission): Decision | undefined {
  const { fields, given } = submission;
  const recent = last ? last.recent : NO_HISTORY;
  if (!last) checkNewAccount(submission);
  if (!recent) return undefined;
  if (last?.kind === 'bill' && isRepeatOf(last, given)) return { drafts: [], answers: [last.number] };
  const isUsual =
    !recent.needsAll &&
    fields.readingType !== 'unread' &&
    !fields.kwhBoughtBefore &&
    !fields.kwReserved &&
    !(fields.instalment && !fields.previousDate);
  if (!isUsual || endOf(fields) <= (recent.to ?? '')) return undefined;
  const whole = completed(withPrevious(startingAfter(recent.to, submission).fields, recent), submission);
  if (periodOf(whole.reading).from <= (recent.to ?? '')) return undefined;
  const draft = draftBill(whole, recent, submission);
  const after = { ...afterPeriod(recent, draft), balance: money(effectOf(draft).plus(recent.balance)) };
  return { drafts: [draft], answers: [(last?.number ?? 0) + 1], recent: after };
}

/** A row as a whole reading, with the notes that settle the estimates before it. */
export function resolved(periods: readonly Standing[], submission: Submission): Completed & { notes: Draft[] } {
  const { fields, catalog } = submission;
  if (fields.kwhBoughtBefore)
    return { ...completed(withKwhBought(completeReading({ ...fields }), catalog), submission), notes: [] };
  const earlier = periods.filter(({ latest }) => latest.to < endOf(fields));
  const dated = withPreviousAmong(startingAfter(earlier.at(-1)?.latest.to, submission).fields, periods);
  if (fields.readingType === 'unread') return { ...completed(estimated(dated, earlier), submission), notes: [] };
  const settlement = settlementOf(dated, earlier);
  return {
    ...completed(settlement?.own ?? dated, submission),
    notes: settlement ? draftSettling(settlement, submission) : [],
  };
}

function historyWarnings(all: readonly Standing[], { reading, hash }: Completed, { given }: Submission): Warning[] {
  const period = periodOf(reading);
  const cancelled = all.find((standing) => isCancelled(standing) && isRepeatOf(standing.bill, hash, given));
  const standing = periodsIn(all.filter((one) => !isCancelled(one)));
  const [before, next] = [
    standing.findLast(({ latest }) => latest.to < period.from),
    standing.find(({ latest }) => latest.from > period.to),
  ];
  const [ends, starts] = [reading.currentRead, next?.latest.body.reading.previousRead];
  const runsOver =
    ends &&
    starts &&
    !reading.instalment &&
    new Decimal(ends).gt(starts) &&
    new Decimal(reading.previousRead ?? 0).lt(next?.latest.body.reading.currentRead ?? 0);
  if (runsOver && !reading.confirmed)
    refuseImpossible({
      field: 'currentRead',
      message: `currentRead (${ends}) runs over energy that is billed, from the read ${starts}.`,
    });
  return [
    ...(cancelled
      ? [{ code: 'was-cancelled', message: `Bill ${cancelled.bill.number}, of this same reading, was cancelled.` }]
      : []),
    ...(before?.latest.body.reading.final
      ? [{ code: 'after-final', message: `The supply ended on ${before.latest.to}.` }]
      : []),
  ];
}

/** The same reading twice gives the first bill. Another reading for days already billed is refused. */
export function decideBill(entries: readonly AnyEntry[], submission: Submission): Decision {
  const { given, origin, fields } = submission;
  const all = everyStanding(entries);
  // A cancelled bill's reading may be billed again, but not by a retry of the job that issued it.
  const known = all.filter(
    (standing) => !isCancelled(standing) || (origin?.job && standing.bill.origin?.job === origin.job),
  );
  const repeat = (hash: string) => known.find(({ bill }) => isRepeatOf(bill, hash));
  const standings = all.filter((standing) => !isCancelled(standing));
  const periods = periodsIn(standings);
  const asSent = () => orRefusal(() => completed(withPreviousAmong(fields, periods), submission).hash);
  const sent = repeat(given) ?? repeat(String(asSent()));
  if (sent) return { drafts: [], answers: [sent.bill.number] };
  if (entries.length === 0) checkNewAccount(submission);
  const { notes, ...whole } = resolved(periods, submission);
  const same = repeat(whole.hash);
  if (same) return { drafts: [], answers: [same.bill.number] };
  const period = periodOf(whole.reading);
  if (fields.kwhBoughtBefore) checkKwhAreFree(standings, whole.reading);
  else checkDaysAreFree(periods, whole);
  const after = withDrafts(entries, notes);
  const earlier = fields.kwhBoughtBefore
    ? []
    : periodsIn(standingsOf(after)).filter(({ latest }) => latest.to < period.from);
  const settled = notes.map(({ billNumber, body }, index) => ({
    id: String(entries.length + index + 1),
    billId: String(billNumber),
    total: body.change?.total ?? '',
  }));
  const draft = draftBill(whole, { ...afterPeriods(earlier), balance: money(balanceOf(after)) }, submission, {
    warnings: historyWarnings(all, whole, submission),
    settled: settled.length > 0 ? settled : undefined,
  });
  if (draft.body.bill.regime === 'panama')
    checkReserveYear(
      periods.map(({ latest: { from, to, kwReserved } }) => ({ from, to, kwReserved })),
      draft,
    );
  return { drafts: [...notes, draft], answers: [after.length + 1] };
}
