import { orRefusal, Refusal } from '../../engine/refusal.ts';
import { canonical } from '../../engine/schema.ts';
import { CELL } from './cell-messages.ts';
import type { Column } from './columns.ts';
import { dateColumn, MONEY_UNITS, numberColumn } from './columns.ts';
import type { Fields } from './read-options.ts';

/** A register's balance. Only the ledger knows whether it will be used, so a bad cell is a `Refusal` in its field. */

const deferred = (field: string, column: Column): Column => ({
  ...column,
  read: (text, context, type) => orRefusal(() => column.read(text, { ...context, field }, type)),
});
const moneyColumn = (headings: string) => deferred('openingBalance', numberColumn(headings, MONEY_UNITS));

/** An export may have several of these, which as one field would refuse the whole file. */
export const BALANCE_COLUMNS: Record<string, Column> = {
  openingBalance: moneyColumn('saldo inicial|deuda inicial|saldo de apertura|opening debt'),
  balance: moneyColumn('saldo|saldo actual'),
  debt: moneyColumn('deuda|deuda total'),
  openingBalanceDate: deferred(
    'openingBalanceDate',
    dateColumn('fecha saldo|fecha saldo inicial|fecha deuda|saldo al|balance date'),
  ),
};

export function takeBalance(record: Fields): void {
  const stated = [record.openingBalance, record.balance, record.debt].filter((cell) => cell != null);
  delete record.balance;
  delete record.debt;
  if (stated.length === 0) return;
  record.openingBalance =
    stated.find((cell) => cell instanceof Refusal) ??
    (new Set(stated.map((cell) => canonical(String(cell)))).size === 1
      ? stated[0]
      : new Refusal('unclear-column', CELL.twoBalances(), 'openingBalance'));
}
