import { unique } from '../../collections.ts';
import { LIMITS } from '../../limits.ts';
import type { Message, Reader } from '../../message.ts';
import { say } from '../../message.ts';
import { Refusal } from '../../refusal.ts';
import { profileOf } from '../../regimes/profiles/index.ts';
import { date, distributorName, parse, strict } from '../../schema.ts';
import { isPeriodic } from '../../tariff/charges.ts';
import { tablesFromSheet } from '../../tariff/sheet.ts';
import type { PriceRow, TableHead, TariffTable } from '../../tariff/table.ts';
import { assemble } from './assemble.ts';
import { ENRE_WORKBOOKS } from './enre.ts';
import type { NotUnderstood, Place, RegulatorFile, RegulatorFormat } from './found.ts';
import { SAY } from './messages.ts';
import { OCEBA_ANNEXES } from './oceba.ts';

export interface TableReading {
  tables: TariffTable[];
  notUnderstood: NotUnderstood[];
  warnings: string[];
}

const FORMATS: Record<RegulatorFile['kind'], RegulatorFormat> = { annex: OCEBA_ANNEXES, workbook: ENRE_WORKBOOKS };

const periodSchema = strict({ distributor: distributorName, validFrom: date, validTo: date });

/** A bracket's name is printed on only one of its rows. */
function named(rows: readonly PriceRow[]): PriceRow[] {
  const nameOf = ({ category, bracket }: PriceRow) =>
    rows.find((row) => row.category === category && row.bracket === bracket && row.bracketName)?.bracketName;
  return rows.map((row) => ({ ...row, bracketName: row.bracket && isPeriodic(row.charge) ? nameOf(row) : undefined }));
}

/** One period's table from a regulator's own files: OCEBA's annexes, or ENRE's workbooks. */
export function readTariffFiles(
  files: readonly RegulatorFile[],
  period: unknown,
  { locale }: { locale?: Reader | undefined } = {},
): TableReading {
  const { distributor, validFrom, validTo } = parse(periodSchema, period);
  if (validTo < validFrom) throw new Refusal('invalid-input', SAY.endsBeforeStart({ validTo, validFrom }), 'validTo');
  const format = FORMATS[files[0]?.kind ?? 'workbook'];
  if (files.some(({ kind }) => kind !== files[0]?.kind)) throw new Refusal('invalid-file', SAY.mixedFiles());
  if (files.reduce((count, { lines }) => count + lines.length, 0) > LIMITS.regulatorLines)
    throw new Refusal('too-large', SAY.tooManyLines({ most: LIMITS.regulatorLines }));
  const found = files.map((file) => format.read(file, distributor, validFrom));
  const head: TableHead = {
    distributor,
    regime: format.regime,
    currency: profileOf(format).currency,
    validFrom,
    validTo,
    provenance: 'published',
  };
  const notUnderstood = found.flatMap((one) => one.notUnderstood);
  const rows = assemble(
    found.flatMap(({ prices }) => prices),
    head,
    format,
    (prices, reason) =>
      notUnderstood.push(...unique(prices.map(({ place }) => place)).map((place) => ({ ...place, reason }))),
  );
  if (rows.length === 0) {
    const first = notUnderstood.at(-1);
    throw new Refusal(
      'invalid-file',
      SAY.nothingWhole({ example: first && SAY.atPlace({ place: placeTitle(first), reason: first.reason }) }),
    );
  }
  const { lacks } = format;
  const lack: PriceRow[] = lacks ? [{ charge: 'setting', code: 'lacks', value: lacks.code }] : [];
  const warnings = [...found.flatMap((one) => one.warnings), ...(lacks ? [lacks.warning] : [])];
  return {
    tables: tablesFromSheet([...named(rows), ...lack].map((row) => ({ ...head, ...row }))),
    notUnderstood: notUnderstood.map((one) => ({ ...one, reason: say(one.reason, locale) })),
    warnings: unique(warnings.map((warning) => say(warning, locale))),
  };
}

export const placeTitle = ({ file, page, line }: Place): Message =>
  typeof page === 'number' ? SAY.onPage({ file, page, line }) : SAY.onSheet({ file, sheet: page, line });

export const placeText = (place: Place, locale?: Reader): string => say(placeTitle(place), locale);
