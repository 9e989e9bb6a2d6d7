import type { CheckResult } from '../../engine/check/schemas.ts';
import type { Style } from './controls.ts';
import { amountIn, control, Mistyped, showMistyped, textIn } from './controls.ts';
import { button, byId, card, element } from './dom.ts';
import type { Answers } from './form.ts';
import { currentAnswers, withSubsidy } from './form.ts';
import { addLine, hasLines } from './lines.ts';
import { SAY } from './messages.ts';

/** Puts a check's first open question to the person, and turns the answer into a change of the form. */

export interface Dialogue {
  style: Style;
  /** Whether the question is about how a file was read. */
  isUnproven(field: string): boolean;
  /** Redraws the form with these answers, and checks again. */
  change(answers: Answers): void;
  /** Checks again without this question. */
  settle(field: string): void;
}

const AMOUNTS: Record<string, string> = {
  previousBalance: 'Saldo anterior',
  streetLighting: 'Tasa de alumbrado público',
  interest: 'Intereses por pago fuera de término',
};

function goTo(id: string): void {
  const target = byId(id) ?? byId('label-1');
  target.closest('details')?.setAttribute('open', '');
  target.focus();
}

function amountAnswer(label: string, { style, change }: Dialogue): HTMLElement[] {
  const add = () => {
    try {
      if (amountIn('answer', style, true) === undefined) throw new Mistyped('answer', SAY.noAmount());
    } catch (error) {
      return showMistyped(error as Mistyped);
    }
    addLine({ label, amount: textIn('answer') });
    change(currentAnswers());
  };
  return [control('answer', { label: 'Su importe', type: 'text' }), button('Sí, agregarlo', add)];
}

function choices(field: string, dialogue: Dialogue): HTMLElement[] {
  const { change, settle } = dialogue;
  const set = (text: string, answers: Answers) => button(text, () => change({ ...currentAnswers(), ...answers }));
  const no = (text = 'No') => button(text, () => settle(field), true);
  const review = [button('Revisar ese dato', () => goTo(field)), no('Está bien así')];
  if (dialogue.isUnproven(field)) return review;
  const label = AMOUNTS[field];
  if (label) return [...amountAnswer(label, dialogue), no()];
  switch (field) {
    case 'instalment':
      return [set('Es la 1 de 2', { instalment: '1' }), set('Es la 2 de 2', { instalment: '2' }), no()];
    case 'subtotal':
      return [set('Sí, es el total', { subtotal: '', total: textIn('total') || textIn('subtotal') }), no()];
    case 'category':
      return [
        byId('subsidy') ? set('Sí', withSubsidy(currentAnswers(), 'yes')) : button('Sí', () => goTo(field)),
        no(),
      ];
    case 'enrolled':
      return [button('Sí', () => settle(field)), set('No', withSubsidy(currentAnswers(), 'no'))];
    case 'socialTariff':
    case 'ivaPerception':
      return [byId(field) ? set('Sí', { [field]: 'true' }) : button('Sí', () => goTo('label-1')), no()];
    case 'previousDate':
      return [set('Escribir las fechas', { periodKind: 'dates' }), no('Es un mes calendario')];
    case 'lines':
    case 'rates':
    case 'unknownLines':
      return [
        button('Ver los conceptos', () => goTo('label-1')),
        ...(hasLines() ? [no('Están todos, y bien copiados')] : []),
      ];
    default:
      return review;
  }
}

export function questionCard({ questions: [first] }: CheckResult, dialogue: Dialogue): HTMLElement | undefined {
  if (!first) return undefined;
  const node = card(
    'Una pregunta',
    element('p', {}, first.message),
    element('div', { class: 'choices' }, ...choices(first.field, dialogue)),
  );
  node.id = 'question';
  return node;
}
