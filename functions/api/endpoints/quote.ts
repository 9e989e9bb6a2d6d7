import { quote } from '../../../engine/billing/rate.ts';
import { orRefusal, Refusal } from '../../../engine/refusal.ts';
import type { TariffStore } from '../../store/tariff-store.ts';
import type { Endpoints } from '../handler.ts';
import { distributorIn } from '../scope.ts';

export const quoteEndpoints = (tariffs: TariffStore): Endpoints<'quote'> => ({
  async 'POST /v1/quotes'(request) {
    const body = request.json();
    const name = distributorIn(body);
    const cached = await tariffs.catalog(name);
    const bill = orRefusal(() => quote(body, cached));
    if (!(bill instanceof Refusal)) return { body: bill };
    if (!/^(no-tariff|unknown-(category|distributor)|missing-price)$/.test(bill.code)) throw bill;
    // Its table may have been published a moment ago.
    return { body: quote(body, await tariffs.latest(name)) };
  },
});
