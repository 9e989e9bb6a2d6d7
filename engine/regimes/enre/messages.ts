import type { Message } from '../../message.ts';
import { date, messages, number, text } from '../../message.ts';

export const SAY = messages('enre', {
  beYearlyFactor: {
    en: 'must be a fraction, such as -0.043 for -4.3%',
    es: 'debe ser una fracción, como -0.043 para el -4,3 %',
  },
  notTabled: ({
    field,
    day,
    distributor,
    what,
  }: {
    field: string;
    day: string;
    distributor: string;
    what: Message;
  }) => ({
    en: text`${field} is missing: part D's table has no E of ${date(day)} for ${distributor}. Give ${what}.`,
    es: text`Falta ${field}: la tabla de la parte D no tiene el factor E del ${date(day)} para ${distributor}. Indique ${what}.`,
  }),
  productSoFar: {
    en: 'the product of every (1 + E) applied so far',
    es: 'el producto de todos los (1 + E) aplicados hasta ahora',
  },
  xAndQ: { en: 'its X and Q, or zeros if none applies', es: 'sus X y Q, o ceros si no se aplica ninguno' },
  notOneYear: ({ count, from, to }: { count: number; from: string; to: string }) => ({
    en: text`efficiency is one year's, applied each February, and there are ${number(count)} from ${date(from)} to ${date(to)}.`,
    es: text`efficiency es de un solo año y se aplica cada febrero, pero hay ${number(count)} del ${date(from)} al ${date(to)}.`,
  }),
  beInflation: {
    en: 'must be a fraction, such as 0.157 for 15.7%',
    es: 'debe ser una fracción, como 0.157 para el 15,7 %',
  },
  missing: ({ field, what }: { field: string; what: Message }) => ({
    en: text`${field} is missing: give ${what}.`,
    es: text`Falta ${field}: indique ${what}.`,
  }),
  reference: { en: 'IPIM and IPC as they were at the last adjustment', es: 'el IPIM y el IPC del último ajuste' },
  baseCosts: {
    en: 'the costs of February 2017, which the annexes leave out',
    es: 'los costos de febrero de 2017, que los anexos omiten',
  },
  baseIndices: { en: 'IS, IPIMD and IPC for the base costs', es: 'el IS, el IPIMD y el IPC de los costos base' },
  baseFees: { en: 'the fees of February 2017', es: 'los cargos únicos de febrero de 2017' },
  baseQuality: { en: 'CENS and CESMC of February 2017', es: 'el CENS y el CESMC de febrero de 2017' },
  carriedReference: {
    en: 'The reference is the one that the inputs carry.',
    es: 'La referencia es la que traen los datos.',
  },
  efficiency: ({ percent }: { percent: string }) => ({
    en: text`E is ${number(percent)}%.`,
    es: text`E es ${number(percent)} %.`,
  }),
  fired: {
    en: 'The trigger fired, and the costs are redetermined',
    es: 'Se activó la cláusula gatillo, y los costos se redeterminan',
  },
  notFired: {
    en: 'The trigger did not fire, and the variation accumulates',
    es: 'No se activó la cláusula gatillo, y la variación se acumula',
  },
  notDue: {
    en: 'The trigger did not fire, as it is tried only every six months, in February and August, and the variation accumulates',
    es: 'No se activó la cláusula gatillo, que solo se evalúa cada seis meses, en febrero y agosto, y la variación se acumula',
  },
  outcome: ({ follows, variation, threshold }: { follows: Message; variation: string; threshold: string }) => ({
    en: text`${follows}: CG - 1 is ${number(variation)}%, against ${number(threshold)}%.`,
    es: text`${follows}: CG - 1 es ${number(variation)} %, frente a ${number(threshold)} %.`,
  }),
});
