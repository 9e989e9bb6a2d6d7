import type { Style } from './controls.ts';
import { amountIn, control, Mistyped, numberIn, textIn } from './controls.ts';
import { byId, element } from './dom.ts';
import { SAY } from './messages.ts';

/** The bill's lines, one by one. */

export interface TypedLine {
  label?: string | undefined;
  amount?: string | undefined;
  quantity?: string | undefined;
  rate?: string | undefined;
}

const LABELS = { label: 'Concepto', amount: 'Importe', quantity: 'Cantidad', rate: 'Precio' } as const;

export function addLine(line: TypedLine = {}): void {
  const number = byId('lines').children.length + 1;
  const controls = (Object.keys(LABELS) as (keyof TypedLine)[]).map((name) =>
    control(`${name}-${number}`, { label: `${LABELS[name]} ${number}`, type: 'text' }, line[name]),
  );
  byId('lines').append(element('div', { class: 'line' }, ...controls));
}

export function setLines(lines: readonly TypedLine[]): void {
  byId('lines').replaceChildren();
  for (const line of lines) addLine(line);
}

export const hasLines = (): boolean => [...byId('lines').querySelectorAll('input')].some(({ value }) => value);

export function billedLines(style: Style): TypedLine[] {
  return [...byId('lines').children].flatMap((_, index) => {
    const id = (name: keyof TypedLine) => `${name}-${index + 1}`;
    const [label, amount] = [textIn(id('label')), amountIn(id('amount'), style, true)];
    if (label && amount === undefined) throw new Mistyped(id('amount'), SAY.noAmount());
    if (!label && amount !== undefined) throw new Mistyped(id('label'), SAY.noLabel());
    if (!label) return [];
    return { label, amount, quantity: numberIn(id('quantity'), style, true), rate: numberIn(id('rate'), style, true) };
  });
}
