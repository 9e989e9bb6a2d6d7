import { unique } from '../../collections.ts';
import { LIMITS } from '../../limits.ts';
import type { Message, Reader } from '../../message.ts';
import { say } from '../../message.ts';
import { Refusal } from '../../refusal.ts';
import { profileOf } from '../../regimes/profiles/index.ts';
import { date, distributorName, parse, strict } from '../../schema.ts';
import type { Catalog } from '../../tariff/catalog.ts';
import { isPeriodic } from '../../tariff/charges.ts';
import { tablesFromSheet } from '../../tariff/sheet.ts';
import type { PriceRow, TableHead, TariffTable } from '../../tariff/table.ts';
import { PROVENANCES, rowKey } from '../../tariff/table.ts';
import { withAdditions } from './additions.ts';
import type { Reject } from './assemble.ts';
import { assemble } from './assemble.ts';
import { DOUBT } from './doubt-messages.ts';
import { readFiles } from './formats.ts';
import type { NotUnderstood, Place, RegulatorFile } from './found.ts';
import { SAY } from './messages.ts';
import { otherDistributor } from './owners.ts';
import { implausible, twinOf } from './plausible.ts';

export interface TableReading {
  tables: TariffTable[];
  notUnderstood: NotUnderstood[];
  /** Prices in `tables` that are far from the last ones known, for a person to check. */
  implausible: NotUnderstood[];
  warnings: string[];
}

export interface ReadingOptions {
  locale?: Reader | undefined;
  /** The tables known, which prices are held against, and which an annex of a surcharge or of injection adds to. */
  catalog?: Catalog | undefined;
}

const periodSchema = strict({ distributor: distributorName, validFrom: date, validTo: date });

/** A bracket's name is printed on only one of its rows. */
function named(rows: readonly PriceRow[]): PriceRow[] {
  const nameOf = ({ category, bracket }: PriceRow) =>
    rows.find((row) => row.category === category && row.bracket === bracket && row.bracketName)?.bracketName;
  return rows.map((row) => ({ ...row, bracketName: row.bracket && isPeriodic(row.charge) ? nameOf(row) : undefined }));
}

/** One period's table from a regulator's or a distributor's own files. */
export function readTariffFiles(
  files: readonly RegulatorFile[],
  period: unknown,
  { locale, catalog }: ReadingOptions = {},
): TableReading {
  const { distributor, validFrom, validTo } = parse(periodSchema, period);
  if (validTo < validFrom) throw new Refusal('invalid-input', SAY.endsBeforeStart({ validTo, validFrom }), 'validTo');
  if (files.reduce((count, { lines }) => count + lines.length, 0) > LIMITS.regulatorLines)
    throw new Refusal('too-large', SAY.tooManyLines({ most: LIMITS.regulatorLines }));
  const known = catalog?.distributors.includes(distributor) ? catalog : undefined;
  const { found, format } = readFiles(
    files,
    { distributor, validFrom },
    known?.priceTables(distributor).at(-1)?.regime,
  );
  const { regime, lacks } = format;
  const { currency } = profileOf(format);
  const head: TableHead = { distributor, regime, currency, validFrom, validTo, provenance: 'published' };
  const notUnderstood = found.flatMap((one) => one.notUnderstood);
  const warnings = found.flatMap((one) => one.warnings);
  const reject: Reject = (prices, reason) =>
    notUnderstood.push(...unique(prices.map(({ place }) => place)).map((place) => ({ ...place, reason })));

  const [prices, additions] = [found.flatMap((one) => one.prices), found.flatMap((one) => one.additions)];
  const [cause] = notUnderstood;
  const own = named(
    assemble(
      prices,
      head,
      format,
      reject,
      found.flatMap(({ spoiled }) => spoiled),
    ),
  );
  const unnamed = found.filter(({ isUnnamed }) => isUnnamed).flatMap((one) => one.prices);
  const twin =
    catalog &&
    unnamed[0] &&
    twinOf(
      unnamed.map(({ row }) => row),
      distributor,
      catalog,
    );
  if (twin) throw otherDistributor(unnamed[0]?.place.file ?? '', twin, distributor);
  if (own.length > 0 && lacks) {
    own.push({ charge: 'setting', code: 'lacks', value: lacks.code });
    if (!additions.some(({ row }) => row.code === lacks.code.toLowerCase())) warnings.push(lacks.warning);
  }

  // Alone, an annex adds to the table in force, which is given whole so that importing it loses nothing.
  const [piece, ...more] = known?.cut(distributor, { from: validFrom, to: validTo }) ?? [];
  const inForce = prices.length === 0 && more.length === 0 && piece?.value?.regime === regime ? piece.value : undefined;
  const added = withAdditions(inForce?.rows ?? own, additions, head, reject);
  const rows = inForce && !added.hasChanged ? [] : added.rows;
  if (rows.length + added.levies.length === 0) {
    const first = cause ?? notUnderstood.at(-1);
    throw new Refusal(
      'invalid-file',
      SAY.nothingWhole({ example: first && SAY.atPlace({ place: placeTitle(first), reason: first.reason }) }),
    );
  }

  const fresh = [...rows.filter((row) => !inForce?.rows.includes(row)), ...added.levies];
  const { doubts = [], compared } = catalog ? implausible(fresh, head, catalog) : {};
  if (compared === 0) warnings.push(DOUBT.notCompared({ distributor }));
  if (doubts.length > 0) warnings.push(DOUBT.unconfirmed());
  const doubted = doubts.length > 0 ? 'unconfirmed' : undefined;
  const provenance = PROVENANCES.findLast((one) => one === doubted || one === inForce?.provenance) ?? head.provenance;
  const placeOfRow = (row: PriceRow): Place => {
    const same = [...prices, ...additions].filter((one) => one.row.rate === row.rate);
    const price = same.find((one) => rowKey(one.row) === rowKey(row)) ?? same[0];
    return price?.place ?? { file: files[0]?.name ?? '', page: 1, line: 1, text: '' };
  };
  return {
    tables: tablesFromSheet([
      ...rows.map((row) => ({ ...head, provenance, ...row })),
      ...added.levies.map((row) => ({ ...head, provenance: doubted ?? head.provenance, ...row })),
    ]),
    notUnderstood: notUnderstood.map((one) => ({ ...one, reason: say(one.reason, locale) })),
    implausible: doubts.map(({ row, reason }) => ({ ...placeOfRow(row), reason: say(reason, locale) })),
    warnings: unique(warnings.map((warning) => say(warning, locale))),
  };
}

export const placeTitle = ({ file, page, line }: Place): Message =>
  typeof page === 'number' ? SAY.onPage({ file, page, line }) : SAY.onSheet({ file, sheet: page, line });

export const placeText = (place: Place, locale?: Reader): string => say(placeTitle(place), locale);
