import { commaNumber } from './found.ts';

/** A document's numbers: which mark is its decimal one, and pieces that are one number. */

export const isNumeric = (text: string): boolean => /^-? ?[\d.,][\d., ]*$/.test(text) && /\d/.test(text);
export const isDash = (text: string): boolean => /^[-–—]+$/.test(text);
export const decimalsOf = (number: string): number => number.split('.')[1]?.length ?? 0;

const byComma = (text: string) => (/^0[\d.]/.test(text) ? undefined : commaNumber(text));
const byPoint = (text: string) => byComma(text.replace(/[.,]/g, (mark) => (mark === '.' ? ',' : '.')));

/** Numbers of one row and unit have the same decimals, but for zeros at the end. One with fewer has lost a piece. */
export function lostDigits(numbers: readonly string[]): boolean {
  return numbers.some((one) => numbers.some((other) => decimalsOf(other.replace(/0+$/, '')) > decimalsOf(one)));
}

/** Reads a sheet's numbers that are text: the Argentine way, where 1.234 is a thousand, unless another shows a decimal point. */
export function typedReader(all: readonly string[]): (text: string) => string {
  const read = numberReader(all);
  if (!all.some((text) => byPoint(text) && !byComma(text))) return (text) => commaNumber(text) ?? text;
  // The mark keeps one that could be either from passing for a number.
  return (text) => (/^[\d.,]+$/.test(text) ? (read(text, []) ?? `${text}?`) : text);
}

/**
 * Reads numbers as a document's own show that it writes them. 159.128 is read only where others settle the mark. Pieces are
 * joined only into as many decimals as a whole one of its `peers` has, so that a footnote's mark adds no digit.
 */
export function numberReader(all: readonly string[]): (text: string, peers: readonly string[]) => string | undefined {
  const whole = all.filter((text) => !text.includes(' '));
  const hasComma = whole.some((text) => byComma(text) && !byPoint(text));
  const hasPoint = whole.some((text) => byPoint(text) && !byComma(text));
  const read = (text: string) => {
    if (hasComma !== hasPoint) return hasComma ? byComma(text) : byPoint(text);
    const [comma, point] = [byComma(text), byPoint(text)];
    return comma && point && comma !== point ? undefined : (comma ?? point);
  };
  return (text, peers) => {
    if (!text.includes(' ')) return read(text);
    const joined = read(text.replaceAll(' ', ''));
    const decimals = decimalsOf(joined ?? '');
    return decimals > 0 && peers.some((peer) => decimalsOf(read(peer) ?? '') === decimals) ? joined : undefined;
  };
}
