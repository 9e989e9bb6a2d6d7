import { memoPer } from '../../../engine/collections.ts';
import { orRefusal, Refusal } from '../../../engine/refusal.ts';
import { briefly, coverage, cutTo } from '../../../engine/regimes/coverage.ts';
import type { Catalog } from '../../../engine/tariff/catalog.ts';
import type { CatalogSource } from '../../store/tariff-store.ts';
import { chooseTable } from '../../tariffs/look-up.ts';
import type { Endpoints } from '../handler.ts';
import { refusalProblem } from '../problem.ts';
import { coverageQuery, tableQuery } from '../queries.ts';
import { distributorIn } from '../scope.ts';

/** For every distributor together, well within what a reply may be. */
const COVERAGE_CHARACTERS = 1_000_000;

/** Each takes its own share, so that one distributor's tables can't spoil the list for everyone. */
function listed(catalog: Catalog, isBrief: boolean): string {
  const share = COVERAGE_CHARACTERS / catalog.distributors.length;
  return JSON.stringify({
    distributors: coverage(catalog).map((covered) => cutTo(isBrief ? briefly(covered) : covered, share)),
  });
}

const lists = memoPer<Catalog, string>(2);

export const tariffEndpoints = (tariffs: CatalogSource): Endpoints<'tariffs'> => ({
  async 'GET /v1/tariffs'(request) {
    const [catalog, isBrief] = [await tariffs.catalog(), Boolean(request.query(coverageQuery).brief)];
    return { body: lists(catalog, String(isBrief), () => listed(catalog, isBrief)) };
  },

  async 'GET /v1/tariffs/{distributor}'(request) {
    const choice = request.query(tableQuery);
    const catalog = await tariffs.catalog(distributorIn({ distributor: request.parameter('distributor') }));
    const table = orRefusal(() => chooseTable(catalog, request.distributor, choice));
    return table instanceof Refusal ? refusalProblem(table, 404) : { body: table };
  },
});
