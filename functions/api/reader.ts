import type { Reader } from '../../engine/message.ts';

/** Spanish, if it is the language most wanted. */
export function readerOf(acceptLanguage = ''): Reader | undefined {
  const wanted = acceptLanguage
    .slice(0, 200)
    .split(',')
    .map((part) => ({ language: part.trim().toLowerCase(), weight: Number(/q=([\d.]+)/.exec(part)?.[1] ?? 1) }));
  const [first] = wanted
    .filter(({ language, weight }) => /^e[ns]\b/.test(language) && weight > 0)
    .sort((a, b) => b.weight - a.weight);
  if (!first?.language.startsWith('es')) return undefined;
  return /^es-pa\b/.test(first.language) ? 'es-PA' : 'es';
}
