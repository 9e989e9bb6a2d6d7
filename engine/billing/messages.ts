import type { Message } from '../message.ts';
import { messages, number, text } from '../message.ts';

export const SAY = messages('billing', {
  none: { en: 'none', es: 'ninguno' },
  unknownFee: ({ category, code, valid }: { category: string; code: string; valid: string | Message }) => ({
    en: text`fees: ${category} has no fee ${code}. Valid ones: ${valid}.`,
    es: text`fees: la tarifa ${category} no tiene el cargo ${code}. Valores válidos: ${valid}.`,
  }),
  unknownJurisdiction: ({ name, distributor, valid }: { name: string; distributor: string; valid: string }) => ({
    en: text`jurisdiction ${name} is not one of ${distributor}'s. Valid ones: ${valid}.`,
    es: text`La jurisdicción ${name} no es de ${distributor}. Valores válidos: ${valid}.`,
  }),
  unknownLevy: ({ code, valid }: { code: string; valid: string }) => ({
    en: text`exemptFrom: there is no levy ${code}. Valid ones: ${valid}.`,
    es: text`exemptFrom: no existe el impuesto o recargo ${code}. Valores válidos: ${valid}.`,
  }),
  topUpInChange: {
    en: "Prices change within this month, and a top-up's day isn't known.",
    es: 'Los precios cambian dentro de este mes, y no se conoce el día de la recarga.',
  },
  noPrepaidPrices: ({ table, category }: { table: Message; category: string }) => ({
    en: text`The table ${table} has no prepaid prices for ${category}.`,
    es: text`El cuadro ${table} no tiene precios prepagos para la tarifa ${category}.`,
  }),
  buysNothing: {
    en: 'amountPaid buys no energy: it is less than the other charges.',
    es: 'amountPaid no compra energía: es menor que los demás cargos.',
  },
  buysTooMuch: ({ most }: { most: number }) => ({
    en: text`amountPaid buys more than ${number(most)} kWh.`,
    es: text`amountPaid compra más de ${number(most)} kWh.`,
  }),
  categoryUnpriced: ({ table, category, priced }: { table: Message; category: string; priced: string }) => ({
    en: text`The table ${table} has no prices for category ${category}. It has: ${priced}.`,
    es: text`El cuadro ${table} no tiene precios para la tarifa ${category}. Tiene: ${priced}.`,
  }),
  beyondPriced: ({ category, most }: { category: string; most: string }) => ({
    en: text`The prices of ${category} hold only up to ${number(most)} kWh a month.`,
    es: text`Los precios de ${category} valen solo hasta ${number(most)} kWh al mes.`,
  }),
  levyRate: ({ levy, rate, per }: { levy: Message; rate: string; per: string }) => ({
    en: text`${levy}: ${rate}${per}`,
    es: text`${levy}: ${number(rate)}${per}`,
  }),
  regimeRates: ({ regime }: { regime: string }) => ({
    en: `the rates of the regime ${regime}`,
    es: `las tasas del régimen ${regime}`,
  }),
  ratesStop: ({ rates }: { rates: string }) => ({
    en: `These rates will no longer be charged, as a table replaces the whole of the one with the same dates: ${rates}. To change one rate alone and keep the others, import it with --merge (merge in the API).`,
    es: `Estas tasas dejarán de cobrarse, porque un cuadro reemplaza entero al de las mismas fechas: ${rates}. Para cambiar una sola tasa y conservar las demás, impórtela con --merge (merge en la API).`,
  }),
  ratesIdle: ({ rates }: { rates: string }) => ({
    en: `This changes no bill, as a more specific or later rate prevails for every customer: ${rates}.`,
    es: `Esto no cambia ninguna factura, porque para cada cliente prevalece una tasa más específica o posterior: ${rates}.`,
  }),
  chargedOtherwise: ({ before, after }: { before: string; after: string }) => ({
    en: `How it is charged changes too, from ${before} to ${after}.`,
    es: `También cambia cómo se cobra, de ${before} a ${after}.`,
  }),
  ratesStay: ({ rates }: { rates: string }) => ({
    en: `These rates stay, for the customers that they name: ${rates}. To change one, load a row with its conditions.`,
    es: `Estas tasas siguen, para los clientes que nombran: ${rates}. Para cambiar una, cargue una fila con sus condiciones.`,
  }),
});
