import type { Opening } from '../../engine/ledger/opening.ts';
import { orRefusal, Refusal } from '../../engine/refusal.ts';
import { amount, date, parse, strict } from '../../engine/schema.ts';
import type { Catalog } from '../../engine/tariff/catalog.ts';
import { resolveCategory } from '../../engine/tariff/category.ts';
import { checkDistributor } from '../billing/submission.ts';
import type { Fields } from '../files/read-options.ts';
import { isFields } from '../files/records.ts';
import type { Customer } from '../store/customer.ts';
import { customerSchema } from '../store/customer.ts';
import { SAY } from './messages.ts';

/** What one row of a register's file says. */
export interface CustomerRow {
  given: Customer;
  cleared: string[];
  /** For the ledger, not the register. */
  opening: Opening | Refusal | undefined;
}

const openingSchema = strict({ openingBalance: amount, openingBalanceDate: date.optional() });

function openingOf(openingBalance: unknown, openingBalanceDate: unknown): CustomerRow['opening'] {
  if (openingBalance === undefined) return undefined;
  const unread = [openingBalance, openingBalanceDate].find((cell) => cell instanceof Refusal);
  const given = unread ?? orRefusal(() => parse(openingSchema, { openingBalance, openingBalanceDate }));
  return given instanceof Refusal ? given : { amount: given.openingBalance, date: given.openingBalanceDate };
}

const without = (fields: Fields, names: readonly string[]) =>
  Object.fromEntries(Object.entries(fields).filter(([name]) => !names.includes(name)));

export function parseCustomerRow(value: unknown, catalog: Catalog, distributor: string): CustomerRow {
  const { openingBalance, openingBalanceDate, ...fields }: Fields = isFields(value)
    ? value
    : parse(customerSchema, value);
  if (fields.account === null) throw new Refusal('invalid-input', SAY.accountCleared(), 'account');
  // A misspelt field stays, for the schema to refuse.
  const cleared = Object.keys(customerSchema.shape).filter((name) => fields[name] === null);
  const stated = without(fields, cleared);
  const { distributor: named = distributor, supply, ...given } = parse(customerSchema, stated);
  checkDistributor(named, distributor);
  if (given.category) given.category = resolveCategory(catalog, distributor, given.category);
  return {
    // The schema's default for supply is not the row's word.
    given: stated.supply === undefined ? given : { ...given, supply },
    cleared,
    opening: openingOf(openingBalance ?? undefined, openingBalanceDate ?? undefined),
  };
}

/** A row's values replace the customer's. What it leaves empty stays. */
export const merged = (old: Customer | undefined, { given, cleared }: CustomerRow): Customer =>
  without({ ...old, ...given }, cleared) as Customer;

const cellsOf = ({ given, cleared, opening }: CustomerRow): Fields => ({
  ...given,
  ...Object.fromEntries(cleared.map((name) => [name, null])),
  ...(opening instanceof Refusal
    ? { openingBalance: opening.message }
    : { openingBalance: opening?.amount, openingBalanceDate: opening?.date }),
});

/** The first field in which two rows differ, however each spells its values. */
export function differingField(one: CustomerRow, other: CustomerRow): string | undefined {
  const [a, b] = [cellsOf(one), cellsOf(other)];
  return Object.keys({ ...a, ...b }).find((name) => JSON.stringify(a[name]) !== JSON.stringify(b[name]));
}
