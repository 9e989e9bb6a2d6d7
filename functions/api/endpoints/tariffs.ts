import { orRefusal, Refusal } from '../../../engine/refusal.ts';
import { briefly, coverage } from '../../../engine/regimes/coverage.ts';
import type { CatalogSource } from '../../store/tariff-store.ts';
import { chooseTable } from '../../tariffs/look-up.ts';
import type { Endpoints } from '../handler.ts';
import { refusalProblem } from '../problem.ts';
import { coverageQuery, tableQuery } from '../queries.ts';
import { distributorIn } from '../scope.ts';

export const tariffEndpoints = (tariffs: CatalogSource): Endpoints<'tariffs'> => ({
  async 'GET /v1/tariffs'(request) {
    const covered = coverage(await tariffs.catalog());
    return { body: { distributors: request.query(coverageQuery).brief ? covered.map(briefly) : covered } };
  },

  async 'GET /v1/tariffs/{distributor}'(request) {
    const [choice, catalog] = [
      request.query(tableQuery),
      await tariffs.catalog(distributorIn({ distributor: request.parameter('distributor') })),
    ];
    const table = orRefusal(() => chooseTable(catalog, request.distributor, choice));
    return table instanceof Refusal ? refusalProblem(table, 404) : { body: table };
  },
});
