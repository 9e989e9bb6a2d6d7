import type { Coverage } from '../../engine/regimes/coverage.ts';
import { usesDecimalComma } from '../../engine/spanish.ts';

/** "Mine isn't here": a distributor with no tables, known only by its regime. */

export const UNLISTED = 'otra';

const ARGENTINE = ['T1-R', 'T1-G', 'T2', 'T3', 'T4'];

export function unlisted(covered: readonly Coverage[], regime = 'buenos-aires'): Coverage {
  const like = (covered.find((one) => one.regime === regime) ?? covered[0]) as Coverage;
  const names = like.regime === 'panama' ? ['BTS', 'BTD', 'BTH', 'MTD', 'MTH'] : ARGENTINE;
  return {
    ...like,
    distributor: UNLISTED,
    decimalMark: usesDecimalComma(like) ? 'comma' : 'point',
    tables: [],
    categories: Object.fromEntries(
      names.map((name, index) => [name, { fields: ['kwh'], home: index === 0, components: false }]),
    ),
  };
}
