import type { Statement } from '../../engine/ledger/balance.ts';
import { statementOf } from '../../engine/ledger/balance.ts';
import type { Entry } from '../../engine/ledger/entry.ts';
import { settingsFor } from '../../engine/regimes/index.ts';
import type { AccountKey } from '../store/entry-item.ts';
import { dateIn } from '../tariffs/look-up.ts';
import type { AccountServices } from './imports.ts';
import { unknownAccount } from './register.ts';

/** The day on which an entry was issued, where its distributor is. */
export function issueDateOf({ issuedAt, body: { bill } }: Entry): string {
  return dateIn(settingsFor({ ...bill, rows: [] }, bill.category, bill.period.to).timeZone, new Date(issuedAt));
}

export async function statementFor(
  { ledger, register }: Omit<AccountServices, 'tariffs'>,
  key: AccountKey,
): Promise<Statement> {
  const entries = await ledger.history(key);
  if (entries.length === 0 && !(await register?.get(key))) throw unknownAccount(key);
  return statementOf(entries, issueDateOf);
}
