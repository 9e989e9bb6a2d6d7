import { date, messages, text } from '../message.ts';

export const SAY = messages('advice', {
  severalAccounts: {
    en: 'The readings must all be of one account.',
    es: 'Todas las lecturas deben ser de una misma cuenta.',
  },
  sharedDays: ({ from, to }: { from: string; to: string }) => ({
    en: text`Two readings share days of ${date(from)} to ${date(to)}.`,
    es: text`Dos lecturas comparten días del ${date(from)} al ${date(to)}.`,
  }),
  severalCurrencies: {
    en: 'The readings are priced in more than one currency.',
    es: 'Las lecturas tienen precios en más de una moneda.',
  },
});
