import { type Message, type Reader, say } from '../../engine/message.ts';
import { profileOf } from '../../engine/regimes/profiles/index.ts';

/** The page speaks only Spanish. */
export const inSpanish = (message: Message): string => say(message, 'es');

export const readerOf = (request: { regime?: string | undefined }): Reader =>
  profileOf(request).decimalMark === 'point' ? 'es-PA' : 'es';
