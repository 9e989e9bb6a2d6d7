import type { Refusal } from '../../engine/refusal.ts';
import { refusalIn } from '../spanish/say.ts';
import { speaking } from './output.ts';

const SYSTEM_ERRORS: Record<string, string> = {
  EPIPE: 'The output was closed before everything was written.',
  ENOSPC: 'The disk is full. What was written may be incomplete: free some space and run this again.',
  EFBIG: 'A file reached the size that the system allows. What was written may be incomplete.',
  EADDRINUSE: 'The port is in use. Choose another with --port.',
};

/** One line on why nothing could be done. Never a stack trace, unless TARIFARIO_DEBUG asks for it. */
export function failureMessage(error: unknown): string {
  const { name, message, code = '', stack, cause } = error as NodeJS.ErrnoException;
  if (process.env.TARIFARIO_DEBUG && stack) return stack;
  if (name === 'Refusal') return `${refusalIn((error as Refusal).detail, speaking.locale).message} [${code}]`;
  if (code.startsWith('LEVEL_')) {
    return `The local store failed: ${(cause as Error | undefined)?.message ?? message}. Free the disk, or restore the store from a backup, and run this again.`;
  }
  if (typeof error === 'object' && error !== null && '$metadata' in error)
    return `The store could not be used (${name}: ${message}). It is safe to run this again.`;
  return SYSTEM_ERRORS[code] ?? message ?? String(error);
}
