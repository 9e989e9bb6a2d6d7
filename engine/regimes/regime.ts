import type { Reading } from '../reading/fields.ts';
import type { LevyKind } from '../tariff/charges.ts';
import type { Price } from '../tariff/price.ts';
import type { SettingTexts } from '../tariff/settings.ts';
import type { PriceRow } from '../tariff/table.ts';
import type { PrintedLabel } from './labels.ts';
import type { Portion, PriceContext } from './portion.ts';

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

export interface Regime {
  country: 'AR' | 'PA';
  /** Where a customer can be taxed. Empty if taxes don't depend on the place. */
  jurisdictions: readonly string[];
  settings: readonly SettingRule[];
  habits: readonly Habit[];
  levies: readonly Levy[];
  labels: readonly PrintedLabel[];
  /** The regulator's own word for a price, where it differs from the usual one. */
  labelOf?(row: PriceRow): string | undefined;
  /** Who pays a price, and on what. `undefined` leaves it to the general rule. */
  portionsOf?(price: Price, context: PriceContext): Portion[] | undefined;
  /** Refuses a change to an account's periods that breaks a rule which spans them. Each list is in order. */
  checkPeriods?(before: readonly Reading[], after: readonly Reading[]): void;
  notesOn?(reading: Reading, hasDemandCharges: boolean): string[];
}
