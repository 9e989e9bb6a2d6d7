import type { Message } from '../../message.ts';
import { messages, number, text } from '../../message.ts';

export const SAY = messages('jujuy', {
  otherBase: {
    en: "base differs from the one that the inputs carry, and would count inflation twice. Leave it out, or for a new series of indices remove the inputs' indexation.",
    es: 'base no es la que traen los datos, y contaría dos veces la inflación. Omítala o, para una serie nueva de índices, quite indexation de los datos.',
  },
  toConsultation: {
    en: 'Beyond 12%: the adjustment goes to public consultation (7.5.1 c).',
    es: 'Más del 12 %: el ajuste va a consulta pública (7.5.1 c).',
  },
  tooEarly: {
    en: 'Before the review is due, only a rise above 12% counts (7.5.2).',
    es: 'Antes de la revisión, solo cuenta un aumento mayor que el 12 % (7.5.2).',
  },
  toRegulator: {
    en: 'Between 3% and 12%: the distributor asks SUSEPU for the adjustment (7.5.1 b).',
    es: 'Entre el 3 % y el 12 %: la distribuidora pide el ajuste a la SUSEPU (7.5.1 b).',
  },
  notAdjusted: {
    en: 'Within 3%: nothing is adjusted, and the base indices stay (7.5.1 a).',
    es: 'Hasta el 3 %: no se ajusta nada, y se mantienen los índices base (7.5.1 a).',
  },
  noBase: {
    en: 'base is missing: give the indices of the last revision that was applied.',
    es: 'Falta base: indique los índices de la última revisión aplicada.',
  },
  fired: { en: 'fired', es: 'se activó' },
  notFired: { en: 'did not fire', es: 'no se activó' },
  outcome: ({ trigger, percent, follows }: { trigger: Message; percent: string; follows: Message }) => ({
    en: text`The trigger ${trigger}: the witness indicator moved ${number(percent)}%. ${follows}`,
    es: text`La cláusula gatillo ${trigger}: el indicador testigo varió un ${number(percent)} %. ${follows}`,
  }),
  noLambda: {
    en: 'λ (4.14) is not computed: it needs referenceCosts, which the annex never defines.',
    es: 'No se calcula λ (4.14): necesita referenceCosts, que el anexo no define.',
  },
  weightsSum: ({ total }: { total: string }) => ({
    en: text`A + B + C is ${number(total)}, not 1 (2.2.8). They are used as given.`,
    es: text`A + B + C da ${number(total)}, no 1 (2.2.8). Se usan tal como se indicaron.`,
  }),
});
