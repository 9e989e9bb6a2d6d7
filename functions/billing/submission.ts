import { createHash } from 'node:crypto';
import type { Author } from '../../engine/ledger/entry.ts';
import type { Allowances, Submission } from '../../engine/ledger/submission.ts';
import {
  completeReading,
  parseReading,
  parseReadingFields,
  type Reading,
  readingSchema,
} from '../../engine/reading/reading.ts';
import { orRefusal, quoted, Refusal } from '../../engine/refusal.ts';
import { compiledParser } from '../../engine/schema.ts';
import type { Catalog } from '../../engine/tariff/catalog.ts';
import { resolveCategory } from '../../engine/tariff/category.ts';
import type { Customer } from '../accounts/customer.ts';
import { withCustomer } from '../accounts/customer.ts';
import type { CustomerSource } from '../accounts/register.ts';
import type { Fields } from '../files/records.ts';
import { isFields } from '../files/records.ts';
import type { AccountKey } from '../store/entry-item.ts';
import { dateIn } from '../tariffs/look-up.ts';

export interface IssueOptions extends Allowances {
  /** Whom the request is for, where a path or a flag says so. A reading may repeat it, but not contradict it. */
  scope?: Partial<AccountKey> | undefined;
  dueDate?: string | undefined;
  /** Leave unbilled a reading that has a warning, unless it is confirmed. */
  hold?: boolean | undefined;
  dryRun?: boolean | undefined;
  customers?: CustomerSource | undefined;
  similarAccount?: string | undefined;
  origin?: Author | undefined;
}

/** Part of format 1: a stored reading must hash the same in every release, or its repeat would be a conflict. */
function hashOf(reading: Reading): string {
  const given = Object.entries(reading).filter(
    ([name, value]) => name !== 'confirmed' && value !== undefined && !(Array.isArray(value) && value.length === 0),
  );
  const text = JSON.stringify(given.sort(([a], [b]) => (a < b ? -1 : 1)));
  return createHash('sha256').update(text).digest('base64url').slice(0, 22);
}

export function checkDistributor(given: string, expected: string | undefined): void {
  if (expected === undefined || given === expected) return;
  throw new Refusal(
    'distributor-mismatch',
    `distributor is ${quoted(given)}, but this request is for ${expected}.`,
    'distributor',
  );
}

const parseRow = compiledParser(readingSchema.partial({ category: true }));

/** A row with each field valid. It may still lack what the register or the ledger knows. */
function scopedRow(input: unknown, scope: IssueOptions['scope']) {
  const raw = scope && isFields(input) ? { ...scope, ...input } : input;
  const row = parseRow(raw);
  checkDistributor(row.distributor, scope?.distributor);
  if (scope?.account !== undefined && row.account !== scope.account)
    throw new Refusal(
      'inconsistent-reading',
      `account is ${quoted(row.account)}, but this request is for another.`,
      'account',
    );
  return { raw: raw as Fields, row };
}

export const scopedReading = (input: unknown, scope: IssueOptions['scope']): Reading =>
  parseReading(scopedRow(input, scope).raw);

/** A customer's first reading starts on the day that they moved in. */
function movingIn(fields: Reading, { since, initialRead }: Customer): Reading | undefined {
  if (!since || fields.month || (fields.previousDate ?? since) !== since) return undefined;
  const previousRead = fields.previousRead ?? (fields.currentRead && initialRead);
  return { ...fields, previousDate: since, previousRead, partPeriod: fields.partPeriod ?? true };
}

export interface KeyedSubmission extends Submission {
  key: AccountKey;
}

export async function submissionOf(input: unknown, catalog: Catalog, options: IssueOptions): Promise<KeyedSubmission> {
  const { scope, customers, allowIllustrative, allowIncomplete, dueDate, similarAccount, origin } = options;
  const { raw, row } = scopedRow(input, scope);
  const { distributor, account } = row;
  if (account === undefined)
    throw new Refusal('missing-field', 'account is missing: a bill is issued to an account.', 'account');
  const key = { distributor, account };
  const customer = await customers?.get(key);
  const fields =
    customer || row.category === undefined
      ? parseReadingFields(customer ? withCustomer(raw, customer) : raw)
      : (row as Reading);
  fields.category = resolveCategory(catalog, distributor, fields.category);
  // A row that is whole by itself has the hash of its reading.
  const sent = { ...row, category: row.category && fields.category } as Reading;
  const whole =
    sent.category && (sent.month ?? sent.previousDate) && (sent.previousRead || !sent.currentRead)
      ? orRefusal(() => completeReading({ ...sent }))
      : undefined;
  const given = hashOf(whole && !(whole instanceof Refusal) ? whole : sent);
  return {
    key,
    fields,
    first: customer && movingIn(fields, customer),
    given,
    hashOf,
    catalog,
    todayIn: dateIn,
    allowIllustrative,
    allowIncomplete,
    dueDate,
    similarAccount,
    origin,
  };
}
