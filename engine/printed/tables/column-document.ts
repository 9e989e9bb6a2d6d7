import { groupBy, unique } from '../../collections.ts';
import { Refusal } from '../../refusal.ts';
import { dateText, MONTH_NAMES } from '../../spanish.ts';
import { blocksOf } from './blocks.ts';
import type { Reading } from './columns.ts';
import { ColumnTable } from './columns.ts';
import { DOUBT } from './doubt-messages.ts';
import { COLUMN_WORDS } from './enre.ts';
import type { Findings, PrintedLine, RegulatorFile, Wanted } from './found.ts';
import { noFindings, wording } from './found.ts';
import { isUnit, overlaps, panelsOf } from './layout.ts';
import { SAY } from './messages.ts';
import { isNumeric, numberReader } from './numbers.ts';
import { AREA_NAMES } from './oceba.ts';
import { otherDistributor, ownerWords, regimeCitedIn, regimeOfIssuer } from './owners.ts';
import { understand } from './words.ts';

/** A document whose prices stand in columns: its title, whose it is, and then each of its tables. */

const FOOTER = /^(if-\d[\w-]+|pagina \d+( de \d+)?)$/;
const wordsOf = ({ cells }: PrintedLine) => wording(cells.join(' '));

/** The day that a title names, or only the month. */
function printedStart(title: string): string | undefined {
  const numbered = title.replace(
    new RegExp(String.raw`(?:(\d\d?)[°ºo]? de )?(${MONTH_NAMES.join('|')})(?: del?)? (\d{4})`),
    (_, day = '', name, year) => `desde ${day && `${day}/`}${MONTH_NAMES.indexOf(name) + 1}/${year}`,
  );
  const [, day, month, year] = /(?:periodo|del|desde|desde el) (?:(\d\d?)\/)?(\d\d?)\/(\d{4})/.exec(numbered) ?? [];
  return year && [year, month, day].flatMap((part) => part?.padStart(2, '0') ?? []).join('-');
}

export function readColumns(file: RegulatorFile, { distributor, validFrom, area }: Wanted): Findings {
  const owners = ownerWords(AREA_NAMES);
  const words = [...owners, ...COLUMN_WORDS.table];
  const start = file.lines.findIndex(
    (line) => /\$|\bunidad\b/.test(wordsOf(line)) || understand(wordsOf(line), words).meaning.tariff,
  );
  const titleLines = file.lines.slice(0, Math.max(0, start)).map(wordsOf);
  const title = titleLines.join(' ').slice(0, 2000);
  const { meaning, unknown } = understand(title, [...owners, ...COLUMN_WORDS.title]);
  if (!meaning.isTable) throw new Refusal('invalid-file', SAY.notAnnex({ file: file.name }));
  const body = file.lines
    .slice(start)
    .filter((line) => !titleLines.includes(wordsOf(line)) && !FOOTER.test(wordsOf(line)));
  const pages = panelsOf(file, body).map((panels) => panels.map(blocksOf));
  const blocks = pages.flat(2);

  const isOwn = (owner: string) => owner === distributor || owner === area;
  const named = unique(
    blocks.flatMap(({ header }) => header.flatMap(({ text }) => understand(text, owners).meaning.owner ?? [])),
  );
  if (meaning.owner && !isOwn(meaning.owner)) throw otherDistributor(file.name, meaning.owner, distributor);
  if (named.length > 0 && !named.some(isOwn)) throw otherDistributor(file.name, named.join(', '), distributor);
  const strange = understand(unknown, [[new RegExp(`\\b${distributor.replace(/\W/g, ' ')}\\b`), {}]]).unknown;
  if (strange)
    throw new Refusal('invalid-file', DOUBT.inFile({ file: file.name, cause: DOUBT.unknownTitle({ words: strange }) }));

  const numbers = blocks.flatMap(({ header, entries }) =>
    entries.flatMap(({ unit, values = [] }) =>
      values
        .filter(({ text }) => isNumeric(text))
        .map((value) => ({
          text: value.text,
          unit: unit ?? header.find((one) => isUnit(one) && overlaps(one, value))?.text ?? '',
        })),
    ),
  );
  const byUnit = groupBy(numbers, ({ unit }) => unit.replaceAll(' ', ''));
  const reading: Reading = {
    words,
    categoryOf: COLUMN_WORDS.categoryOf,
    isOwn,
    number: numberReader(numbers.map(({ text }) => text)),
    peers: (unit) => byUnit.get(unit)?.map(({ text }) => text) ?? [],
  };
  const found = noFindings();
  // A table runs on to the next page, unless others stand beside it.
  let table = new ColumnTable(reading, found);
  for (const panels of pages)
    panels.forEach((panel, at) => {
      if (at > 0) table = new ColumnTable(reading, found);
      for (const block of panel) table.read(block);
    });

  found.regime = regimeCitedIn(title) ?? regimeOfIssuer(distributor);
  found.isUnnamed = !meaning.owner && !unknown && named.length === 0;
  const printed = printedStart(title);
  if (printed && !validFrom.startsWith(printed))
    found.warnings.push(SAY.otherStart({ file: file.name, printed: `${printed}-01`.slice(0, 10), given: validFrom }));
  for (const { row } of found.prices) {
    row.source = `Cuadro tarifario de ${distributor.toUpperCase()} desde el ${dateText(validFrom)}`;
    if (meaning.isInjection) row.charge = INJECTED[row.charge] ?? row.charge;
  }
  if (meaning.isInjection) {
    const others = found.prices.filter(({ row }) => !row.charge.startsWith('injection'));
    found.notUnderstood.push(...others.map(({ place }) => ({ ...place, reason: SAY.unknownCharge() })));
    found.additions = found.prices.filter((price) => !others.includes(price));
    found.prices = [];
    // What it lost says nothing of the category's other prices.
    found.additions = found.additions.filter(({ row }) => !found.spoiled.includes(row.category ?? ''));
    found.spoiled = [];
  }
  return found;
}

const INJECTED: Readonly<Record<string, Findings['prices'][number]['row']['charge']>> = {
  energy: 'injection',
  energyPeak: 'injectionPeak',
  energyRest: 'injectionRest',
  energyValley: 'injectionValley',
  energyOffPeak: 'injectionOffPeak',
};
