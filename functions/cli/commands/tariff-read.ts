import { basename } from 'node:path';
import { placeText } from '../../../engine/printed/tables/read.ts';
import { diffAgainstCatalog } from '../../../engine/tariff/diff.ts';
import { readRegulatorFiles } from '../../files/regulator.ts';
import { fileSource } from '../../files/source.ts';
import { loadCatalog } from '../context.ts';
import type { CommonOptions } from '../options.ts';
import { counted, tell } from '../output.ts';
import { diffText, printTables } from '../tariff-output.ts';

type Options = CommonOptions & { distributor: string; validFrom: string; validTo: string };

export async function read(paths: string[], options: Options): Promise<void> {
  const { distributor, validFrom, validTo } = options;
  const sources = paths.map((path) => ({ name: basename(path), source: fileSource(path) }));
  const { tables, notUnderstood, warnings } = await readRegulatorFiles(sources, { distributor, validFrom, validTo });
  const catalog = await loadCatalog(options);
  await printTables(tables, options);
  for (const one of notUnderstood) tell(`Not understood: ${placeText(one)}: ${one.text}. ${one.reason}`);
  const diffs = tables.map((table) => diffAgainstCatalog(catalog, table));
  for (const diff of diffs) tell(diffText(diff).trimEnd());
  for (const warning of [...warnings, ...diffs.flatMap((diff) => diff.warnings)]) tell(`Warning: ${warning}`);
  const prices = tables.flatMap(({ rows }) => rows).filter(({ charge }) => charge !== 'setting').length;
  tell(
    `${counted(prices, 'price')} in the sheet, ${counted(notUnderstood.length, 'line')} not understood. Nothing was imported.`,
  );
}
