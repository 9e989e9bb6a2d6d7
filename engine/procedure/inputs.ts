import type * as z from 'zod';
import { sum } from '../decimal.ts';
import { Refusal } from '../refusal.ts';
import { date, oneOf, quantity, strict, text } from '../schema.ts';
import { PROVENANCES, tableHeadShape } from '../tariff/table.ts';
import { SAY } from './messages.ts';

export const inputsHead = {
  ...tableHeadShape,
  provenance: oneOf(PROVENANCES).default('derived'),
  source: text(300).optional(),
};

/** The period that an indexation gives inputs for. */
export const nextPeriod = { validFrom: date, validTo: date };

type Split<Text extends string> = Text extends `${infer Word} ${infer Rest}` ? Word | Split<Rest> : Text;

export function symbolShape<const Names extends string, T extends z.ZodType = typeof quantity>(
  names: Names,
  schema?: T,
) {
  return Object.fromEntries(names.split(' ').map((name) => [name, schema ?? quantity])) as Record<Split<Names>, T>;
}

/** Exactly these symbols, separated by spaces: a missing or misspelt one is refused by name. */
export const symbols = <const Names extends string, T extends z.ZodType = typeof quantity>(names: Names, schema?: T) =>
  strict(symbolShape(names, schema));

const SHARES_TOLERANCE = '0.0001';

export function checkShares(
  path: string,
  values: Readonly<Record<string, string | undefined>>,
  names = Object.keys(values),
): void {
  const total = sum(names.map((name) => values[name] ?? '0'));
  if (total.minus(1).abs().lte(SHARES_TOLERANCE)) return;
  throw new Refusal(
    'invalid-input',
    SAY.sharesSum({ names: names.join(' + '), path, total: String(total) }),
    `${path}.${names[0]}`,
  );
}

export function checkFollows(inputs: { validFrom: string }, next: { validFrom: string; validTo: string }): void {
  if (next.validFrom > inputs.validFrom && next.validTo >= next.validFrom) return;
  throw new Refusal('invalid-input', SAY.nextPeriod({ after: inputs.validFrom }), 'validFrom');
}

/** The first days of these months of the year (`02`) that come after one date, and by another. */
export function firstDaysBetween(months: readonly string[], after: string, by: string): string[] {
  const days: string[] = [];
  for (let year = Number(after.slice(0, 4)); year <= Number(by.slice(0, 4)); year++)
    days.push(...months.map((month) => `${year}-${month}-01`));
  return days.filter((day) => day > after && day <= by);
}
