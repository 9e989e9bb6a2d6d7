import type { Message } from '../../message.ts';
import type { RegimeName } from '../../regimes/names.ts';
import { fold } from '../../spanish.ts';
import type { ChargeFamily } from '../../tariff/charges.ts';
import { isPeriodic } from '../../tariff/charges.ts';
import type { PriceRow } from '../../tariff/table.ts';

/** What a regulator's files are read into, before it is a table. */

/** From left to right, in points or in columns. */
export interface Span {
  from: number;
  to: number;
}

/** A line of a page, or a row of a sheet. */
export interface PrintedLine {
  page: number | string;
  line: number;
  cells: readonly string[];
  /** Where each cell stands. */
  spans?: readonly Span[];
  /** Of its text, where cells may be pieces of one phrase. */
  height?: number;
}

export interface RegulatorFile {
  name: string;
  kind: 'annex' | 'workbook' | 'page';
  lines: readonly PrintedLine[];
}

export interface Place {
  file: string;
  page: number | string;
  line: number;
  text: string;
}

export interface FoundPrice {
  place: Place;
  row: PriceRow;
  /** The kWh at which its bracket is printed to begin. */
  above?: string | undefined;
  /** It holds for so many kWh, and the same bracket of this full category for the rest. */
  subsidised?: { upTo: string; of: string } | undefined;
}

export interface NotUnderstood<Words = string> extends Place {
  reason: Words;
}

export interface Findings {
  prices: FoundPrice[];
  notUnderstood: NotUnderstood<Message>[];
  warnings: Message[];
  /** Prices that add to a table, and make no category by themselves. */
  additions: FoundPrice[];
  /** Categories with a line that wasn't understood. */
  spoiled: string[];
  regime?: RegimeName | undefined;
  area?: string | undefined;
  /** The document doesn't say whose it is. */
  isUnnamed?: boolean;
}

export const noFindings = (): Findings => ({ prices: [], notUnderstood: [], warnings: [], additions: [], spoiled: [] });

export interface Wanted {
  distributor: string;
  validFrom: string;
  area?: string | undefined;
}

/** A fee, which a file names by groups of categories. It goes to those that the table has. */
export interface FoundFee extends FoundPrice {
  categories?: RegExp | undefined;
}

/** How one regulator publishes its tables. */
export interface RegulatorFormat {
  regime: RegimeName;
  read(file: RegulatorFile, wanted: Wanted): Findings;
  familiesNeededBy(category: string, distributor: string): ChargeFamily[];
  /** What the regime's own settings don't say of a category that these files name. */
  settingsOf?(category: string): PriceRow[];
  /** The code of a charge that the files never print, with the warning that says so. */
  lacks?: { code: string; warning: Message };
}

export const placeOf = ({ name }: RegulatorFile, { page, line, cells }: PrintedLine): Place => ({
  file: name,
  page,
  line,
  text: cells.filter(Boolean).join(' ').slice(0, 200),
});

/** Lower case, with no accents and single spaces. */
export const wording = (text: string): string => fold(text).replace(/\s+/g, ' ').trim();

/** 1.234,5 or 1234,5, as Argentine documents print it. */
export const commaNumber = (text: string): string | undefined =>
  /^(\d{1,3}(\.\d{3})+|\d+)(,\d+)?$/.test(text) ? text.replaceAll('.', '').replace(',', '.') : undefined;

/** The charge that some words name, if their unit is that charge's. */
export function chargeOf(words: string, unit: string): Pick<PriceRow, 'charge' | 'per'> | undefined {
  const band = /fuera (de )?(pico|punta)/.test(words)
    ? 'OffPeak'
    : /pico|punta/.test(words)
      ? 'Peak'
      : /resto/.test(words)
        ? 'Rest'
        : /valle/.test(words)
          ? 'Valley'
          : '';
  const per = /mwh/.test(unit) ? 'MWh' : /mw/.test(unit) ? 'MW' : undefined;
  let charge: string | undefined;
  if (/^(cargo fijo|cf)\b/.test(words)) charge = { '$/mes': 'fixed', '$/factura': 'perBill' }[unit];
  else if (/^(cargo variable|cv)\b/.test(words) && /^\$\/[km]wh$/.test(unit)) charge = `energy${band}`;
  else if (/^cargo (por|de) potencia\b/.test(words) && /^\$\/[km]w-?mes$/.test(unit)) {
    if (/adquirida/.test(words)) charge = `demand${band}`;
    else if (band || /contratada|convenida/.test(words)) charge = `capacity${band}`;
  }
  return charge && isPeriodic(charge) ? { charge, ...(per && { per }) } : undefined;
}
