import type { CheckResult } from '../../engine/check/schemas.ts';
import { CAUSE_LABELS, contextTexts } from '../../engine/check/wording.ts';
import { moneyText } from '../../engine/spanish.ts';
import { type Dialogue, questionCard, waysToGive } from './ask.ts';
import { bracketBar, breakdownChart, estimateChart } from './charts.ts';
import { letterCards } from './claim.ts';
import { comparisonCard } from './comparison.ts';
import { byId, type Child, card, element } from './dom.ts';
import type { Subject } from './letter.ts';
import { SAY } from './messages.ts';
import { inSpanish } from './spanish.ts';

/** The answer, at the top of the page: one sentence, one question, and then the reasons. */

const list = (items: Child[][]) => element('ul', {}, ...items.map((item) => element('li', {}, ...item)));

/** A longer sentence is set smaller, to leave room for the question on the first screen. */
const LONG_HEADLINE = 80;

const headlineCard = ({ tone, message }: CheckResult['headline']) =>
  element(
    'div',
    { class: `card verdict ${tone}${message.length > LONG_HEADLINE ? ' long' : ''}` },
    element('h2', { id: 'verdict', tabindex: '-1' }, message),
  );

function reasonsCard(result: CheckResult): HTMLElement | undefined {
  const findings = result.findings.flatMap(({ cause, message, amount, rule }) => [
    element(
      'p',
      {},
      element('strong', {}, `${CAUSE_LABELS[cause]}${amount ? ` (${moneyText(amount, result)})` : ''}. `),
      message,
    ),
    rule && element('p', { class: 'hint' }, `Regla: ${rule}.`),
  ]);
  // Beside an estimate, that nothing was verified goes without saying.
  const isOnlyEstimated = result.estimate && result.verified.share === '0.00' && !result.nearestTable;
  const context = (isOnlyEstimated ? [] : contextTexts(result))
    .filter((text) => text !== result.estimate?.message)
    .map((text) => element('p', {}, text));
  const remedy = result.remedy && element('p', { class: 'note' }, result.remedy.message);
  return findings.length + context.length > 0 ? card('Por qué', ...findings, ...context, remedy) : undefined;
}

function alertsCard({ alerts, headline }: CheckResult): HTMLElement | undefined {
  const unsaid = alerts.filter(({ message }) => !headline.message.includes(message));
  return unsaid.length > 0 ? card('Merece una mirada', list(unsaid.map(({ message }) => [message]))) : undefined;
}

const ADVICE_TITLES: Record<CheckResult['advice'][number]['code'], string> = {
  tariff: 'Otra tarifa',
  capacity: 'Menos potencia contratada',
  subsidy: 'El subsidio',
  retiree: 'El descuento de jubilado',
  bracket: 'Cuide su tramo',
};

function adviceCard(result: CheckResult): HTMLElement | undefined {
  const items = result.advice.map(({ code, message, saving }) => [
    element('strong', { class: 'saving' }, `${ADVICE_TITLES[code]}${saving ? `: ${moneyText(saving, result)}` : ''}`),
    message,
    code === 'bracket' && bracketBar(result),
  ]);
  return items.length > 0 ? card('Cómo pagar menos', list(items)) : undefined;
}

function limitsCard({ notChecked, expected }: CheckResult): HTMLElement | undefined {
  const notes = expected?.notes.filter((note) => notChecked.length === 0 || !note.startsWith('No se incluyen')) ?? [];
  const items = [...notChecked.map(({ label, reason }) => `Sin verificar: ${label}. ${reason}`), ...notes];
  return items.length > 0 ? card('Tenga en cuenta', list(items.map((text) => [text]))) : undefined;
}

function show(...cards: (HTMLElement | undefined)[]): void {
  byId('result').replaceChildren(...cards.filter((node) => node !== undefined));
  byId<HTMLDetailsElement>('typing').open = false;
  byId('verdict')?.focus({ preventScroll: true });
  window.scrollTo(0, 0);
}

export const showWaiting = (): void => show(element('p', { class: 'card', role: 'status' }, inSpanish(SAY.checking())));

export function showResult(result: CheckResult, subject: Subject, dialogue: Dialogue): void {
  show(
    headlineCard(result.headline),
    questionCard(result, dialogue),
    alertsCard(result),
    estimateChart(result, subject.total),
    reasonsCard(result),
    ...letterCards(result, subject, dialogue),
    breakdownChart(result),
    adviceCard(result),
    comparisonCard(result),
    limitsCard(result),
  );
}

/** A file didn't give something that a check can't do without. */
export function showMissing(field: string, dialogue: Dialogue): void {
  const label = byId(field).labels?.[0]?.textContent ?? '';
  const question = card(label, element('div', { class: 'choices' }, ...waysToGive(field, dialogue)));
  question.id = 'question';
  show(headlineCard({ tone: 'unknown', message: inSpanish(SAY.oneMore()) }), question);
}

/** The answer stands above the form, so the field being edited is held in place as it goes. */
export function clearResult(): void {
  const top = () => byId('typing').getBoundingClientRect().top;
  const before = top();
  byId('result').replaceChildren();
  if (byId<HTMLDetailsElement>('typing').open) window.scrollBy(0, top() - before);
}
