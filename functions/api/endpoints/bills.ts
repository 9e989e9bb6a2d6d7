import { correctBill, issueBill, type Recorded } from '../../billing/issue.ts';
import type { Ledger } from '../../store/ledger.ts';
import type { CatalogSource } from '../../store/tariff-store.ts';
import type { Endpoints } from '../handler.ts';
import type { Reply } from '../problem.ts';
import { issueQuery } from '../queries.ts';

const replyTo = ({ entry, isNew }: Recorded<object>): Reply => ({ status: isNew ? 201 : 200, body: entry });

export const billEndpoints = (tariffs: CatalogSource, ledger: Ledger): Endpoints<'bills'> => ({
  async 'POST /v1/distributors/{distributor}/bills'(request) {
    const { allowIllustrative, allowIncomplete } = request.query(issueQuery);
    const scope = { distributor: request.distributor };
    return replyTo(
      await issueBill(ledger, await tariffs.catalog(), request.json(), { scope, allowIllustrative, allowIncomplete }),
    );
  },

  async 'POST /v1/distributors/{distributor}/accounts/{account}/bills/{id}/corrections'(request) {
    const { allowIllustrative, allowIncomplete } = request.query(issueQuery);
    const scope = { distributor: request.distributor, account: request.account };
    return replyTo(
      await correctBill(ledger, await tariffs.catalog(), request.parameter('id'), request.json(), {
        scope,
        allowIllustrative,
        allowIncomplete,
      }),
    );
  },
});
