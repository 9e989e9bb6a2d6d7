import { parseArgs } from 'node:util';
import type { Reader } from '../../engine/message.ts';

export const READERS = ['en', 'es', 'es-PA'] as const satisfies readonly Reader[];

/** Read ahead of the other arguments, as help and usage errors come before those are all parsed. */
export function readerIn(args: string[]): Reader | undefined {
  const { values } = parseArgs({ args, options: { locale: { type: 'string' } }, strict: false });
  const wanted = String(values.locale);
  // One such as es-AR is refused, but in Spanish.
  return READERS.find((reader) => reader === wanted) ?? (/^es([-_]|$)/i.test(wanted) ? 'es' : undefined);
}
