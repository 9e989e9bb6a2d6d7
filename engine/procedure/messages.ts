import type { Message } from '../message.ts';
import { date, messages, number, text } from '../message.ts';

export const SAY = messages('procedure', {
  otherRegime: ({
    regime,
    currency,
    inputsRegime,
    inputsCurrency,
  }: {
    regime: string;
    currency: string;
    inputsRegime: string;
    inputsCurrency: string;
  }) => ({
    en: text`The table is ${regime} in ${currency}, and the inputs ${inputsRegime} in ${inputsCurrency}.`,
    es: text`El cuadro es de ${regime} en ${currency}, y los datos son de ${inputsRegime} en ${inputsCurrency}.`,
  }),
  negativePrice: ({ price, rate }: { price: Message; rate: string }) => ({
    en: text`These inputs make ${price} negative: ${number(rate)}.`,
    es: text`Con estos datos, ${price} resulta negativo: ${number(rate)}.`,
  }),
  endsBeforeStart: { en: 'validTo is before validFrom.', es: 'validTo es anterior a validFrom.' },
  zeroDivisor: { en: 'is zero, and a divisor', es: 'es cero, y es un divisor' },
  badLogarithm: { en: 'must be above zero, for its logarithm', es: 'debe ser mayor que cero, para su logaritmo,' },
  sharesSum: ({ names, path, total }: { names: string; path: string; total: string }) => ({
    en: text`The shares ${names} in ${path} sum to ${number(total)}, and must sum to 1.`,
    es: text`Las proporciones ${names} de ${path} suman ${number(total)}, y deben sumar 1.`,
  }),
  nextPeriod: ({ after }: { after: string }) => ({
    en: text`The next period must start after ${date(after)}, and not end before it starts.`,
    es: text`El período siguiente debe empezar después del ${date(after)}, y no terminar antes de empezar.`,
  }),
  outOfDomain: ({
    names,
    problem,
    symbol,
    clause,
  }: {
    names: string[];
    problem: Message;
    symbol: string;
    clause: string;
  }) => ({
    en: text`${names.join(' with ')} ${problem} in ${symbol} (${clause}).`,
    es: text`${names.join(' con ')} ${problem} en ${symbol} (${clause}).`,
  }),
  outOfRange: ({ symbol, clause }: { symbol: string; clause: string }) => ({
    en: text`${symbol} (${clause}) is out of all range. Check its inputs.`,
    es: text`${symbol} (${clause}) queda fuera de todo rango. Revise sus datos.`,
  }),
});
