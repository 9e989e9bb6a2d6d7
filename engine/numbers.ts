export type DecimalMark = 'point' | 'comma';

/** A written number's value under each convention that can read it. */
export type NumberReadings = Partial<Record<DecimalMark, string>>;

const CURRENCY = /(?:AR|US|U)?\$S?|B\/\.?|€|ARS|PAB|USD/gi;
const PATTERNS: Record<DecimalMark, RegExp> = {
  point: /^(\d*|[1-9]\d{0,2}(?:,\d{3})+|[1-9]\d{0,2}(?:[ '’]\d{3})+)(?:\.(\d+))?$/,
  comma: /^(\d*|[1-9]\d{0,2}(?:\.\d{3})+|[1-9]\d{0,2}(?:[ '’]\d{3})+)(?:,(\d+))?$/,
};
const LONGEST_NUMBER = 80;

const SCIENTIFIC = /^(\d(?:[.,](\d+))?)e([+-]?\d\d?)$/i;

/** 1.23E+05 is how Excel shows a number whose last digits it has dropped. 1.2345E+03 still has them all. */
export function hasLostDigits(written: string): boolean {
  const [, , decimals = '', exponent = 0] = SCIENTIFIC.exec(written) ?? [];
  return Number(exponent) > decimals.length;
}

function splitSign(text: string): [sign: string, digits: string] {
  const negative = /^[-−–] ?(.*)$|^(.*)-$|^\((.*)\)$/.exec(text);
  return negative ? ['-', (negative[1] ?? negative[2] ?? negative[3] ?? '').trim()] : ['', text.replace(/^\+/, '')];
}

/** The point is moved as text, which keeps decimal.js, a third of its size, out of the page. */
function withPlaces(sign: string, digits: string, places: number): string {
  const padded = digits.padStart(places + 1, '0');
  const point = padded.length - places;
  const value = `${padded.slice(0, point)}.${padded.slice(point)}`.replace(/^0+(?=\d)/, '').replace(/\.?0*$/, '');
  return value === '0' ? value : sign + value;
}

/** "$ 1.234,5" has one reading, "1.234" has two that differ, and "abc" has none. */
export function numberReadings(written: string, unit?: string): NumberReadings {
  if (written.length > LONGEST_NUMBER) return {};
  let text = written.replace(CURRENCY, ' ').replace(/\s+/g, ' ').trim();
  if (unit && text.toLowerCase().endsWith(unit)) text = text.slice(0, -unit.length).trim();
  const [sign, unsigned] = splitSign(text);
  const [, digits = unsigned, , exponent] = SCIENTIFIC.exec(unsigned) ?? [];
  if (exponent && hasLostDigits(unsigned)) return {};
  const readings: NumberReadings = {};
  for (const mark of ['point', 'comma'] as const) {
    const [match, whole = '', fraction = ''] = PATTERNS[mark].exec(digits) ?? [];
    if (!match || (exponent && whole.length > 1)) continue;
    readings[mark] = exponent
      ? withPlaces(sign, whole + fraction, fraction.length - Number(exponent))
      : `${sign}${whole.replace(/\D/g, '') || '0'}${fraction && `.${fraction}`}`;
  }
  return readings;
}
