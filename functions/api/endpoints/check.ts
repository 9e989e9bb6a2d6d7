import { check } from '../../../engine/check/check.ts';
import { orRefusal, Refusal } from '../../../engine/refusal.ts';
import type { CatalogSource } from '../../store/tariff-store.ts';
import type { Endpoints } from '../handler.ts';
import { distributorIn } from '../scope.ts';

export const checkEndpoints = (tariffs: CatalogSource): Endpoints<'check'> => ({
  async 'POST /v1/checks'(request) {
    const body = request.json();
    const own = await tariffs.catalog(distributorIn(body));
    const result = orRefusal(() => check(body, own));
    if (result instanceof Refusal && result.code !== 'unknown-category') throw result;
    // The other distributors' tables are of use with no table of its own, and before anyone is accused: the bill may be theirs.
    const needsOthers = result instanceof Refusal || !result.expected || result.verdict === 'overcharged';
    return { body: needsOthers ? check(body, await tariffs.catalog()) : result };
  },
});
