import type { Message } from '../../message.ts';
import { date, messages, number, text } from '../../message.ts';

export const SAY = messages('panama', {
  noShare: ({ table, charge }: { table: Message; charge: string }) => ({
    en: text`The table ${table} has no ${charge} row.`,
    es: text`El cuadro ${table} no tiene la fila ${charge}.`,
  }),
  leftOut: { en: 'left out', es: 'omitirse' },
  be: ({ kw }: { kw: string }) => ({
    en: text`${number(kw)}`,
    es: text`ser de ${number(kw)} kW`,
  }),
  reserveChanged: ({ held, until, change, from }: { held: string; until: string; change: Message; from: string }) => ({
    en: text`kwReserved is ${number(held)} kW until ${date(until)} (RDC Título IV, Article 70), so it can't be ${change} from ${date(from)}.`,
    es: text`kwReserved es de ${number(held)} kW hasta el ${date(until)} (RDC Título IV, artículo 70), y no puede ${change} desde el ${date(from)}.`,
  }),
  lacks: ({ category, table, what }: { category: string; table: Message; what: Message }) => ({
    en: text`${category} in the table ${table} has no ${what}.`,
    es: text`La tarifa ${category} del cuadro ${table} no tiene ${what}.`,
  }),
  components: ({ supply }: { supply: string }) => ({
    en: text`components, so it can bill only supply "regulated", not "${supply}"`,
    es: text`componentes, y solo sirve para el suministro "regulated", no para "${supply}"`,
  }),
  whoBuysCapacity: {
    en: 'capacityFromDistributor is missing: say whether the distributor buys this Gran Cliente’s capacity.',
    es: 'Falta capacityFromDistributor: indique si la distribuidora compra la potencia de este Gran Cliente.',
  },
  capacityPrice: ({ code }: { code: string }) => ({
    en: text`${code} price for a Gran Cliente's capacity`,
    es: text`el precio ${code}, para la potencia de un Gran Cliente`,
  }),
});
