import type { Warning } from '../../engine/ledger/entry.ts';
import type { RefusalDetail } from '../../engine/refusal.ts';
import type { CsvLocale, CsvRecord } from '../files/csv-output.ts';
import { CODE_PHRASES, PHRASES } from './phrases.ts';

/** Messages in Spanish, for a clerk. Codes and the names of fields stay as they are. */

/** Spanish, if it is the language most wanted. */
export function localeOf(acceptLanguage = ''): CsvLocale | undefined {
  const wanted = acceptLanguage
    .slice(0, 200)
    .split(',')
    .map((part) => ({ language: part.trim().toLowerCase(), weight: Number(/q=([\d.]+)/.exec(part)?.[1] ?? 1) }));
  const [first] = wanted
    .filter(({ language, weight }) => /^e[ns]\b/.test(language) && weight > 0)
    .sort((a, b) => b.weight - a.weight);
  return first?.language.startsWith('es') ? 'es' : undefined;
}

let phrases: [RegExp, string][] | undefined;

function compiled(): [RegExp, string][] {
  const pattern = (english: string) =>
    new RegExp(`^${english.replace(/[.*+?^$()|[\]\\]/g, '\\$&').replaceAll('{}', '(.*?)')}$`, 's');
  phrases ??= PHRASES.map(([english, spanish]) => [pattern(english), spanish]);
  return phrases;
}

/** `undefined` if no phrase fits. */
function sentenceInSpanish(sentence: string): string | undefined {
  const [, place, number, rest] = /^(Row|Sheet) (\d+|"[^"]*"): (.*)$/s.exec(sentence) ?? [];
  if (rest !== undefined) {
    const own = sentenceInSpanish(rest);
    return own && `${place === 'Row' ? 'Fila' : 'Hoja'} ${number}: ${own}`;
  }
  const found = compiled().find(([pattern]) => pattern.test(sentence));
  return found && sentence.replace(...found);
}

/** A full stop inside quotes is the user's own. */
const sentencesOf = (message: string) =>
  message
    .slice(0, 2000)
    .match(/(?:"(?:[^"\\]|\\.)*"|[^"])+?(?:[.?](?= [A-Za-z\d"])|$)/gs)
    ?.map((one) => one.trim()) ?? [];

/** A notice or a warning. A sentence that has no Spanish stays as it is. */
export function say(message: string, locale: CsvLocale | undefined): string {
  return locale === 'es'
    ? sentencesOf(message)
        .map((sentence) => sentenceInSpanish(sentence) ?? sentence)
        .join(' ')
    : message;
}

/** One whose cause has no Spanish of its own gets its code's, with the English as a detail. */
export function spanishRefusal(detail: RefusalDetail): RefusalDetail {
  const { code, field, message } = detail;
  const known = sentenceInSpanish(sentencesOf(message)[0] ?? '') !== undefined;
  return {
    ...detail,
    message: known
      ? say(message, 'es')
      : `${CODE_PHRASES[code]}${field ? ` (${field})` : ''}. Detalle técnico: ${message}`,
  };
}

export const refusalIn = (detail: RefusalDetail, locale: CsvLocale | undefined): RefusalDetail =>
  locale === 'es' ? spanishRefusal(detail) : detail;

export function warningsIn<T extends { warnings?: Warning[] | undefined }>(bill: T, locale: CsvLocale | undefined): T {
  return bill.warnings && locale === 'es'
    ? { ...bill, warnings: bill.warnings.map(({ code, message }) => ({ code, message: say(message, locale) })) }
    : bill;
}

/** A report's row, with its messages in the reader's language. */
export function inLocale(record: CsvRecord, locale: CsvLocale | undefined): CsvRecord {
  if (locale !== 'es') return record;
  const { error, errorCode, errorField, warnings, message, code, status } = record;
  const refusal = (own: unknown, text: unknown) =>
    spanishRefusal({ code: own, message: text, field: errorField } as RefusalDetail).message;
  return {
    ...record,
    error: error && refusal(errorCode, error),
    warnings: warnings && say(String(warnings), locale),
    message: message && (status === 'refused' ? refusal(code, message) : say(String(message), locale)),
  };
}
