import type { DateRange } from '../calendar.ts';
import { dayNumber, overlap } from '../calendar.ts';
import { money } from '../decimal.ts';
import { impossibilityOf } from '../reading/impossible.ts';
import type { Reading } from '../reading/reading.ts';
import { periodOf } from '../reading/reading.ts';
import { Refusal } from '../refusal.ts';
import { balanceOf } from './balance.ts';
import type { AnyEntry, Draft, Entry } from './entry.ts';
import { documentsIn, isRepeatOf } from './entry.ts';
import { draftBill, resolved } from './issue.ts';
import { draftCancellation, draftNote } from './notes.ts';
import { afterPeriods } from './recent.ts';
import { refuseImpossible } from './review.ts';
import type { Decision, Standing } from './standing.ts';
import { isCancelled, periodsIn, standingOf, standingsOf, withDrafts } from './standing.ts';
import type { Submission } from './submission.ts';

/** Corrections to one account. They are applied together, or not at all. */

export interface Correction {
  submission: Submission;
  /** The bill to correct. Without it, the one that shares most days. */
  billId?: string | undefined;
}

const sharedDays = (a: DateRange, b: DateRange) =>
  Math.min(dayNumber(a.to), dayNumber(b.to)) - Math.max(dayNumber(a.from), dayNumber(b.from));
const isSamePeriod = (a: DateRange, b: DateRange) => a.from === b.from && a.to === b.to;

class Mending {
  readonly drafts: Draft[] = [];
  /** The bills that a row has corrected. */
  readonly #taken = new Set<number>();
  readonly #entries: readonly AnyEntry[];
  readonly #revert: boolean;

  constructor(entries: readonly AnyEntry[], revert: boolean) {
    this.#entries = entries;
    this.#revert = revert;
  }

  get #now(): AnyEntry[] {
    return withDrafts(this.#entries, this.drafts);
  }

  #add(...drafts: Draft[]): number {
    return this.#entries.length + this.drafts.push(...drafts);
  }

  #named(id: string, period: DateRange, field: string): Standing {
    const standing = standingOf(this.#now, id);
    if (isCancelled(standing))
      throw new Refusal('bill-cancelled', `Bill ${id} is cancelled. Issue the reading instead.`, 'id');
    if (overlap(period, standing.latest)) return standing;
    const message = `Bill ${id} is for ${standing.latest.from} to ${standing.latest.to}, and the corrected reading has none of those days.`;
    throw new Refusal('inconsistent-reading', message, field);
  }

  #nearest(reading: Reading): Standing | undefined {
    const period = periodOf(reading);
    const sharing = standingsOf(this.#now).filter(
      ({ latest }) => overlap(latest, period) && latest.body.reading.kwhBoughtBefore === reading.kwhBoughtBefore,
    );
    return sharing
      .filter(({ bill, latest }) => !this.#taken.has(bill.number) || isSamePeriod(latest, period))
      .sort((a, b) => sharedDays(b.latest, period) - sharedDays(a.latest, period))[0];
  }

  /** An earlier correction with this reading. Sending it again is not a wish to go back to it. */
  #superseded(billId: string | undefined, hashes: readonly string[]): Entry | undefined {
    if (this.#revert) return undefined;
    return documentsIn(this.#entries).findLast(
      (entry) =>
        isRepeatOf(entry, ...hashes) &&
        (billId === undefined || billId === String(entry.billNumber)) &&
        entry.body.change?.reason === 'correction',
    );
  }

  /** The number of the entry that says what this correction does. */
  apply({ submission, billId }: Correction): number {
    const { notes, ...whole } = resolved(periodsIn(standingsOf(this.#now)), submission);
    const { reading, hash } = whole;
    const period = periodOf(reading);
    const current = standingsOf(this.#now).find(
      ({ bill, latest }) => latest.hash === hash && (billId ?? String(bill.number)) === String(bill.number),
    );
    if (current && notes.length === 0) {
      this.#taken.add(current.bill.number);
      return current.latest.number;
    }
    const old = this.#superseded(billId, notes.length > 0 ? [submission.given] : [hash]);
    if (old) return old.number;
    if (!reading.confirmed) refuseImpossible(impossibilityOf(reading));
    const standing = billId
      ? this.#named(billId, period, reading.month ? 'month' : 'currentDate')
      : this.#nearest(reading);
    if (standing) {
      this.#taken.add(standing.bill.number);
      const note = draftNote(standing, whole, 'correction', submission.catalog, submission);
      return this.#add(...notes, { ...note, given: submission.given === hash ? undefined : submission.given });
    }
    if (!periodsIn(standingsOf(this.#entries)).some(({ latest }) => overlap(latest, period)))
      throw new Refusal(
        'not-found',
        'The account has no bill for those days to correct. Issue the reading instead, and cancel any bill that it replaces.',
        'account',
      );
    // The rest of a bill that an earlier row shortened.
    this.#add(...notes);
    const earlier = periodsIn(standingsOf(this.#now)).filter(({ latest }) => latest.to < period.from);
    const number = this.#add(
      draftBill(whole, { ...afterPeriods(earlier), balance: money(balanceOf(this.#now)) }, submission),
    );
    this.#taken.add(number);
    return number;
  }

  /** A corrected period that takes in the whole of its neighbours cancels them. Any other overlap is refused. */
  separate(): void {
    const before = periodsIn(standingsOf(this.#entries));
    for (const { bill, latest } of periodsIn(standingsOf(this.#now)).filter((standing) =>
      this.#taken.has(standing.bill.number),
    )) {
      const others = periodsIn(standingsOf(this.#now)).filter(
        (other) => other.bill.number !== bill.number && overlap(other.latest, latest),
      );
      const [first] = others;
      if (!first) continue;
      const replaced = before.filter((other) => overlap(other.latest, latest));
      const merges =
        replaced[0]?.latest.from === latest.from &&
        replaced.at(-1)?.latest.to === latest.to &&
        !others.some((other) => this.#taken.has(other.bill.number));
      if (!merges) {
        const message = `${first.latest.from} to ${first.latest.to} is billed already, by bill ${first.bill.number}. Correct both bills together, or cancel that one.`;
        throw new Refusal('already-billed', message, latest.body.reading.month ? 'month' : 'currentDate');
      }
      this.#add(...others.map((other) => draftCancellation(other, `Sus días pasan a la factura ${bill.number}`)));
    }
  }
}

/** A correction is recorded even if the amount stays the same: an estimate may have become an actual reading. */
export function decideCorrections(
  entries: readonly AnyEntry[],
  corrections: readonly Correction[],
  revert = false,
): Decision {
  const mending = new Mending(entries, revert);
  const answers = corrections.map((correction) => mending.apply(correction));
  mending.separate();
  return { drafts: mending.drafts, answers };
}
