import { messages, number, text } from '../message.ts';

export const SAY = messages('printed', {
  scan: {
    en: 'This is a scan or a photo: it has no text to read. Use the PDF as it was issued, or type its figures.',
    es: 'Es una foto o un escaneo, y no tiene texto que podamos leer. Use el PDF tal como se emitió, o escriba los datos.',
  },
  locked: {
    en: 'This PDF is locked with a password. Save a copy without one.',
    es: 'El PDF tiene contraseña. Guarde una copia sin ella.',
  },
  damaged: {
    en: 'This PDF is damaged or incomplete. Download it again.',
    es: 'El PDF está dañado o incompleto. Descárguelo de nuevo.',
  },
  tooLarge: ({ most }: { most: number }) => ({
    en: text`A PDF can have at most ${number(most)} MiB.`,
    es: text`Un PDF puede tener como mucho ${number(most)} MB.`,
  }),
  tooLong: ({ most }: { most: number }) => ({
    en: text`A PDF can have at most ${number(most)} pages.`,
    es: text`Un PDF puede tener como mucho ${number(most)} páginas.`,
  }),
  tooDense: ({ most }: { most: number }) => ({
    en: text`A page can have at most ${number(most)} pieces of text.`,
    es: text`El archivo tiene demasiado texto: una página puede tener como mucho ${number(most)} fragmentos.`,
  }),
  otherUtility: {
    en: 'This is a bill for gas or water, not for electricity.',
    es: 'Parece una factura de gas o de agua. Solo revisamos las de luz.',
  },
  noBill: {
    en: 'No electricity bill was found in this file.',
    es: 'No encontramos una factura de luz en este archivo.',
  },
});
