/** The one way to say things: a message is an id with typed parameters, and has its English and its Spanish side by side. */

/** `es-PA` is Spanish with a decimal point. */
export type Reader = 'en' | 'es' | 'es-PA';

/** Numbers and dates stay values until they are said, so that each reader gets their own form. */
type Part = string | { number: string } | { date: string };
type Language = 'en' | 'es';

/** Plain data, so it can be stored or passed between a job's steps, and said later. */
export interface Message extends Record<Language, Part[]> {
  id: string;
}

/** What can stand in a sentence. A string stays as it is, as a name or the user's own text must. */
type Value = Part | number | Message | Sentence | undefined | false;
/** Made by `text`. */
type Sentence = readonly Value[];
type Wording = Record<Language, string | Sentence>;

export const text = (pieces: TemplateStringsArray, ...values: Value[]): Sentence =>
  pieces.flatMap((piece, index) => [piece, values[index]]);

/** A quantity or an amount. A count that names something, such as a bill's or a row's number, needs no mark. */
export const number = (value: { toString(): string }): Part => ({ number: value.toString() });
/** `YYYY-MM-DD`, or a month as `YYYY-MM`. */
export const date = (value: string): Part => ({ date: value });
export const plural = (count: number, one: string, many = `${one}s`): Sentence =>
  text`${number(count)} ${count === 1 ? one : many}`;
export const joined = (values: readonly Value[], separator = ', '): Sentence =>
  values.flatMap((value, index) => (index > 0 ? [separator, value] : [value]));

export const isMessage = (value: unknown): value is Message =>
  typeof value === 'object' && value !== null && 'id' in value && 'es' in value && Array.isArray(value.es);

function partsOf(value: Value, language: Language, parts: Part[] = []): Part[] {
  if (value === undefined || value === false || value === '') return parts;
  if (Array.isArray(value)) for (const inner of value) partsOf(inner, language, parts);
  else if (isMessage(value)) partsOf(value[language], language, parts);
  else if (typeof value === 'object') parts.push(value as Part);
  else parts.push(typeof parts.at(-1) === 'string' ? `${parts.pop()}${value}` : String(value));
  return parts;
}

const messageOf = (id: string, { en, es }: Wording): Message => ({ id, en: partsOf(en, 'en'), es: partsOf(es, 'es') });

type Definition = Wording | ((parameters: never) => Wording);
type Defined<T> = T extends (parameters: infer P) => Wording ? (parameters: P) => Message : () => Message;

/** A folder's messages. Each one's id is the folder's name and its key. */
export function messages<const T extends Record<string, Definition>>(
  folder: string,
  definitions: T,
): { [Key in keyof T]: Defined<T[Key]> } {
  const defined = Object.entries(definitions).map(([key, definition]) => [
    key,
    (parameters: never) =>
      messageOf(`${folder}.${key}`, typeof definition === 'function' ? definition(parameters) : definition),
  ]);
  return Object.fromEntries(defined);
}

/** Several, one after another. */
export const together = (all: readonly Message[], separator = ' '): Message =>
  messageOf(all.map(({ id }) => id).join('+'), { en: joined(all, separator), es: joined(all, separator) });

/** What is the same in every language: a name, a code, or what another program said. */
export const verbatim = (words: string): Message => ({ id: 'verbatim', en: [words], es: [words] });

/** Spanish leaves four digits ungrouped, which also keeps 1300 from being read as a decimal. */
function numberFor(value: string, reader: Reader): string {
  const [, sign, whole, fraction] = /^(-?)(\d+)(?:\.(\d+))?$/.exec(value) ?? [];
  if (reader === 'en' || whole === undefined) return value;
  const [group, point] = reader === 'es' ? ['.', ','] : [',', '.'];
  const grouped = whole.length > 4 || fraction?.length === 2 ? whole.replace(/\B(?=(\d{3})+$)/g, group) : whole;
  return `${sign}${grouped}${fraction ? point + fraction : ''}`;
}

const dateFor = (value: string, reader: Reader) =>
  reader === 'en'
    ? value
    : value.replace(/^\d{4}(-\d\d){1,2}/, (day) => day.split('-').reverse().join('/')).replace('T', ' ');

export const say = (message: Message, reader: Reader = 'en'): string =>
  message[reader === 'en' ? 'en' : 'es']
    .map((part) =>
      typeof part === 'string' ? part : 'number' in part ? numberFor(part.number, reader) : dateFor(part.date, reader),
    )
    .join('');

/** A value as its reader gets it, with each message in it said. */
export type Said<T> = T extends Message ? string : T extends object ? { [Key in keyof T]: Said<T[Key]> } : T;

/** JSON in which each message is said. */
export const jsonFor = (value: unknown, reader: Reader | undefined): string =>
  JSON.stringify(value, (_, inner) => (isMessage(inner) ? say(inner, reader) : inner));

export const said = <T>(value: T, reader: Reader | undefined): Said<T> => JSON.parse(jsonFor(value, reader));
