import { closest, distance } from 'fastest-levenshtein';
import * as z from 'zod';
import { isDate, MONTH_PATTERN } from './calendar.ts';
import { Decimal } from './decimal.ts';
import { LIMITS } from './limits.ts';
import type { Message } from './message.ts';
import { MUST, SAY } from './messages.ts';
import { quoted, Refusal } from './refusal.ts';

/** zod's errors hold only text, so a rule travels through it as JSON. */
export const must = (rule: Message): string => JSON.stringify(rule);

const TYPE_RULES: Record<string, () => Message> = {
  string: MUST.beText,
  number: MUST.beNumber,
  int: MUST.beWholeNumber,
  boolean: MUST.beFlag,
  array: MUST.beList,
  tuple: MUST.beList,
  object: MUST.beObject,
  record: MUST.beObject,
};

/** The rule that a value broke: the schema's own, or ours for what zod found. Its English is never shown. */
export function ruleOf(issue: z.core.$ZodIssue | undefined): Message {
  if (issue?.message.startsWith('{"id":')) return JSON.parse(issue.message);
  switch (issue?.code) {
    case 'invalid_type':
      return (TYPE_RULES[issue.expected] ?? MUST.beWellFormed)();
    case 'invalid_value':
      return MUST.beOneOf(issue);
    case 'invalid_key':
      return ruleOf(issue.issues[0]);
    case 'too_big':
      return ({ string: MUST.beShort, array: MUST.haveFewItems }[issue.origin as string] ?? MUST.beAtMost)({
        most: Number(issue.maximum),
      });
    case 'too_small':
      if (issue.origin === 'string') return MUST.notBeEmpty();
      return (issue.origin === 'array' ? MUST.haveItems : MUST.beAtLeast)({ least: Number(issue.minimum) });
    default:
      return MUST.beWellFormed();
  }
}

const { integerDigits, fractionDigits } = LIMITS;
const DECIMAL = new RegExp(`^-?\\d{1,${integerDigits}}(\\.\\d{1,${fractionDigits}})?$`);
const HAS_SPARE_ZEROS = /^-?0\d|\.\d*0$|^-0$/;

export const isDecimal = (text: string): boolean => DECIMAL.test(text);

/** 0150.50 becomes 150.5, so that equal numbers are equal strings. */
export const canonical = (text: string): string => (HAS_SPARE_ZEROS.test(text) ? new Decimal(text).toString() : text);

interface DecimalRule {
  test: (text: string) => boolean;
  must: () => Message;
}

function decimalSchema(rule?: DecimalRule, tidy = canonical) {
  return z.union([z.string(), z.number()], must(MUST.beNumber())).transform((value, context) => {
    const text = typeof value === 'number' ? new Decimal(value).toString() : value.trim();
    const broken = !isDecimal(text)
      ? MUST.bePlainNumber({ digits: integerDigits, decimals: fractionDigits })
      : rule && !rule.test(canonical(text)) && rule.must();
    if (broken) context.issues.push({ code: 'custom', message: must(broken), input: value });
    return broken ? z.NEVER : tidy(text);
  });
}

export const decimal = decimalSchema();
export const quantity = decimalSchema({ test: (text) => !text.startsWith('-'), must: MUST.notBeNegative });
export const positive = decimalSchema({ test: (text) => !/^-|^0$/.test(text), must: MUST.beAboveZero });
export const amount = decimalSchema({ test: (text) => !/\.\d{3}/.test(text), must: MUST.beInCents });
/** Keeps its trailing zeros: they say how precisely it was printed. */
export const printedDecimal = decimalSchema(undefined, (text) => text);

export const date = z.string(must(MUST.beDate())).refine(isDate, must(MUST.beRealDate()));
export const month = z.string(must(MUST.beMonth())).regex(MONTH_PATTERN, must(MUST.beRealMonth()));
export const flag = z.boolean();

export function text(maxCharacters: number = LIMITS.fieldCharacters) {
  return z
    .string()
    .trim()
    .min(1)
    .max(maxCharacters)
    .refine((value) => !/[\p{Cc}\p{Cs}]/u.test(value), { error: () => must(MUST.haveNoControls()) })
    .refine((value) => !value.includes('\uFFFD'), { error: () => must(MUST.beUndamaged()) });
}

export const distributorName = z
  .string()
  .trim()
  .toLowerCase()
  .regex(/^[a-z0-9][a-z0-9_-]{0,39}$/, must(MUST.beName()));

export const accountName = text(LIMITS.accountCharacters).normalize();

export const oneOf = <const T extends readonly [string, ...string[]]>(values: T) => z.enum(values);

export const list = <T extends z.ZodType>(item: T, maxItems: number = LIMITS.listItems) => z.array(item).max(maxItems);

export function suggestion(word: string, known: readonly string[]): Message | undefined {
  if (word.length > 40 || known.length === 0) return undefined;
  const name = known.find((one) => one.toLowerCase() === word.toLowerCase()) ?? closest(word, [...known]);
  return distance(word.toLowerCase(), name.toLowerCase()) <= 2 ? SAY.didYouMean({ name }) : undefined;
}

/** An object with no unknown keys: a misspelt quantity must not bill as zero. */
export function strict<Shape extends z.ZodRawShape>(shape: Shape) {
  return z.strictObject(shape, {
    error(issue) {
      const hint = issue.code === 'unrecognized_keys' && suggestion(issue.keys[0] ?? '', Object.keys(shape));
      return hint ? must(hint) : undefined;
    },
  });
}

/** Compiles a schema when it is first used, so that a cold start doesn't pay for one that it never needs. */
export function compiledParser<T extends z.ZodType>(schema: T): (input: unknown) => z.output<T> {
  let compiled: T | undefined;
  return (input) => {
    compiled ??= z.compile(schema);
    return parse(compiled, input);
  };
}

export function parse<T extends z.ZodType>(schema: T, input: unknown): z.output<T> {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const { issues } = result.error;
  // A misspelt key also leaves the right one missing, and the misspelling is the cause.
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  const path = issue?.path.map(String) ?? [];
  if (issue?.code === 'unrecognized_keys') {
    const field = [...path, issue.keys[0]].join('.').slice(0, 80);
    const hint = issue.message.startsWith('{') ? ruleOf(issue) : undefined;
    throw new Refusal('unknown-field', SAY.unknownField({ field: quoted(field), hint }), field);
  }
  const field = path.join('.') || undefined;
  const value = path.reduce((parent, key) => (parent as Record<string, unknown> | undefined)?.[key], input);
  if (value === undefined) throw new Refusal('missing-field', field ? SAY.missing({ field }) : SAY.noInput(), field);
  const shown = typeof value === 'object' && value !== null ? undefined : quoted(value);
  throw new Refusal(
    'invalid-input',
    SAY.invalid({ field: field ?? SAY.theInput(), rule: ruleOf(issue), value: shown }),
    field,
  );
}
