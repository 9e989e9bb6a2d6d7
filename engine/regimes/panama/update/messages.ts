import type { Message } from '../../../message.ts';
import { messages, number, text } from '../../../message.ts';

export const SAY = messages('panama-update', {
  noBase: {
    en: 'CENEGENEX has no earlier base to scale (Article 106 c). It is assumed to be the cost over the kWh sold, as in Article 57 c.',
    es: 'CENEGENEX no tiene una base anterior que ajustar (artículo 106 c). Se supone que es el costo dividido por los kWh vendidos, como en el artículo 57 c.',
  },
  noTransmission: {
    en: 'The wholesale total (Article 107) is not computed: it needs transmission.',
    es: 'No se calcula el total mayorista (artículo 107): necesita transmission.',
  },
  noActual: {
    en: 'No actual is given, so semester p-2 is not corrected.',
    es: 'No se indicó actual, y por eso no se corrige el semestre p-2.',
  },
  copiedPrices: ({ codes }: { codes: string }) => ({
    en: text`The transmission and loss prices (${codes}) are copied unchanged: Articles 106 and 107 don't give their update. Put ASEP's in before publishing.`,
    es: text`Los precios de transmisión y de pérdidas (${codes}) se copian sin cambios: los artículos 106 y 107 no dan su actualización. Ponga los de la ASEP antes de publicar.`,
  }),
  nothingToUpdate: ({ table, currency }: { table: Message; currency: string }) => ({
    en: text`The table ${table} has no CENEGEN charges in ${currency} to update.`,
    es: text`El cuadro ${table} no tiene cargos CENEGEN en ${currency} que actualizar.`,
  }),
  notOnePrice: ({ price }: { price: Message }) => ({
    en: text`${price} is not one price a kW or kWh, so sales totals can't give its revenue.`,
    es: text`${price} no es un solo precio por kW o kWh, y los totales de ventas no alcanzan para calcular su ingreso.`,
  }),
  missingSale: ({ path, index, field, price }: { path: string; index: number; field: string; price: Message }) => ({
    en: text`${path}.${index}.${field} is missing, and ${price} needs it.`,
    es: text`Falta ${path}.${index}.${field}, que ${price} necesita.`,
  }),
  unknownCategory: ({ field, table, valid }: { field: string; table: Message; valid: string }) => ({
    en: text`${field} is not in the table ${table}. Valid ones: ${valid}.`,
    es: text`${field} no está en el cuadro ${table}. Valores válidos: ${valid}.`,
  }),
  unlikeSemester: ({ path, sold, bought }: { path: string; sold: string; bought: string }) => ({
    en: text`${path} sells ${number(sold)} kWh and buys ${number(bought)}. Both must be of the same six months, or the prices are wrong.`,
    es: text`${path} vende ${number(sold)} kWh y compra ${number(bought)}. Ambos deben ser de los mismos seis meses, o los precios serán erróneos.`,
  }),
});
