import { changesBy } from '../../../engine/billing/levy-changes.ts';
import { Refusal } from '../../../engine/refusal.ts';
import { coverage } from '../../../engine/regimes/coverage.ts';
import type { Catalog } from '../../../engine/tariff/catalog.ts';
import { diffTables } from '../../../engine/tariff/diff.ts';
import type { TariffTable } from '../../../engine/tariff/table.ts';
import { csvText } from '../../files/csv-output.ts';
import { chooseTable, currentTables, type TableChoice } from '../../tariffs/look-up.ts';
import { publishTables, tablesToPublish } from '../../tariffs/publish.ts';
import { loadCatalog, operator, sheetAt, withStore } from '../context.ts';
import type { CommonOptions } from '../options.ts';
import { jsonLine, print, tell } from '../output.ts';
import { TARIFF } from '../tariff-messages.ts';
import { coverageRows, coverageText, printDiffs, printTables } from '../tariff-output.ts';

type TariffOptions = CommonOptions &
  TableChoice & { distributor?: string; month?: string; from?: string; to?: string; merge?: boolean };

const choiceOf = ({ date, month, revision }: TariffOptions): TableChoice => ({
  date: date ?? (month && `${month}-01`),
  revision,
});

function distributorOf(name: string | undefined, { distributor }: TariffOptions): string | undefined {
  return name?.toLowerCase() ?? distributor;
}

export async function list(options: TariffOptions): Promise<void> {
  const catalog = await loadCatalog(options);
  if (options.distributor) catalog.priceTables(options.distributor);
  const covered = coverage(catalog).filter(({ distributor }) => distributor === (options.distributor ?? distributor));
  const columns = ['distributor', 'regime', 'currency', 'from', 'to', 'status', 'revision', 'categories', 'lacks'];
  if (options.format === 'csv')
    await print(csvText({ columns, numeric: [] }, covered.flatMap(coverageRows), options.locale));
  else await print(covered.map(options.format === 'jsonl' ? jsonLine : coverageText).join(''));
}

/** With no date: the table in force today, or else the latest there is. */
function shownTable(catalog: Catalog, distributor: string, choice: TableChoice): TariffTable {
  try {
    return chooseTable(catalog, distributor, choice);
  } catch (error) {
    if (choice.date || (error as Refusal).code !== 'no-tariff') throw error;
    tell(TARIFF.latestTable());
    return chooseTable(catalog, distributor, { ...choice, date: catalog.timeline(distributor).at(-1)?.to });
  }
}

export async function show(name: string | undefined, options: TariffOptions): Promise<void> {
  const distributor = distributorOf(name, options);
  if (!distributor) throw new Refusal('missing-field', TARIFF.noDistributor(), 'distributor');
  await printTables([shownTable(await loadCatalog(options), distributor, choiceOf(options))], options);
}

export async function exportSheet(name: string | undefined, options: TariffOptions): Promise<void> {
  const catalog = await loadCatalog(options);
  const [distributor, choice] = [distributorOf(name, options), choiceOf(options)];
  if (choice.revision && !choice.date) throw new Refusal('missing-field', TARIFF.revisionNeedsDate(), 'date');
  const tablesOf = (one: string) => (choice.date ? [chooseTable(catalog, one, choice)] : currentTables(catalog, one));
  await printTables((distributor ? [distributor] : catalog.distributors).flatMap(tablesOf), options);
}

export async function importSheet(path: string, options: TariffOptions): Promise<void> {
  const sheet = await sheetAt(path, options);
  const publications = await withStore(options, ({ tariffs }) =>
    publishTables(tariffs, sheet, { ...options, by: operator() }),
  );
  await printDiffs(publications, options);
  const published = publications.filter(({ status }) => status === 'published').length;
  tell(TARIFF.tablesPublished({ published, unchanged: publications.length - published }));
}

export async function diff(paths: string[], options: TariffOptions): Promise<void> {
  const [first, second] = paths;
  const { distributor, from, to } = options;
  const catalog = await loadCatalog(options);
  if (first && second) {
    const [before, after] = [await sheetAt(first, options), await sheetAt(second, options)];
    const twinOf = (table: TariffTable) =>
      before.find(({ validFrom, levy }) => validFrom === table.validFrom && levy === table.levy) ??
      before.findLast(({ levy }) => levy === table.levy);
    await printDiffs(
      after.map((table) => diffTables(twinOf(table), table, options)),
      options,
    );
  } else if (first) {
    const sheet = tablesToPublish(catalog, await sheetAt(first, options), options.merge);
    await printDiffs(
      sheet.map((table, index) => changesBy(catalog.with(sheet.slice(0, index)), table, options)),
      options,
    );
  } else if (distributor && from && to) {
    await printDiffs(
      [diffTables(catalog.tableOn(distributor, from), catalog.tableOn(distributor, to), options)],
      options,
    );
  } else throw new Refusal('missing-field', TARIFF.nothingToCompare());
}
