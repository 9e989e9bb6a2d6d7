/** What a category's name means. Every regime's tables spell its variants with these suffixes, and only this file reads them. */

const BENEFITS = { electrodependent: 'ELECTRO', social: 'TS', club: 'CLUB' };
export type Benefit = keyof typeof BENEFITS;

export interface CategoryTraits {
  isPrepaid: boolean;
  /** At the full national subsidy, not the reduced one of middle incomes. */
  isSubsidised: boolean;
  /** The benefits that its prices already give. */
  includes: Record<Benefit, boolean>;
  /** Rural supplies may be billed their transformer's losses beside the meter's kWh. */
  mayAddTransformerLosses: boolean;
}

export const traitsOf = (category: string): CategoryTraits => ({
  isPrepaid: category.includes('-PREPAGO'),
  isSubsidised: category.endsWith('-SUB'),
  includes: {
    social: /-TS(-|$)/.test(category),
    club: category.endsWith('-CLUB'),
    electrodependent: category.endsWith('-ELECTRO'),
  },
  mayAddTransformerLosses: category.startsWith('T4'),
});

/** The subsidy's suffix stays last. */
const withSuffix = (category: string, suffix: string) => category.replace(/(-SUB)?$/, `-${suffix}$1`);

export const subsidised = (category: string): string => category.replace(/(-SUB)?$/, '-SUB');
export const partlySubsidised = (category: string): string => `${category}-N3`;
export const unsubsidised = (category: string): string => category.replace(/-(SUB|N\d)$/, '');

export const prepaid = (category: string): string =>
  traitsOf(category).isPrepaid ? category : withSuffix(category, 'PREPAGO');
export const postpaid = (category: string): string => category.replace('-PREPAGO', '');

/** The names that a category may have with a benefit, the closest first. */
export const withBenefit = (category: string, benefit: Benefit): string[] =>
  [category, category.replace(/-SUB$/, '')].map((name) => withSuffix(name, BENEFITS[benefit]));

export const isVariantOf = (category: string, base: string): boolean => category.startsWith(`${base}-`);

/** As a bill prints it: without the suffixes that only our tables use. */
export const printedName = (category: string): string =>
  category.replace(/-(SUB|N\d|TS|CLUB|ELECTRO|PREPAGO|PEAJE)\b/g, '');

const VARIANT_WORDS: Record<string, string> = {
  SUB: 'con subsidio',
  TS: 'con tarifa social',
  CLUB: 'de club de barrio',
  ELECTRO: 'de electrodependiente',
  PREPAGO: 'prepaga',
  PEAJE: 'de peaje',
};

/** The same, with its variants in words. */
export function spokenTariff(category: string): string {
  const variants = category
    .split('-')
    .flatMap((part) => VARIANT_WORDS[part] ?? (/^N\d$/.test(part) ? `de nivel ${part[1]}` : []));
  return [printedName(category), ...variants].join(' ');
}
