import { groupBy } from '../../collections.ts';
import { Decimal } from '../../decimal.ts';
import type { Message } from '../../message.ts';
import type { Component } from '../../tariff/charges.ts';
import { COMPONENTS } from '../../tariff/charges.ts';
import type { PriceRow } from '../../tariff/table.ts';
import type { Block, Column, Entry } from './blocks.ts';
import { headedColumns } from './blocks.ts';
import { DOUBT } from './doubt-messages.ts';
import type { Findings } from './found.ts';
import { chargeOf, commaNumber } from './found.ts';
import { overlaps } from './layout.ts';
import { SAY } from './messages.ts';
import { isDash, isNumeric, lostDigits, type numberReader } from './numbers.ts';
import type { Meaning, Words } from './words.ts';
import { understand } from './words.ts';

/** A table in columns. A number means what its headings, its row's label and its column's heading say together. */

export interface Reading {
  words: Words;
  categoryOf(meaning: Meaning): string | undefined;
  /** Whether a column that names a distributor or an area is the one asked for. */
  isOwn(owner: string): boolean;
  number: ReturnType<typeof numberReader>;
  /** The document's numbers that have this unit. */
  peers(unit: string): string[];
}

interface Cell {
  meaning: Meaning;
  row: PriceRow;
}

const limitOf = (text: string | undefined) => (text === undefined ? undefined : commaNumber(text));
const componentOf = ({ component }: Meaning): Component | undefined => COMPONENTS.find((one) => one === component);

export class ColumnTable {
  readonly #reading: Reading;
  readonly #found: Findings;
  /** What holds over several tariffs, over one, and over some of its rows. */
  #section: Meaning = {};
  #tariff: Meaning = {};
  #rows: Meaning = {};
  /** An unknown heading may head several tariffs, so only one that names a tariff ends with it. */
  #obstacle: { reason: Message; endsWithTariff: boolean } | undefined;

  constructor(reading: Reading, found: Findings) {
    this.#reading = reading;
    this.#found = found;
  }

