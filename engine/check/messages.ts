import type { Message } from '../message.ts';
import { messages, text } from '../message.ts';

export const SAY = messages('check', {
  topUpByAmount: {
    en: 'To check a top-up, give its kwh, and the amount paid as the total.',
    es: 'Para revisar una recarga, indique sus kwh, y el importe pagado como total.',
  },
  giveRegime: ({ cause }: { cause: Message }) => ({
    en: text`${cause} For another one, give its regime.`,
    es: text`${cause} Para otra, indique su régimen (regime).`,
  }),
  nameLine: { en: 'must have a charge or a label', es: 'debe tener charge o label' },
  giveAmount: {
    en: 'must give a subtotal, a total or lines',
    es: 'debe indicar el subtotal, el total o los conceptos (lines)',
  },
});
