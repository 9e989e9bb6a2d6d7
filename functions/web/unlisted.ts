import type { Coverage } from '../../engine/regimes/coverage.ts';
import { REGIME_NAMES } from '../../engine/regimes/names.ts';
import { LIKELIEST_REGIME, profileOf } from '../../engine/regimes/profiles/index.ts';

/** "Mine isn't here": a distributor with no tables, known only by its regime. */

export const UNLISTED = 'otra';

export function unlisted(covered: readonly Coverage[], wanted?: string): Coverage {
  const regime = REGIME_NAMES.find((name) => name === wanted) ?? LIKELIEST_REGIME;
  const { currency, decimalMark, places, categories } = profileOf({ regime });
  return {
    ...(covered[0] as Coverage),
    distributor: UNLISTED,
    regime,
    currency,
    decimalMark,
    jurisdictions: Object.keys(places),
    tables: [],
    categories: Object.fromEntries(
      categories.offered.map((name) => [name, { fields: ['kwh'], home: name === categories.home, components: false }]),
    ),
  };
}
