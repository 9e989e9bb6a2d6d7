import { Ledger } from '../../functions/store/ledger.ts';

/** A ledger whose calls may fail before they are made, or after. */
export const flakyLedger = (dynamo, next) =>
  new Ledger(
    {
      async send(command) {
        if (next() < 0.08) throw new Error('interrupted');
        const reply = await dynamo.send(command);
        if (next() < 0.08) throw new Error('interrupted');
        return reply;
      },
    },
    'ledger',
  );

/** Does some work again until it isn't interrupted. */
export async function insist(work) {
  for (;;) {
    try {
      return await work();
    } catch (error) {
      if (error.message !== 'interrupted') throw error;
    }
  }
}
