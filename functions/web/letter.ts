import type { DateRange } from '../../engine/calendar.ts';
import type { CheckResult } from '../../engine/check/schemas.ts';
import { profileOf } from '../../engine/regimes/profiles/index.ts';
import { moneyText, percentText, rangeText } from '../../engine/spanish.ts';
import { control, textIn } from './controls.ts';
import { button, card, element } from './dom.ts';
import { UNLISTED } from './unlisted.ts';

const BLANK = '____________________';

function paragraphs(result: CheckResult, distributor: string, read: DateRange): string[] {
  const { expected, difference, basis, findings, remedy, alerts } = result;
  const [name, account, address] = ['holder', 'account', 'address'].map((id) => textIn(id) || BLANK);
  const { from, to } = expected?.period ?? read;
  const period = `del ${rangeText(from, to)}`;
  const excess = `${moneyText(difference ?? '0', result)}${basis === 'total' ? '' : ', más sus impuestos'}`;
  const { consumerLaw: law, regulator } = profileOf(result);
  const credit =
    remedy && law
      ? `, con intereses y un crédito del ${percentText(law.creditShare, result)} (${moneyText(remedy.credit, result)}), conforme al ${law.citation}`
      : '';
  return [
    new Date().toLocaleDateString('es', { dateStyle: 'long' }),
    `A ${distributor === UNLISTED ? BLANK : distributor.toUpperCase()}\nAsunto: reclamo por error de facturación`,
    `Yo, ${name}, titular de la cuenta ${account}, con suministro en ${address}, reclamo la factura del período ${period}, en la que se me cobró de más ${excess}.`,
    ...findings
      .filter(({ amount }) => amount)
      .map(({ cause, message, rule }) =>
        cause === 'unexplained'
          ? 'El importe no coincide con el que resulta del cuadro tarifario vigente.'
          : `${message}${rule ? ` (${rule}.)` : ''}`,
      ),
    ...alerts.map(({ message }) => message),
    `Solicito que se revise y corrija la factura, y que se me devuelva lo pagado de más${credit}.`,
    `Pido un número de reclamo y una respuesta por escrito. De no recibirla, acudiré ${regulator.appealTo}.`,
    `Atentamente,\n\n\n${name}`,
  ];
}

/** The name, account and address stay in the browser. */
export function claimLetter(result: CheckResult, distributor: string, period: DateRange): HTMLElement {
  const letter = element('div', { class: 'letter' });
  const write = () =>
    letter.replaceChildren(...paragraphs(result, distributor, period).map((text) => element('p', {}, text)));

  const fields = Object.entries({
    holder: 'Su nombre',
    account: 'Número de cuenta o cliente',
    address: 'Dirección del suministro',
  });
  const hint = element('p', { class: 'hint' }, 'Estos datos no salen de su dispositivo.');
  const claim = card(
    'Carta de reclamo',
    hint,
    ...fields.map(([id, label]) => control(id, { label, type: 'text' }, textIn(id))),
    letter,
    button('Imprimir la carta', () => window.print()),
  );
  claim.classList.add('claim');
  claim.addEventListener('input', write);
  write();
  return claim;
}
