import { type Comparison, compare as compareTariffs, contractText } from '../../../engine/advice/compare.ts';
import { groupBy } from '../../../engine/collections.ts';
import { LIMITS } from '../../../engine/limits.ts';
import type { Reading } from '../../../engine/reading/fields.ts';
import { parseReading } from '../../../engine/reading/reading.ts';
import { orRefusal, Refusal } from '../../../engine/refusal.ts';
import { moneyText } from '../../../engine/spanish.ts';
import { terminalTable } from '../../documents/terminal-table.ts';
import { readReadings } from '../../files/readings.ts';
import { loadCatalog, withInput } from '../context.ts';
import { SAY } from '../messages.ts';
import { type CommonOptions, readOptions } from '../options.ts';
import { EXIT } from '../output.ts';
import { type Formats, Results } from '../results.ts';

function comparisonText(comparison: Comparison): string {
  const { distributor, account, periods, current, options, notCompared, advice, notes } = comparison;
  const rows = [{ ...current, category: `${current.category} (actual)` }, ...options].map(
    ({ category, contract, total, saving }) => [
      category,
      contractText(contract, comparison),
      moneyText(total, comparison),
      moneyText(saving, comparison),
    ],
  );
  const footnotes = [...notCompared.map(({ category, reason }) => `${category}: ${reason}`), ...notes].map(
    (note) => `  * ${note}\n`,
  );
  const title = `${distributor.toUpperCase()}${account ? ` · cuenta ${account}` : ''} · ${periods} período${periods === 1 ? '' : 's'}`;
  return `${title}\n${advice}\n${terminalTable('llrr', [['Tarifa', 'Contrato', 'Total', 'Ahorro'], ...rows])}${footnotes.join('')}\n`;
}

const numeric = [
  'total',
  'kwContracted',
  'kwContractedPeak',
  'kwContractedOffPeak',
  'kwReserved',
  'bestTotal',
  'saving',
];

const FORMATS: Formats<Comparison> = {
  csv: {
    columns: ['row', 'account', 'category', 'bestCategory', ...numeric, 'errorCode', 'errorField', 'error'],
    numeric,
  },
  text: comparisonText,
  record: ({ account, current, options: [cheapest] }, row) => {
    const best = cheapest && !cheapest.saving.startsWith('-') ? cheapest : current;
    return {
      row,
      account,
      category: current.category,
      total: current.total,
      bestCategory: best.category,
      ...best.contract,
      bestTotal: best.total,
      saving: best.saving,
    };
  },
};

/** Advice on part of a history would mislead, so a row that can't be read stops it. */
export async function compare(file: string, options: CommonOptions): Promise<void> {
  const catalog = await loadCatalog(options);
  const history: { row: number; reading: Reading }[] = [];
  await withInput(file, async (source) => {
    for await (const rows of readReadings(source, readOptions(options))) {
      for (const { row, value } of rows) {
        const reading = value instanceof Refusal ? value : orRefusal(() => parseReading(value));
        if (reading instanceof Refusal) throw reading.atRow(row);
        history.push({ row, reading });
      }
      if (history.length > LIMITS.sheetRows)
        throw new Refusal('too-large', SAY.tooLongToCompare({ most: LIMITS.sheetRows }));
    }
  });
  if (history.length === 0) throw new Refusal('invalid-file', SAY.noReadings());
  const results = new Results(FORMATS, options);
  for (const own of groupBy(history, ({ reading }) => `${reading.distributor} ${reading.account}`).values()) {
    const comparison = orRefusal(() => compareTariffs({ readings: own.map(({ reading }) => reading) }, catalog));
    if (comparison instanceof Refusal) results.refuse(own[0].row, comparison);
    else results.add(comparison, own[0].row);
    await results.flush();
  }
  if (results.refused > 0) process.exitCode = EXIT.found;
}
