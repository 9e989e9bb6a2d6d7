import type { DateRange } from '../../engine/calendar.ts';
import type { CheckResult } from '../../engine/check/schemas.ts';
import { CAUSE_LABELS, contextTexts, isPartlyVerified, verdictText } from '../../engine/check/wording.ts';
import { moneyText, numberText } from '../../engine/spanish.ts';
import type { Dialogue } from './ask.ts';
import { questionCard } from './ask.ts';
import { bracketChart, moneyChart } from './charts.ts';
import { byId, card, element } from './dom.ts';
import { claimLetter } from './letter.ts';

function verdictCard(result: CheckResult): HTMLElement {
  const findings = result.findings.flatMap(({ cause, message, amount, rule }) => [
    element(
      'p',
      {},
      element('strong', {}, `${CAUSE_LABELS[cause]}${amount ? ` (${moneyText(amount, result)})` : ''}. `),
      message,
    ),
    rule && element('p', { class: 'hint' }, `Regla: ${rule}.`),
  ]);
  const rights = [result.remedy, ...result.alerts].map((item) => item && element('p', { class: 'note' }, item.message));
  const context = contextTexts(result).map((text) => element('p', {}, text));
  const isOpen = isPartlyVerified(result) || (result.verdict === 'overcharged' && !result.claimable);
  const heading = element('h2', { id: 'verdict', tabindex: '-1' }, verdictText(result));
  return element(
    'div',
    { class: `card verdict ${isOpen ? 'unverifiable' : result.verdict}` },
    heading,
    ...context,
    ...findings,
    ...rights,
  );
}

function comparisonCard(result: CheckResult): HTMLElement | undefined {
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
  return card(
    'Concepto por concepto',
    element(
      'div',
      { class: 'scroll' },
      element('table', {}, element('thead', {}, head), element('tbody', {}, ...rows)),
    ),
  );
}

function limitsCard({ notChecked, expected }: CheckResult): HTMLElement | undefined {
  const notes = expected?.notes.filter((note) => notChecked.length === 0 || !note.startsWith('No se incluyen')) ?? [];
  const items = [...notChecked.map(({ label, reason }) => `Sin verificar: ${label}. ${reason}`), ...notes];
  return items.length > 0
    ? card('Tenga en cuenta', element('ul', {}, ...items.map((text) => element('li', {}, text))))
    : undefined;
}

export function showResult(result: CheckResult, distributor: string, period: DateRange, dialogue: Dialogue): void {
  const cards = [
    verdictCard(result),
    questionCard(result, dialogue),
    comparisonCard(result),
    limitsCard(result),
    result.expected && moneyChart(result.expected),
    bracketChart(result),
    result.claimable && claimLetter(result, distributor, period),
  ];
  byId('result').replaceChildren(...cards.filter((node): node is HTMLElement => Boolean(node)));
  byId('verdict').focus({ preventScroll: true });
  byId('result').scrollIntoView();
}
