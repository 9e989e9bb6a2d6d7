import { Refusal } from '../../refusal.ts';
import { DOUBT } from './doubt-messages.ts';
import type { Findings, RegulatorFile, Span, Wanted } from './found.ts';
import { noFindings, placeOf } from './found.ts';
import type { Phrase } from './layout.ts';
import { columnsOf, isValue, middle, phrasesOf, piecesOf, textOf } from './layout.ts';
import { SAY } from './messages.ts';
import { numberReader } from './numbers.ts';

/** An annex of one surcharge a kWh: a row for each area or distributor, and a column for each group of tariffs. */

export interface Matrix {
  code: string;
  label: string;
  regulator: string;
  title: RegExp;
  categories: Readonly<Record<string, readonly string[]>>;
}

interface Group {
  tariffs: { name: string; bracket: string | undefined }[];
  isSubsidised: boolean;
}

const TARIFF = /^(t[1-6s][a-z]*)(?: ?([<>])=? ?(\d+) ?kw)?$/;
const FULL = /\(n1(?:(?:,| y) n[23] ?> ?\d+ ?kwh)*\)|\(sin subsidio\)/;
const SUBSIDISED = /\(n[23] ?<= ?\d+ ?kwh(?: y n[23] ?<= ?\d+ ?kwh)?\)|\((?:con subsidio|sef)\)/;

function groupOf(heading: string, { categories }: Matrix): Group | undefined {
  const names = heading
    .replace(FULL, '')
    .replace(SUBSIDISED, '')
    .replace(/\([\d*]\)/g, '');
  const tariffs = names.split(/,| y |(?<=kw) /).map((one) => {
    const [, name = '', sign, limit] = TARIFF.exec(one.trim()) ?? [];
    return { name, bracket: sign && `kwContracted${sign === '<' ? '<' : '>='}${limit}` };
  });
  const isKnown = tariffs.every(({ name }) => Object.hasOwn(categories, name));
  return isKnown ? { tariffs, isSubsidised: SUBSIDISED.test(heading) } : undefined;
}

/** Headings begin at their column, or are centred on it. Either must make sense of every column, and both the same. */
function groupsOf(header: readonly Phrase[], columns: readonly Span[], matrix: Matrix): Group[] | undefined {
  const distance = (word: Span, column: Span) => Math.abs(middle(word) - middle(column));
  const ways = [
    (word: Span) => columns.findLast(({ from }) => from <= word.from + 1),
    (word: Span) => columns.toSorted((a, b) => distance(word, a) - distance(word, b))[0],
  ].flatMap((columnOf) => {
    const groups = columns.flatMap(
      (column) => groupOf(textOf(header.filter((word) => columnOf(word) === column)), matrix) ?? [],
    );
    return groups.length === columns.length && header.every(columnOf) ? [groups] : [];
  });
  return new Set(ways.map((way) => JSON.stringify(way))).size === 1 ? ways[0] : undefined;
}

export function readMatrix(file: RegulatorFile, { distributor, area }: Wanted, matrix: Matrix): Findings {
  const refuse = (cause: ReturnType<typeof SAY.oddColumns>) =>
    new Refusal('invalid-file', DOUBT.inFile({ file: file.name, cause }));
  const lines = file.lines.map((line) => ({ line, phrases: phrasesOf(line) }));
  const rows = lines.filter(({ phrases }) => phrases.length > 2 && phrases.slice(1).every(isValue));
  const own = [distributor, area].flatMap((name) => rows.filter(({ phrases }) => phrases[0]?.text === name))[0];
  if (!own) {
    const names = rows.map(({ phrases }) => phrases[0]?.text).join(', ');
    throw new Refusal('distributor-mismatch', DOUBT.noRowFor({ file: file.name, distributor, names }), 'distributor');
  }
  const above = lines.slice(0, rows[0] && lines.indexOf(rows[0]));
  const start = above.findIndex(({ phrases }) => /\bt[1-6]/.test(textOf(phrases)));
  const title = above
    .slice(0, Math.max(0, start))
    .map(({ phrases }) => textOf(phrases))
    .join(' ');
  const unknown = title
    .replace(matrix.title, '')
    .replace(/anexo \d+|valores en \$\/kwh|\b[a-z]\b|[-()]/g, '')
    .trim();
  if (unknown) throw refuse(DOUBT.unknownTitle({ words: unknown.slice(0, 80) }));
  if (!title.includes('$/kwh')) throw refuse(SAY.unknownUnit());
  const values = own.phrases.slice(1);
  const columns = columnsOf(rows.flatMap(({ phrases }) => phrases.slice(1)));
  const header = above
    .slice(start)
    .flatMap(({ line }) => piecesOf(line))
    .filter(({ text }) => !/^(?:(?:area|de|referencia|distribuidora|\/) ?)+$/.test(text));
  const groups = values.length === columns.length ? groupsOf(header, columns, matrix) : undefined;
  if (!groups) throw refuse(DOUBT.unheadedColumns());

  const found = noFindings();
  const numbers = rows.flatMap(({ phrases }) => phrases.slice(1).map(({ text }) => text));
  const number = numberReader(numbers);
  const place = placeOf(file, own.line);
  const { code, label } = matrix;
  const source = [matrix.regulator, ...(/anexo \d+/.exec(title) ?? [])].join(', ').replace('anexo', 'Anexo');
  groups.forEach(({ tariffs, isSubsidised }, at) => {
    const rate = number(values[at]?.text ?? '', numbers);
    for (const { name, bracket } of tariffs) {
      const categories = matrix.categories[name] ?? [];
      const cause = isSubsidised ? DOUBT.subsidisedSurcharge() : !rate ? SAY.oddNumber() : undefined;
      if (cause || categories.length === 0) {
        const reason = DOUBT.inColumn({ column: name.toUpperCase(), cause: cause ?? SAY.noCategory() });
        found.notUnderstood.push({ ...place, reason });
        continue;
      }
      for (const category of categories) {
        const row = { category, label, rate, source };
        // A levy can't depend on the contracted kW, so there it is one more price of the category.
        if (bracket)
          found.additions.push({ place, row: { ...row, bracket, charge: 'energy', code, component: 'distribution' } });
        else
          found.additions.push({
            place,
            row: { ...row, charge: 'surcharge', code: code.toLowerCase(), per: 'kWh', placement: 'subtotal' },
          });
      }
    }
  });
  return found;
}
