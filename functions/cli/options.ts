import { existsSync, readFileSync } from 'node:fs';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type * as z from 'zod';
import { quoted, Refusal } from '../../engine/refusal.ts';
import { date, distributorName, month, parse, quantity } from '../../engine/schema.ts';
import type { ConventionOptions } from '../files/conventions.ts';
import type { CsvLocale } from '../files/csv-output.ts';
import { parseJson } from '../files/json.ts';
import type { FileMapping } from '../files/mapping.ts';
import { mappingSchema } from '../files/mapping.ts';
import type { Fields, ReadOptions } from '../files/read-options.ts';
import { EXIT, tell } from './output.ts';

export interface CommonOptions extends ConventionOptions {
  data?: string;
  format: 'text' | 'jsonl' | 'csv';
  locale?: CsvLocale;
  tariffs?: string[];
  layout?: string;
  column?: string[];
  ignore?: string[];
  sheet?: string[];
  header?: boolean;
}

const validated = (schema: z.ZodType<string>) => (value: string) => {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  throw new InvalidArgumentError(`It ${result.error.issues[0]?.message}.`);
};

export const asMonth = validated(month);
export const asDate = validated(date);
export const asDistributor = validated(distributorName);

/** The same care as in a file: 1.200 kW could be either. */
function asQuantity(value: string): string {
  if (/^[1-9]\d{0,2}\.\d{3}$/.test(value))
    throw new InvalidArgumentError(`It is ambiguous. Write ${value.replace('.', '')} or ${value}0.`);
  return validated(quantity)(value);
}

export function asWholeNumber(value: string): number {
  if (!/^\d{1,5}$/.test(value)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(value);
}

export const withLocale = (command: Command): Command =>
  command.addOption(
    new Option('--locale <locale>', 'es gives Spanish messages, and CSV with semicolons and decimal commas').choices([
      'en',
      'es',
    ]),
  );

export function withFormat(command: Command): Command {
  return withLocale(
    command.addOption(
      new Option('--format <format>', 'how to print results').choices(['text', 'jsonl', 'csv']).default('text'),
    ),
  );
}

const collect = (value: string, values: string[] = []) => [...values, value];

export function withConventions(command: Command): Command {
  return command
    .option(
      '--column <heading=field>',
      'which field a column is, by its heading or its number; may be repeated',
      collect,
    )
    .option('--ignore <heading>', 'a column to leave out; may be repeated', collect)
    .option('--sheet <name>', "a workbook's sheet to read; may be repeated", collect)
    .option('--no-header', 'the first row is data')
    .option('--layout <file>', 'JSON that keeps these choices: columns, ignore, sheets, header, decimalMark, dateOrder')
    .addOption(new Option('--decimal-mark <mark>', 'settles numbers such as 1.234').choices(['point', 'comma']))
    .addOption(new Option('--date-order <order>', 'settles dates such as 01/02/2018').choices(['dmy', 'mdy']));
}

export const withTariffs = (command: Command): Command =>
  command.option('--tariffs <sheet>', 'add tables for this call alone; may be repeated', collect);

const asText = (value: string) => value;

/** Flags that supply a reading's field where the file has none. */
const READING_FLAGS = {
  distributor: ['--distributor <name>', 'such as edenor; `tariff list` names them', asDistributor],
  category: ['--category <name>', 'such as T1-R', asText],
  account: ['--account <text>', 'leading zeros are kept', asText],
  month: ['--month <YYYY-MM>', 'a calendar month, instead of two dates', asMonth],
  previousDate: ['--previous-date <YYYY-MM-DD>', 'of the earlier meter read', asDate],
  currentDate: ['--current-date <YYYY-MM-DD>', 'of the later meter read', asDate],
  jurisdiction: ['--jurisdiction <name>', 'for Argentine taxes: caba, buenos-aires or jujuy', asText],
  taxStatus: ['--tax-status <status>', 'final-consumer, registered, monotributo, exempt or uncategorised', asText],
  supply: ['--supply <kind>', 'Panama: regulated, large-customer, large-customer-smec or distributor', asText],
  capacityFromDistributor: [
    '--capacity-from-distributor <true|false>',
    "Panama: whether it buys a Gran Cliente's capacity",
    (value: string) => ({ true: true, false: false })[value] ?? value,
  ],
  kwContracted: ['--kw-contracted <kW>', 'contracted capacity', asQuantity],
  kwContractedPeak: ['--kw-contracted-peak <kW>', 'the same, at peak', asQuantity],
  kwContractedOffPeak: ['--kw-contracted-off-peak <kW>', 'the same, off peak', asQuantity],
  kwReserved: ['--kw-reserved <kW>', 'Panama: the capacity defined as reserve', asQuantity],
} as const;

export type ReadingFlag = keyof typeof READING_FLAGS;
const ALL_FLAGS = Object.keys(READING_FLAGS) as ReadingFlag[];

export function withReadingFlags(command: Command, except: readonly ReadingFlag[] = []): Command {
  for (const name of ALL_FLAGS.filter((flag) => !except.includes(flag))) {
    const [flags, description, parse] = READING_FLAGS[name];
    command.addOption(
      new Option(flags, description).argParser<unknown>(parse).helpGroup('Fields for readings that lack them:'),
    );
  }
  return command;
}

export function readingDefaults(options: object): Fields | undefined {
  const given = Object.entries(options).filter(([name]) => name in READING_FLAGS);
  return given.length > 0 ? Object.fromEntries(given) : undefined;
}

function keptMapping(path: string): FileMapping {
  if (!existsSync(path)) throw new Refusal('invalid-file', `Can't read ${path}: there is no such file.`, 'layout');
  return parse(mappingSchema, parseJson(readFileSync(path, 'utf8').replace(/^\uFEFF/, '')));
}

/** The layout file, with the flags over it. */
export function mappingOf({ layout, column = [], ignore = [], sheet, header }: Partial<CommonOptions>): FileMapping {
  const kept = layout ? keptMapping(layout) : {};
  const pairs = column.map((pair) => {
    const at = pair.lastIndexOf('=');
    if (at < 1)
      throw new Refusal(
        'invalid-input',
        `--column takes HEADING=FIELD, such as "Lect. Fin=currentRead", not ${quoted(pair)}.`,
        'columns',
      );
    return [pair.slice(0, at).trim(), pair.slice(at + 1).trim()];
  });
  const columns = pairs.length > 0 ? { ...kept.columns, ...Object.fromEntries(pairs) } : kept.columns;
  return {
    ...kept,
    columns,
    ignore: [...(kept.ignore ?? []), ...ignore],
    sheets: sheet ?? kept.sheets,
    header: header === false ? false : kept.header,
  };
}

export function readOptions(options: CommonOptions): ReadOptions {
  return {
    decimalMark: options.decimalMark,
    dateOrder: options.dateOrder,
    defaults: readingDefaults(options),
    notify: tell,
    layout: mappingOf(options),
    onUnclear({ message }) {
      tell(message);
      process.exitCode = EXIT.found;
    },
  };
}

export const FILE = 'CSV, TSV, xlsx, JSON or JSON Lines; - is standard input';
export const DISTRIBUTOR = ['--distributor <name>', 'whose ledger', asDistributor] as const;
