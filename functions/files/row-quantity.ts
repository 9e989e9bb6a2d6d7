import type { Value } from '../../engine/intervals/series.ts';
import type { Stamped } from '../../engine/intervals/stamps.ts';
import { quoted, Refusal } from '../../engine/refusal.ts';
import { fold } from '../../engine/spanish.ts';
import { UNIT_SCALES, wordsInHeading } from './headings.ts';
import { quantityNamed } from './interval-columns.ts';
import { INTERVAL } from './interval-messages.ts';
import type { Fields } from './read-options.ts';

/** What an interval row's other cells say of its value. */

export const QUANTITIES = ['kwh', 'kw', 'value', 'kvarh', 'kwhInjected', 'kwInjected'] as const;
export type Quantity = (typeof QUANTITIES)[number];

/** A row's unit and channel say what its one value is, whatever its heading. */
export function describedBy(
  { unit: given, channel }: Fields,
  field: Quantity,
  stated?: Quantity,
): { quantity: Quantity; scale: string | undefined } {
  const words = wordsInHeading(`${channel ?? ''} ${given ?? ''}`);
  const [unit, scale] = words.map((word) => UNIT_SCALES.get(word)).findLast(Boolean) ?? [];
  if (given !== undefined && !unit)
    throw new Refusal('invalid-input', INTERVAL.unknownUnit({ value: quoted(given) }), 'unit');
  if (stated) {
    const wanted = stated.replace('Injected', '');
    if (!unit || unit === wanted) return { quantity: stated, scale };
    throw new Refusal('invalid-input', INTERVAL.unitDisagrees({ given: wanted, found: unit }), 'unit');
  }
  const isDirection = /\b(import|export|consum|deliver|entreg|receiv|recib|inyec|afname|inject|activ|reactiv)/.test(
    words.join(' '),
  );
  const named = quantityNamed(
    [...words.filter((word) => !UNIT_SCALES.has(word)), unit ?? (field === 'kw' ? 'kw' : 'kwh')].join(' '),
  );
  if (
    !named ||
    (channel !== undefined &&
      !isDirection &&
      !words.some((word) => UNIT_SCALES.has(word) && word !== fold(String(given))))
  )
    throw new Refusal('unclear-column', INTERVAL.unclearChannel({ channel: quoted(channel ?? given) }), 'channel');
  return { quantity: !unit && field === 'value' && named === 'kwh' ? 'value' : (named as Quantity), scale };
}

const ESTIMATED = /^(e|s|f\d*|si|yes|true|1|est\w*|sub\w*|sust\w*|interp\w*|calc\w*)$/;
const MEASURED = /^(a|r|v|m|no|false|0|ok|real|actual|valid\w*|medid\w*|measured|read|leid\w*|good|buen\w*|normal)$/;

export function withQuality(value: Value, quality: unknown): Pick<Stamped, 'value' | 'isEstimated'> {
  const word = fold(String(quality ?? 'real'));
  if (MEASURED.test(word)) return { value };
  return ESTIMATED.test(word)
    ? { value, isEstimated: true }
    : { value: { problem: INTERVAL.valueMarked({ quality: quoted(quality) }) } };
}
