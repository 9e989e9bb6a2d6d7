import { describe, expect, test } from 'vitest';
import { say } from '../../../engine/message.ts';
import { failureMessage } from '../../../functions/cli/failure.ts';
import { readerIn } from '../../../functions/cli/locale.ts';
import { buildProgram } from '../../../functions/cli/program.ts';
import { readReadings } from '../../../functions/files/readings.ts';
import { bytesSource, fileSource } from '../../../functions/files/source.ts';
import { cli, scratch } from '../../support/processes.ts';

const ENGLISH =
  /\b(the|of|is|are|and|or|for|with|to|it|an|this|that|not|must|be|in|only|such|usage|options?|commands?|arguments?|default|choices|preset|unknown|unexpected|did|display|output)\b/i;
/** Flags, placeholders and codes stay as they are. */
const prose = (text) => text.replace(/--[\w-]+|<[^>]*>|\[[a-z]+(-[a-z]+)+\]/g, '');
const everyCommand = (command) => [command, ...command.commands.flatMap(everyCommand)];

/** What the program writes for arguments that stop it before any command runs. */
async function answerTo(line) {
  const args = line.split(' ');
  const program = buildProgram(readerIn(args));
  let output = '';
  const write = (text) => {
    output += text;
  };
  for (const command of everyCommand(program)) command.configureOutput({ writeOut: write, writeErr: write });
  await expect(program.parseAsync(args, { from: 'user' })).rejects.toMatchObject({ name: 'CommanderError' });
  return output.trimEnd();
}

describe('help', () => {
  const pathOf = (command) => (command.parent ? [...pathOf(command.parent), command.name()] : []);

  test.each(everyCommand(buildProgram()).map((command) => [pathOf(command)]))('of %j has no English', async (path) => {
    const help = await answerTo([...path, '--help', '--locale', 'es'].join(' '));
    expect(help).toMatch(/^Uso: tarifario .*\[opciones\]/);
    expect(prose(help)).not.toMatch(ENGLISH);
    expect(await answerTo(['--locale=es-PA', ...path, '--help'].join(' '))).toBe(help);
  });

  test('in English notes choices, defaults and presets', async () => {
    const help = (await answerTo('intervals --help')).replace(/\s+/g, ' ');
    expect(help).toContain('(choices: "text", "jsonl", "csv", default: "text")');
    expect(help).toContain('(preset: "120")');
  });
});

test.each([
  ['bill', "missing required argument 'file'", "falta el argumento obligatorio 'file'"],
  ['bil', "unknown command 'bil'\n(Did you mean bill?)", "'bil' no existe\n(¿Quiso decir bill?)"],
  ["it's", "unknown command 'it's'", "el comando 'it's' no existe"],
  ['bill a --mont', "unknown option '--mont'\n(Did you mean --month?)", '(¿Quiso decir --month?)'],
  ['export --distributor a --tom', '(Did you mean --to?)', "la opción '--tom' no existe"],
  ['bill a --month', "option '--month <YYYY-MM>' argument missing", "falta el valor de la opción '--month"],
  ['ledger', "required option '--distributor <name>' not specified", "obligatoria '--distributor <name>'"],
  ['bill a b', "for 'bill'. Expected 1 argument but got 2.", "'bill' admite 1 argumento, y recibió 2."],
  ['bill a --format x', "'x' is invalid. Allowed choices are text, jsonl, csv.", 'admitidos son text, jsonl, csv.'],
  ['bill a --month x', 'It must be a month, written YYYY-MM.', 'El valor debe ser un mes'],
  ['bill a --kw-contracted 1.200', 'It is ambiguous. Write 1200 or 1.2000.', 'Escriba 1200 o 1.2000.'],
  ['serve --port x', 'It must be a whole number.', 'Debe ser un número entero.'],
  [
    'cancel --distributor a --reason b --run c --bill 1',
    "option '--run <id>' cannot be used with option '--bill <number>'",
    "'--run <id>' no se puede usar con la opción '--bill <number>'",
  ],
])('the usage error of `%s` is in either language', async (line, english, spanish) => {
  expect(await answerTo(line)).toContain(english);
  const answer = await answerTo(`--locale es ${line}`);
  expect(answer).toContain(spanish);
  expect(prose(answer).replace("it's", '')).not.toMatch(ENGLISH);
});

test('another kind of Spanish is refused in Spanish', async () => {
  expect(await answerTo('bill a --locale es-AR')).toContain('Los valores admitidos son en, es, es-PA.');
});

test.each([{ code: 'EACCES' }, { code: 'ENOSPC' }, { code: 'LEVEL_IO_ERROR' }, { code: 23 }, { $metadata: {} }, {}])(
  "a failure with %j keeps its library's English from a Spanish reader",
  (properties) => {
    const failure = failureMessage(Object.assign(new Error('this is the cause'), properties));
    expect(say(failure, 'es')).not.toMatch(ENGLISH);
  },
);

test.each([
  ['JSON', bytesSource('[{"kwh": }]')],
  ['zip', bytesSource('PK\x03\x04 cut short')],
  ['CSV', bytesSource('cuenta,kwh\n"1,2\n')],
  ['missing', fileSource('/nada/lecturas.csv')],
])('a bad %s file is refused in Spanish', async (_, source) => {
  const reading = async () => {
    for await (const _ of readReadings(source));
  };
  const refusal = await reading().catch((error) => error);
  expect(prose(refusal.detailFor('es').message)).not.toMatch(ENGLISH);
});

test('es-PA gives Spanish messages with a plain CSV', async () => {
  const flags = '--distributor edenor --category T1-R --month 2018-02 --format csv'.split(' ');
  const input = 'cuenta,kwh,color\na,150,rojo\nb,x,azul\n';
  const { stdout, stderr } = await cli(['--locale', 'es-PA', 'bill', '-', ...flags], { input, cwd: scratch() });
  expect(stdout).toContain(',251.93');
  expect(stderr.split('\n')).toEqual([
    'Columnas ignoradas: "color".',
    'Fila 3: kwh (consumo) debe ser un número, pero es "x". [invalid-input]',
    '2 filas: 1 calculada, 1 rechazada.',
    '',
  ]);
});
