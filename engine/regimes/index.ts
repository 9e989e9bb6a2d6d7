import type { SettingName, SettingTexts } from '../tariff/settings.ts';
import { parseSettings, type Settings } from '../tariff/settings.ts';
import { type RegimeName, rowsFor, type TariffTable } from '../tariff/table.ts';
import { RULES } from './generated/rules.ts';
import type { Regime, SettingRule } from './regime.ts';

const REGIMES: Record<RegimeName, Regime> = RULES;

export const regimeOf = ({ regime }: { regime: RegimeName }): Regime => REGIMES[regime];

/** Whether a levy lowers a bill. One that stands inside the subtotal is omitted as a line, which hides its kind. */
export const isDiscount = ({ levies }: Regime, code: string): boolean =>
  levies.some((levy) => levy.code === code && levy.charge === 'discount');

type Settled = Pick<TariffTable, 'distributor' | 'regime' | 'rows'>;

function textsOf(rules: readonly SettingRule[], category: string, date: string): SettingTexts {
  const holding = rules.filter(
    ({ categories, validFrom = date }) => validFrom <= date && (categories?.test(category) ?? true),
  );
  return Object.assign({}, ...holding.map(({ values }) => values));
}

/** What is known of this very distributor: its habits, then the table's own settings, then the category's. */
export function ownSettingsFor(table: Settled, category: string, date: string): SettingTexts {
  const habits = regimeOf(table).habits.filter(({ distributor }) => distributor === table.distributor);
  const texts = textsOf(habits, category, date);
  const rows = rowsFor(table, category).filter((row) => row.charge === 'setting');
  for (const { code, value, rate } of rows.sort((a, b) => Number(!!a.category) - Number(!!b.category))) {
    texts[code as SettingName] = value ?? rate;
  }
  return texts;
}

/** The standard settings, then the regime's, then the distributor's own. */
export const settingsFor = (table: Settled, category: string, date: string): Settings =>
  parseSettings({ ...textsOf(regimeOf(table).settings, category, date), ...ownSettingsFor(table, category, date) });
