import type { CheckResult } from '../../engine/check/schemas.ts';
import { profileOf } from '../../engine/regimes/profiles/index.ts';
import type { Dialogue } from './ask.ts';
import { button, byId, card, element } from './dom.ts';
import { claimLetter, inquiryLetter, type Sender, type Subject } from './letter.ts';
import { letterCard } from './letter-card.ts';
import { SAY } from './messages.ts';
import { inSpanish } from './spanish.ts';

/** Which letter an answer earns, and what the person must do before it is written. */

function stepsFor(result: CheckResult, { company = 'su distribuidora' }: Subject): string[] {
  const { appealTo, notice = '' } = profileOf(result).regulator;
  return [
    `Envíela a ${company} con una copia de la factura, por las vías de atención al cliente que figuran en ella.`,
    'Pida un número de trámite, y guárdelo con la fecha.',
    `Si no le responden, o no está de acuerdo, acuda ${appealTo} con ese número, la carta y la factura. ${notice}`,
  ];
}

/** The letter doesn't exist until every figure is ticked, and goes again if one is unticked. */
function confirmedClaim(result: CheckResult, subject: Subject, { mend }: Dialogue): HTMLElement[] {
  const letter = () =>
    letterCard('Carta de reclamo', (sender) => claimLetter(result, subject, sender), stepsFor(result, subject));
  if (result.confirm.length === 0) return [letter()];
  const slot = element('div');
  const ticks = result.confirm.map(({ field, message }) => ({
    field,
    message,
    box: element('input', { type: 'checkbox' }),
  }));
  const unticked = () => ticks.find(({ box }) => !box.checked);
  const list = card(
    'Antes de reclamar',
    element(
      'p',
      {},
      'Compare cada dato con su factura, y márquelo si coincide. Con todos marcados, escribimos la carta.',
    ),
    ...ticks.map(({ box, message }) => element('label', { class: 'tick' }, box, element('span', {}, message))),
    element(
      'p',
      {},
      button('Alguno no coincide', () => mend(unticked()?.field ?? 'distributor'), true),
    ),
  );
  list.id = 'confirm';
  list.addEventListener('change', () => slot.replaceChildren(...(unticked() ? [] : [letter()])));
  return [list, slot];
}

export function letterCards(result: CheckResult, subject: Subject, dialogue: Dialogue): HTMLElement[] {
  const { claimable, worthALetter, inquiry } = result;
  if (worthALetter) return confirmedClaim(result, subject, dialogue);
  if (claimable) return [element('p', { class: 'note' }, inSpanish(SAY.tooLittle()))];
  if (!inquiry) return [];
  const offer = card(
    'Puede pedir una explicación',
    element('p', {}, 'Es una consulta, y no acusa a nadie.'),
    button('Preparar el pedido', () => {
      const write = (sender: Sender) => inquiryLetter(inquiry, subject, sender);
      offer.replaceWith(letterCard('Pedido de explicación', write, stepsFor(result, subject)));
      byId('holder').focus();
    }),
  );
  return [offer];
}
