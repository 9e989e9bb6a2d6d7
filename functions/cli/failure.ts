import type { Message } from '../../engine/message.ts';
import { isMessage, say, verbatim } from '../../engine/message.ts';
import type { Refusal } from '../../engine/refusal.ts';
import { FAILURE } from './failure-messages.ts';
import { SAY } from './messages.ts';

/** A failure that has its words already. */
export class Failure extends Error {
  readonly words: Message;

  constructor(words: Message) {
    super(say(words));
    this.words = words;
  }
}

const SYSTEM_ERRORS: Record<string, () => Message> = {
  EPIPE: FAILURE.outputClosed,
  ENOSPC: FAILURE.diskFull,
  EFBIG: FAILURE.fileTooLarge,
  EADDRINUSE: FAILURE.portInUse,
};

/** One line on why nothing could be done. Never a stack trace, unless TARIFARIO_DEBUG asks for it. */
export function failureMessage(error: unknown): Message {
  const thrown = Object(error) as NodeJS.ErrnoException & { words?: unknown };
  const { name = 'Error', message = String(error), stack, cause, path, words } = thrown;
  const code = String(thrown.code ?? '');
  if (process.env.TARIFARIO_DEBUG && stack) return verbatim(stack);
  if (name === 'Refusal') return SAY.coded({ cause: (error as Refusal).reason.message, code });
  if (isMessage(words)) return words;
  if (code.startsWith('LEVEL_'))
    return FAILURE.localStore({ libraryText: (cause as Error | undefined)?.message ?? message, code });
  if ('$metadata' in thrown) return FAILURE.store({ name, libraryText: message });
  return SYSTEM_ERRORS[code]?.() ?? FAILURE.system({ libraryText: message, code: code || name, path });
}
