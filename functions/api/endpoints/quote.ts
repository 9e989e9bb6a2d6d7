import { quote } from '../../../engine/billing/rate.ts';
import type { CatalogSource } from '../../store/tariff-store.ts';
import type { Endpoints } from '../handler.ts';
import { distributorIn } from '../scope.ts';

export const quoteEndpoints = (tariffs: CatalogSource): Endpoints<'quote'> => ({
  async 'POST /v1/quotes'(request) {
    const body = request.json();
    return { body: quote(body, await tariffs.catalog(distributorIn(body))) };
  },
});
