import { addDays } from '../../engine/calendar.ts';
import { unique } from '../../engine/collections.ts';
import type { Coverage } from '../../engine/regimes/coverage.ts';
import { isVariantOf, printedName, traitsOf, unsubsidised } from '../../engine/regimes/profiles/categories.ts';
import { profileOf } from '../../engine/regimes/profiles/index.ts';
import { dateText } from '../../engine/spanish.ts';

/** A distributor's tariffs, and our prices for them, in a customer's words. */

/** Prices that ended this long before the distributor's latest say nothing of a bill that someone holds now. */
const RECENT_DAYS = 730;

/** The subsidy is a question of its own, so a tariff is offered once. */
export const offeredAs = (category: string): string =>
  traitsOf(category).isSubsidised ? unsubsidised(category) : category;

/** A tariff that we have no prices for is still offered: checking it as another would accuse a right bill. */
export function tariffOptions(distributor: Coverage, read = ''): [string, string][] {
  const { home, business, offered, pattern, descriptions } = profileOf(distributor).categories;
  const priced = Object.keys(distributor.categories).filter((name) => !traitsOf(name).isPrepaid);
  const unpriced = offered.filter((base) => !priced.some((name) => isVariantOf(name, base)));
  const names = [home, business, ...[...priced, ...unpriced].sort(), ...(pattern.test(read) ? [read] : [])];
  return unique(names.map(offeredAs)).map((name) => {
    const words = descriptions.find(([fits]) => fits.test(name))?.[1];
    return [name, words ? `${words.charAt(0).toUpperCase()}${words.slice(1)} · ${printedName(name)}` : name];
  });
}

const TRUST: Record<Coverage['reach']['provenance'], string> = {
  published: 'Vienen del texto del regulador.',
  transcribed: 'Vienen de una copia del cuadro oficial.',
  derived: 'Los últimos fueron calculados, no publicados.',
  unconfirmed: 'Los últimos están sin confirmar: no alcanzan para reclamar.',
  illustrative: 'Los últimos no son reales.',
};

export function coverageText({ tables, reach }: Coverage, category: string): string {
  const latest = tables.findLast(({ categories }) => categories.includes(category));
  if (!latest || addDays(latest.to, RECENT_DAYS) < reach.to)
    return 'No tenemos precios recientes de esta tarifa. Copie los conceptos con su cantidad y su precio, y revisamos las cuentas y los impuestos.';
  const lacks = latest.lacks.length > 0 ? ' Puede faltarles algún cargo.' : '';
  return `Tenemos precios de esta tarifa hasta el ${dateText(latest.to)}. ${TRUST[latest.provenance]}${lacks}`;
}
