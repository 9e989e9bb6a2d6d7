import { unique } from '../../collections.ts';
import { LIMITS } from '../../limits.ts';
import { Refusal } from '../../refusal.ts';
import { date, distributorName, parse, strict } from '../../schema.ts';
import { isPeriodic } from '../../tariff/charges.ts';
import { tablesFromSheet } from '../../tariff/sheet.ts';
import type { PriceRow, TableHead, TariffTable } from '../../tariff/table.ts';
import { assemble } from './assemble.ts';
import { readWorkbook } from './enre.ts';
import type { NotUnderstood, Place, RegulatorFile } from './found.ts';
import { readAnnex } from './oceba.ts';

export interface TableReading {
  tables: TariffTable[];
  notUnderstood: NotUnderstood[];
  warnings: string[];
}

const periodSchema = strict({ distributor: distributorName, validFrom: date, validTo: date });

/** A bracket's name is printed on only one of its rows. */
function named(rows: readonly PriceRow[]): PriceRow[] {
  const nameOf = ({ category, bracket }: PriceRow) =>
    rows.find((row) => row.category === category && row.bracket === bracket && row.bracketName)?.bracketName;
  return rows.map((row) => ({ ...row, bracketName: row.bracket && isPeriodic(row.charge) ? nameOf(row) : undefined }));
}

/** One period's table from a regulator's own files: OCEBA's annexes, or ENRE's workbooks. */
export function readTariffFiles(files: readonly RegulatorFile[], period: unknown): TableReading {
  const { distributor, validFrom, validTo } = parse(periodSchema, period);
  if (validTo < validFrom)
    throw new Refusal('invalid-input', `validTo (${validTo}) is before validFrom (${validFrom}).`, 'validTo');
  const isOceba = files[0]?.kind === 'annex';
  if (files.some(({ kind }) => kind !== files[0]?.kind))
    throw new Refusal('invalid-file', "Give either OCEBA's PDF annexes or ENRE's workbooks, not both.");
  if (files.reduce((count, { lines }) => count + lines.length, 0) > LIMITS.regulatorLines)
    throw new Refusal('too-large', `A regulator's files can have at most ${LIMITS.regulatorLines} lines in all.`);
  const found = files.map((file) => (isOceba ? readAnnex(file) : readWorkbook(file, distributor, validFrom)));
  const head: TableHead = {
    distributor,
    regime: isOceba ? 'buenos-aires' : 'enre',
    currency: 'ARS',
    validFrom,
    validTo,
    provenance: 'published',
  };
  const notUnderstood = found.flatMap((one) => one.notUnderstood);
  const rows = assemble(
    found.flatMap(({ prices }) => prices),
    head,
    (prices, reason) =>
      notUnderstood.push(...unique(prices.map(({ place }) => place)).map((place) => ({ ...place, reason }))),
  );
  if (rows.length === 0) {
    const first = notUnderstood.at(-1);
    throw new Refusal(
      'invalid-file',
      `No whole category was found.${first ? ` ${placeText(first)}: ${first.reason}` : ''}`,
    );
  }
  const lack: PriceRow[] = isOceba ? [{ charge: 'setting', code: 'lacks', value: 'CTT' }] : [];
  const warnings = [
    ...found.flatMap((one) => one.warnings),
    ...(isOceba
      ? ["OCEBA's annexes print no validity and no CTT: the dates are yours, and the table says that it lacks the CTT."]
      : []),
  ];
  return {
    tables: tablesFromSheet([...named(rows), ...lack].map((row) => ({ ...head, ...row }))),
    notUnderstood,
    warnings: unique(warnings),
  };
}

export const placeText = ({ file, page, line }: Place): string =>
  typeof page === 'number' ? `${file}, page ${page}, line ${line}` : `${file}, sheet "${page}", line ${line}`;
