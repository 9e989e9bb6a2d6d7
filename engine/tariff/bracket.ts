import { Decimal } from '../decimal.ts';

export const BRACKET_PATTERN = /^(kwh|kwhMean|kwContracted) *(<=|<|>=|>) *(\d{1,15}(?:\.\d{1,6})?)$/;

export interface Bracket {
  text: string;
  on: 'kwh' | 'kwhMean' | 'kwContracted';
  operator: '<=' | '<' | '>=' | '>';
  limit: Decimal;
}

export function parseBracket(text: string): Bracket {
  const [, on, operator, digits] = BRACKET_PATTERN.exec(text) ?? [];
  if (!digits) throw new TypeError(`${text} is not a bracket.`);
  const limit = new Decimal(digits);
  return { text: `${on}${operator}${limit}`, on, operator, limit } as Bracket;
}

export const isOpenEnded = ({ operator }: Bracket): boolean => operator.startsWith('>');

/** Lowest first. */
export function compareBrackets(a: Bracket, b: Bracket): number {
  return Number(isOpenEnded(a)) - Number(isOpenEnded(b)) || a.limit.cmp(b.limit);
}

/** The brackets that some rows name, lowest first. */
export function bracketsOf(rows: readonly { bracket?: string | undefined }[]): Bracket[] {
  return [...new Set(rows.flatMap((row) => row.bracket ?? []))].map(parseBracket).sort(compareBrackets);
}

export function fits(value: Decimal, operator: Bracket['operator'], limit: Decimal): boolean {
  const order = value.cmp(limit);
  if (order === 0) return operator.length === 2;
  return order < 0 === (operator[0] === '<');
}
