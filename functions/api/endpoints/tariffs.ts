import { orRefusal, Refusal } from '../../../engine/refusal.ts';
import { coverage } from '../../../engine/regimes/coverage.ts';
import type { CatalogSource } from '../../store/tariff-store.ts';
import { chooseTable } from '../../tariffs/look-up.ts';
import type { Endpoints } from '../handler.ts';
import { refusalProblem } from '../problem.ts';
import { tableQuery } from '../queries.ts';
import { distributorIn } from '../scope.ts';

export const tariffEndpoints = (tariffs: CatalogSource): Endpoints<'tariffs'> => ({
  'GET /v1/tariffs': async () => ({ body: { distributors: coverage(await tariffs.catalog()) } }),

  async 'GET /v1/tariffs/{distributor}'(request) {
    const [choice, catalog] = [
      request.query(tableQuery),
      await tariffs.catalog(distributorIn({ distributor: request.parameter('distributor') })),
    ];
    const table = orRefusal(() => chooseTable(catalog, request.distributor, choice));
    return table instanceof Refusal ? refusalProblem(table, 404) : { body: table };
  },
});
