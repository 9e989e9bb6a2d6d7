import { type Message, text } from './message.ts';

/** A clerk knows a column by its Spanish heading. */
const HEADINGS = new Map(
  Object.entries({
    account: 'cuenta',
    distributor: 'distribuidora',
    category: 'tarifa',
    month: 'mes',
    previousDate: 'fecha anterior',
    currentDate: 'fecha actual',
    previousRead: 'lectura anterior',
    currentRead: 'lectura actual',
    kwh: 'consumo',
    multiplier: 'multiplicador',
    readingType: 'tipo de lectura: real, estimada o sin lectura',
    jurisdiction: 'jurisdicción',
    taxStatus: 'condición frente al IVA',
    name: 'nombre',
    since: 'fecha de alta',
    initialRead: 'lectura inicial',
    openingBalance: 'saldo',
    date: 'fecha',
    amount: 'importe',
    reference: 'referencia',
  }),
);

export const withHeading = (field: string | Message) =>
  text`${field}${typeof field === 'string' && HEADINGS.has(field) && ` (${HEADINGS.get(field)})`}`;
