import type { Message } from '../../engine/message.ts';
import { verbatim } from '../../engine/message.ts';
import type { Coverage } from '../../engine/regimes/coverage.ts';
import type { TableDiff } from '../../engine/tariff/diff.ts';
import { sheetFromTable } from '../../engine/tariff/sheet.ts';
import { type TariffTable, tableKey } from '../../engine/tariff/table.ts';
import { terminalTable } from '../documents/terminal-table.ts';
import { csvText } from '../files/csv-output.ts';
import { sheetCsv } from '../files/sheets.ts';
import type { Publication } from '../tariffs/publish.ts';
import type { CommonOptions } from './options.ts';
import { figure, headings, jsonLine, print, spoken, tell } from './output.ts';
import { TARIFF } from './tariff-messages.ts';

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
    ...gaps.map((gap) => ({
      ...gap,
      status: 'gap' as const,
      revision: undefined,
      categories: spoken(TARIFF.noTable()),
    })),
    ...levies.map(({ from, to, code }) => ({
      from,
      to,
      status: 'levy' as const,
      revision: undefined,
      categories: code,
    })),
  ];
  return rows.sort((a, b) => (a.from < b.from ? -1 : 1)).map((row) => ({ distributor, regime, currency, ...row }));
}

const TRUST: Record<TariffTable['provenance'], () => Message> = {
  published: TARIFF.fromRegulator,
  transcribed: TARIFF.fromCopy,
  derived: TARIFF.fromProcedure,
  unconfirmed: TARIFF.fromOneSource,
  illustrative: TARIFF.invented,
};

export function coverageText(covered: Coverage): string {
  const rows = coverageRows(covered).map(({ from, to, status, revision, categories }) => [
    spoken(TARIFF.range({ from, to })),
    spoken(TARIFF[status]()),
    revision && spoken(TARIFF.revision({ revision })),
    categories,
  ]);
  const { distributor, regime, currency, reach, tables } = covered;
  const lacks = tables.at(-1)?.lacks.join(', ');
  const summary = spoken(
    TARIFF.reach({
      to: reach.to,
      trust: TRUST[reach.provenance](),
      lacks: lacks ? TARIFF.lacking({ charges: lacks }) : undefined,
    }),
  );
  return `${distributor} (${regime}, ${currency}): ${summary}\n${terminalTable('llll', rows)}\n`;
}

function tableText(table: TariffTable): string {
  const rows = table.rows.map(
    ({ category, bracket, bracketName, charge, code, blockUpTo, rate, value, per, jurisdiction, taxStatus, use }) => {
      const condition = [bracketName, bracket, jurisdiction, taxStatus, use].filter(Boolean).join(' ');
      return [
        category,
        condition,
        charge,
        code,
        figure(blockUpTo),
        value ?? figure(rate),
        per &&
          spoken(
            TARIFF.per({ unit: per === 'bill' ? TARIFF.aBill() : per === 'month' ? TARIFF.aMonth() : verbatim(per) }),
          ),
      ];
    },
  );
  const title = `${tableKey(table)}: ${spoken(TARIFF[table.provenance]())}, ${table.currency}${table.revision ? `, ${spoken(TARIFF.revision({ revision: table.revision }))}` : ''}`;
  return `${title}\n${terminalTable('llllrrl', [headings(TARIFF.tableHeadings()), ...rows])}\n`;
}

export function printTables(tables: readonly TariffTable[], { format, locale }: CommonOptions): Promise<void> {
  if (format === 'csv') return print(sheetCsv(tables, locale));
  return print((format === 'jsonl' ? tables.flatMap(sheetFromTable).map(jsonLine) : tables.map(tableText)).join(''));
}

type Shown = TableDiff & Partial<Publication>;

export function diffText({ table, comparedWith, changes, taxes = [], status, revision }: Shown): string {
  const title = `${table}${status ? `: ${spoken(TARIFF[status]())}, ${spoken(TARIFF.revision({ revision: Number(revision) }))}` : ''}`;
  if (status === 'unchanged') return `${title}\n`;
  if (!comparedWith)
    return `${title}\n  ${spoken(TARIFF.firstTable({ prices: changes.length }))}\n${taxes.map((tax) => `  ${tax}\n`).join('')}`;
  const rows = changes.map(({ price, change, before, after, percent }) => [
    price,
    figure(before),
    figure(after),
    percent ? `${figure(percent)}%` : spoken(TARIFF[change]()),
  ]);
  const listed = rows.length > 0 ? terminalTable('lrrr', [headings(TARIFF.diffHeadings()), ...rows]) : '';
  return `${title}\n  ${spoken(TARIFF.changes({ count: changes.length, table: comparedWith }))}\n${listed}`;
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
  for (const { table, warnings } of diffs)
    for (const warning of warnings) tell(TARIFF.tableWarning({ table, warning: verbatim(warning) }));
}
