import type { Place, Span } from './found.ts';
import type { Phrase, Row } from './layout.ts';
import { columnsOf, isUnit, isValue, middle, overlaps, textOf } from './layout.ts';

/** A table's rows, grouped under the headings of their columns. Units stand in each row, or over each column. */

export interface Entry {
  place: Place;
  label: string;
  unit?: string | undefined;
  /** A heading has none. */
  values?: Phrase[];
}

export interface Block {
  header: Phrase[];
  entries: Entry[];
}

export interface Column extends Span {
  heading: string;
  unit: string | undefined;
}

const isUnitsRow = ({ phrases }: Row) => phrases.filter(isUnit).length > 1 && !phrases.some(isValue);

export function blocksOf(rows: readonly Row[]): Block[] {
  let block: Block = { header: [], entries: [] };
  const blocks = [block];
  let underUnits: number | undefined;
  rows.forEach((row, index) => {
    const { place, phrases } = row;
    const unitAt = isUnitsRow(row) ? -1 : phrases.findIndex(isUnit);
    const beyond = (edge = Number.POSITIVE_INFINITY) => phrases.filter((one) => middle(one) >= edge);
    if (unitAt >= 0) {
      const [label, unit] = [textOf(phrases.slice(0, unitAt)), phrases[unitAt]?.text];
      block.entries.push({ place, label, unit, values: phrases.slice(unitAt + 1) });
    } else if (beyond(underUnits).some(isValue)) {
      const values = beyond(underUnits);
      block.entries.push({ place, label: textOf(phrases.slice(0, -values.length)), values });
    } else {
      const unit = rows.find((next, at) => at >= index && next.phrases.some(isUnit))?.phrases.find(isUnit);
      const header = beyond(unit?.from).filter((one) => one !== phrases[0] || !unit || one.from > unit.from - 20);
      if (unit && isUnitsRow(row)) underUnits = unit.from - (unit.to - unit.from) / 2;
      if (header.length > 0 && block.entries.some(({ values }) => values)) {
        block = { header: [], entries: [] };
        blocks.push(block);
      }
      block.header.push(...header);
      const label = textOf(phrases.filter((one) => !header.includes(one)));
      if (label) block.entries.push({ place, label });
    }
  });
  return blocks;
}

/** None, unless each number has one column, each of several columns a heading, and each heading a column. */
export function headedColumns(
  { header, entries }: Block,
  saysNothing: (text: string) => boolean,
): Column[] | undefined {
  const spans = columnsOf(entries.flatMap(({ values = [] }) => values));
  const isCrowded = entries.some(({ values = [] }) =>
    spans.some((span) => values.filter((value) => overlaps(value, span)).length > 1),
  );
  const columns = spans.map((span) => {
    const own = header.filter((phrase) => overlaps(phrase, span));
    return { ...span, heading: textOf(own.filter((one) => !isUnit(one))), unit: own.find(isUnit)?.text };
  });
  const isStray = header.some((one) => !saysNothing(one.text) && !spans.some((span) => overlaps(one, span)));
  const isBare = columns.length > 1 && columns.some(({ heading }) => saysNothing(heading));
  return isCrowded || isStray || isBare ? undefined : columns;
}
