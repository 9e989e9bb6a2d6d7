import { audit as auditTable } from '../../../engine/procedure/audit.ts';
import type { Derivation } from '../../../engine/procedure/derivation.ts';
import type { ExplainedStep } from '../../../engine/procedure/worksheet.ts';
import { index as applyIndices, derive as deriveTable } from '../../../engine/regimes/derive.ts';
import { Catalog } from '../../../engine/tariff/catalog.ts';
import { tableKey } from '../../../engine/tariff/table.ts';
import { terminalTable } from '../../documents/terminal-table.ts';
import { csvText } from '../../files/csv-output.ts';
import { readJson } from '../../files/json-rows.ts';
import { isFields } from '../../files/records.ts';
import { readSales } from '../../files/sales.ts';
import { explainPrices } from '../../tariffs/explained.ts';
import { loadCatalog, sheetAt, withInput } from '../context.ts';
import { type CommonOptions, readOptions } from '../options.ts';
import { counted, EXIT, jsonLine, print, tell } from '../output.ts';
import { printTables } from '../tariff-output.ts';

type ProcedureOptions = CommonOptions & { explain?: string | true; sales?: string[] };

const stepText = ({ symbol, clause, formula, filled, value }: ExplainedStep) =>
  `  ${symbol} = ${formula}   (${clause})\n${[...new Set([formula, filled, value])]
    .slice(1)
    .map((text) => `    = ${text}\n`)
    .join('')}`;

async function derived(path: string, catalog: Catalog, options: ProcedureOptions): Promise<Derivation> {
  let inputs = await withInput(path, readJson);
  if (options.sales && isFields(inputs)) {
    const sales: unknown[] = [];
    for (const file of options.sales)
      sales.push(...(await withInput(file, (source) => readSales(source, readOptions(options)))));
    if (options.sales.length !== 6)
      tell(`Warning: a semester has six months of sales, and --sales gives ${counted(options.sales.length, 'file')}.`);
    inputs = { ...inputs, actual: { ...(isFields(inputs.actual) && inputs.actual), sales } };
  }
  const derivation = deriveTable(inputs, catalog);
  for (const warning of derivation.warnings) tell(`Warning: ${warning}`);
  return derivation;
}

export async function derive(path: string, options: ProcedureOptions): Promise<void> {
  const derivation = await derived(path, await loadCatalog(options), options);
  const { explain, format } = options;
  if (explain === undefined || format === 'csv') await printTables([derivation.table], options);
  if (explain === undefined) {
    const figures = derivation.figures.map(({ symbol, clause, value }) => [symbol, value, `(${clause})`]);
    if (figures.length > 0) tell(`Other results:\n${terminalTable('lrl', figures)}`);
    return;
  }
  const prices = explainPrices(derivation, explain === true ? '' : explain);
  const figures =
    explain === true && derivation.figures.length > 0
      ? `Other results\n${derivation.figures.map(stepText).join('')}`
      : '';
  const text =
    prices.map(({ price, rate, steps }) => `${price}: ${rate}\n${steps.map(stepText).join('')}\n`).join('') + figures;
  if (format === 'csv') tell(text);
  else await print(format === 'jsonl' ? prices.map(jsonLine).join('') : text);
}

export async function audit(path: string, sheet: string | undefined, options: ProcedureOptions): Promise<void> {
  const catalog = await loadCatalog(options);
  const derivation = await derived(path, catalog, options);
  const { distributor, validFrom } = derivation.table;
  const tables = sheet ? (await sheetAt(sheet, options)).filter(({ levy }) => !levy) : [];
  const [only] = tables;
  const published =
    only && tables.length === 1 ? only : (sheet ? new Catalog(tables) : catalog).tableOn(distributor, validFrom);
  const prices = auditTable(published, derivation);
  const flagged = prices.filter(({ status }) => status !== 'ok');
  const numeric = ['published', 'derived', 'difference', 'tolerance'] as const;
  const rows = flagged.map((price) => [price.price, price.status, ...numeric.map((name) => price[name])]);
  if (options.format === 'csv')
    await print(
      csvText(
        { columns: ['price', 'status', ...numeric], numeric },
        prices.map((price) => ({ ...price })),
        options.locale,
      ),
    );
  else if (options.format === 'jsonl') await print(prices.map(jsonLine).join(''));
  else if (flagged.length > 0)
    await print(
      terminalTable('llrrrr', [['Price', 'Status', 'Published', 'Derived', 'Difference', 'Allowed'], ...rows]),
    );
  const summary = `${tableKey(published)}: ${counted(prices.length, 'price')}, ${prices.length - flagged.length} within rounding, ${flagged.length} flagged.`;
  if (options.format === 'text') await print(`${summary}\n`);
  else tell(summary);
  if (flagged.length > 0) process.exitCode = EXIT.found;
}

export async function index(inputs: string, indices: string, { explain }: { explain?: boolean }): Promise<void> {
  const { outcome, steps, next } = applyIndices(await withInput(inputs, readJson), await withInput(indices, readJson));
  await print(`${JSON.stringify(next, null, 2)}\n`);
  tell(`${explain ? steps.map(stepText).join('') : ''}${outcome}`);
}
