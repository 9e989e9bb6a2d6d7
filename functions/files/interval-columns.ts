import { orRefusal, quoted, Refusal } from '../../engine/refusal.ts';
import type { Column } from './columns.ts';
import { accountColumn, numberColumn, readNumber, textColumn } from './columns.ts';
import { dayRowsGrid } from './day-rows.ts';
import type { Cell } from './grid.ts';
import { cellText } from './grid.ts';
import type { Layout } from './headings.ts';
import { namedBy, wordsInHeading } from './headings.ts';
import { INTERVAL } from './interval-messages.ts';
import { SUSPECTS } from './reading-rules.ts';
import { SAYS_UTC, sideNamed } from './row-stamp.ts';
import { smecGrid } from './smec.ts';
import { stampColumn } from './stamps.ts';

/** A value that isn't a number spoils only its own period, so the row still gives its stamp. */
const valueColumn = (headings: string, units?: string): Column => ({
  headings,
  units,
  isLenient: true,
  read(text, context, type) {
    const value = orRefusal(() => readNumber(text, context, type, units));
    if (!(value instanceof Refusal)) return value;
    if (value.code === 'ambiguous-number') throw value;
    return { problem: INTERVAL.valueNotNumber({ value: quoted(text) }) };
  },
});

export const STAMP_COLUMNS = {
  day: stampColumn('fecha|dia|date'),
  // A totals row may well add up the hours too.
  time: {
    ...stampColumn(
      'hora|hour|timestamp|datetime|date time|fecha hora|fecha y hora|local time|read time|reading time|date and time',
    ),
    identifies: false,
  },
  utc: stampColumn(''),
  start: stampColumn('inicio|desde|interval start|start time|hora inicio|fecha inicio|from'),
  end: stampColumn('fin|hasta|interval end|end time|hora fin|fecha fin|hour ending|to|read date and end time'),
};

// Some stems need no edge, since a heading may run its words together, as energiaVertida does.
const SENT_BACK =
  /export|inyec|inject|vertid|excedent|generad|\b(genera(?!l)|solar|recibid|received|surplus|cedid|devuelt|volcad|saliente|as kwh)|a la red\b|to (the )?grid/;

const REGISTER =
  /\b((t|p|tarifa|tariff|rate|registro|register|periodo) ?\d|(fuera (de )?|off ?|on ?)?(punta|pico|peak)|valle|llano|resto|shoulder|dia|noche|diurn[oa]|nocturn[oa]|day|night)\b/;

/** Headings that differ only in their tariff, as Import T1 and Import T2 do. A total beside them has none. */
function areRegisters(headings: readonly string[]): boolean {
  const names = headings.map((heading) => wordsInHeading(heading).join(' '));
  return (
    names.every((name) => REGISTER.test(name)) &&
    new Set(names).size === names.length &&
    new Set(names.map((name) => name.replace(REGISTER, ''))).size === 1
  );
}

function stampNamed(words: string): string | undefined {
  if (/\btime period\b/.test(words)) return 'time';
  if (!SAYS_UTC.test(words) || /\b(offset|zon[ae]|timezone|kwh?)\b/.test(words)) return undefined;
  const side = sideNamed(words);
  if (side) return side;
  if (/hora|time|hour|instant|stamp|momento/.test(words)) return 'utc';
  return /fecha|date|\bdia\b/.test(words) ? 'utcDate' : undefined;
}

/** Meters name their columns and channels freely. Energy is named from the network's side: delivered is billed. */
export function quantityNamed(words: string): string | undefined {
  if (/\b(lead|capacit|precio|price|cost|importe|factor|tipo|type|aparente|apparent|kvah?\b)/.test(words))
    return undefined;
  if (/\bkvarh\b|reactiv/.test(words)) return SENT_BACK.test(words) || /\bkvar\b/.test(words) ? undefined : 'kvarh';
  const isPower = /\bkw\b/.test(words);
  if (!isPower && !/\bkwh\b|\b(activ[ae]|energ(ia|y)|import|export|consum|inyec|vertid|excedente)/.test(words))
    return undefined;
  if (/de la red\b|from (the )?grid/.test(words) || !SENT_BACK.test(words)) return isPower ? 'kw' : 'kwh';
  return /generad|\b(genera|solar)/.test(words) && !/export|inyec|vertid|excedent/.test(words)
    ? undefined
    : isPower
      ? 'kwInjected'
      : 'kwhInjected';
}

const isStamp = (cell: Cell) =>
  typeof cell === 'object' ? cell.type === 'date' : /^\s*\d{1,4}[-/]\d\d?[-/]\d{1,4}\b/.test(cell);
const isNumber = (cell: Cell | undefined) => /^[\d.,]+$/.test(cellText(cell));

export const INTERVALS: Layout = {
  example: INTERVAL.intervalHeadings(),
  columns: {
    ...STAMP_COLUMNS,
    account: accountColumn('cuenta|suministro|cups|nis|nic'),

    kwh: valueColumn('consumo|energia|energia activa|consumption|energy|usage', 'kwh'),
    kw: valueColumn('potencia|demanda|demanda maxima|max demand|demand|power|load|carga', 'kw'),
    kvarh: valueColumn('reactiva|energia reactiva', 'kvarh'),
    kwhInjected: valueColumn('', 'kwh'),
    kwInjected: valueColumn('', 'kw'),
    value: valueColumn('valor|read value|volume|quantity|lectura'),
    unit: textColumn('unidad|unidades|units|uom|unit of measure'),
    multiplier: numberColumn('multiplicador|constante|constante medidor|factor de multiplicacion'),
    channel: textColumn('canal|read type|register|registro|direction|flow direction|sentido|magnitud'),
    quality: textColumn(
      'tipo de lectura|calidad|estado|status|quality flag|validation status|metodo obtencion|real estimado|estimada|estimated',
    ),
  },
  guessField: (words) => stampNamed(words) ?? quantityNamed(words),
  amongOthers: (field, all) => (field === 'utcDate' ? (all.includes('utc') ? 'day' : 'utc') : field),
  areRegisters,
  isData: (cells) => cells.some(isStamp),
  headerless(cells) {
    if (cells.length === 1 && isNumber(cells[0])) return ['value'];
    return cells.length === 2 && isStamp(cells[0] ?? '') && isNumber(cells[1]) ? ['time', 'value'] : undefined;
  },
  suspects: SUSPECTS?.filter(({ what }) => /multiplier|unit/.test(what)),
  harmless: /factor de potencia|power factor/,
  adapt: async (grid, options) =>
    dayRowsGrid(await smecGrid(grid, options), options, (cell) => namedBy(INTERVALS, cell)?.field),
};
