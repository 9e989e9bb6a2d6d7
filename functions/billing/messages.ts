import { messages } from '../../engine/message.ts';

export const SAY = messages('billing', {
  otherDistributor: ({ given, expected }: { given: string; expected: string }) => ({
    en: `distributor is ${given}, but this request is for ${expected}.`,
    es: `La distribuidora es ${given}, pero el pedido es para ${expected}.`,
  }),
  otherAccount: ({ account }: { account: string }) => ({
    en: `account is ${account}, but this request is for another.`,
    es: `La cuenta es ${account}, pero el pedido es para otra.`,
  }),
  noAccount: {
    en: 'account is missing: a bill is issued to an account.',
    es: 'Falta la cuenta: una factura se emite a una cuenta.',
  },
  notRemovable: ({ field }: { field: string }) => ({
    en: `${field} can't be removed. Give it, or leave it empty.`,
    es: `${field} no se puede quitar. Indíquelo, o déjelo vacío.`,
  }),
});
