import { messages, text } from '../../message.ts';

export const SAY = messages('buenos-aires', {
  shareAboveOne: ({ tariff, name }: { tariff: string; name: string }) => ({
    en: text`${tariff}.${name} is a share, and must not be above 1.`,
    es: text`${tariff}.${name} es una proporción, y no puede ser mayor que 1.`,
  }),
});
