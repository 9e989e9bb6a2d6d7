import type { Message } from '../../engine/message.ts';
import { messages, number, plural, text } from '../../engine/message.ts';

/** Commander's own headings and errors, and why a flag's value is refused. */
export const USAGE = messages('cli.usage', {
  usage: { en: 'Usage:', es: 'Uso:' },
  arguments: { en: 'Arguments:', es: 'Argumentos:' },
  options: { en: 'Options:', es: 'Opciones:' },
  globalOptions: { en: 'Global Options:', es: 'Opciones generales:' },
  commands: { en: 'Commands:', es: 'Comandos:' },
  anyOptions: { en: '[options]', es: '[opciones]' },
  anyCommand: { en: '[command]', es: '[comando]' },
  choices: ({ values }: { values: string }) => ({ en: `choices: ${values}`, es: `valores: ${values}` }),
  byDefault: ({ value }: { value: string }) => ({ en: `default: ${value}`, es: `por defecto: ${value}` }),
  preset: ({ value }: { value: string }) => ({ en: `preset: ${value}`, es: `si no se da un valor: ${value}` }),
  invalidValue: ({ flags, value, cause }: { flags: string; value: string; cause: Message }) => ({
    en: text`error: option '${flags}' argument '${value}' is invalid. ${cause}`,
    es: text`error: el valor '${value}' de la opción '${flags}' no es válido. ${cause}`,
  }),
  allowed: ({ values }: { values: string }) => ({
    en: `Allowed choices are ${values}.`,
    es: `Los valores admitidos son ${values}.`,
  }),
  missingArgument: ({ name }: { name: string }) => ({
    en: `error: missing required argument '${name}'`,
    es: `error: falta el argumento obligatorio '${name}'`,
  }),
  missingValue: ({ flags }: { flags: string }) => ({
    en: `error: option '${flags}' argument missing`,
    es: `error: falta el valor de la opción '${flags}'`,
  }),
  missingOption: ({ flags }: { flags: string }) => ({
    en: `error: required option '${flags}' not specified`,
    es: `error: falta la opción obligatoria '${flags}'`,
  }),
  conflict: ({ flags, other }: { flags: string; other: string }) => ({
    en: `error: option '${flags}' cannot be used with option '${other}'`,
    es: `error: la opción '${flags}' no se puede usar con la opción '${other}'`,
  }),
  unknownOption: ({ name, hint }: { name: string; hint: Message | undefined }) => ({
    en: text`error: unknown option '${name}'${hint}`,
    es: text`error: la opción '${name}' no existe${hint}`,
  }),
  unknownCommand: ({ name, hint }: { name: string; hint: Message | undefined }) => ({
    en: text`error: unknown command '${name}'${hint}`,
    es: text`error: el comando '${name}' no existe${hint}`,
  }),
  didYouMean: ({ names }: { names: string[] }) => ({
    en: `\n(Did you mean ${names.length > 1 ? 'one of ' : ''}${names.join(', ')}?)`,
    es: `\n(¿Quiso decir ${names.join(' o ')}?)`,
  }),
  tooManyArguments: ({ name, expected, given }: { name: string; expected: number; given: number }) => ({
    en: text`error: too many arguments for '${name}'. Expected ${plural(expected, 'argument')} but got ${number(given)}.`,
    es: text`error: sobran argumentos. '${name}' admite ${plural(expected, 'argumento')}, y recibió ${number(given)}.`,
  }),
  otherError: ({ libraryText }: { libraryText: string }) => ({
    en: libraryText,
    es: 'error: el comando está mal escrito. Consulte --help.',
  }),
  brokenRule: ({ rule }: { rule: Message }) => ({ en: text`It ${rule}.`, es: text`El valor ${rule}.` }),
  ambiguous: ({ whole, value }: { whole: string; value: string }) => ({
    en: `It is ambiguous. Write ${whole} or ${value}0.`,
    es: `Es ambiguo. Escriba ${whole} o ${value}0.`,
  }),
  notWhole: { en: 'It must be a whole number.', es: 'Debe ser un número entero.' },
  columnPair: ({ pair }: { pair: string }) => ({
    en: `--column takes HEADING=FIELD, such as "Lect. Fin=currentRead", not ${pair}.`,
    es: `--column lleva ENCABEZADO=CAMPO, como "Lect. Fin=currentRead", no ${pair}.`,
  }),
});
