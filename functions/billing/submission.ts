import { createHash } from 'node:crypto';
import type { Submission } from '../../engine/ledger/account.ts';
import { parseReading, type Reading } from '../../engine/reading/reading.ts';
import { quoted, Refusal } from '../../engine/refusal.ts';
import type { Catalog } from '../../engine/tariff/catalog.ts';
import { resolveCategory } from '../../engine/tariff/category.ts';
import type { AccountKey } from '../store/entry-item.ts';

export interface IssueOptions {
  /** Whom the request is for, where a path or a flag says so. A reading may repeat it, but not contradict it. */
  scope?: Partial<AccountKey> | undefined;
  allowIllustrative?: boolean | undefined;
  allowIncomplete?: boolean | undefined;
}

/** Part of format 1: a stored reading must hash the same in every release, or its repeat would be a conflict. */
function hashOf(reading: Reading): string {
  const given = Object.entries(reading).filter(
    ([, value]) => value !== undefined && !(Array.isArray(value) && value.length === 0),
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

export function scopedReading(input: unknown, scope: IssueOptions['scope']): Reading {
  const isObject = typeof input === 'object' && input !== null && !Array.isArray(input);
  const reading = parseReading(scope && isObject ? { ...scope, ...input } : input);
  checkDistributor(reading.distributor, scope?.distributor);
  if (scope?.account !== undefined && reading.account !== scope.account) {
    throw new Refusal(
      'inconsistent-reading',
      `account is ${quoted(reading.account)}, but this request is for another.`,
      'account',
    );
  }
  return reading;
}

export function submissionOf(
  input: unknown,
  catalog: Catalog,
  { scope, allowIllustrative, allowIncomplete }: IssueOptions,
): Submission & { key: AccountKey } {
  const reading = scopedReading(input, scope);
  const { distributor, account } = reading;
  if (account === undefined)
    throw new Refusal('missing-field', 'account is missing: a bill is issued to an account.', 'account');
  reading.category = resolveCategory(catalog, distributor, reading.category);
  return { reading, hash: hashOf(reading), catalog, allowIllustrative, allowIncomplete, key: { distributor, account } };
}
