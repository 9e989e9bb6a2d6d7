import type { Decimal } from '../decimal.ts';
import type { Reading } from '../reading/fields.ts';
import type { LevyKind } from '../tariff/charges.ts';
import type { Price } from '../tariff/price.ts';
import type { SettingTexts } from '../tariff/settings.ts';
import type { PriceRow, TariffTable } from '../tariff/table.ts';
import type { BillHints } from './bill-hints.ts';
import type { PrintedLabel } from './labels.ts';
import type { Portion, PriceContext } from './portion.ts';
import type { Profile } from './profiles/profile.ts';

/** Settings for some categories from some day on. Later rules override earlier ones. */
export interface SettingRule {
  categories?: RegExp;
  validFrom?: string;
  values: SettingTexts;
}

/** How one distributor counts, as its bills show. It holds for every table of its, whoever loaded it. */
export interface Habit extends SettingRule {
  distributor: string;
  source: string;
}

/** A tax, legal surcharge or discount. Without a `rate`, it is known to exist but isn't loaded. */
export interface Levy extends PriceRow {
  charge: LevyKind;
  code: string;
  label: string;
  source: string;
  validFrom: string;
  validTo: string;
  distributor?: string;
  revision?: number | undefined;
  categories?: RegExp;
  /** These customers don't pay it. */
  waived?: boolean;
  /** Some customers don't pay it, for reasons that a bill doesn't show. */
  optional?: boolean;
  /** It binds every distributor in the country, at the same rate. */
  isNational?: boolean;
  notOnInterest?: boolean | undefined;
  notOnTopUps?: boolean | undefined;
  /** It stands for the days before the first known rate. */
  isBeforeRecords?: boolean;
  /** The lowest and highest rates seen, for when it isn't loaded. */
  bounds?: { low: string; high: string };
}

/** For a levy whose start or end no source gives. */
export const EARLIEST = '1900-01-01';
export const OPEN_ENDED = '2199-12-31';

/** The rules for customers who only use the network, or hold it in reserve. */
export interface NetworkUse {
  /** The clause that says who pays what. */
  rule: string;
  /** Generation capacity, which is billed on the demand read plus its reserve and losses. */
  uplift: {
    code: string;
    rule: string;
    sharesIn(table: TariffTable, category: string): [reserve: Decimal, losses: Decimal];
  };
}

export interface Regime extends Profile {
  settings: readonly SettingRule[];
  habits: readonly Habit[];
  levies: readonly Levy[];
  labels: readonly PrintedLabel[];
  billHints: BillHints;
  /** The regulator's name for each code of a component's charges. */
  chargeNames?: Readonly<Record<string, string>>;
  networkUse?: NetworkUse;
  /** The regulator's own word for a price, where it differs from the usual one. */
  labelOf?(row: PriceRow): string | undefined;
  /** Who pays a price, and on what. `undefined` leaves it to the general rule. */
  portionsOf?(price: Price, context: PriceContext): Portion[] | undefined;
  /** Refuses a change to an account's periods that breaks a rule which spans them. Each list is in order. */
  checkPeriods?(before: readonly Reading[], after: readonly Reading[]): void;
  notesOn?(reading: Reading, hasDemandCharges: boolean): string[];
}