  read(block: Block): void {
    const columns = headedColumns(block, (text) => {
      const { meaning, unknown } = understand(text, this.#reading.words);
      return !unknown && Object.keys(meaning).length === 0;
    });
    for (const entry of block.entries) {
      if (!entry.values) this.#heading(entry);
      else if (entry.values.length > 0) this.#prices(entry, columns);
    }
  }

  #heading({ place, label }: Entry): void {
    if (/^(\(?\*|\(?notas?\b)/.test(label)) {
      this.#found.notUnderstood.push({ ...place, reason: DOUBT.note() });
      return;
    }
    const { meaning, unknown } = understand(label, this.#reading.words);
    if (/\d[.,]\d\d|^[\d., ]+$/.test(unknown ? label : '')) {
      this.#found.notUnderstood.push({ ...place, reason: SAY.unknownUnit() });
      this.#spoil();
    }
    if (meaning.tariff && this.#obstacle?.endsWithTariff) this.#obstacle = undefined;
    if (unknown)
      this.#obstacle ??= {
        reason: SAY.unknownHeading({ heading: label.slice(0, 80) }),
        endsWithTariff: !!meaning.tariff,
      };
    if (meaning.tariff) {
      // "Tarifa 1 con subsidio" holds for the "T1-R" under it.
      const isWithin = meaning.tariff.startsWith(`${this.#tariff.tariff}-`);
      if (isWithin && this.#tariff.variant) this.#section = { variant: this.#tariff.variant };
      [this.#tariff, this.#rows] = [meaning, {}];
    } else if (meaning.variant) [this.#section, this.#tariff] = [meaning, { ...this.#tariff, ...meaning }];
    else if (meaning.voltage) [this.#tariff, this.#rows] = [{ ...this.#tariff, ...meaning }, {}];
    else if (Object.keys(meaning).length > 0) this.#rows = meaning;
  }

  /** A category that lost a price would bill the next bracket's, or none. */
  #spoil(column: Meaning = {}): void {
    const category = this.#reading.categoryOf({ ...this.#section, ...this.#tariff, ...column });
    if (category) this.#found.spoiled.push(category);
  }

  #prices(entry: Entry, columns: readonly Column[] | undefined): void {
    const { place, values = [] } = entry;
    const list = (reason: Message) => this.#found.notUnderstood.push({ ...place, reason });
    const meaningOf = ({ heading }: Column) => understand(heading, this.#reading.words).meaning;
    const label = understand(entry.label, this.#reading.words);
    // A row that leaves its first column empty may have slid to the right.
    const hasSlid = !values.some((value) => columns?.[0] && overlaps(value, columns[0]));
    const unit = entry.unit?.replaceAll(' ', '');
    const numbers = unit
      ? values.flatMap(({ text }) => this.#reading.number(text, this.#reading.peers(unit)) ?? [])
      : [];
    // A piece that left one number may have joined its neighbour.
    const isBroken =
      lostDigits(numbers) ||
      (!!unit && numbers.length < values.filter(({ text }) => isNumeric(text) && !text.startsWith('-')).length);
    const reason =
      this.#obstacle?.reason ??
      (columns && isBroken ? SAY.oddNumber() : undefined) ??
      (!columns
        ? DOUBT.unheadedColumns()
        : hasSlid
          ? SAY.oddColumns()
          : label.unknown
            ? SAY.unknownCharge()
            : undefined);
    if (reason || !columns) {
      list(reason ?? SAY.oddColumns());
      if (!this.#obstacle) for (const meaning of columns?.map(meaningOf) ?? [{}]) this.#spoil(meaning);
      return;
    }
    const cells: Cell[] = [];
    const blockBeside = limitOf(columns.map(meaningOf).find(({ beyond }) => beyond)?.beyond);
    for (const column of columns) {
      const text = values.find((value) => overlaps(value, column))?.text;
      const { meaning, unknown } = understand(column.heading, this.#reading.words);
      if (!text || isDash(text) || (meaning.owner && !this.#reading.isOwn(meaning.owner))) continue;
      const cell = unknown
        ? SAY.unknownHeading({ heading: column.heading.slice(0, 80) })
        : this.#cell(label.meaning, { ...meaning, blockBeside }, text, entry.unit ?? column.unit ?? '');
      if ('row' in cell) cells.push(cell);
      else {
        list(DOUBT.inColumn({ column: column.heading || text, cause: cell }));
        if (!unknown) this.#spoil(meaning);
      }
    }
    for (const same of groupBy(cells, ({ row }) => [row.category, row.bracket, row.charge, row.code].join()).values()) {
      const rows = laddered(same);
      if (Array.isArray(rows))
        this.#found.prices.push(...rows.map((row) => ({ place, row, above: limitOf(same[0].meaning.above) })));
      else {
        list(rows);
        this.#spoil(same[0].meaning);
      }
    }
  }

  #cell(label: Meaning, column: Meaning, text: string, printedUnit: string): Cell | Message {
    // "Primeros 150" in a row with no charge of its own is the first bracket. Anywhere else it is a block.
    const own = label.first && !label.charge ? { ...label, first: undefined, above: '0', upTo: label.first } : label;
    const over = { ...this.#section, ...this.#tariff, ...this.#rows };
    const contradicts = (key: string) => new Set([over[key], own[key], column[key]].filter(Boolean)).size > 1;
    if (['variant', 'upTo', 'voltage', 'contract', 'charge'].some(contradicts)) return DOUBT.contradiction();
    const meaning: Meaning = { ...over, ...own, ...column };
    const unit = printedUnit.replaceAll(' ', '');
    const category = this.#reading.categoryOf(meaning);
    const charge = chargeOf(`${meaning.charge} ${meaning.band ?? ''}`, unit);
    const rate = this.#reading.number(text, this.#reading.peers(unit));
    if (!category) return SAY.noCategory();
    if (text.startsWith('-')) return DOUBT.negative();
    if (!charge) return SAY.unknownCharge();
    if (!rate) return SAY.oddNumber();
    const [above, upTo] = [limitOf(meaning.above), limitOf(meaning.upTo)];
    const byUse = upTo ? `kwh<=${upTo}` : above && `kwh>${above}`;
    if (byUse && meaning.contract) return DOUBT.contradiction();
    const bracket = byUse ?? (meaning.contract && `kwContracted${meaning.contract}`);
    const bracketName = meaning.name?.replace(/^[^-]+/, (name) => name.toUpperCase());
    const { code } = meaning;
    return { meaning, row: { category, bracket, bracketName, ...charge, rate, code, component: componentOf(meaning) } };
  }
}

/** One price, or a subsidised block and what lies beyond it. */
function laddered(cells: readonly [Cell, ...Cell[]]): PriceRow[] | Message {
  const [first, beyond] = [
    cells.filter(({ meaning }) => !meaning.beyond),
    cells.filter(({ meaning }) => meaning.beyond),
  ];
  const [{ row, meaning }] = cells;
  if (first.length !== 1 || beyond.length > 1 || meaning.beyond) return SAY.oddColumns();
  const [rest] = beyond;
  if (!row.charge.startsWith('energy')) return rest && rest.row.rate !== row.rate ? SAY.fixedInBlocks() : [row];
  if (meaning.variant !== 'SUB' && !meaning.first) return [row];
  const block = limitOf(meaning.first ?? rest?.meaning.beyond);
  const upTo = limitOf(meaning.upTo);
  if (rest && block !== limitOf(rest.meaning.beyond)) return DOUBT.contradiction();
  if (block && upTo && new Decimal(upTo).lte(block)) return [row];
  if (rest) return [{ ...row, blockUpTo: block }, rest.row];
  return upTo && meaning.blockBeside && new Decimal(upTo).lte(meaning.blockBeside) ? [row] : SAY.lacksBeyondBlock();
}
