import { familyOf } from '../../tariff/charges.ts';
import type { Price } from '../../tariff/price.ts';
import type { Portion, PriceContext } from '../portion.ts';
import { GRAN_CLIENTE_CODE, granClientePortions } from './gran-cliente.ts';
import { reservePortions } from './reserve.ts';
import { checkSupply, HALF_FIXED_CHARGE, paysHalf, paysNothing } from './who-pays.ts';

export function panamaPortions(price: Price, context: PriceContext): Portion[] | undefined {
  const { reading } = context;
  checkSupply(context);
  if (paysNothing(price, reading)) return [];
  if (paysHalf(price, reading)) return [HALF_FIXED_CHARGE];
  if (price.code === GRAN_CLIENTE_CODE) return granClientePortions(price, context);
  if (reading.kwReserved !== undefined && familyOf(price.charge) === 'demand') {
    return reservePortions(context.quantityOf(price.charge), reading.kwReserved, context);
  }
  return undefined;
}
