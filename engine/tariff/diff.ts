import { addDays, overlap } from '../calendar.ts';
import { compareText, groupBy, unique } from '../collections.ts';
import type { Message, Reader } from '../message.ts';
import { say } from '../message.ts';
import type { Catalog } from './catalog.ts';
import { SAY } from './messages.ts';
import { datesOf, type PriceRow, rowKey, rowTitle, type TariffTable, tableKey, tableTitle, unitRate } from './table.ts';

export interface PriceChange {
  price: string;
  change: 'added' | 'removed' | 'changed';
  before?: string;
  after?: string;
  percent?: string;
}

export interface TableDiff {
  table: string;
  comparedWith?: string;
  changes: PriceChange[];
  /** With a distributor's or a levy's first table: the rates that its bills will carry. */
  taxes?: string[];
  warnings: string[];
}

/** A misplaced decimal comma multiplies by ten or more, and an ordinary month by far less than this. */
const IMPLAUSIBLE_FACTOR = 3;

const shown = (row: PriceRow) => row.value ?? `${row.rate}${row.per ? `/${row.per}` : ''}`;

/** Pairs rows that are the same price. A code is only a name, unless it is all that tells two rows apart. */
export function pairRows(
  before: readonly PriceRow[],
  after: readonly PriceRow[],
): [PriceRow | undefined, PriceRow | undefined][] {
  const looseKey = (row: PriceRow) =>
    rowKey(['fee', 'setting'].includes(row.charge) ? row : { ...row, code: undefined });
  const [earlier, later] = [groupBy(before, looseKey), groupBy(after, looseKey)];
  return unique([...later.keys(), ...earlier.keys()]).flatMap((key) => {
    const [olds = [], news = []] = [earlier.get(key), later.get(key)];
    if (olds.length <= 1 && news.length <= 1)
      return [[olds[0], news[0]] as [PriceRow | undefined, PriceRow | undefined]];
    return unique([...news, ...olds].map((row) => row.code)).map(
      (code): [PriceRow | undefined, PriceRow | undefined] => [
        olds.find((row) => row.code === code),
        news.find((row) => row.code === code),
      ],
    );
  });
}

function jumpWarning(old: PriceRow, row: PriceRow): Message[] {
  if (row.charge === 'setting') return [];
  const [was, is] = [unitRate(old).abs(), unitRate(row).abs()];
  if (is.lte(was.times(IMPLAUSIBLE_FACTOR)) && was.lte(is.times(IMPLAUSIBLE_FACTOR))) return [];
  return [SAY.jump({ price: rowTitle(row), before: shown(old), after: shown(row) })];
}

export function diffTables(
  before: TariffTable | undefined,
  after: TariffTable,
  { locale, warnsOfRemoved = true }: { locale?: Reader | undefined; warnsOfRemoved?: boolean } = {},
): TableDiff {
  const nameOf = (row: PriceRow) => say(rowTitle(row), locale);
  const warnOfJump = (old: PriceRow, row: PriceRow) =>
    diff.warnings.push(...jumpWarning(old, row).map((one) => say(one, locale)));
  const diff: TableDiff = { table: tableKey(after), changes: [], warnings: [] };
  if (before)
    diff.comparedWith = before.revision
      ? say(SAY.revision({ table: tableKey(before), revision: before.revision }), locale)
      : tableKey(before);
  const pairs = pairRows(before?.rows ?? [], after.rows);
  for (const [old, row] of pairs) {
    if (old && row) {
      if (row.charge === 'setting' ? shown(old) === shown(row) : unitRate(old).eq(unitRate(row))) continue;
      const change: PriceChange = { price: nameOf(row), change: 'changed', before: shown(old), after: shown(row) };
      if (row.charge !== 'setting' && !unitRate(old).isZero()) {
        change.percent = unitRate(row).div(unitRate(old)).minus(1).times(100).toFixed(1);
      }
      diff.changes.push(change);
      warnOfJump(old, row);
    } else if (old) diff.changes.push({ price: nameOf(old), change: 'removed', before: shown(old) });
    else if (row) {
      diff.changes.push({ price: nameOf(row), change: 'added', after: shown(row) });
      // A block whose limit moved has no twin, but its price should still be near the old block's.
      const key = rowKey({ ...row, blockUpTo: '' });
      const moved = pairs.find(
        ([gone, twin]) => row.blockUpTo && gone?.blockUpTo && !twin && rowKey({ ...gone, blockUpTo: '' }) === key,
      );
      if (moved?.[0]) warnOfJump(moved[0], row);
    }
  }
  const removed = diff.changes.filter(({ change }) => change === 'removed').length;
  if (removed > 0 && warnsOfRemoved) diff.warnings.push(say(SAY.removed({ count: removed }), locale));
  return diff;
}

/** The table that one follows, which is the one in force on its first day or else the last before it, and how they meet. */
export function placeIn(catalog: Catalog, table: TariffTable) {
  const { distributor, validFrom } = table;
  const known = catalog.distributors.includes(distributor) ? catalog.priceTables(distributor) : [];
  const series = table.levy ? catalog.levyTables(distributor).filter(({ levy }) => levy === table.levy) : known;
  const overlapping = series.filter((other) => overlap(datesOf(other), datesOf(table)));
  const [latest] = series
    .filter((other) => other.validTo < validFrom)
    .sort((a, b) => compareText(b.validTo, a.validTo));
  const before = overlapping.find((other) => tableKey(other) === tableKey(table)) ?? overlapping[0] ?? latest;
  const overlaps = overlapping
    .filter((other) => tableKey(other) !== tableKey(table))
    .map((other) => SAY.overlaps({ table: tableTitle(other) }));
  const breaks: Message[] = [];
  if (before && before.validTo < addDays(validFrom, -1))
    breaks.push(SAY.gap({ from: addDays(before.validTo, 1), to: addDays(validFrom, -1) }));
  if (before && (before.currency !== table.currency || before.regime !== table.regime))
    breaks.push(SAY.otherRegime({ currency: before.currency, regime: before.regime }));
  return { before, overlaps, breaks };
}

/** What publishing a table would change. */
export function diffAgainstCatalog(
  catalog: Catalog,
  table: TariffTable,
  { locale }: { locale?: Reader | undefined } = {},
): TableDiff {
  const { before, overlaps, breaks } = placeIn(catalog, table);
  const diff = diffTables(before, table, { locale });
  diff.warnings.push(...[...overlaps, ...breaks].map((warning) => say(warning, locale)));
  return diff;
}
