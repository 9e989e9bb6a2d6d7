import { LIMITS } from '../../../engine/limits.ts';
import { Refusal } from '../../../engine/refusal.ts';
import type { AccountServices } from '../../accounts/imports.ts';
import { importCustomers, importPayments } from '../../accounts/imports.ts';
import { requireRegister } from '../../accounts/register.ts';
import { statementFor } from '../../accounts/statement.ts';
import { allRows, readCustomers, readPayments } from '../../files/accounts.ts';
import { bytesSource } from '../../files/source.ts';
import { refusalIn, say } from '../../spanish/say.ts';
import type { Endpoints } from '../handler.ts';
import type { Reply } from '../problem.ts';
import { importQuery } from '../queries.ts';
import type { ApiRequest } from '../request.ts';

export function accountEndpoints(services: AccountServices): Endpoints<'accounts'> {
  async function imported(
    request: ApiRequest,
    read: typeof readPayments,
    record: typeof importPayments,
  ): Promise<Reply> {
    const { distributor, locale, caller } = request;
    const notices: string[] = [];
    const options = { ...request.query(importQuery), notify: (notice: string) => notices.push(say(notice, locale)) };
    const outcomes = await record(
      services,
      distributor,
      await allRows(read(bytesSource(request.bytes()), options), LIMITS.requestRows),
      { by: caller },
    );
    return {
      body: {
        rows: outcomes.map((one) => (one.status === 'refused' ? { ...one, error: refusalIn(one.error, locale) } : one)),
        notices,
      },
    };
  }

  return {
    'POST /v1/distributors/{distributor}/accounts': (request) => imported(request, readCustomers, importCustomers),
    'POST /v1/distributors/{distributor}/payments': (request) => imported(request, readPayments, importPayments),

    async 'GET /v1/distributors/{distributor}/accounts/{account}'(request) {
      const customer = await requireRegister(services).get(request.key);
      if (!customer) throw new Refusal('not-found', "The account isn't in the register.", 'account');
      return { body: customer };
    },

    'POST /v1/distributors/{distributor}/accounts/{account}/erasure': async (request) => ({
      body: { erased: await requireRegister(services).erase(request.key) },
    }),
    'GET /v1/distributors/{distributor}/accounts/{account}/statement': async (request) => ({
      body: await statementFor(services, request.key),
    }),
  };
}
