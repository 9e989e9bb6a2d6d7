import type { DateRange } from '../../engine/calendar.ts';
import type { CheckResult } from '../../engine/check/schemas.ts';
import { profileOf } from '../../engine/regimes/profiles/index.ts';
import { moneyText, percentText, rangeText } from '../../engine/spanish.ts';

/** The words of the two letters, as paragraphs. */

/** What the person told us of the bill. */
export interface Subject {
  company: string | undefined;
  period: DateRange;
  total: string | undefined;
}

export type Sender = Record<'holder' | 'account' | 'address', string>;

export const BLANK = '____________________';

const opening = ({ company = BLANK }: Subject, matter: string) => [
  new Date().toLocaleDateString('es', { dateStyle: 'long' }),
  `A ${company}\nAsunto: ${matter}`,
];

export const inquiryLetter = (inquiry: string, subject: Subject, { holder, account, address }: Sender): string[] => [
  ...opening(subject, 'pedido de explicación de una factura'),
  ...inquiry.split(/\n{2,}/),
  `${holder}\nCuenta: ${account}\nSuministro: ${address}`,
];

export function claimLetter(result: CheckResult, subject: Subject, { holder, account, address }: Sender): string[] {
  const { expected, difference, basis, findings, remedy, alerts } = result;
  const { from, to } = expected?.period ?? subject.period;
  const period = `del ${rangeText(from, to)}`;
  const excess = `${moneyText(difference ?? '0', result)}${basis === 'total' ? '' : ', más sus impuestos'}`;
  const { consumerLaw: law, regulator } = profileOf(result);
  const credit =
    remedy && law
      ? `, con intereses y un crédito del ${percentText(law.creditShare, result)} (${moneyText(remedy.credit, result)}), conforme al ${law.citation}`
      : '';
  return [
    ...opening(subject, 'reclamo por error de facturación'),
    `Yo, ${holder}, titular de la cuenta ${account}, con suministro en ${address}, reclamo la factura del período ${period}, en la que se me cobró de más ${excess}.`,
    ...findings
      .filter(({ amount }) => amount)
      .map(({ cause, message, rule }) =>
        cause === 'unexplained'
          ? 'El importe no coincide con el que resulta del cuadro tarifario vigente.'
          : `${message}${rule ? ` (${rule}.)` : ''}`,
      ),
    ...alerts.filter(({ code }) => code === 'consumption-jump').map(({ message }) => message),
    `Solicito que se revise y corrija la factura, y que se me devuelva lo pagado de más${credit}.`,
    `Pido un número de reclamo y una respuesta por escrito. De no recibirla, acudiré ${regulator.appealTo}.`,
    `Atentamente,\n\n\n${holder}`,
  ];
}
