import * as z from 'zod';
import { addDays } from '../calendar.ts';
import { lastOf, unique } from '../collections.ts';
import { LIMITS } from '../limits.ts';
import type { Catalog } from '../tariff/catalog.ts';
import { isPeriodic, PERIODIC_CHARGES } from '../tariff/charges.ts';
import { categoriesOf, PROVENANCES, REGIME_NAMES, rowsFor, type TariffTable } from '../tariff/table.ts';
import { regimeOf, settingsFor } from './index.ts';

const range = { from: z.string(), to: z.string() };

export const coverageSchema = z.object({
  distributor: z.string(),
  regime: z.enum(REGIME_NAMES),
  currency: z.string(),
  decimalMark: z.enum(['comma', 'point']).describe('As its bills print numbers'),
  jurisdictions: z.array(z.string()),
  tables: z.array(
    z.object({
      ...range,
      revision: z.number().optional(),
      provenance: z.enum(PROVENANCES),
      categories: z.array(z.string()),
      lacks: z.array(z.string()).describe('Charges that some of its categories are known to lack'),
    }),
  ),
  reach: z
    .object({ to: z.string(), provenance: z.enum(PROVENANCES) })
    .describe('The last day with prices, and their provenance'),
  gaps: z.array(z.object(range)),
  truncated: z.boolean().optional().describe('Its older tables are left out, for size'),
  levies: z.array(z.object({ code: z.string(), ...range })),
  /** For each category, the quantities that a reading must give. */
  categories: z.record(
    z.string(),
    z.object({ fields: z.array(z.string()), home: z.boolean(), components: z.boolean() }),
  ),
});
export type Coverage = z.output<typeof coverageSchema>;

function describeCategory(table: TariffTable, category: string): Coverage['categories'][string] {
  const rows = rowsFor(table, category);
  const fields = new Set<string>();
  for (const { charge, bracket } of rows) {
    if (!isPeriodic(charge)) continue;
    const definition = PERIODIC_CHARGES[charge];
    if ('read' in definition) fields.add(definition.read);
    if ('contracted' in definition) fields.add(definition.contracted);
    if (bracket?.startsWith('kwContracted')) fields.add('kwContracted');
    if (bracket?.startsWith('kwhMean')) fields.add('kwhMean');
  }
  if (fields.has('kwhPeak')) fields.delete('kwh');
  const home = settingsFor(table, category, table.validTo).use === 'home';
  return { fields: [...fields], home, components: rows.some((row) => row.component) };
}

const lacksOf = ({ rows }: TariffTable) =>
  unique(
    rows.flatMap(({ charge, code, value = 'none' }) =>
      charge === 'setting' && code === 'lacks' && value !== 'none' ? value.split(' ') : [],
    ),
  );

/** What each distributor's tables cover, and where the gaps are. */
export function coverage(catalog: Catalog): Coverage[] {
  return catalog.distributors.map((distributor) => {
    const timeline = catalog.timeline(distributor);
    const spans = timeline.flatMap(({ from, to, value: table }) => (table ? { from, to, table } : []));
    const latest = lastOf(spans).table;
    const latestWith = new Map(spans.flatMap(({ table }) => categoriesOf(table).map((name) => [name, table] as const)));
    return {
      distributor,
      regime: latest.regime,
      currency: latest.currency,
      decimalMark: settingsFor(latest, '', latest.validTo).printedDecimalMark,
      jurisdictions: Object.keys(regimeOf(latest).places),
      tables: spans.map(({ from, to, table }) => {
        return {
          from,
          to,
          revision: table.revision,
          provenance: table.provenance,
          categories: categoriesOf(table),
          lacks: lacksOf(table),
        };
      }),
      reach: { to: lastOf(spans).to, provenance: latest.provenance },
      gaps: timeline.flatMap(({ from, to, value }) => (value ? [] : { from, to })),
      levies: catalog
        .levyTables(distributor)
        .map(({ levy = '', validFrom, validTo }) => ({ code: levy, from: validFrom, to: validTo })),
      categories: Object.fromEntries(
        [...latestWith.keys()].sort().map((name) => [name, describeCategory(latestWith.get(name) ?? latest, name)]),
      ),
    };
  });
}

/** With each run of alike tables as one, which keeps the answer small however many months there are. */
export function briefly(covered: Coverage): Coverage {
  const tables: Coverage['tables'] = [];
  const kindOf = ({ provenance, categories, lacks }: Coverage['tables'][number]) =>
    [provenance, categories, lacks].join();
  for (const { revision: _, ...table } of covered.tables) {
    const last = tables.at(-1);
    if (last && addDays(last.to, 1) === table.from && kindOf(last) === kindOf(table)) last.to = table.to;
    else tables.push(table);
  }
  return { ...covered, tables, gaps: [], levies: [] };
}

/** Drops the older half of everything, until it fits in so many characters of JSON. */
export function cutTo(covered: Coverage, characters: number): Coverage {
  if (JSON.stringify(covered).length <= characters) return covered;
  const half = <T>(items: T[]) => items.slice(items.length >> 1);
  const tables = half(covered.tables).map((table) => ({
    ...table,
    categories: table.categories.slice(0, LIMITS.categories),
  }));
  const categories = Object.fromEntries(Object.entries(covered.categories).slice(0, LIMITS.categories));
  const cut = {
    ...covered,
    tables,
    categories,
    gaps: half(covered.gaps),
    levies: half(covered.levies),
    truncated: true,
  };
  return Math.max(tables.length, cut.gaps.length, cut.levies.length) > 1 ? cutTo(cut, characters) : cut;
}
