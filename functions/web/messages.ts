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
    en: 'Write the total, or else the subtotal or some line.',
    es: 'Escriba el total, o bien el subtotal o algún concepto.',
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
  noTariff: {
    en: 'Choose your tariff: a home and a shop pay different prices.',
    es: 'Elija su tarifa: una casa y un comercio pagan precios distintos.',
  },
  oneMore: {
    en: 'We read your bill, and need one more fact to check it.',
    es: 'Leímos su factura, y nos falta un dato para revisarla.',
  },
  checking: { en: 'Checking…', es: 'Revisando…' },
  tooLittle: {
    en: 'The difference is less than the price of 10 kWh, so we write no letter. You may still claim it.',
    es: 'La diferencia es menor que el precio de 10 kWh, y por eso no preparamos una carta. Igual puede reclamarla.',
  },
  copied: { en: 'Copied. Paste it where you want to send it.', es: 'Copiada. Péguela donde quiera enviarla.' },
  notCopied: {
    en: 'We could not copy it. It is selected: copy it yourself.',
    es: 'No pudimos copiarla. Quedó seleccionada: cópiela usted.',
  },
  saved: { en: 'The PDF is in your downloads.', es: 'El PDF está en sus descargas.' },
  notSaved: {
    en: 'We could not make the PDF. Copy the letter, or print it.',
    es: 'No pudimos crear el PDF. Copie la carta, o imprímala.',
  },
  reading: { en: 'Reading your bill…', es: 'Leyendo su factura…' },
});
