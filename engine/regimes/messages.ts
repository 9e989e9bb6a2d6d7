import { messages, text } from '../message.ts';

export const SAY = messages('regimes', {
  noProcedure: ({ regime }: { regime: string }) => ({
    en: text`The regime ${regime} has no procedure: import its tables.`,
    es: text`El régimen ${regime} no tiene procedimiento: importe sus cuadros.`,
  }),
  notIndexed: ({ indexing, regime }: { indexing: string[]; regime: string }) => ({
    en: `Only ${indexing.join(' and ')} index their costs, and these inputs are for ${regime}.`,
    es: `Solo ${indexing.join(' y ')} actualizan sus costos por índices, y estos datos son de ${regime}.`,
  }),
});
