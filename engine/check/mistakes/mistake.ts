import type { Bill } from '../../billing/bill.ts';
import type { PricedLine } from '../../billing/lines.ts';
import type { Plan, Segment } from '../../billing/plan.ts';
import type { Service } from '../../billing/service.ts';
import { priceService } from '../../billing/subtotal.ts';
import { Memo } from '../../collections.ts';
import { type Decimal, sumAmounts } from '../../decimal.ts';
import type { Reading } from '../../reading/fields.ts';
import { orRefusal, Refusal } from '../../refusal.ts';
import { Catalog } from '../../tariff/catalog.ts';
import type { SettingTexts } from '../../tariff/settings.ts';
import { type PriceRow, rowsFor, type TariffTable } from '../../tariff/table.ts';
import type { Cause } from '../schemas.ts';

/** A reading, billed rightly or under some mistake. */
export interface Outcome {
  reading: Reading;
  service: Service;
  /** Only where the mistake comes after the subtotal. */
  total?: Decimal;
}

/** The right bill, and what is known that could point to a mistake. */
export interface Case extends Outcome {
  expected: Bill;
  /** Consumptions that the bill itself states. */
  statedKwh: string[];
}

export interface Mistake {
  cause: Cause;
  /** Spanish, and built only for a mistake that fits. */
  message(): string;
  rule: string;
  /** Absent if the reading can't be billed that way. */
  outcome: Outcome | undefined;
}

/** Every mistake goes through the one rating path, with the reading or the tables altered. */
export function rebill(
  right: Outcome,
  changes: Partial<Reading>,
  catalog = right.service.plan.catalog,
): Outcome | undefined {
  const reading = { ...right.reading, ...changes };
  const service = orRefusal(() => priceService(reading, catalog));
  return service instanceof Refusal ? undefined : { reading, service };
}

export function withLines({ reading, service }: Outcome, lines: PricedLine[]): Outcome {
  return { reading, service: { ...service, lines, subtotal: sumAmounts(lines) } };
}

const altered = new Memo<Catalog>(500);

/** A catalog in which each of a plan's tables is replaced. `name` must tell one replacement from another. */
export function alterTables(plan: Plan, name: string, replace: (segment: Segment) => TariffTable): Catalog {
  const { catalog, distributor, category, segments } = plan;
  const key = [
    catalog.id,
    distributor,
    category,
    name,
    ...segments.map(({ table }) => table.validFrom + table.validTo),
  ].join();
  return altered.get(key, () => {
    const precedence = catalog.priceTables(distributor);
    const weakestFirst = segments.toSorted((a, b) => precedence.indexOf(b.table) - precedence.indexOf(a.table));
    const tables = weakestFirst.map((segment) => ({
      ...replace(segment),
      validFrom: segment.table.validFrom,
      validTo: segment.table.validTo,
      shipped: false,
    }));
    return new Catalog([...catalog.levyTables(distributor).toReversed(), ...tables]);
  });
}

export function withRows(
  right: Outcome,
  name: string,
  change: (rows: PriceRow[], segment: Segment) => PriceRow[],
  changes: Partial<Reading> = {},
): Outcome | undefined {
  const { plan } = right.service;
  const catalog = alterTables(plan, name, (segment) => ({
    ...segment.table,
    rows: change(rowsFor(segment.table, plan.category), segment),
  }));
  return rebill(right, { ...changes, category: plan.category }, catalog);
}

export function withSettings(right: Outcome, settings: SettingTexts): Outcome | undefined {
  const { category } = right.service.plan;
  return withRows(right, JSON.stringify(settings), (rows) => [
    ...rows,
    ...Object.entries(settings).map(([code, value]): PriceRow => ({ category, charge: 'setting', code, value })),
  ]);
}

/** The clause that the bill's prices come from. */
export const priceSource = ({ expected }: Case): string => expected.lines.at(-1)?.source ?? 'Cuadro tarifario';

export const ARITHMETIC_RULE = 'Cada importe es su cantidad por su precio, y cada total es la suma de sus líneas';
