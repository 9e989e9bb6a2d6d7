import { withHeading } from './headings.ts';
import type { Message } from './message.ts';
import { messages, number, text } from './message.ts';

/** A file's number has been respelt with a point by now, and a reader of commas would take that for thousands. */
const asTyped = (value: string) => (/^"-?\d+\.\d+"$/.test(value) ? number(value.slice(1, -1)) : value);

/** What any input can be refused for. */
export const SAY = messages('input', {
  atRow: ({ row, cause }: { row: number; cause: Message }) => ({
    en: text`Row ${row}: ${cause}`,
    es: text`Fila ${row}: ${cause}`,
  }),
  theInput: { en: 'The input', es: 'La entrada' },
  missing: ({ field }: { field: string | Message }) => ({
    en: text`${field} is missing.`,
    es: text`Falta ${withHeading(field)}.`,
  }),
  noInput: { en: 'The input is missing.', es: 'Falta la entrada.' },
  unknownField: ({ field, hint }: { field: string; hint: Message | undefined }) => ({
    en: text`${field} is not a known field.${hint}`,
    es: text`El campo ${field} no existe.${hint}`,
  }),
  didYouMean: ({ name }: { name: string }) => ({ en: ` Did you mean "${name}"?`, es: ` ¿Quiso decir "${name}"?` }),
  invalid: ({ field, rule, value }: { field: string | Message; rule: Message; value?: string | undefined }) => ({
    en: text`${field} ${rule}${value !== undefined && `, but is ${value}`}.`,
    es: text`${withHeading(field)} ${rule}${value !== undefined && text`, pero es ${asTyped(value)}`}.`,
  }),
});

/** What a value must be. Each follows its field's name. */
export const MUST = messages('must', {
  beNumber: { en: 'must be a number', es: 'debe ser un número' },
  bePlainNumber: ({ digits, decimals }: { digits: number; decimals: number }) => ({
    en: `must be a plain number such as 1234.5, with at most ${digits} digits and ${decimals} decimals`,
    es: `debe ser un número simple, como 1234.5, de ${digits} dígitos y ${decimals} decimales como mucho`,
  }),
  beWholeNumber: { en: 'must be a whole number', es: 'debe ser un número entero' },
  notBeNegative: { en: 'must not be negative', es: 'no puede ser negativo' },
  beAboveZero: { en: 'must be above zero', es: 'debe ser mayor que cero' },
  beInCents: { en: 'must be in whole cents', es: 'lleva como mucho dos decimales' },
  beDate: { en: 'must be a date', es: 'debe ser una fecha' },
  beRealDate: { en: 'must be a real date, written YYYY-MM-DD', es: 'debe ser una fecha válida, escrita AAAA-MM-DD' },
  beMonth: { en: 'must be a month', es: 'debe ser un mes' },
  beRealMonth: { en: 'must be a month, written YYYY-MM', es: 'debe ser un mes, escrito AAAA-MM' },
  beFlag: { en: 'must be true or false', es: 'debe ser sí o no (true o false)' },
  beText: { en: 'must be text', es: 'debe ser un texto' },
  beList: { en: 'must be a list', es: 'debe ser una lista' },
  beObject: { en: 'must be an object', es: 'debe ser un objeto' },
  notBeEmpty: { en: 'must not be empty', es: 'no puede estar vacío' },
  beShort: ({ most }: { most: number }) => ({
    en: `must have at most ${most} characters`,
    es: `puede tener como mucho ${most} caracteres`,
  }),
  haveFewItems: ({ most }: { most: number }) => ({
    en: `must have at most ${most} items`,
    es: `puede tener como mucho ${most} elementos`,
  }),
  haveItems: ({ least }: { least: number }) => ({
    en: `must have at least ${least} items`,
    es: `debe tener al menos ${least} elementos`,
  }),
  beAtMost: ({ most }: { most: number }) => ({ en: `must be at most ${most}`, es: `puede ser como mucho ${most}` }),
  beAtLeast: ({ least }: { least: number }) => ({ en: `must be at least ${least}`, es: `debe ser al menos ${least}` }),
  haveNoControls: { en: 'must not hold control characters', es: 'no puede tener caracteres de control' },
  haveNoInvisible: { en: 'must not hold an invisible character', es: 'no puede tener un carácter invisible' },
  beUndamaged: {
    en: 'must not hold a character damaged by its encoding',
    es: 'no puede tener un carácter dañado por su codificación',
  },
  beName: {
    en: 'must be up to 40 letters, digits and hyphens',
    es: 'debe tener hasta 40 letras, dígitos y guiones',
  },
  beOneOf: ({ values }: { values: readonly unknown[] }) => ({
    en: `must be one of ${values.join(', ')}`,
    es: `debe ser uno de estos valores: ${values.join(', ')}`,
  }),
  beWellFormed: { en: 'is not in a form that is accepted', es: 'no tiene una forma admitida' },
});
