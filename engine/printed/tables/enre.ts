import { groupBy } from '../../collections.ts';
import { Decimal } from '../../decimal.ts';
import type { Message } from '../../message.ts';
import { Refusal } from '../../refusal.ts';
import { familiesNeededBy } from '../../regimes/argentina.ts';
import { TABLE_WORDS, TITLE_WORDS } from '../../regimes/enre/table-words.ts';
import { dateText, MONTH_NAMES } from '../../spanish.ts';
import type { PriceRow } from '../../tariff/table.ts';
import type { Findings, FoundFee, Place, RegulatorFile, RegulatorFormat, Wanted } from './found.ts';
import { chargeOf, commaNumber, noFindings, placeOf, wording } from './found.ts';
import { SAY } from './messages.ts';
import type { Meaning } from './words.ts';

/** ENRE's workbooks, row by row: a row with a unit is a price, and any other is a heading. */

const DISTRIBUTORS = ['edenor', 'edesur'];
const TITLES = /^(cuadro tarifario|anexo|vigencia|nota|\(\*)/;
const NUMBER = '\\d[\\d.]*';

const numberIn = (cell: string) => (/^\d+(\.\d+)?$/.test(cell) ? cell : commaNumber(cell));

/** "151-400" and "501 a 600" end at their second number, and "+700" has no end. */
function rangeOf(words: string): { limit: string; isOpen: boolean; from: string | undefined } | undefined {
  const [, from = '', top, above] =
    new RegExp(`(${NUMBER}) ?(?:-|a) ?(${NUMBER})|(?:\\+|>|mas de) ?(${NUMBER})`).exec(words) ?? [];
  const limit = commaNumber(top ?? above ?? '');
  return limit ? { limit, isOpen: !top, from: commaNumber(from) } : undefined;
}

function categoryOf(words: string): string | undefined {
  if (/^tarifa (1 ?- ?)?r(esidencial)?\b/.test(words)) return 'T1-R';
  if (/^tarifa (1 ?- ?)?g(eneral)?\b/.test(words)) return 'T1-G';
  if (/^tarifa 1 ?- ?ap\b/.test(words)) return 'T1-AP';
  if (/^tarifa 2$/.test(words)) return 'T2';
  const voltage = /^tarifa 3 ?- ?([bma]t) ?((<|>=?|≥) ?\d+( ?kw)?)?$/.exec(words)?.[1];
  return voltage && `T3-${voltage.toUpperCase()}`;
}

class Worksheet {
  readonly #found: Findings;
  readonly #distributor: string;
  #kind: '' | '-CLUB' | '-PEAJE' | '-PREPAGO' = '';
  #category: string | undefined;
  #level = '';
  #contract: string | undefined;
  #fee: string | undefined;
  #obstacle: Message | undefined;
  /** The subsidised block, where a second column prices the rest. */
  #block: string | undefined;
  /** This distributor's columns, where the sheet has both's. */
  #columns: [from: number, to: number] = [0, Number.POSITIVE_INFINITY];

  constructor(found: Findings, distributor: string) {
    this.#found = found;
    this.#distributor = distributor;
  }

  #chooseColumns(cells: readonly string[], file: string): void {
    const own = cells.indexOf(this.#distributor);
    const other = cells.findIndex((cell) => DISTRIBUTORS.includes(cell) && cell !== this.#distributor);
    if (own < 0 && DISTRIBUTORS.includes(this.#distributor))
      throw new Refusal(
        'distributor-mismatch',
        SAY.otherDistributor({ file, found: String(cells[other]), distributor: this.#distributor }),
        'distributor',
      );
    if (own >= 0 && other >= 0) this.#columns = [own, other > own ? other : Number.POSITIVE_INFINITY];
  }

  heading(cells: readonly string[], file: string): void {
    const words = cells.filter(Boolean).join(' ');
    const category = categoryOf(words);
    if (cells.some((cell) => DISTRIBUTORS.includes(cell))) this.#chooseColumns(cells, file);
    else if (category) {
      const [, sign, limit] = /(<|>|≥)=? ?(\d+)/.exec(words) ?? [];
      [this.#category, this.#fee, this.#obstacle] = [category, undefined, undefined];
      this.#contract =
        category.startsWith('T3') && limit ? `kwContracted${sign === '<' ? '<' : '>='}${limit}` : undefined;
      this.#level = /nivel 3|\bn3\b/.test(words) ? '-N3' : /con subsidio|nivel 2|\bn2\b/.test(words) ? '-SUB' : '';
      if (/social/.test(words)) this.#obstacle = SAY.socialPrices();
    } else if (/primeros \d+ ?kwh.*excedente/.test(words)) this.#block = /primeros (\d+)/.exec(words)?.[1];
    else if (/clubes de barrio/.test(words)) this.#kind = '-CLUB';
    else if (/autoadministrados|prepago/.test(words)) this.#kind = '-PREPAGO';
    else if (/peaje/.test(words)) this.#kind = '-PEAJE';
    else if (/rehabilitacion/.test(words)) [this.#fee, this.#obstacle] = ['reconnection', undefined];
    else if (/^(conexiones|comunes$|especiales$)/.test(words))
      [this.#fee, this.#obstacle] = [/especiales/.test(words) ? 'connection-special' : 'connection-common', undefined];
    else if (!TITLES.test(words)) this.#obstacle = SAY.unknownHeading({ heading: words.slice(0, 80) });
  }

  /** A category that lost a price would bill the next bracket's, or none. */
  spoil(): void {
    if (this.#category && !this.#obstacle && !this.#fee) this.#found.spoiled.push(this.#name());
  }

  #name(): string {
    return this.#category + this.#kind + (this.#level || (this.#block ? '-SUB' : ''));
  }

  /** Takes a row's prices, or says why not. */
  price(place: Place, cells: readonly string[], unitAt: number): Message | undefined {
    const [from, to] = this.#columns;
    const printed = cells.slice(Math.max(from, unitAt + 1), to).filter((cell) => cell && cell !== '-');
    const [rate, beyond, ...more] = printed.map(numberIn);
    if (printed.length === 0) return undefined;
    if (this.#obstacle) return this.#obstacle;
    if (!rate || more.length > 0 || (printed.length === 2 && !(beyond && this.#block))) return SAY.oddColumns();
    const labels = cells.slice(0, unitAt).filter(Boolean);
    const [words, unit] = [labels.at(-1) ?? '', (cells[unitAt] ?? '').replaceAll(' ', '')];
    if (this.#fee) return this.#takeFee(place, words, rate, unit);
    if (!this.#category) return SAY.noCategory();
    const charge = chargeOf(words, unit);
    if (!charge) return SAY.unknownCharge();
    const range = rangeOf(words);
    const row: PriceRow = {
      category: this.#name(),
      ...charge,
      rate,
    };
    if (this.#kind === '-PREPAGO') row.blockUpTo = range?.isOpen ? undefined : range?.limit;
    else {
      row.bracket = range ? `kwh${range.isOpen ? '>' : '<='}${range.limit}` : this.#contract;
      if (range && /^[rg]\d+$/.test(labels[0] ?? '')) row.bracketName = labels[0]?.toUpperCase();
    }
    if (beyond && row.charge !== 'energy' && beyond !== rate) return SAY.fixedInBlocks();
    if (
      this.#block &&
      !beyond &&
      row.charge === 'energy' &&
      (!range || range.isOpen || new Decimal(range.limit).gt(this.#block))
    )
      return SAY.lacksBeyondBlock();
    const rows =
      beyond && row.charge === 'energy'
        ? [
            { ...row, blockUpTo: this.#block },
            { ...row, rate: beyond },
          ]
        : [row];
    this.#found.prices.push(...rows.map((one) => ({ place, row: one, above: one.bracket && range?.from })));
    return undefined;
  }

  #takeFee(place: Place, words: string, rate: string, unit: string): Message | undefined {
    const named = [
      /1 ?- ?r/.test(words) && 'T1-R',
      /\bg\b/.test(words) && 'T1-G',
      /\bap\b/.test(words) && 'T1-AP',
      /\b2\b/.test(words) && 'T2',
      /\b3\b/.test(words) && 'T3-.T',
    ].filter(Boolean);
    const way = /aerea/.test(words) ? 'overhead' : /subterranea/.test(words) ? 'underground' : undefined;
    const isConnection = this.#fee !== 'reconnection';
    if (unit !== '$' || (isConnection ? !way : named.length === 0)) return SAY.unknownFee();
    const code = isConnection ? `${this.#fee}-${way}-${/trifasica/.test(words) ? 'three' : 'single'}` : this.#fee;
    const fee: FoundFee = {
      place,
      row: { charge: 'fee', code, rate },
      categories: isConnection ? undefined : new RegExp(`^(${named.join('|')})(-SUB|-N3)?$`),
    };
    this.#found.prices.push(fee);
    return undefined;
  }
}

function printedStart(words: string): string | undefined {
  const [, day = '', name = '', year] = /vigencia.*?(\d{1,2}) ?[°o]? de ([a-z]+) del? (\d{4})/.exec(words) ?? [];
  const month = MONTH_NAMES.indexOf(name.replace('setiembre', 'septiembre')) + 1;
  return month > 0 ? `${year}-${String(month).padStart(2, '0')}-${day.padStart(2, '0')}` : undefined;
}

function readWorkbook(file: RegulatorFile, { distributor, validFrom }: Wanted): Findings {
  const found: Findings = { ...noFindings(), regime: 'enre' };
  if (!file.lines.some(({ cells }) => /cuadro tarifario|valores tarifarios/.test(wording(cells.join(' ')))))
    throw new Refusal('invalid-file', SAY.notWorkbook({ file: file.name }));
  for (const lines of groupBy(file.lines, ({ page }) => String(page)).values()) {
    const sheet = new Worksheet(found, distributor);
    for (const line of lines) {
      const [place, cells] = [placeOf(file, line), line.cells.map(wording)];
      const unitAt = cells.findIndex((cell) => cell.startsWith('$'));
      const start = printedStart(cells.join(' '));
      if (start && start !== validFrom)
        found.warnings.push(SAY.otherStart({ file: file.name, printed: start, given: validFrom }));
      let reason: Message | undefined;
      if (unitAt >= 0) reason = sheet.price(place, cells, unitAt);
      else if (cells.some(numberIn)) reason = SAY.unknownUnit();
      else sheet.heading(cells, file.name);
      if (reason && /\b(cargo (fijo|variable|por|de)|c[fv])\b/.test(cells.join(' '))) sheet.spoil();
      if (reason) found.notUnderstood.push({ ...place, reason });
    }
  }
  for (const { row } of found.prices)
    row.source = `ENRE, cuadro tarifario de ${distributor.toUpperCase()} desde el ${dateText(validFrom)}`;
  return found;
}

/** A tariff that has kinds or voltages is a category only with one. */
function categoryNamed({ tariff, voltage, variant }: Meaning): string | undefined {
  if (!tariff || tariff === 'T1' || (/^T[35]$/.test(tariff) && !voltage)) return undefined;
  return [tariff, voltage, variant !== 'full' && variant].filter(Boolean).join('-').toUpperCase();
}

/** For tables in columns, whoever prints them. */
export const COLUMN_WORDS = { title: TITLE_WORDS, table: TABLE_WORDS, categoryOf: categoryNamed };

export const ENRE_WORKBOOKS: RegulatorFormat = { regime: 'enre', read: readWorkbook, familiesNeededBy };
