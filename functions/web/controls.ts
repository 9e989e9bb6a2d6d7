import { isDate } from '../../engine/calendar.ts';
import type { Message } from '../../engine/message.ts';
import { numberReadings } from '../../engine/numbers.ts';
import type { Coverage } from '../../engine/regimes/coverage.ts';
import { profileOf } from '../../engine/regimes/profiles/index.ts';
import { type Locale, markedNumber } from '../../engine/spanish.ts';
import { monthReadings } from '../files/dates.ts';
import { byId, element, reveal } from './dom.ts';
import type { Field } from './fields.ts';
import { SAY } from './messages.ts';
import { inSpanish } from './spanish.ts';

/** Something to mend in one field. */
export class Mistyped extends Error {
  readonly id: string;

  constructor(id: string, message: Message) {
    super(inSpanish(message));
    this.id = id;
  }
}

export function control(id: string, { label, hint, type, options }: Field, value?: string): HTMLElement {
  const described = { id, 'aria-describedby': `${id}-hint ${id}-echo ${id}-error` };
  const input = options
    ? element(
        'select',
        described,
        // An object lists keys that are numbers first, and the empty choice must be the default.
        ...Object.entries(options)
          .sort(([a], [b]) => Number(b === '') - Number(a === ''))
          .map(([key, text]) => element('option', { value: key }, text)),
      )
    : element('input', {
        ...described,
        type: type === 'date' ? 'date' : 'text',
        autocomplete: 'off',
        maxlength: '120',
        ...((!type || type === 'amount') && { inputmode: 'decimal' }),
      });
  if (value !== undefined && (!options || value in options)) input.value = value;
  const note = (name: string, text = '') => element('p', { id: `${id}-${name}`, class: name }, text);
  return element(
    'div',
    { class: 'field' },
    element('label', { for: id }, label),
    note('hint', hint),
    input,
    note('echo'),
    note('error'),
  );
}

export const textIn = (id: string): string => byId(id)?.value.trim() ?? '';

/** How a distributor writes numbers. */
export type Style = Locale & Pick<Coverage, 'decimalMark'>;

/** The way of a regime's own people, while the distributor isn't known. */
export function styleOf(regime = ''): Style {
  const { currency, decimalMark } = profileOf({ regime });
  return { regime, currency, decimalMark };
}

const hasThousandths = (value: string | undefined) => /\.\d{3}/.test(value ?? '');

/**
 * The distributor's own way first: 1.234 is a thousand at EDENOR, and a little over one in Panama. Where its way isn't
 * the country's, people type either, and only a price has three decimals.
 */
function readingOf(id: string, style: Style): string | undefined {
  const { point, comma } = numberReadings(textIn(id).replace(/\s*k(wh?|varh)$/i, ''));
  const [own, other] = style.decimalMark === 'comma' ? [comma, point] : [point, comma];
  const takesEither =
    style.decimalMark === 'point' && profileOf(style).decimalMark === 'comma' && !id.startsWith('rate');
  return takesEither && hasThousandths(own) ? (other ?? own) : (own ?? other);
}

export function numberIn(id: string, style: Style, mayBeNegative = false): string | undefined {
  if (textIn(id) === '') return undefined;
  const value = readingOf(id, style);
  if (value === undefined) throw new Mistyped(id, SAY.notNumber({ example: typed('1234.56', style) }));
  if (value.startsWith('-') && !mayBeNegative) throw new Mistyped(id, SAY.negative());
  return value;
}

export function amountIn(id: string, style: Style, mayBeNegative = false): string | undefined {
  const value = numberIn(id, style, mayBeNegative);
  if (hasThousandths(value)) throw new Mistyped(id, SAY.notCents());
  return value;
}

/** A number as this distributor would print it. */
export const typed = (value: string, { decimalMark }: Style): string => markedNumber(value, decimalMark);

/** Says in words how a number with one mark was read, since that is where a thousandfold slip would hide. */
export function echoNumber(id: string, style: Style): void {
  const { point, comma } = numberReadings(textIn(id));
  const [whole = '', decimals] = (readingOf(id, style) ?? '').split('.');
  const reading = decimals ? SAY.thousandths({ whole, thousandths: Number(decimals) }) : SAY.noDecimals({ whole });
  byId(`${id}-echo`).textContent = point && comma && point !== comma ? inSpanish(SAY.echo({ reading })) : '';
}

export function periodIn(id: string, type: 'date' | 'month'): string | undefined {
  if (textIn(id) === '') return undefined;
  const value = type === 'month' ? monthReadings(textIn(id)).dmy : textIn(id);
  if (!value || (type === 'date' && !isDate(value)))
    throw new Mistyped(id, type === 'month' ? SAY.notMonth() : SAY.notDate());
  return value;
}

export function showMistyped({ id, message }: Mistyped): void {
  byId(`${id}-error`).textContent = message;
  byId(id).setAttribute('aria-invalid', 'true');
  reveal(byId(id));
}

export function clearErrors(): void {
  for (const node of document.querySelectorAll('form .error')) node.textContent = '';
  for (const node of document.querySelectorAll('[aria-invalid]')) node.removeAttribute('aria-invalid');
}
