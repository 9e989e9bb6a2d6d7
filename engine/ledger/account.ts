/** What may be added to an account, given what it holds. `undefined` means that it is there already. */
import type { Bill } from '../billing/bill.ts';
import { rate } from '../billing/rate.ts';
import { type DateRange, overlap } from '../calendar.ts';
import { compareText } from '../collections.ts';
import { periodOf, type Reading } from '../reading/reading.ts';
import { quoted, Refusal } from '../refusal.ts';
import { checkReserveYear } from '../regimes/panama/reserve.ts';
import type { Catalog } from '../tariff/catalog.ts';
import { changeBetween } from './change.ts';
import type { Change, Draft, Entry } from './entry.ts';

/** A bill, and the entry that now says what is owed for it: itself, or its last note. */
export interface Standing {
  bill: Entry;
  latest: Entry;
}

/** A reading to be recorded. Equal readings have equal hashes. */
export interface Submission {
  reading: Reading;
  hash: string;
  catalog: Catalog;
  allowIllustrative?: boolean | undefined;
  allowIncomplete?: boolean | undefined;
}

/** In order of their periods. */
export function standingsOf(entries: readonly Entry[]): Standing[] {
  const latest = new Map(entries.map((entry) => [entry.billNumber ?? entry.number, entry]));
  const standings = entries
    .filter(({ kind }) => kind === 'bill')
    .map((bill) => ({ bill, latest: latest.get(bill.number) ?? bill }));
  return standings.sort((a, b) => compareText(a.latest.from, b.latest.from));
}

export function standingOf(entries: readonly Entry[], id: string): Standing {
  const standing = standingsOf(entries).find(({ bill }) => String(bill.number) === id);
  if (!standing) throw new Refusal('not-found', `The account has no bill ${quoted(id)}.`, 'id');
  return standing;
}

export const billFor = (entries: readonly Entry[], hash: string): Entry | undefined =>
  entries.find((entry) => entry.kind === 'bill' && entry.hash === hash);

function checkDaysAreFree(others: readonly Standing[], period: DateRange, { reading, hash }: Submission): void {
  const clash = others.find(({ latest }) => overlap(latest, period));
  if (!clash) return;
  const { bill, latest } = clash;
  const advice =
    latest.hash === hash ? `Note ${latest.number} corrected it to this one.` : 'To change it, send a correction.';
  const message = `${latest.from} to ${latest.to} is billed already, by bill ${bill.number}, from another reading. ${advice}`;
  throw new Refusal('already-billed', message, reading.month ? 'month' : 'currentDate');
}

const untrusted = ({ tables }: Bill) =>
  tables.find(({ provenance }) => provenance === 'illustrative' || provenance === 'unconfirmed');
const lacked = ({ omitted }: Bill) => omitted.find((omission) => omission.lacked);

function price({ reading, catalog, allowIllustrative, allowIncomplete }: Submission): Bill {
  const bill = rate(reading, catalog);
  if (allowIllustrative) return bill;
  const [table, lack] = [untrusted(bill), lacked(bill)];
  if (table) {
    const message = `The prices of ${bill.distributor} are ${table.provenance}. To issue on them, give --allow-illustrative (allowIllustrative=true in the API).`;
    throw new Refusal('illustrative-tariff', message, 'distributor');
  }
  if (lack && !allowIncomplete) {
    const message = `The prices of ${bill.distributor} lack the charge ${lack.code}. Load it, or give --allow-incomplete (allowIncomplete=true in the API).`;
    throw new Refusal('incomplete-tariff', message, 'distributor');
  }
  return bill;
}

const reservedPeriods = (standings: readonly Standing[]) =>
  standings.map(({ latest: { from, to, kwReserved } }) => ({ from, to, kwReserved }));

export function draftBill(entries: readonly Entry[], submission: Submission): Draft | undefined {
  const { reading, hash } = submission;
  if (billFor(entries, hash)) return undefined;
  const standings = standingsOf(entries);
  const head = { ...periodOf(reading), kwReserved: reading.kwReserved };
  checkDaysAreFree(standings, head, submission);
  const bill = price(submission);
  if (bill.regime === 'panama') checkReserveYear(reservedPeriods(standings), head);
  return { kind: 'bill', ...head, hash, body: { reading, bill } };
}

function draftNote({ bill, latest }: Standing, submission: Submission, reason: Change['reason']): Draft {
  const { reading, hash } = submission;
  const billed = latest.body.bill;
  const owed = price({
    ...submission,
    allowIllustrative: submission.allowIllustrative || Boolean(untrusted(billed)),
    allowIncomplete: submission.allowIncomplete || Boolean(lacked(billed)),
  });
  if (owed.currency !== billed.currency) {
    throw new Refusal(
      'no-tariff',
      `Bill ${bill.number} is in ${billed.currency}, but its table is now in ${owed.currency}.`,
    );
  }
  const change = changeBetween(billed, owed, reason);
  const kind = change.total.startsWith('-') ? 'credit-note' : 'debit-note';
  return {
    kind,
    billNumber: bill.number,
    ...periodOf(reading),
    hash,
    kwReserved: reading.kwReserved,
    body: { reading, bill: owed, change },
  };
}

/** A correction is recorded even if the amount stays the same: an estimate may have become an actual reading. */
export function draftCorrection(entries: readonly Entry[], id: string, submission: Submission): Draft | undefined {
  const standing = standingOf(entries, id);
  const { bill, latest } = standing;
  if (latest.hash === submission.hash) return undefined;
  const period = periodOf(submission.reading);
  if (!overlap(period, latest)) {
    const message = `Bill ${id} is for ${latest.from} to ${latest.to}, and the corrected reading has none of those days.`;
    throw new Refusal('inconsistent-reading', message, submission.reading.month ? 'month' : 'currentDate');
  }
  checkDaysAreFree(
    standingsOf(entries).filter((other) => other.bill !== bill),
    period,
    submission,
  );
  return draftNote(standing, submission, 'correction');
}

/** The note that brings a bill to the latest table revisions, if they change what is owed. */
export function draftRepricing(standing: Standing, catalog: Catalog): Draft | undefined {
  const { hash, body } = standing.latest;
  const note = draftNote(standing, { reading: body.reading, hash, catalog }, 'repricing');
  const changed = (['subtotal', 'total', 'unusedCredit'] as const).some(
    (field) => note.body.bill[field] !== body.bill[field],
  );
  return changed ? note : undefined;
}
