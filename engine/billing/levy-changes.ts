import { overlap } from '../calendar.ts';
import { groupBy } from '../collections.ts';
import type { Reader } from '../message.ts';
import { say } from '../message.ts';
import { regimeOf } from '../regimes/index.ts';
import type { Levy } from '../regimes/regime.ts';
import type { Catalog } from '../tariff/catalog.ts';
import type { TableDiff } from '../tariff/diff.ts';
import { diffAgainstCatalog, diffTables } from '../tariff/diff.ts';
import type { PriceRow, TariffTable } from '../tariff/table.ts';
import { datesOf, rowTitle } from '../tariff/table.ts';
import { conditionsKey, knownLevies, loadedLevies } from './known-levies.ts';
import { SAY } from './messages.ts';

/** What publishing a table would change, taxes included. */

type Options = { locale?: Reader | undefined };

/** For each kind of customer, the rate that prevails at the start of a table's days. */
function ratesDuring(catalog: Catalog, table: TariffTable): Levy[] {
  const { distributor } = table;
  const rated = knownLevies(catalog.levyTables(distributor), regimeOf(table), distributor).filter(
    (levy) => levy.rate !== undefined && overlap(datesOf(levy), datesOf(table)),
  );
  return [...groupBy(rated, (levy) => `${levy.code} ${conditionsKey(levy)}`).values()].map(
    (rivals) => rivals.find(({ validFrom }) => validFrom <= table.validFrom) ?? rivals[0],
  );
}

const rateText = (row: PriceRow, locale: Reader | undefined) =>
  say(SAY.levyRate({ levy: rowTitle(row), rate: row.rate ?? '', per: row.per ? `/${row.per}` : '' }), locale);

function levyChanges(catalog: Catalog, table: TariffTable, options: Options): TableDiff {
  const { locale } = options;
  const loaded = loadedLevies(table, regimeOf(table));
  const isRestated = (levy: Levy) => loaded.some((one) => conditionsKey(one) === conditionsKey(levy));
  const old = ratesDuring(catalog, table).filter(({ code }) => code === loaded[0]?.code);
  const diff = diffAgainstCatalog(catalog, table, options);
  if (old.length === 0) return diff;
  const own = diffTables({ ...table, rows: old.filter(isRestated) }, { ...table, rows: loaded }, options);
  const staying = ratesDuring(catalog.with([table]), table).filter(
    (levy) => levy.code === loaded[0]?.code && !isRestated(levy),
  );
  const stays =
    staying.length > 0
      ? [say(SAY.ratesStay({ rates: staying.map((levy) => rateText(levy, locale)).join('; ') }), locale)]
      : [];
  // Against a loaded table, that table's own diff says what was removed.
  if (diff.comparedWith) return { ...diff, warnings: [...diff.warnings, ...stays] };
  return {
    ...own,
    comparedWith: say(SAY.regimeRates({ regime: table.regime }), locale),
    warnings: [...own.warnings, ...stays],
  };
}

/** A distributor's first table also lists the taxes that its regime brings. */
export function changesBy(catalog: Catalog, table: TariffTable, options: Options = {}): TableDiff {
  if (table.levy) return levyChanges(catalog, table, options);
  const diff = diffAgainstCatalog(catalog, table, options);
  if (catalog.distributors.includes(table.distributor)) return diff;
  return { ...diff, taxes: ratesDuring(catalog, table).map((levy) => rateText(levy, options.locale)) };
}
