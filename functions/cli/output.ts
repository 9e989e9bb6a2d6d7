import type { Writable } from 'node:stream';
import type { CsvLocale } from '../files/csv-output.ts';
import { say } from '../spanish/say.ts';

export const EXIT = { done: 0, found: 1, failed: 2 } as const;

/** Waits until the text is taken, so that a slow reader holds memory down and a full disk is an error. */
const writeTo = (stream: Writable, text: string | Uint8Array) =>
  new Promise<void>((resolve, reject) => stream.write(text, (error) => (error ? reject(error) : resolve())));

export const print = (text: string | Uint8Array): Promise<void> => writeTo(process.stdout, text);

/** The running command's `--locale`. */
export const speaking: { locale?: CsvLocale | undefined } = {};

/** Progress, notices and summaries. */
export function tell(message: string, spanish?: string): void {
  process.stderr.write(`${speaking.locale === 'es' ? (spanish ?? say(message, 'es')) : message}\n`);
}

export const tellDryRun = (): void =>
  tell('This was a dry run: nothing was recorded.', 'Fue una simulación: no se registró nada.');

/** Sums by currency, to follow a sentence. */
export const amounts = (sums: Record<string, string>, mark = '.'): string =>
  Object.entries(sums)
    .map(([currency, total]) => ` ${currency} ${total.replace('.', mark)}.`)
    .join('');

export const jsonLine = (value: unknown): string => `${JSON.stringify(value)}\n`;
export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
