import { LIMITS } from '../limits.ts';
import { Refusal } from '../refusal.ts';
import { SAY } from './messages.ts';

const CAUSES = {
  scan: SAY.scan,
  locked: SAY.locked,
  damaged: SAY.damaged,
  'too-large': () => SAY.tooLarge({ most: LIMITS.pdfBytes / 2 ** 20 }),
  'too-long': () => SAY.tooLong({ most: LIMITS.pdfPages }),
  'too-dense': () => SAY.tooDense({ most: LIMITS.pageTextItems }),
  'other-utility': SAY.otherUtility,
  'no-bill': SAY.noBill,
};

/** A document that can't be read at all. */
export class Unreadable extends Refusal {
  readonly spanish: string;

  constructor(cause: keyof typeof CAUSES) {
    super(cause.startsWith('too-') ? 'too-large' : 'invalid-file', CAUSES[cause]());
    this.spanish = this.detailFor('es').message;
  }
}

const startOf = (bytes: Uint8Array, count: number) => String.fromCharCode(...bytes.subarray(0, count));

export const isPdf = (bytes: Uint8Array): boolean => startOf(bytes, 1024).includes('%PDF-');

export const isPicture = (bytes: Uint8Array): boolean =>
  /^(\xff\xd8\xff|\x89PNG|GIF8|II\*\0|MM\0\*|RIFF.{4}WEBP|.{4}ftyp)/s.test(startOf(bytes, 12));
