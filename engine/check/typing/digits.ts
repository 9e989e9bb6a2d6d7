import { unique } from '../../collections.ts';
import { Decimal } from '../../decimal.ts';

const DIGITS = [...'0123456789'];

/** The numbers that one slip of a finger turns into this one, lowest first: a digit wrong, lost, added or swapped, or the point moved. */
export function oneSlipFrom(typed: string): Decimal[] {
  const text = typed.replace('-', '');
  const edits = [...text].flatMap((character, index) => {
    const [before, after] = [text.slice(0, index), text.slice(index + 1)];
    const added = DIGITS.map((digit) => before + digit + character + after);
    if (character === '.') return added;
    const swapped = /^\d/.test(after) ? [before + after[0] + character + after.slice(1)] : [];
    return [...added, ...DIGITS.map((digit) => before + digit + after), before + after, ...swapped];
  });
  const moved = ['0.001', '0.01', '0.1', '10', '100', '1000'].map((by) => new Decimal(text).times(by).toString());
  const all = [...edits, ...DIGITS.map((digit) => text + digit), ...moved].filter((one) => /^\d+(\.\d+)?$/.test(one));
  return unique(all.map((one) => new Decimal(one).toString()))
    .map((one) => new Decimal(typed.startsWith('-') ? `-${one}` : one))
    .filter((one) => !one.eq(typed))
    .sort((a, b) => a.cmp(b));
}

/** The same for an amount, whose cents are typed though they be zeros, and whose sign may be lost. */
export const amountsOneSlipFrom = (typed: Decimal): Decimal[] =>
  [...oneSlipFrom(typed.toFixed(2)), typed.negated()].sort((a, b) => a.cmp(b));

/** The candidates either side of where a gap changes sign. A bill moves one way with each figure, so halving finds them. */
export function aroundZero(candidates: readonly Decimal[], gapAt: (value: Decimal) => Decimal | undefined): Decimal[] {
  let [low, high] = [0, candidates.length - 1];
  const signAt = (index: number) => gapAt(candidates[index] as Decimal)?.cmp(0);
  if (high < 0) return [];
  const first = signAt(0);
  while (first !== 0 && high - low > 1) {
    const middle = (low + high) >> 1;
    if (signAt(middle) === first) low = middle;
    else high = middle;
  }
  return candidates.slice(low, low + 2);
}
