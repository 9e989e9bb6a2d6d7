import type { CheckResult } from '../../engine/check/schemas.ts';
import { CAUSE_LABELS, contextTexts } from '../../engine/check/wording.ts';
import { moneyText, numberText } from '../../engine/spanish.ts';
import { terminalTable } from './terminal-table.ts';

export function checkText(result: CheckResult, row: number, file?: string): string {
  const { findings, notChecked, comparison, remedy, alerts, expected } = result;
  const number = (value: string | undefined) => value && numberText(value, result);
  const table = comparison.map(({ label, billed, due, difference }) => [
    label,
    number(billed),
    number(due),
    number(difference),
  ]);
  const lines = [
    ...findings.map(
      ({ cause, message, amount, rule }) =>
        `${CAUSE_LABELS[cause]}${amount ? `, ${moneyText(amount, result)}` : ''}. ${message}${rule ? ` [${rule}]` : ''}`,
    ),
    ...contextTexts(result),
    ...[remedy, ...alerts, ...result.questions, ...result.advice]
      .flatMap((item) => item?.message ?? [])
      .filter((message) => !result.headline.message.includes(message)),
    ...(result.claimable
      ? [`Antes de reclamar, compruebe: ${result.confirm.map(({ message }) => message).join(' ')}`]
      : []),
    ...notChecked.map(({ label, reason }) => `Sin verificar: ${label}. ${reason}`),
    ...(expected?.notes ?? []),
  ];
  const title = `${file ? `${file}, factura` : 'Fila'} ${row}${expected?.account ? `, cuenta ${expected.account}` : ''}: ${result.headline.message}`;
  const inquiry = result.inquiry ? `\nPuede enviar esta consulta:\n\n${result.inquiry}\n` : '';
  const compared =
    table.length > 0 ? terminalTable('lrrr', [['Concepto', 'Facturado', 'Corresponde', 'Diferencia'], ...table]) : '';
  return `${title}\n${compared}${lines.map((line) => `  * ${line}\n`).join('')}${inquiry}\n`;
}
