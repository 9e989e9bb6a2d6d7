import { type QuestionField, questionsOf } from '../../engine/check/questions.ts';
import type { CheckResult } from '../../engine/check/schemas.ts';
import { dateText } from '../../engine/spanish.ts';
import type { Style } from './controls.ts';
import { amountIn, control, Mistyped, showMistyped, textIn } from './controls.ts';
import { button, byId, card, element } from './dom.ts';
import type { Answers } from './form.ts';
import { addLine, hasLines } from './lines.ts';
import { SAY } from './messages.ts';

/** Puts one question to the person, and turns the answer into a change of the form. */

export interface Dialogue {
  style: Style;
  /** Whether the question is about how a file was read. */
  isUnproven(field: string): boolean;
  /** Changes these answers, and checks again. */
  change(answers: Answers): void;
  /** Checks again without this question. */
  settle(field: string): void;
  /** Takes the person to the field. */
  mend(field: string): void;
}

type Question = CheckResult['questions'][number];

const AMOUNTS: Record<string, string> = {
  previousBalance: 'Saldo anterior',
  streetLighting: 'Tasa de alumbrado público',
  interest: 'Intereses por pago fuera de término',
};

/** More options than these are chosen in the form's own list. */
const MOST_BUTTONS = 5;

function amountAnswer(label: string, { style, change }: Dialogue): HTMLElement[] {
  const add = () => {
    try {
      if (amountIn('answer', style, true) === undefined) throw new Mistyped('answer', SAY.noAmount());
    } catch (error) {
      return showMistyped(error as Mistyped);
    }
    addLine({ label, amount: textIn('answer') });
    change({});
  };
  return [control('answer', { label: 'Su importe', type: 'text' }), button('Sí, agregarlo', add)];
}

/** The ways to give a field that is still empty. */
export function waysToGive(field: string, { change, mend }: Dialogue): HTMLElement[] {
  const node = byId<HTMLElement>(field);
  const options = node instanceof HTMLSelectElement ? [...node.options].filter(({ value }) => value) : [];
  return options.length > 0 && options.length <= MOST_BUTTONS
    ? options.map(({ value, text }) => button(text, () => change({ [field]: value })))
    : [button('Completar ese dato', () => mend(field))];
}

/** What the form holds, as the person would find it on the paper. */
function shownIn(field: string): string {
  const node = byId<HTMLElement>(field);
  if (node instanceof HTMLSelectElement) return node.selectedOptions[0]?.text ?? '';
  return node.getAttribute('type') === 'date' ? dateText(textIn(field)) : textIn(field);
}

function choices({ field, message }: Question, dialogue: Dialogue): HTMLElement[] {
  const { change, settle, mend } = dialogue;
  const set = (text: string, answers: Answers) => button(text, () => change(answers));
  const no = (text = 'No') => button(text, () => settle(field), true);
  const review = [button('Sí, dice eso', () => settle(field), true), button('Corregir', () => mend(field), true)];
  const doubt = () =>
    textIn(field)
      ? [element('p', { class: 'held' }, 'Tenemos anotado: ', element('strong', {}, shownIn(field))), ...review]
      : [...waysToGive(field, dialogue), no('Seguir sin ese dato')];
  const isOfLines = /^(lines|rates|unknownLines)$/.test(field);
  if (dialogue.isUnproven(field)) return isOfLines ? review : doubt();
  // One field can have two questions: its standing one, and a doubt about the figure that was typed in it.
  const isStanding = questionsOf([field as QuestionField], [])[0]?.message === message;
  const label = AMOUNTS[field];
  if (label && (isStanding || !hasLines())) return [...amountAnswer(label, dialogue), no()];
  if (label) return [no('Seguir'), button('Ver los conceptos', () => mend('lines'), true)];
  if (isOfLines && !hasLines()) return [button('Copiar los conceptos', () => mend(field)), no('Seguir sin ellos')];
  if (isOfLines && !isStanding) return review;
  if (isOfLines) return [button('Ver los conceptos', () => mend(field)), no('Están todos, y bien copiados')];
  switch (isStanding && field) {
    case 'instalment':
      return [set('Es la 1 de 2', { instalment: '1' }), set('Es la 2 de 2', { instalment: '2' }), no()];
    case 'subtotal':
      return [set('Sí, es el total', { subtotal: '', total: textIn('total') || textIn('subtotal') }), no()];
    case 'category':
      return [byId('subsidy') ? set('Sí', { subsidy: 'yes' }) : button('Sí', () => mend(field)), no()];
    case 'enrolled':
      return [button('Sí', () => settle(field)), set('No', { subsidy: 'no' })];
    case 'socialTariff':
    case 'ivaPerception':
      return [byId(field) ? set('Sí', { [field]: 'true' }) : button('Sí', () => mend('lines')), no()];
    case 'previousDate':
      return byId('month')
        ? [set('Escribir las fechas', { periodKind: 'dates' }), no('Es un mes calendario')]
        : doubt();
    default:
      return !isStanding && (textIn(field) || !byId(field)) ? review : doubt();
  }
}

export function questionCard({ questions: [first] }: CheckResult, dialogue: Dialogue): HTMLElement | undefined {
  if (!first) return undefined;
  const node = card(
    'Una pregunta',
    element('p', {}, first.message),
    element('div', { class: 'choices' }, ...choices(first, dialogue)),
  );
  node.id = 'question';
  return node;
}
