import type { Coverage } from '../../engine/regimes/coverage.ts';
import type { TableDiff } from '../../engine/tariff/diff.ts';
import { sheetFromTable } from '../../engine/tariff/sheet.ts';
import { type TariffTable, tableKey } from '../../engine/tariff/table.ts';
import { terminalTable } from '../documents/terminal-table.ts';
import { csvText } from '../files/csv-output.ts';
import { sheetCsv } from '../files/sheets.ts';
import type { Publication } from '../tariffs/publish.ts';
import type { CommonOptions } from './options.ts';
import { counted, jsonLine, print, tell } from './output.ts';

export function coverageRows({ distributor, regime, currency, tables, gaps, levies }: Coverage) {
  const rows = [
    ...tables.map(({ from, to, provenance, revision, categories, lacks }) => ({
      lacks: lacks.join(' '),
      from,
      to,
      status: provenance,
      revision,
      categories: categories.join(' '),
    })),
    ...gaps.map((gap) => ({ ...gap, status: 'gap', revision: undefined, categories: 'no table' })),
    ...levies.map(({ from, to, code }) => ({ from, to, status: 'levy', revision: undefined, categories: code })),
  ];
  return rows.sort((a, b) => (a.from < b.from ? -1 : 1)).map((row) => ({ distributor, regime, currency, ...row }));
}

const TRUST: Record<TariffTable['provenance'], string> = {
  published: "from the regulator's own text",
  transcribed: "from a third party's copy",
  derived: "derived by the regulator's procedure",
  unconfirmed: 'from one unchecked source',
  illustrative: 'invented',
};

export function coverageText(covered: Coverage): string {
  const rows = coverageRows(covered).map(({ from, to, status, revision, categories }) => [
    `${from} to ${to}`,
    status,
    revision && `revision ${revision}`,
    categories,
  ]);
  const { distributor, regime, currency, reach, tables } = covered;
  const lacks = tables.at(-1)?.lacks.join(', ');
  const summary = `prices reach ${reach.to}, ${TRUST[reach.provenance]}${lacks ? `; they lack ${lacks}` : ''}`;
  return `${distributor} (${regime}, ${currency}): ${summary}\n${terminalTable('llll', rows)}\n`;
}

function tableText(table: TariffTable): string {
  const rows = table.rows.map(
    ({ category, bracket, bracketName, charge, code, blockUpTo, rate, value, per, jurisdiction, taxStatus, use }) => {
      const condition = [bracketName, bracket, jurisdiction, taxStatus, use].filter(Boolean).join(' ');
      return [category, condition, charge, code, blockUpTo, value ?? rate, per && `per ${per}`];
    },
  );
  const title = `${tableKey(table)}: ${table.provenance}, ${table.currency}${table.revision ? `, revision ${table.revision}` : ''}`;
  return `${title}\n${terminalTable('llllrrl', [['Category', 'Bracket', 'Charge', 'Code', 'Up to', 'Rate'], ...rows])}\n`;
}

export function printTables(tables: readonly TariffTable[], { format, locale }: CommonOptions): Promise<void> {
  if (format === 'csv') return print(sheetCsv(tables, locale));
  return print((format === 'jsonl' ? tables.flatMap(sheetFromTable).map(jsonLine) : tables.map(tableText)).join(''));
}

type Shown = TableDiff & Partial<Publication>;

export function diffText({ table, comparedWith, changes, status, revision }: Shown): string {
  const title = `${table}${status ? `: ${status}, revision ${revision}` : ''}`;
  if (status === 'unchanged') return `${title}\n`;
  if (!comparedWith) return `${title}\n  The first of its kind, with ${counted(changes.length, 'price')}.\n`;
  const rows = changes.map(({ price, change, before, after, percent }) => [
    price,
    before,
    after,
    percent ? `${percent}%` : change,
  ]);
  const listed = rows.length > 0 ? terminalTable('lrrr', [['Price', 'Before', 'After', 'Change'], ...rows]) : '';
  return `${title}\n  ${counted(changes.length, 'change')} from ${comparedWith}\n${listed}`;
}

export async function printDiffs(diffs: readonly Shown[], { format, locale }: CommonOptions): Promise<void> {
  const rows = diffs.flatMap(({ table, changes }) => changes.map((change) => ({ table, ...change })));
  if (format === 'csv')
    await print(
      csvText(
        { columns: ['table', 'price', 'change', 'before', 'after', 'percent'], numeric: ['percent'] },
        rows,
        locale,
      ),
    );
  else await print(diffs.map(format === 'jsonl' ? jsonLine : diffText).join(''));
  for (const { table, warnings } of diffs) for (const warning of warnings) tell(`Warning, ${table}: ${warning}`);
}
