import type { Refusal } from '../../engine/refusal.ts';
import type { ConventionOptions } from './conventions.ts';
import type { FileMapping } from './mapping.ts';
import type { NoticeListener } from './notify.ts';

export type Fields = Record<string, unknown>;

export interface ReadOptions extends ConventionOptions {
  /** Values for fields that a row lacks. */
  defaults?: Fields | undefined;
  /** Hears of what was skipped or assumed, once each: in English, and as a message for any reader. */
  notify?: NoticeListener | undefined;
  layout?: FileMapping | undefined;
  /** Hears of an unknown column that might change an amount. Without it, such a column refuses the file. */
  onUnclear?: ((refusal: Refusal) => void) | undefined;
  /** What a workbook may unpack to, if less than the usual limit. */
  maxUnpackedBytes?: number | undefined;
}
