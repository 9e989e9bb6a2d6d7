import type { CheckResult } from '../../engine/check/schemas.ts';
import { CAUSE_LABELS, contextTexts, verdictText } from '../../engine/check/wording.ts';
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
    ...[remedy, ...alerts, ...result.questions].flatMap((item) => item?.message ?? []),
    ...notChecked.map(({ label, reason }) => `Sin verificar: ${label}. ${reason}`),
    ...(expected?.notes ?? []),
  ];
  const title = `${file ? `${file}, factura` : 'Fila'} ${row}${expected?.account ? `, cuenta ${expected.account}` : ''}: ${verdictText(result)}.`;
  const compared =
    table.length > 0 ? terminalTable('lrrr', [['Concepto', 'Facturado', 'Corresponde', 'Diferencia'], ...table]) : '';
  return `${title}\n${compared}${lines.map((line) => `  * ${line}\n`).join('')}\n`;
}
