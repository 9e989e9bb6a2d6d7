/** Floats here only size the bars and the percentages beside them. */
import type { Bill } from '../../engine/billing/bill.ts';
import type { CheckResult } from '../../engine/check/schemas.ts';
import { groupBy } from '../../engine/collections.ts';
import { moneyText, numberText } from '../../engine/spanish.ts';
import { COMPONENT_LABELS, familyOf } from '../../engine/tariff/charges.ts';
import { card, element } from './dom.ts';

const FAMILY_LABELS = { fixed: 'Cargo fijo', energy: 'Energía', demand: 'Potencia', capacity: 'Potencia' };

/** A bill's amounts all have two decimals, so whole cents add them exactly without loading decimal.js. */
const centsIn = (items: readonly { amount: string }[]) =>
  items.reduce((total, { amount }) => total + BigInt(amount.replace('.', '')), 0n);
const amountOf = (cents: bigint) => `${cents / 100n}.${String(cents % 100n).padStart(2, '0')}`;

export function share(label: string, figure: string, fraction: number): HTMLElement {
  const filled = element('div');
  filled.style.width = `${Math.min(100, fraction * 100)}%`;
  return element(
    'div',
    { class: 'share' },
    element('span', {}, label),
    element('span', {}, figure),
    element('div', { class: 'bar', 'aria-hidden': 'true' }, filled),
  );
}

export function moneyChart(bill: Bill): HTMLElement | undefined {
  const items = [
    ...bill.lines.map(({ charge, component, amount }) => {
      const family = familyOf(charge);
      return {
        name: component ? COMPONENT_LABELS[component] : family ? FAMILY_LABELS[family] : 'Otros cargos',
        amount,
      };
    }),
    ...bill.taxes
      .filter(({ kind }) => kind !== 'discount')
      .map(({ amount }) => ({ name: 'Impuestos y recargos', amount })),
  ];
  const parts = [...groupBy(items, ({ name }) => name)]
    .map(([name, own]) => ({ name, cents: centsIn(own) }))
    .filter(({ cents }) => cents > 0n);
  const whole = parts.reduce((total, { cents }) => total + cents, 0n);
  const bars = parts
    .sort((a, b) => Number(b.cents - a.cents))
    .map(({ name, cents }) => {
      const fraction = Number(cents) / Number(whole);
      return share(name, `${moneyText(amountOf(cents), bill)} (${Math.round(fraction * 100)} %)`, fraction);
    });
  return bars.length > 0 ? card('Adónde va el importe que corresponde', ...bars) : undefined;
}

export function bracketChart({ nextBracket, expected }: CheckResult): HTMLElement | undefined {
  if (!nextBracket || !expected) return undefined;
  const { limitKwh, message } = nextBracket;
  const used = `${numberText(expected.kwh, expected)} de ${numberText(limitKwh, expected)} kWh`;
  return card(
    'Cuánto le falta para el próximo tramo',
    share('Su consumo', used, Number(expected.kwh) / Number(limitKwh)),
    element('p', {}, message),
  );
}
