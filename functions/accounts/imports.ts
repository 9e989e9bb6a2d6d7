import pMap from 'p-map';
import { groupBy } from '../../engine/collections.ts';
import type { Author } from '../../engine/ledger/entry.ts';
import { decidePayment, draftPayment, paymentSchema } from '../../engine/ledger/payment.ts';
import type { RefusalDetail } from '../../engine/refusal.ts';
import { onlyRefusal, quoted, Refusal, visible } from '../../engine/refusal.ts';
import { parse } from '../../engine/schema.ts';
import { resolveCategory } from '../../engine/tariff/category.ts';
import { checkDistributor } from '../billing/submission.ts';
import type { Row } from '../files/json-rows.ts';
import { isFields } from '../files/records.ts';
import { ACCOUNTS_AT_ONCE } from '../jobs/job.ts';
import type { RowItem } from '../jobs/rows.ts';
import { rowItem } from '../jobs/rows.ts';
import type { Ledger } from '../store/ledger.ts';
import type { CatalogSource } from '../store/tariff-store.ts';
import { customerSchema } from './customer.ts';
import { type Register, requireRegister, unknownAccount } from './register.ts';

/** Customers and payments, a row at a time. Each row stands alone, and is safe to send again. */

export type Imported = { row: number; account?: string | undefined } & (
  | { status: 'added' | 'changed' | 'unchanged' | 'recorded' | 'already-recorded'; amount?: string; reference?: string }
  | { status: 'refused'; error: RefusalDetail }
);

export interface AccountServices {
  ledger: Ledger;
  register?: Register | undefined;
  tariffs: CatalogSource;
}

/** An account's rows go in order, and different accounts together. */
async function eachRow(
  rows: readonly Row[],
  work: (value: unknown, row: number) => Promise<Imported>,
): Promise<Imported[]> {
  const accounts = groupBy(rows.map(rowItem), ({ account }) => account ?? '').values();
  const outcomes: Imported[] = [];
  async function inTurn(items: RowItem[]) {
    for (const { row, account, value, error } of items) {
      const refused = (detail: RefusalDetail): Imported => ({
        row,
        account: account && visible(account),
        status: 'refused',
        error: detail,
      });
      outcomes.push(
        error ? refused(error) : await work(value, row).catch((thrown) => refused(onlyRefusal(thrown).detail)),
      );
    }
  }
  await pMap(accounts, inTurn, { concurrency: ACCOUNTS_AT_ONCE });
  return outcomes.sort((a, b) => a.row - b.row);
}

/** A row's values replace the customer's. What it leaves empty stays. */
export async function importCustomers(
  services: AccountServices,
  distributor: string,
  rows: readonly Row[],
): Promise<Imported[]> {
  const [register, catalog] = [requireRegister(services), await services.tariffs.catalog(distributor)];
  catalog.priceTables(distributor);
  return eachRow(rows, async (value, row) => {
    const { distributor: named = distributor, supply, ...given } = parse(customerSchema, value);
    checkDistributor(named, distributor);
    if (given.category) given.category = resolveCategory(catalog, distributor, given.category);
    const { account } = given;
    const old = await register.get({ distributor, account });
    const customer = { ...old, ...given, ...(isFields(value) && value.supply !== undefined && { supply }) };
    if (JSON.stringify(old) === JSON.stringify(customer)) return { row, account, status: 'unchanged' };
    await register.put(distributor, customer);
    return { row, account, status: old ? 'changed' : 'added' };
  });
}

export async function importPayments(
  { ledger, register, tariffs }: AccountServices,
  distributor: string,
  rows: readonly Row[],
  origin?: Author,
): Promise<Imported[]> {
  (await tariffs.catalog(distributor)).priceTables(distributor);
  // In the order of the file, so that of two rows with one reference the first stands.

  const firstRows = new Map(
    rows.toReversed().flatMap(({ row, value }) => (isFields(value) ? [[String(value.reference), row] as const] : [])),
  );
  async function pay(value: unknown, row: number): Promise<Imported> {
    const given = parse(paymentSchema, value);
    const [key, draft] = [{ distributor, account: given.account }, draftPayment(given)];
    const { date, amount, reference } = draft.payment;
    if (!(await ledger.has(key)) && !(await register?.get(key))) throw unknownAccount(key);
    if (!(await ledger.claimReference(distributor, reference, JSON.stringify([key.account, date, amount]))))
      throw new Refusal(
        'payment-conflict',
        `The reference ${quoted(reference)} is recorded already, with another account, date or amount.`,
        'reference',
      );
    const { added } = await ledger.account(key).record({ decide: (entries) => decidePayment(entries, draft), origin });
    return { row, account: key.account, status: added.length > 0 ? 'recorded' : 'already-recorded', amount, reference };
  }
  const isFirst = ({ row, value }: Row) => !isFields(value) || firstRows.get(String(value.reference)) === row;
  const outcomes = [
    ...(await eachRow(rows.filter(isFirst), pay)),
    ...(await eachRow(
      rows.filter((row) => !isFirst(row)),
      pay,
    )),
  ];
  return outcomes.sort((a, b) => a.row - b.row);
}
