import { unique } from '../collections.ts';
import { money, roundToCent } from '../decimal.ts';
import { quoted, Refusal } from '../refusal.ts';
import { rowsFor } from '../tariff/table.ts';
import type { PricedLine } from './lines.ts';
import { SAY } from './messages.ts';
import type { Plan } from './plan.ts';
import { stepOf } from './prices.ts';

const WORDS = new Map([
  ['connection', 'Conexión'],
  ['reconnection', 'Rehabilitación'],
  ['common', 'común'],
  ['special', 'especial'],
  ['overhead', 'aérea'],
  ['underground', 'subterránea'],
  ['single', 'monofásica'],
  ['three', 'trifásica'],
  ['social', 'de tarifa social'],
]);

function feeLabel(code: string): string {
  const words = code.split('-').map((word) => WORDS.get(word));
  return words.every(Boolean) ? words.join(' ') : `Cargo único (${code})`;
}

/** The code behind one of our own labels. */
export function feeCodeOf(label: string): string | undefined {
  const codes = new Map([...WORDS].map(([code, word]) => [word, code]));
  const code =
    /^Cargo único \((.+)\)$/.exec(label)?.[1] ??
    label
      .split(/ (?!tarifa|social)/)
      .map((word) => codes.get(word))
      .join('-');
  return feeLabel(code) === label ? code : undefined;
}

/** A one-off fee, at the last table's price. A category's own price prevails over the table's. */
export function feeLine({ table, category }: Plan, code: string): PricedLine {
  const fees = rowsFor(table, category).filter((row) => row.charge === 'fee');
  const matching = fees.filter((row) => row.code?.toLowerCase() === code.toLowerCase());
  const row = matching.find((candidate) => candidate.category) ?? matching[0];
  if (!row) {
    const valid = unique(fees.map((fee) => fee.code)).join(', ') || SAY.none();
    throw new Refusal('missing-price', SAY.unknownFee({ category, code: quoted(code), valid }), 'fees');
  }
  const { label, rate, rateText, source } = stepOf(table, row, feeLabel(code.toLowerCase()));
  const amount = roundToCent(rate);
  const line = { charge: 'fee', label, quantity: '1', unit: 'servicio', rate: rateText, amount: money(amount), source };
  return { line: { ...line, code: row.code, ...(row.component && { component: row.component }) }, amount };
}
