import type { Writable } from 'node:stream';
import type { Message, Reader } from '../../engine/message.ts';
import { say } from '../../engine/message.ts';
import { SAY } from './messages.ts';

export const EXIT = { done: 0, found: 1, failed: 2 } as const;

/** Waits until the text is taken, so that a slow reader holds memory down and a full disk is an error. */
const writeTo = (stream: Writable, text: string | Uint8Array) =>
  new Promise<void>((resolve, reject) => stream.write(text, (error) => (error ? reject(error) : resolve())));

export const print = (text: string | Uint8Array): Promise<void> => writeTo(process.stdout, text);

/** The running command's `--locale`. */
export const speaking: { locale?: Reader | undefined } = {};

export const spoken = (message: Message): string => say(message, speaking.locale);

/** A number on its own, as in a table's cell. Any other text stays as it is. */
export const figure = (value: string | number | undefined): string => spoken(SAY.figure({ value: value ?? '' }));

/** A table's headings are one message, separated by `|`. */
export const headings = (row: Message): string[] => spoken(row).split('|');

/** Progress, notices and summaries. */
export function tell(message: Message): void {
  process.stderr.write(`${spoken(message)}\n`);
}

/** For a file's reader, which gives the English first. */
export const tellNotice = (_english: string, message: Message): void => tell(message);

export const tellDryRun = (): void => tell(SAY.dryRun());

/** Sums by currency, to follow a sentence. */
export const amounts = (sums: Record<string, string>): Message => SAY.amounts({ sums });

export const jsonLine = (value: unknown): string => `${JSON.stringify(value)}\n`;
