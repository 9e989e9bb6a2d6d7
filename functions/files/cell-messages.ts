import { withHeading } from '../../engine/headings.ts';
import type { Message } from '../../engine/message.ts';
import { date, messages, number, plural, text } from '../../engine/message.ts';
import { monthText } from '../../engine/spanish.ts';

/** What is said of one row, or of one of its cells. */
export const CELL = messages('files', {
  twoBalances: {
    en: 'Two columns give different balances. Leave one out with --ignore "HEADING" (layout in the API).',
    es: 'Dos columnas dan saldos distintos. Excluya una con --ignore "ENCABEZADO" (layout en la API).',
  },
  tooLong: ({ field, most }: { field: string; most: number }) => ({
    en: text`${field} must have at most ${number(most)} characters.`,
    es: text`${withHeading(field)} puede tener como mucho ${number(most)} caracteres.`,
  }),
  damagedCharacter: ({ field }: { field: string }) => ({
    en: `${field} has a damaged character. Save the file in one encoding, such as UTF-8.`,
    es: text`${withHeading(field)} tiene un carácter dañado. Guarde el archivo con una sola codificación, como UTF-8.`,
  }),
  spreadsheetError: ({ field, value }: { field: string; value: string }) => ({
    en: `${field} holds the spreadsheet's error ${value}. Mend its formula.`,
    es: text`${withHeading(field)} tiene el error de planilla ${value}. Corrija su fórmula.`,
  }),
  notStoredAsText: ({ field, value, kind }: { field: string; value: string; kind: Message }) => ({
    en: text`${field} ${value} was stored as a ${kind}, and may have lost digits or leading zeros. Format the column as text.`,
    es: text`${withHeading(field)} ${value} se guardó como ${kind}, y puede haber perdido dígitos o ceros iniciales. Dé formato de texto a la columna.`,
  }),
  dateKind: { en: 'date', es: 'fecha' },
  numberKind: { en: 'number', es: 'número' },
  lostDigits: ({ field, value }: { field: string; value: string }) => ({
    en: `${field} must be a number with all its digits, but is ${value}. Format the column as a number.`,
    es: text`${withHeading(field)} debe ser un número con todos sus dígitos, pero es ${value}. Dé formato de número a la columna.`,
  }),
  oddPeriod: ({ dmy, mdy }: { dmy: number; mdy: number }) => ({
    en: text`the file has a period of ${number(dmy)} days with the day first, and of ${number(mdy)} with the month first`,
    es: text`el archivo tiene un período de ${number(dmy)} días con el día primero, y de ${number(mdy)} con el mes primero`,
  }),
  mixed: ({ values }: { values: string[] }) => ({
    en: `the file has both ${values.join(' and ')}`,
    es: `el archivo tiene tanto ${values.join(' como ')}`,
  }),
  withPoint: { en: ' with a decimal point', es: ' con punto decimal' },
  withComma: { en: ' with a decimal comma', es: ' con coma decimal' },
  notNumber: ({ field, mark, value }: { field: string; mark: Message | undefined; value: string }) => ({
    en: text`${field} must be a number${mark}, but is ${value}.`,
    es: text`${withHeading(field)} debe ser un número${mark}, pero es ${value}.`,
  }),
  noOtherNumber: {
    en: 'no other number in the file shows its decimal mark',
    es: 'ningún otro número del archivo muestra su separador decimal',
  },
  ambiguousNumber: ({
    field,
    value,
    many,
    few,
    cause,
  }: {
    field: string;
    value: string;
    many: string;
    few: string;
    cause: Message;
  }) => ({
    en: text`${field} ${value} is ambiguous: it could be ${many} or ${number(few)}, and ${cause}. Give --decimal-mark point or --decimal-mark comma (decimalMark in the API).`,
    es: text`${withHeading(field)} ${value} es ambiguo: puede ser ${many} o ${number(few)}, y ${cause}. Use --decimal-mark point o --decimal-mark comma (decimalMark en la API).`,
  }),
  aMonth: { en: 'a month such as 2018-02', es: 'un mes, como 2018-02' },
  aDate: { en: 'a real date such as 2018-02-28 or 28/02/2018', es: 'una fecha válida, como 28/02/2018 o 2018-02-28' },
  notDate: ({ field, example, value }: { field: string; example: Message; value: string }) => ({
    en: text`${field} must be ${example}, but is ${value}.`,
    es: text`${withHeading(field)} debe ser ${example}, pero es ${value}.`,
  }),
  onlyMonthFirst: { en: 'it reads only with the month first', es: 'solo se puede leer con el mes primero' },
  ambiguousDate: ({ field, value, cause }: { field: string; value: string; cause: Message }) => ({
    en: text`${field} ${value} is ambiguous: ${cause}. Give --date-order dmy or --date-order mdy (dateOrder in the API).`,
    es: text`${withHeading(field)} ${value} es una fecha ambigua: ${cause}. Use --date-order dmy o --date-order mdy (dateOrder en la API).`,
  }),
  dayFirst: ({ written, day }: { written: string; day: string }) => ({
    en: text`Dates are read day first: ${written} is ${date(day)}. If that is wrong, give --date-order mdy.`,
    es: text`Las fechas se leen con el día primero: ${written} es el ${Number(day.slice(8))} de ${monthText(day.slice(0, 7))}. Si no es así, use --date-order mdy.`,
  }),
  rowTooLarge: ({ size }: { size: string }) => ({
    en: `A row can have at most ${size}.`,
    es: `Una fila puede tener como mucho ${size}.`,
  }),
  openQuote: { en: 'A quote (") opens here and never closes.', es: 'Aquí se abren comillas (") que nunca se cierran.' },
  monthDisagrees: ({ month }: { month: string }) => ({
    en: text`month is ${date(month)}, which doesn't agree with the reading dates.`,
    es: text`El período ${date(month)} no concuerda con las fechas de lectura.`,
  }),
  notEnergyUnit: ({ value }: { value: string }) => ({
    en: `unit must be one of Wh, kWh, MWh, but is ${value}.`,
    es: `unit debe ser uno de estos valores: Wh, kWh, MWh, pero es ${value}.`,
  }),
  negativeEnergy: ({ value }: { value: string }) => ({
    en: `kwh must not be negative, but is ${value}. Give the energy sent back apart, as kwhInjected.`,
    es: `kwh no puede ser negativo, pero es ${value}. Indique aparte la energía inyectada, como kwhInjected.`,
  }),
  quoteSeparator: {
    en: ' A value that holds the separator, such as 1,5, must be in quotes.',
    es: ' Un valor que contiene el separador, como 1,5, va entre comillas.',
  },
  wrongWidth: ({ count, expected, hint }: { count: number; expected: number; hint: Message | undefined }) => ({
    en: text`The row has ${plural(count, 'field')}, but the header has ${number(expected)}.${hint}`,
    es: text`La fila tiene ${plural(count, 'campo')}, pero el encabezado tiene ${number(expected)}.${hint}`,
  }),
  totalsAccount: ({ account }: { account: string }) => ({
    en: `account ${account} looks like a totals row. Remove the row, or rename the account.`,
    es: `La cuenta ${account} parece una fila de totales. Quite la fila, o cambie el nombre de la cuenta.`,
  }),
});
