import { priceService } from '../../billing/subtotal.ts';
import { addMonths, monthOf } from '../../calendar.ts';
import { compareText, memoPer } from '../../collections.ts';
import type { Decimal } from '../../decimal.ts';
import type { Reading } from '../../reading/fields.ts';
import { orRefusal, Refusal } from '../../refusal.ts';
import { EARLIEST, OPEN_ENDED } from '../../regimes/regime.ts';
import { Catalog } from '../../tariff/catalog.ts';
import type { TariffTable } from '../../tariff/table.ts';
import type { Outcome } from '../mistakes/mistake.ts';
import type { Trend } from './movement.ts';
import { ratio, trendOf } from './movement.ts';

const monthNumber = (date: string) => Number(date.slice(0, 4)) * 12 + Number(date.slice(5, 7));
export const monthsBetween = (from: string, to: string): number => monthNumber(to) - monthNumber(from);

/** How many months beside a table show how its distributor's prices move, and how far off a table is of any use. */
export const MONTHS_IN_VIEW = 12;

const timeless = memoPer<Catalog, Catalog>(300);

/** One reading's price under each of its distributor's real tables, whatever their dates. */
export class PriceSeries {
  /** The earliest first. */
  readonly #tables: TariffTable[];
  readonly #outcomes = new Map<TariffTable, Outcome | undefined>();
  readonly #reading: Reading;
  readonly #catalog: Catalog;

  constructor(reading: Reading, catalog: Catalog) {
    this.#reading = reading;
    this.#catalog = catalog;
    this.#tables = catalog
      .priceTables(reading.distributor)
      .filter(({ provenance }) => provenance !== 'illustrative')
      .toReversed()
      .sort((a, b) => compareText(a.validFrom, b.validFrom));
  }

  /** Nothing if the table can't bill this reading. */
  on(table: TariffTable): Outcome | undefined {
    if (!this.#outcomes.has(table)) {
      const [reading, { distributor, validFrom, validTo }] = [this.#reading, table];
      const catalog = timeless(this.#catalog, distributor + validFrom + validTo, () => {
        const always = { ...table, validFrom: EARLIEST, validTo: OPEN_ENDED };
        return new Catalog([...this.#catalog.levyTables(distributor).toReversed(), always]);
      });
      const service = orRefusal(() => priceService(reading, catalog));
      this.#outcomes.set(
        table,
        service instanceof Refusal || service.subtotal.lte(0) ? undefined : { reading, service },
      );
    }
    return this.#outcomes.get(table);
  }

  subtotalOn(table: TariffTable): Decimal {
    return (this.on(table) as Outcome).service.subtotal;
  }

  /** The table in force on a day, or else the last one before it. */
  atOrBefore(day: string): TariffTable | undefined {
    const isNear = ({ validFrom, validTo }: TariffTable) =>
      validFrom <= day && monthsBetween(validTo, day) <= MONTHS_IN_VIEW;
    const near = this.#tables.filter(isNear);
    const bills = (table: TariffTable) => this.on(table);
    return near.filter(({ validTo }) => day <= validTo).findLast(bills) ?? near.findLast(bills);
  }

  after(day: string): TariffTable | undefined {
    return this.#tables.find(
      (table) => day < table.validFrom && monthsBetween(day, table.validFrom) <= MONTHS_IN_VIEW && this.on(table),
    );
  }

  /** From the months that end with a table, or that start with it. Months with no table share the change across them. */
  trendBeside(table: TariffTable, side: 'before' | 'after'): Trend {
    const first = side === 'before' ? addMonths(monthOf(table.validTo), -MONTHS_IN_VIEW) : monthOf(table.validFrom);
    const known = Array.from({ length: MONTHS_IN_VIEW + 1 }, (_, index) => `${addMonths(first, index)}-28`).flatMap(
      (day) => {
        const inForce = this.atOrBefore(day);
        return inForce && day <= inForce.validTo ? { day, subtotal: this.subtotalOn(inForce) } : [];
      },
    );
    const steps = known.flatMap(({ day, subtotal }, index) => {
      const last = known[index - 1];
      return last ? ratio(subtotal.minus(last.subtotal), last.subtotal.times(monthsBetween(last.day, day))) : [];
    });
    return trendOf(steps);
  }
}
