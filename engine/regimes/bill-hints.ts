/** What tells one regime's bills from another's. From bills of 2021 to 2026. Patterns see lower case with no accents. */

/** How bills print the names of tariffs. */
export interface TariffSpellings {
  /** Finds one among other words. */
  code: RegExp;
  /** A printed tariff, with its marks removed, and the category that it is. */
  names: readonly (readonly [RegExp, string])[];
  /** The category's variant, if the words that state the tariff show one. */
  variantIn?(category: string, words: string): string;
  /** For a bill whose tariff can't be read, where its words tell a business from a home. */
  businessSign?: RegExp;
}

export interface BillHints {
  /** By distributor. Each pattern is global, as its matches are counted. */
  issuers: Readonly<Record<string, RegExp>>;
  /** For an issuer that isn't known, the laws that its bill cites. */
  cites: RegExp;
  /** Other regimes' bills cite these too, so they are tried last. */
  isCitedElsewhere?: boolean;
  /** A bill that shows no regime is taken to be of this one. */
  takesTheRest?: boolean;
  /** Where the regime spans several, the rate or levy that only one has. */
  jurisdictions?: readonly (readonly [RegExp, string])[];
  tariffs: TariffSpellings;
}

/** A short name counts only as a cell of its own or with its company suffix: a street may bear it too. */
export const alone = (name: string, more = ''): RegExp =>
  new RegExp(`(^|\\| )${name}( \\||$)|\\b${name}( s\\.? ?a\\b|\\.com)${more && `|${more}`}`, 'gm');
