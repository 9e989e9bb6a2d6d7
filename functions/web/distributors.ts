import type { Coverage } from '../../engine/regimes/coverage.ts';
import { REGIME_NAMES, type RegimeName } from '../../engine/regimes/names.ts';
import { JURISDICTIONS, profileOf } from '../../engine/regimes/profiles/index.ts';

/** Who bills the person: a distributor with real tables, or another one, known only by where it is. */

export const UNLISTED = 'otra';

const placesOf = (regime: string) => Object.keys(profileOf({ regime }).places);
const byLabel = (a: [string, string], b: [string, string]) => a[1].localeCompare(b[1], 'es');

export const withRealPrices = (covered: readonly Coverage[]): Coverage[] =>
  covered.filter(({ tables }) => tables.some(({ provenance }) => provenance !== 'illustrative'));

/** Undefined where we don't know which company it is. */
export const companyName = (one: Coverage): string | undefined =>
  one.distributor === UNLISTED || profileOf(one).sharedTables?.[one.distributor]
    ? undefined
    : one.distributor.toUpperCase();

export const distributorOptions = (covered: readonly Coverage[]): [string, string][] => [
  ...covered
    .map((one): [string, string] => [
      one.distributor,
      profileOf(one).sharedTables?.[one.distributor] ?? one.distributor.toUpperCase(),
    ])
    .sort(byLabel),
  [UNLISTED, 'Otra distribuidora o cooperativa'],
];

/** Every province, and then each regime whose taxes don't depend on the place. */
export const areaOptions = (): [string, string][] => [
  ...Object.entries(JURISDICTIONS)
    .map(([place, { label }]): [string, string] => [place, label])
    .sort(byLabel),
  ...REGIME_NAMES.filter((regime) => placesOf(regime).length === 0).map((regime): [string, string] => [
    regime,
    profileOf({ regime }).area,
  ]),
];

/** The area that a regime alone tells, if it does. */
export function areaOf(regime: string | undefined): string | undefined {
  if (!regime) return undefined;
  const places = placesOf(regime);
  return places.length > 1 ? undefined : (places[0] ?? regime);
}

/** The area's own regime, or else the widest that holds there, which has only the national rules. */
const regimeIn = (area: string): RegimeName | undefined =>
  REGIME_NAMES.find((regime) => areaOf(regime) === area) ??
  REGIME_NAMES.filter((regime) => placesOf(regime).includes(area)).sort(
    (a, b) => placesOf(b).length - placesOf(a).length,
  )[0];

/** Undefined until the area is known. */
export function unlisted(area = ''): Coverage | undefined {
  const regime = regimeIn(area);
  if (!regime) return undefined;
  const { currency, decimalMark, places, categories } = profileOf({ regime });
  return {
    distributor: UNLISTED,
    regime,
    currency,
    decimalMark,
    jurisdictions: area in places ? [area] : [],
    tables: [],
    reach: { to: '', provenance: 'unconfirmed' },
    gaps: [],
    levies: [],
    categories: Object.fromEntries(
      categories.offered.map((name) => [name, { fields: ['kwh'], home: name === categories.home, components: false }]),
    ),
  };
}
