import { messages } from '../../engine/message.ts';

export const SAY = messages('tariffs', {
  noSuchPrice: ({ wanted, example }: { wanted: string; example: string }) => ({
    en: `No derived price matches ${wanted}. Use words of a name such as "${example}".`,
    es: `Ningún precio calculado coincide con ${wanted}. Use palabras de un nombre como "${example}".`,
  }),
  tooManyCategories: ({ most }: { most: number }) => ({
    en: `A distributor can have at most ${most} categories, over all its tables.`,
    es: `Una distribuidora puede tener como mucho ${most} tarifas, entre todos sus cuadros.`,
  }),
  strayLevy: ({ distributor, levy, valid }: { distributor: string; levy: string; valid: string }) => ({
    en: `${distributor} has no prices for ${levy} to apply to. Valid distributors: ${valid}.`,
    es: `${distributor} no tiene precios a los que aplicar ${levy}. Distribuidoras válidas: ${valid}.`,
  }),
});
