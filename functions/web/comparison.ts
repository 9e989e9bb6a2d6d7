import type { CheckResult } from '../../engine/check/schemas.ts';
import { numberText } from '../../engine/spanish.ts';
import { card, element } from './dom.ts';

export function comparisonCard(result: CheckResult): HTMLElement | undefined {
  if (result.comparison.length === 0) return undefined;
  const head = element(
    'tr',
    {},
    ...['Concepto', 'Facturado', result.verdict === 'unverifiable' ? 'Calculamos' : 'Corresponde'].map((text) =>
      element('th', { scope: 'col' }, text),
    ),
  );
  const rows = result.comparison.map(({ label, billed, due, difference = '0.00' }) => {
    const gap =
      difference !== '0.00' &&
      result.verdict.endsWith('charged') &&
      `${difference.startsWith('-') ? '' : '+'}${numberText(difference, result)}`;
    return element(
      'tr',
      /^(Subtotal|Total)$/.test(label) ? { class: 'sum' } : {},
      element('th', { scope: 'row' }, label),
      element('td', {}, billed ? numberText(billed, result) : '–', gap && element('span', { class: 'gap' }, gap)),
      element('td', {}, numberText(due, result)),
    );
  });
  return card('Concepto por concepto', element('table', {}, element('thead', {}, head), element('tbody', {}, ...rows)));
}
