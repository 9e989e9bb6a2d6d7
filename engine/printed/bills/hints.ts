import type { RegimeName, TAX_STATUSES } from '../../tariff/table.ts';

/** What tells one distributor's bill from another's. From bills of 2021 to 2026. Patterns see lower case with no accents. */

export interface IssuerHint {
  distributor: string;
  regime: RegimeName;
  /** A short name counts only as a cell of its own or with its company suffix: a street may bear it too. */
  pattern: RegExp;
}

const alone = (name: string, more = '') =>
  new RegExp(`(^|\\| )${name}( \\||$)|\\b${name}( s\\.? ?a\\b|\\.com)${more && `|${more}`}`, 'gm');

export const ISSUERS: IssuerHint[] = [
  { distributor: 'edenor', regime: 'enre', pattern: /\bedenor|30-?65511620-?2/g },
  { distributor: 'edesur', regime: 'enre', pattern: /\bedesur|30-?65511651-?2/g },
  { distributor: 'edelap', regime: 'buenos-aires', pattern: /edelap|empresa distribuidora la plata/g },
  { distributor: 'edea', regime: 'buenos-aires', pattern: alone('edea', 'distribuidora de energia atlantica') },
  { distributor: 'eden', regime: 'buenos-aires', pattern: alone('eden', 'edensa|distribuidora de energia norte') },
  { distributor: 'edes', regime: 'buenos-aires', pattern: alone('edes', 'infoedes|distribuidora de energia sur') },
  { distributor: 'ejesa', regime: 'jujuy', pattern: /\bejesa\b/g },
  { distributor: 'ensa', regime: 'panama', pattern: alone('ensa', 'elektra noreste') },
  { distributor: 'edemet', regime: 'panama', pattern: /\bedemet\b|metro[- ]oeste/g },
  { distributor: 'edechi', regime: 'panama', pattern: /\bedechi\b|electrica chiriqui/g },
];

/** For an issuer that isn't known, the laws that its bill cites. */
export const REGIME_HINTS: [RegExp, RegimeName][] = [
  [/\b11\.?[79]69\b|oceba|miysp|fondo compensador/, 'buenos-aires'],
  [/susepu/, 'jujuy'],
  [/\basep\b|b\/\./, 'panama'],
  [/\benre(ge)?\b/, 'enre'],
];

/** Where a regime spans two, the rate or levy that only one has. */
export const JURISDICTION_HINTS: [RegExp, string][] = [
  [/\b6[.,]424|contribucion provincial|\b7\.?290\b/, 'buenos-aires'],
  [/\b6[.,]383/, 'caba'],
];

export const TAX_STATUS_HINTS: [RegExp, (typeof TAX_STATUSES)[number]][] = [
  [/no categorizado/, 'uncategorised'],
  [/monotribut/, 'monotributo'],
  [/exe(nt[oa])?\b/, 'exempt'],
  [/cons(umidor|\.) final/, 'final-consumer'],
  [/resp(onsable|\.)? ?insc/, 'registered'],
];

export const SUPPLY_LABELS = {
  'large-customer-smec': 'Gran Cliente con SMEC',
  'large-customer': 'Gran Cliente',
  distributor: 'Otra distribuidora',
} as const;

/** A printed tariff, with its marks removed, and the category that it is. */
export const CATEGORY_HINTS: [RegExp, string][] = [
  [/^t1(re|ge|ap)\d?$/, 'T1-$1'],
  [/^t1(r|g)(\d[ab]?|bc|ac\d?)?$/, 'T1-$1'],
  [/^t([2356])([bma])(t|\d+)$/, 'T$1-$2T'],
  [/^t4(n?r)\d?$/, 'T4-$1'],
  [/^t([234])$/, 'T$1'],
  [/^(bts)\d?$|^([bma]t[dh]|btsh)$/, '$1$2'],
];
