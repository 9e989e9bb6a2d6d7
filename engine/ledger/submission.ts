import type { Bill } from '../billing/bill.ts';
import { rate } from '../billing/rate.ts';
import type { Reading } from '../reading/reading.ts';
import { completeReading } from '../reading/reading.ts';
import { Refusal } from '../refusal.ts';
import type { Catalog } from '../tariff/catalog.ts';
import type { Author } from './entry.ts';

export interface Allowances {
  allowIllustrative?: boolean | undefined;
  allowIncomplete?: boolean | undefined;
}

/** A reading to be recorded. It may still lack what the ledger knows. */
export interface Submission extends Allowances {
  fields: Reading;
  /** The row as its customer's first, from the day that they moved in. It holds unless a bill ends after that day. */
  first?: Reading | undefined;
  /** Of the row as it was sent. */
  given: string;
  /** Equal readings have equal hashes. */
  hashOf(reading: Reading): string;
  catalog: Catalog;
  todayIn(timeZone: string): string;
  dueDate?: string | undefined;
  /** Another account whose name differs only in zeros, case or marks. */
  similarAccount?: string | undefined;
  origin?: Author | undefined;
}

export function startingAfter(lastBilled: string | undefined, submission: Submission): Submission {
  const { first } = submission;
  return first &&
    (lastBilled ?? '') <= (first.previousDate ?? '') &&
    first.previousDate !== undefined &&
    first.previousDate < (first.currentDate ?? '')
    ? { ...submission, fields: first }
    : submission;
}

/** A whole reading, and its hash. */
export interface Completed {
  reading: Reading;
  hash: string;
}

export function completed(fields: Reading, { hashOf }: Submission): Completed {
  const reading = completeReading({ ...fields });
  return { reading, hash: hashOf(reading) };
}

const untrusted = ({ tables }: Bill) =>
  tables.find(({ provenance }) => provenance === 'illustrative' || provenance === 'unconfirmed');
const lacked = ({ omitted }: Bill) => omitted.find((omission) => omission.lacked);

/** What was allowed for a bill is allowed for its notes. */
export const allowancesAfter = (billed: Bill, given: Allowances = {}): Allowances => ({
  allowIllustrative: given.allowIllustrative || Boolean(untrusted(billed)),
  allowIncomplete: given.allowIncomplete || Boolean(lacked(billed)),
});

export function priceToIssue(
  reading: Reading,
  catalog: Catalog,
  { allowIllustrative, allowIncomplete }: Allowances,
): Bill {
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
