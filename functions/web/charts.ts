/** Floats here only size the bars and the percentages beside them. */
import type { CheckResult } from '../../engine/check/schemas.ts';
import { moneyText, numberText } from '../../engine/spanish.ts';
import { card, element } from './dom.ts';

const percent = (fraction: number) => `${Math.max(0, Math.min(100, fraction * 100))}%`;

function span(name: string, from: number, size: number): HTMLElement {
  const node = element('div', { class: name });
  Object.assign(node.style, { left: percent(from), width: percent(size) });
  return node;
}

export function share(label: string, figure: string, fraction: number, kind = ''): HTMLElement {
  return element(
    'div',
    { class: 'share' },
    element('span', {}, label),
    element('span', {}, figure),
    element('div', { class: 'bar', 'aria-hidden': 'true' }, span(kind, 0, fraction)),
  );
}

/** Each charge as a share of all the charges. A credit is hatched, on the same scale. */
export function breakdownChart(result: CheckResult): HTMLElement | undefined {
  const parts = result.breakdown.map((part) => ({ ...part, size: Number(part.amount) })).filter(({ size }) => size);
  const whole = parts.reduce((total, { size }) => total + Math.max(size, 0), 0);
  if (whole === 0) return undefined;
  const bars = parts
    .sort((a, b) => b.size - a.size)
    .map(({ part, label, amount, size }) => {
      const figure = `${moneyText(amount, result)} (${size < 0 ? 'a su favor' : `${Math.round((size / whole) * 100)} %`})`;
      return share(label, figure, Math.abs(size) / whole, size < 0 ? 'credit' : `part-${part}`);
    });
  return card('Adónde va su dinero', ...bars);
}

/** The range, and the bill's total against it. */
export function estimateChart(result: CheckResult, total: string | undefined): HTMLElement | undefined {
  if (!result.estimate) return undefined;
  const { low, high, position, message } = result.estimate;
  // A total with an old debt in it isn't what was held against the range, and drawing it could contradict the words.
  const side = Number(total) > Number(high) ? 'above' : Number(total) < Number(low) ? 'below' : 'within';
  const billed = side === position ? total : undefined;
  const most = Math.max(Number(high), Number(billed ?? 0));
  const range = element(
    'div',
    { class: 'share' },
    element('span', {}, 'Esperable'),
    element('span', {}, `${moneyText(low, result)} a ${moneyText(high, result)}`),
    element(
      'div',
      { class: 'bar', 'aria-hidden': 'true' },
      span('', 0, Number(low) / most),
      span('range', Number(low) / most, (Number(high) - Number(low)) / most),
    ),
  );
  const own = billed && share('Su factura', moneyText(billed, result), Number(billed) / most, 'part-other');
  return card('Nuestra estimación', own, range, element('p', {}, message));
}

export function bracketBar({ nextBracket, expected }: CheckResult): HTMLElement | undefined {
  if (!nextBracket || !expected) return undefined;
  const { limitKwh } = nextBracket;
  const used = `${numberText(expected.kwh, expected)} de ${numberText(limitKwh, expected)} kWh`;
  return share('Su consumo', used, Number(expected.kwh) / Number(limitKwh));
}
