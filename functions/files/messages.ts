import type { Message } from '../../engine/message.ts';
import { messages, number, text } from '../../engine/message.ts';

/** What is said of a file as a whole: its kind, its size and its sheets. */
export const FILE = messages('files', {
  tooManyRows: ({ most }: { most: number }) => ({
    en: text`This takes at most ${number(most)} rows at once. Split the file.`,
    es: text`Se admiten como mucho ${number(most)} filas por vez. Divida el archivo.`,
  }),
  noRows: { en: 'The file has no rows.', es: 'El archivo no tiene filas.' },
  jsonTooLarge: ({ size }: { size: string }) => ({
    en: `A JSON file can have at most ${size}. Use JSON Lines or CSV.`,
    es: `Un archivo JSON puede tener como mucho ${size}. Use JSON Lines o CSV.`,
  }),
  jsonTooDeep: ({ most }: { most: number }) => ({
    en: text`The JSON is nested more than ${number(most)} deep.`,
    es: text`El JSON tiene más de ${number(most)} niveles de anidación.`,
  }),
  notJson: ({ libraryText, position }: { libraryText: string; position: string | undefined }) => ({
    en: `This is not valid JSON: ${libraryText}.`,
    es: `Esto no es JSON válido${position ? `: hay un error cerca de la posición ${position}` : ''}. Revise las comillas, las comas y las llaves.`,
  }),
  empty: { en: 'The file is empty.', es: 'El archivo está vacío.' },
  sheetTooLong: ({ most }: { most: number }) => ({
    en: text`A sheet can have at most ${number(most)} rows.`,
    es: text`Una planilla puede tener como mucho ${number(most)} filas.`,
  }),
  hiddenRow: ({ row }: { row: number }) => ({
    en: `Row ${row} is hidden or filtered out, and is read all the same, as is any other.`,
    es: `La fila ${row} está oculta o filtrada, y se lee igual, como cualquier otra.`,
  }),
  totalsRow: ({ row }: { row: number }) => ({
    en: `Row ${row} is a totals row, and is skipped, as is any other.`,
    es: `La fila ${row} es de totales, y se omite, como cualquier otra.`,
  }),
  rowsGoOn: ({ sheet, before }: { sheet: string; before: number }) => ({
    en: `Row numbers go on in the sheet ${sheet}: subtract ${before} to find a row there.`,
    es: `La numeración de las filas sigue en la hoja ${sheet}: reste ${before} para encontrar una.`,
  }),
  isPdf: {
    en: 'This is a PDF. Only read, check and tariff read take one.',
    es: 'Es un PDF. Solo los comandos read, check y tariff read los admiten.',
  },
  isOldWorkbook: {
    en: 'This is an old .xls file, or one with a password. Save it as xlsx or CSV.',
    es: 'Es un archivo .xls antiguo, o tiene contraseña. Guárdelo como xlsx o CSV.',
  },
  notText: {
    en: 'This is not a text file. Use CSV, xlsx, JSON or JSON Lines.',
    es: 'No es un archivo de texto. Use CSV, xlsx, JSON o JSON Lines.',
  },
  neitherPdfNorWorkbook: {
    en: 'This is neither a PDF nor an xlsx workbook, nor a web page with a table.',
    es: 'No es un PDF ni un libro xlsx, ni una página web con una tabla.',
  },
  inFile: ({ name, cause }: { name: string; cause: Message }) => ({
    en: text`${name}: ${cause}`,
    es: text`${name}: ${cause}`,
  }),
  tooManyFiles: ({ most }: { most: number }) => ({
    en: text`At most ${number(most)} files can be read at once.`,
    es: text`Se pueden leer como mucho ${number(most)} archivos por vez.`,
  }),
  noSheet: ({ name, known }: { name: string; known: string }) => ({
    en: `The workbook has no sheet ${name}. Valid ones: ${known}.`,
    es: `El libro no tiene la hoja ${name}. Valores válidos: ${known}.`,
  }),
  sheetsRead: ({ read, ignored }: { read: string; ignored: string }) => ({
    en: `Sheets read: ${read}. Ignored sheets: ${ignored}. To choose, give --sheet.`,
    es: `Hojas leídas: ${read}. Hojas ignoradas: ${ignored}. Para elegir, use --sheet.`,
  }),
  noSuchFile: { en: 'there is no such file', es: 'el archivo no existe' },
  isFolder: { en: 'it is a folder', es: 'es una carpeta' },
  notPermitted: { en: 'permission denied', es: 'falta el permiso' },
  cannotRead: ({ path, reason }: { path: string; reason: Message }) => ({
    en: text`Can't read ${path}: ${reason}.`,
    es: text`No se puede leer ${path}: ${reason}.`,
  }),
  tooLarge: ({ what, size }: { what: Message; size: string }) => ({
    en: text`${what} can have at most ${size}.`,
    es: text`${what} puede tener como mucho ${size}.`,
  }),
  unpacksTooLarge: ({ size }: { size: string }) => ({
    en: `An xlsx file can unpack to at most ${size}. Save it as CSV.`,
    es: `Un archivo xlsx puede ocupar como mucho ${size} al descomprimirse. Guárdelo como CSV.`,
  }),
  damaged: { en: 'it is damaged or incomplete', es: 'está dañado o incompleto' },
  nestedTooDeeply: { en: 'it is nested too deeply', es: 'tiene demasiados niveles de anidación' },
  damagedZip: ({ libraryText }: { libraryText: string }) => ({ en: libraryText, es: 'está dañado o incompleto' }),
  unreadableWorkbook: ({ cause }: { cause: Message }) => ({
    en: text`This is not a readable xlsx file (${cause}). Save it again from a spreadsheet, or as CSV.`,
    es: text`No se puede leer este archivo xlsx (${cause}). Guárdelo de nuevo desde una planilla de cálculo, o como CSV.`,
  }),
  tooManyColumns: ({ most }: { most: number }) => ({
    en: text`An xlsx file can have at most ${number(most)} columns. Save it as CSV.`,
    es: text`Un archivo xlsx puede tener como mucho ${number(most)} columnas. Guárdelo como CSV.`,
  }),
  odsFile: { en: 'an .ods file', es: 'un archivo .ods' },
  xlsbFile: { en: 'an .xlsb file', es: 'un archivo .xlsb' },
  zipFile: { en: 'a zip file, not a workbook', es: 'un archivo zip, no un libro' },
  otherKind: ({ kind }: { kind: Message }) => ({
    en: text`This is ${kind}: save it as xlsx or CSV.`,
    es: text`Es ${kind}: guárdelo como xlsx o CSV.`,
  }),
  tooManySheets: ({ most }: { most: number }) => ({
    en: text`An xlsx file can have at most ${number(most)} sheets.`,
    es: text`Un archivo xlsx puede tener como mucho ${number(most)} hojas.`,
  }),
  aWorkbook: { en: 'An xlsx file', es: 'Un archivo xlsx' },
});
