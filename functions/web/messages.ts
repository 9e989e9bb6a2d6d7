import type { Message } from '../../engine/message.ts';
import { messages, number, text } from '../../engine/message.ts';

export const SAY = messages('web', {
  unreachable: {
    en: 'We could not reach the service. Try again in a moment.',
    es: 'No pudimos conectar con el servicio. Inténtelo de nuevo en un momento.',
  },
  refused: {
    en: 'We could not check the bill with these figures. Check them.',
    es: 'No pudimos revisar la factura con estos datos. Compruébelos.',
  },
  noAmount: { en: 'The amount is missing.', es: 'Falta el importe.' },
  noLabel: { en: 'The line has no label.', es: 'Falta el concepto.' },
  read: {
    en: 'This is what we read from your bill. Mend whatever needs it.',
    es: 'Esto es lo que leímos de su factura. Corrija lo que haga falta.',
  },
  unproven: { en: 'We could not prove this figure.', es: 'No pudimos comprobar este dato.' },
  notNumber: ({ example }: { example: string }) => ({
    en: text`We don't understand this number. Write it like this: ${example}`,
    es: text`No entendemos este número. Escríbalo así: ${example}`,
  }),
  negative: { en: "It can't be negative.", es: 'No puede ser negativo.' },
  notCents: {
    en: 'An amount has at most two decimals. Check the point and the comma.',
    es: 'Un importe lleva como mucho dos decimales. Revise el punto y la coma.',
  },
  notMonth: { en: 'Write the month and the year like this: 03/2025', es: 'Escriba el mes y el año así: 03/2025' },
  notDate: { en: 'Check the date.', es: 'Revise la fecha.' },
  thousandths: ({ whole, thousandths }: { whole: string; thousandths: number }) => ({
    en: text`${whole} and ${thousandths} thousandths`,
    es: text`${whole} con ${thousandths} milésimas`,
  }),
  noDecimals: ({ whole }: { whole: string }) => ({
    en: text`${whole}, with no decimals`,
    es: text`${whole}, sin decimales`,
  }),
  echo: ({ reading }: { reading: Message }) => ({
    en: text`We read it as ${reading}.`,
    es: text`Lo leemos como ${reading}.`,
  }),
  tooManyDays: ({ days }: { days: number }) => ({
    en: text`There are ${number(days)} days between the two reads. Check the year.`,
    es: text`Entre las dos lecturas hay ${number(days)} días. Revise el año.`,
  }),
  future: { en: 'This date is still to come. Check the year.', es: 'Esta fecha todavía no llegó. Revise el año.' },
  notLater: { en: 'It must be after the previous read.', es: 'Debe ser posterior a la lectura anterior.' },
  missing: { en: 'This figure is missing.', es: 'Falta este dato.' },
  noAmounts: {
    en: 'Write the subtotal, the total or some line.',
    es: 'Escriba el subtotal, el total o algún concepto.',
  },
  noPlace: { en: 'To check the total we need the place.', es: 'Para revisar el total necesitamos el lugar.' },
  uncheckable: { en: 'Some figure is missing to check it.', es: 'Falta algún dato para revisarla.' },
  unreadable: { en: 'We could not read this file.', es: 'No pudimos leer este archivo.' },
  inFile: ({ file, cause }: { file: string; cause: Message }) => ({
    en: text`${file}: ${cause} You can use the form below.`,
    es: text`${file}: ${cause} Puede usar el formulario.`,
  }),
  tooManyFiles: ({ most }: { most: number }) => ({
    en: text`We read only the first ${number(most)} files.`,
    es: text`Leímos solo los primeros ${number(most)} archivos.`,
  }),
  reading: { en: 'Reading your bill…', es: 'Leyendo su factura…' },
});
