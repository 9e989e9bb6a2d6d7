import { Decimal, money } from '../../decimal.ts';
import { ARITHMETIC_RULE, type Case, type Mistake, rebill, withLines } from './mistake.ts';

/** Slips in adding up, which can be told from one amount. */
export function* additionMistakes(right: Case): Generator<Mistake> {
  const { reading, service } = right;
  const base = { cause: 'arithmetic', rule: ARITHMETIC_RULE } as const;
  for (const priced of service.lines) {
    const { label } = priced.line;
    const twice = { ...service, lines: [...service.lines, priced], subtotal: service.subtotal.plus(priced.amount) };
    const without = {
      ...service,
      lines: service.lines.filter((other) => other !== priced),
      subtotal: service.subtotal.minus(priced.amount),
    };
    yield { ...base, outcome: { reading, service: twice }, message: () => `«${label}» se sumó dos veces.` };
    yield { ...base, outcome: { reading, service: without }, message: () => `«${label}» quedó fuera de la suma.` };
  }
}

export function* transposedDigits({ reading, service }: Case): Generator<Mistake> {
  const text = money(service.subtotal);
  for (let index = 0; index < text.length - 1; index++) {
    const [first = '', second = ''] = text.slice(index, index + 2);
    if (first === second || !/\d\d/.test(first + second)) continue;
    const subtotal = new Decimal(text.slice(0, index) + second + first + text.slice(index + 2));
    const message = () => 'El subtotal tiene dos cifras intercambiadas.';
    yield {
      cause: 'arithmetic',
      rule: ARITHMETIC_RULE,
      outcome: { reading, service: { ...service, subtotal } },
      message,
    };
  }
}

export function* powerFactorMistakes(right: Case): Generator<Mistake> {
  if (!right.service.powerFactor || right.reading.phases === '3') return;
  const outcome = rebill(right, { phases: '3' });
  yield {
    cause: 'exempt-charge',
    rule: 'Las viviendas monofásicas no pagan recargo por factor de potencia (regla observada)',
    outcome: outcome && withLines(right, outcome.service.lines),
    message: () => 'Se cobró el recargo por factor de potencia a una vivienda monofásica.',
  };
}
