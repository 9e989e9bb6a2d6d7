import { withHeading } from '../../engine/headings.ts';
import type { Message } from '../../engine/message.ts';
import { messages, number, text } from '../../engine/message.ts';

/** What is said of a meter's interval data. */
export const INTERVAL = messages('files', {
  notTime: ({ field, value }: { field: string; value: string }) => ({
    en: `${field} must be a time on a whole minute, such as 2018-02-01 13:15, but is ${value}.`,
    es: text`${withHeading(field)} debe ser una hora sin segundos, como 01/02/2018 13:15, pero es ${value}.`,
  }),
  unclearSmec: {
    en: "This is a SMEC file, and it doesn't show which channel to bill. Give its column, counting the time as 1, as in --column 3=kwh (layout in the API).",
    es: 'Es un archivo SMEC, y no muestra qué canal facturar. Indique su columna, contando la hora como la 1, como en --column 3=kwh (layout en la API).',
  },
  smecColumn: ({ column }: { column: number }) => ({
    en: `This is a SMEC file. Column ${column} is billed: no other holds energy.`,
    es: `Es un archivo SMEC. Se factura la columna ${column}: ninguna otra tiene energía.`,
  }),
  valueNotNumber: ({ value }: { value: string }) => ({
    en: `is ${value}, which is not a number`,
    es: `es ${value}, que no es un número`,
  }),
  intervalHeadings: {
    en: 'timestamp and kwh (fecha, hora, consumo), or else one number a line',
    es: 'fecha, hora y consumo, o bien un número por línea',
  },
  noDate: { en: 'The date is missing.', es: 'Falta la fecha.' },
  noTime: { en: 'The time is missing.', es: 'Falta la hora.' },
  unknownUnit: ({ value }: { value: string }) => ({
    en: `unit must be one of Wh, kWh, MWh, W, kW, MW, kvarh, but is ${value}.`,
    es: `unit debe ser uno de estos valores: Wh, kWh, MWh, W, kW, MW, kvarh, pero es ${value}.`,
  }),
  unclearChannel: ({ channel }: { channel: string }) => ({
    en: `The channel ${channel} isn't known to be energy taken or sent back. Say which with --channel "VALUE=kwh", or kwhInjected, kvarh or ignore (layout in the API). If every row is energy taken, leave its column out with --ignore.`,
    es: `No se sabe si el canal ${channel} es de energía consumida o inyectada. Indíquelo con --channel "VALOR=kwh", o kwhInjected, kvarh o ignore (layout en la API). Si todas las filas son de energía consumida, excluya su columna con --ignore.`,
  }),
  valueMarked: ({ quality }: { quality: string }) => ({ en: `is marked ${quality}`, es: `tiene la marca ${quality}` }),
  valueLacksMultiplier: ({ row }: { row: number }) => ({
    en: `has no multiplier in row ${row}`,
    es: `no tiene multiplicador en la fila ${row}`,
  }),
  valueEmpty: ({ row }: { row: number }) => ({ en: `is empty in row ${row}`, es: `está vacío en la fila ${row}` }),
  lacksColumn: ({ what, others, field }: { what: Message; others: string; field: string }) => ({
    en: text`No column is known as ${what}. If it is one of ${others}, give --column "HEADING=${field}" (layout in the API).`,
    es: text`No se reconoce ninguna columna como ${what}. Si es una de estas: ${others}, use --column "ENCABEZADO=${field}" (layout en la API).`,
  }),
  theTime: { en: 'the time', es: 'la hora' },
  theEnergy: { en: 'the energy taken', es: 'la energía consumida' },
  readAsUtc: ({ heading }: { heading: string }) => ({
    en: `The column ${heading} is read as UTC, and turned into the distributor's time.`,
    es: `La columna ${heading} se lee como UTC, y se convierte a la hora de la distribuidora.`,
  }),
  noValues: {
    en: 'The file has no values. It needs a column of kWh or kW.',
    es: 'El archivo no tiene valores. Necesita una columna de kWh o de kW.',
  },
  unitDisagrees: ({ given, found }: { given: string; found: string }) => ({
    en: `unit is ${given}, but the file's column is in ${found}.`,
    es: `unit es ${given}, pero la columna del archivo está en ${found}.`,
  }),
  tooManyIntervals: ({ most }: { most: number }) => ({
    en: text`An interval file can have at most ${number(most)} rows.`,
    es: text`Un archivo de intervalos puede tener como mucho ${number(most)} filas.`,
  }),
  tooManyReadings: ({ most }: { most: number }) => ({
    en: text`This request can give at most ${number(most)} readings. Split the file.`,
    es: text`Este pedido puede dar como mucho ${number(most)} lecturas. Divida el archivo.`,
  }),
  severalAccounts: ({ count }: { count: number }) => ({
    en: text`The file has ${number(count)} accounts, so one can't be given for it.`,
    es: text`El archivo tiene ${number(count)} cuentas, así que no se le puede indicar una sola.`,
  }),
  notBilled: ({ headings }: { headings: string }) => ({
    en: `Columns that are not billed: ${headings}.`,
    es: `Columnas que no se facturan: ${headings}.`,
  }),
  readAtOffset: ({ heading }: { heading: string }) => ({
    en: `The column ${heading} is read at the offset from UTC in its heading, and turned into the distributor's time.`,
    es: `La columna ${heading} se lee con la diferencia con UTC de su encabezado, y se convierte a la hora de la distribuidora.`,
  }),
  hourlyAsKwh: {
    en: 'Hourly values with no unit are taken as kWh. If they are Wh, give --unit wh (unit in the API).',
    es: 'Los valores horarios sin unidad se toman como kWh. Si son Wh, use --unit wh (unit en la API).',
  },
  noChannelColumn: {
    en: 'Channels are named, but no column is known as the channel. Give --column "HEADING=channel" (layout in the API).',
    es: 'Se indican canales, pero no se reconoce ninguna columna como el canal. Use --column "ENCABEZADO=channel" (layout en la API).',
  },
  fewChannels: ({ most }: { most: number }) => ({
    en: `must name at most ${most} channels`,
    es: `puede indicar como mucho ${most} canales`,
  }),
});
