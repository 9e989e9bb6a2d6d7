import { parseSettings, type Settings } from '../tariff/settings.ts';
import { type RegimeName, rowsFor, type TariffTable } from '../tariff/table.ts';
import { buenosAires } from './buenos-aires/rules.ts';
import { enre } from './enre/rules.ts';
import { jujuy } from './jujuy/rules.ts';
import { panama } from './panama/rules.ts';
import type { Regime } from './regime.ts';

const REGIMES: Record<RegimeName, Regime> = { enre, jujuy, 'buenos-aires': buenosAires, panama };

export const regimeOf = ({ regime }: { regime: RegimeName }): Regime => REGIMES[regime];

/** The standard settings, then the regime's, then the table's own, then the category's own. */
export function settingsFor(table: Pick<TariffTable, 'regime' | 'rows'>, category: string, date: string): Settings {
  const settings: Record<string, string | undefined> = {};
  for (const { categories, validFrom = date, values } of regimeOf(table).settings) {
    if (validFrom <= date && (categories?.test(category) ?? true)) Object.assign(settings, values);
  }
  const rows = rowsFor(table, category).filter((row) => row.charge === 'setting');
  for (const { code = '', value, rate } of rows.sort((a, b) => Number(!!a.category) - Number(!!b.category))) {
    settings[code] = value ?? rate;
  }
  return parseSettings(settings);
}
