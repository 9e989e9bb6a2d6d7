import type { PrintedLine } from './found.ts';
import { commaNumber } from './found.ts';
import { phrasesOf, textOf } from './layout.ts';
import { decimalsOf, isNumeric } from './numbers.ts';

/** A line that ends in a number and its unit. */

export interface AnnexLine {
  words: string;
  label: string;
  unit: string | undefined;
  /** Something stands where the number goes. */
  isPriced: boolean;
  rate: string | undefined;
}

const UNIT = /(\$(?: ?\/ ?[a-z]+(?: ?- ?[a-z]+)?)?|kwh\/mes)$/;
/** A label that ends so owns the number after it. */
const TAKES_NUMBER = /(?:[<>=≤≥]|\b(?:tarifas?|hasta|primeros|segundos|[a-z]))$/;

export function annexLine(line: PrintedLine): AnnexLine {
  const phrases = phrasesOf(line);
  const words = textOf(phrases);
  const printed = UNIT.exec(words)?.[0];
  const unit = printed?.replaceAll(' ', '');
  const tokens = words
    .slice(0, words.length - (printed?.length ?? 0))
    .replace(/\)(?=\d)/g, ') ')
    .trim()
    .split(' ');
  let start = tokens.findLastIndex((token) => !/^[\d.,]+$/.test(token)) + 1;
  if (start < tokens.length - 1 && TAKES_NUMBER.test(tokens[start - 1] ?? '')) {
    // It may as well be the price's first piece, unless a column's gap follows it.
    const head = tokens.slice(0, start + 1).join(' ');
    if (!phrases.some((_, at) => textOf(phrases.slice(0, at + 1)) === head))
      return { words, label: head, unit, isPriced: true, rate: undefined };
    start++;
  }
  const [label, pieces] = [tokens.slice(0, start).join(' '), tokens.slice(start)];
  const number = pieces.join(' ');
  const rate = /\d,\d+[^ )]*$|-$/.test(label) ? undefined : commaNumber(pieces.join(''));
  // Pieces are one number if they touch, and make the decimals that their unit is printed with.
  const isWhole =
    pieces.length === 1 ||
    (phrases.some(({ text }) => text.includes(number)) &&
      decimalsOf(rate ?? '') === (/wh|varh/.test(unit ?? '') ? 4 : 2));
  return { words, label, unit, isPriced: isNumeric(number) || /\d,\d/.test(label), rate: isWhole ? rate : undefined };
}
