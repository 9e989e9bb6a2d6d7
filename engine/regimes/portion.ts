/** What rating tells a regime about a price, and what the regime may answer. */
import type { Decimal } from '../decimal.ts';
import type { Reading } from '../reading/fields.ts';
import type { Quantities } from '../reading/quantities.ts';
import type { PeriodicCharge } from '../tariff/charges.ts';
import type { Price } from '../tariff/price.ts';
import type { Settings } from '../tariff/settings.ts';
import type { TariffTable } from '../tariff/table.ts';

export const PORTION_KINDS = ['excess', 'reserve-surcharge'] as const;

/** A stretch of a quantity to be priced, from zero unless it says otherwise. */
export interface Portion {
  from?: Decimal;
  to: Decimal;
  /** Multiplies the price. */
  factor?: Decimal;
  /** It is a fraction of a fixed charge. */
  isShare?: boolean;
  kind?: (typeof PORTION_KINDS)[number];
  parts?: { label: string; quantity: string }[];
  /** Added to the line's label, and `rule` to its source. */
  suffix?: string;
  rule?: string;
}

export interface PriceContext {
  reading: Reading;
  quantities: Quantities;
  segment: { table: TariffTable; category: string; settings: Settings };
  prices: readonly Price[];
  /** The kW read, or the segment's share of the kWh. */
  quantityOf(charge: PeriodicCharge): Decimal;
}
