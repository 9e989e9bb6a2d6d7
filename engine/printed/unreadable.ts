import { LIMITS } from '../limits.ts';
import { Refusal } from '../refusal.ts';

const MEGABYTES = LIMITS.pdfBytes / 2 ** 20;

/** In English, and as the page says it. */
const CAUSES = {
  scan: [
    'This is a scan or a photo: it has no text to read. Use the PDF as it was issued, or type its figures.',
    'Es una foto o un escaneo, y no tiene texto que podamos leer. Descargue el PDF de su distribuidora, o escriba los datos.',
  ],
  locked: [
    'This PDF is locked with a password. Save a copy without one.',
    'El PDF tiene contraseña. Guarde una copia sin ella, o escriba los datos.',
  ],
  damaged: [
    'This PDF is damaged or incomplete. Download it again.',
    'El PDF está dañado o incompleto. Descárguelo de nuevo, o escriba los datos.',
  ],
  'too-large': [
    `A PDF can have at most ${MEGABYTES} MiB.`,
    `El archivo pasa de ${MEGABYTES} MB. Suba solo la factura, o escriba los datos.`,
  ],
  'too-long': [
    `A PDF can have at most ${LIMITS.pdfPages} pages.`,
    `El PDF pasa de ${LIMITS.pdfPages} páginas. Suba solo la factura, o escriba los datos.`,
  ],
  'too-dense': [
    `A page can have at most ${LIMITS.pageTextItems} pieces of text.`,
    'El archivo tiene demasiado texto para ser una factura.',
  ],
  'other-utility': [
    'This is a bill for gas or water, not for electricity.',
    'Parece una factura de gas o de agua. Solo revisamos las de luz.',
  ],
  'no-bill': [
    'No electricity bill was found in this file.',
    'No encontramos una factura de luz en este archivo. Puede escribir los datos.',
  ],
} as const;

/** A document that can't be read at all. */
export class Unreadable extends Refusal {
  readonly spanish: string;

  constructor(cause: keyof typeof CAUSES) {
    super(cause.startsWith('too-') ? 'too-large' : 'invalid-file', CAUSES[cause][0]);
    this.spanish = CAUSES[cause][1];
  }
}

const startOf = (bytes: Uint8Array, count: number) => String.fromCharCode(...bytes.subarray(0, count));

export const isPdf = (bytes: Uint8Array): boolean => startOf(bytes, 1024).includes('%PDF-');

export const isPicture = (bytes: Uint8Array): boolean =>
  /^(\xff\xd8\xff|\x89PNG|GIF8|II\*\0|MM\0\*|RIFF.{4}WEBP|.{4}ftyp)/s.test(startOf(bytes, 12));
