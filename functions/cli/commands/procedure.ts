import { together, verbatim } from '../../../engine/message.ts';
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
import { EXIT, figure, headings, jsonLine, print, spoken, tell } from '../output.ts';
import { TARIFF } from '../tariff-messages.ts';
import { printTables } from '../tariff-output.ts';

type ProcedureOptions = CommonOptions & { explain?: string | true; sales?: string[] };

const STATUSES = {
  ok: TARIFF.agrees,
  differs: TARIFF.differs,
  'not-derived': TARIFF.notDerived,
  'not-published': TARIFF.notPublished,
};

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
    if (options.sales.length !== 6) tell(TARIFF.notSixMonths({ files: options.sales.length }));
    inputs = { ...inputs, actual: { ...(isFields(inputs.actual) && inputs.actual), sales } };
  }
  const derivation = deriveTable(inputs, catalog, options);
  for (const warning of derivation.warnings) tell(TARIFF.warning({ warning: verbatim(warning) }));
  return derivation;
}

export async function derive(path: string, options: ProcedureOptions): Promise<void> {
  const derivation = await derived(path, await loadCatalog(options), options);
  const { explain, format } = options;
  if (explain === undefined || format === 'csv') await printTables([derivation.table], options);
  if (explain === undefined) {
    const figures = derivation.figures.map(({ symbol, clause, value }) => [symbol, figure(value), `(${clause})`]);
    if (figures.length > 0) tell(verbatim(`${spoken(TARIFF.otherResults())}:\n${terminalTable('lrl', figures)}`));
    return;
  }
  const prices = explainPrices(derivation, explain === true ? '' : explain);
  const figures =
    explain === true && derivation.figures.length > 0
      ? `${spoken(TARIFF.otherResults())}\n${derivation.figures.map(stepText).join('')}`
      : '';
  const text =
    prices.map(({ price, rate, steps }) => `${price}: ${rate}\n${steps.map(stepText).join('')}\n`).join('') + figures;
  if (format === 'csv') tell(verbatim(text));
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
  const prices = auditTable(published, derivation, options);
  const flagged = prices.filter(({ status }) => status !== 'ok');
  const numeric = ['published', 'derived', 'difference', 'tolerance'] as const;
  const rows = flagged.map((price) => [
    price.price,
    spoken(STATUSES[price.status]()),
    ...numeric.map((name) => figure(price[name])),
  ]);
  if (options.format === 'csv')
    await print(
      csvText(
        { columns: ['price', 'status', ...numeric], numeric },
        prices.map((price) => ({ ...price })),
        options.locale,
      ),
    );
  else if (options.format === 'jsonl') await print(prices.map(jsonLine).join(''));
  else if (flagged.length > 0) await print(terminalTable('llrrrr', [headings(TARIFF.auditHeadings()), ...rows]));
  const summary = TARIFF.audited({
    table: tableKey(published),
    prices: prices.length,
    within: prices.length - flagged.length,
    flagged: flagged.length,
  });
  if (options.format === 'text') await print(`${spoken(summary)}\n`);
  else tell(summary);
  if (flagged.length > 0) process.exitCode = EXIT.found;
}

export async function index(inputs: string, indices: string, options: ProcedureOptions): Promise<void> {
  const { explain } = options;
  const { outcome, steps, next } = applyIndices(
    await withInput(inputs, readJson),
    await withInput(indices, readJson),
    options,
  );
  await print(`${JSON.stringify(next, null, 2)}\n`);
  tell(together([verbatim(explain ? steps.map(stepText).join('') : ''), verbatim(outcome)], ''));
}
