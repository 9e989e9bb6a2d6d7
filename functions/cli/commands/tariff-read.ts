import { basename } from 'node:path';
import { verbatim } from '../../../engine/message.ts';
import { placeText } from '../../../engine/printed/tables/read.ts';
import { diffAgainstCatalog } from '../../../engine/tariff/diff.ts';
import { readRegulatorFiles } from '../../files/regulator.ts';
import { fileSource } from '../../files/source.ts';
import { loadCatalog } from '../context.ts';
import type { CommonOptions } from '../options.ts';
import { tell } from '../output.ts';
import { TARIFF } from '../tariff-messages.ts';
import { diffText, printTables } from '../tariff-output.ts';

type Options = CommonOptions & { distributor: string; validFrom: string; validTo: string };

export async function read(paths: string[], options: Options): Promise<void> {
  const { distributor, validFrom, validTo } = options;
  const sources = paths.map((path) => ({ name: basename(path), source: fileSource(path) }));
  const catalog = await loadCatalog(options);
  const { tables, notUnderstood, implausible, warnings } = await readRegulatorFiles(
    sources,
    { distributor, validFrom, validTo },
    { locale: options.locale, catalog },
  );
  await printTables(tables, options);
  for (const one of notUnderstood)
    tell(
      TARIFF.notUnderstood({
        place: verbatim(placeText(one, options.locale)),
        line: one.text,
        reason: verbatim(one.reason),
      }),
    );
  const diffs = tables.map((table) => diffAgainstCatalog(catalog, table, options));
  for (const diff of diffs) tell(verbatim(diffText(diff).trimEnd()));
  for (const warning of [...warnings, ...diffs.flatMap((diff) => diff.warnings)])
    tell(TARIFF.warning({ warning: verbatim(warning) }));
  for (const one of implausible)
    tell(TARIFF.warning({ warning: verbatim(`${placeText(one, options.locale)}: ${one.reason}`) }));
  const prices = tables.flatMap(({ rows }) => rows).filter(({ charge }) => charge !== 'setting').length;
  tell(TARIFF.sheetRead({ prices, lines: notUnderstood.length }));
}
