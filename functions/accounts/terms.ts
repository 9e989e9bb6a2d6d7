import { rate } from '../../engine/billing/rate.ts';
import { addDays } from '../../engine/calendar.ts';
import { memoPer } from '../../engine/collections.ts';
import { turnOf } from '../../engine/reading/quantities.ts';
import { parseReading } from '../../engine/reading/reading.ts';
import { orRefusal, Refusal } from '../../engine/refusal.ts';
import type { Catalog } from '../../engine/tariff/catalog.ts';
import { resolveCategory } from '../../engine/tariff/category.ts';
import { categoriesOf } from '../../engine/tariff/table.ts';
import type { Customer } from '../store/customer.ts';
import { SAY } from './messages.ts';

/** What rating would refuse in a customer, found by rating a day of no use, so that the two can't disagree. */

/** The fields whose valid values depend on the distributor's tables. */
const TRIED = ['category', 'jurisdiction', 'exemptFrom', 'supply', 'capacityFromDistributor'] as const;
type Tried = Pick<Customer, (typeof TRIED)[number]>;

/** What a reading may still bring is no fault of the register's. */
const NO_USE = {
  kwhPeak: 0,
  kwhRest: 0,
  kwhValley: 0,
  kwPeak: 0,
  kwOffPeak: 0,
  kwContractedPeak: 0,
  kwContractedOffPeak: 0,
  capacityFromDistributor: false,
};

/** The register has no dates, so terms are valid if any table takes them. The latest table's refusal is the one told. */
function tryTerms(catalog: Catalog, distributor: string, terms: Tried): Refusal | undefined {
  const own = terms.category && resolveCategory(catalog, distributor, terms.category);
  let first: Refusal | undefined;
  for (const { to, value: table } of catalog.timeline(distributor).toReversed()) {
    const day = { distributor, previousDate: addDays(to, -1), currentDate: to };
    for (const category of table ? categoriesOf(table).filter((name) => !own || name === own) : []) {
      const bill = orRefusal(() => rate(parseReading({ ...NO_USE, ...terms, ...day, category }), catalog));
      if (!(bill instanceof Refusal)) return undefined;
      if (TRIED.some((field) => field === bill.field)) first ??= bill;
    }
  }
  return first;
}

const tried = memoPer<Catalog, { refusal: Refusal | undefined }>(1000);

export function refusalOfTerms(catalog: Catalog, distributor: string, customer: Customer): Refusal | undefined {
  const terms: Tried = Object.fromEntries(
    TRIED.flatMap((field) => (customer[field] === undefined ? [] : [[field, customer[field]]])),
  );
  return tried(catalog, JSON.stringify([distributor, terms]), () => ({
    refusal: orRefusal(() => tryTerms(catalog, distributor, terms)),
  })).refusal;
}

/** It would refuse the account's first bill, and no other. */
export function refusalOfInitialRead(customer: Customer): Refusal | undefined {
  const [{ initialRead }, turn] = [customer, turnOf(customer)];
  if (initialRead === undefined || !turn?.lte(initialRead)) return undefined;
  const message = SAY.initialRead({ initialRead, turn });
  return new Refusal('invalid-input', message, 'initialRead');
}
