/** RDC Título IV, Article 70: which components each kind of network user pays. */

import { Decimal, ONE } from '../../decimal.ts';
import type { Message } from '../../message.ts';
import type { Reading } from '../../reading/fields.ts';
import { Refusal } from '../../refusal.ts';
import { familyOf } from '../../tariff/charges.ts';
import { type PriceRow, tableTitle } from '../../tariff/table.ts';
import type { Portion, PriceContext } from '../portion.ts';
import { GRAN_CLIENTE_CODE } from './gran-cliente.ts';
import { SAY } from './messages.ts';

type Classified = Pick<PriceRow, 'charge' | 'code' | 'component'>;

export const ARTICLE_70 = 'RDC Título IV, artículo 70';

export const HALF_FIXED_CHARGE: Portion = { to: ONE, factor: new Decimal('0.5'), suffix: 'la mitad', rule: ARTICLE_70 };

const isLargeCustomer = ({ supply }: Reading) => supply === 'large-customer' || supply === 'large-customer-smec';

export function paysNothing({ charge, code, component }: Classified, reading: Reading): boolean {
  if (code === GRAN_CLIENTE_CODE) return !(isLargeCustomer(reading) && reading.capacityFromDistributor);
  if (reading.supply === 'regulated') return false;
  if (isLargeCustomer(reading)) return component === 'generation';
  return component !== 'distribution' && !(component === 'commercial' && familyOf(charge) === 'fixed');
}

export function paysHalf({ charge, component }: Classified, { supply }: Reading): boolean {
  const halves = supply === 'large-customer-smec' || supply === 'distributor';
  return halves && component === 'commercial' && familyOf(charge) === 'fixed';
}

export function checkSupply({ reading, prices, segment }: PriceContext): void {
  if (reading.supply === 'regulated') return;
  const lacks = (what: Message) =>
    new Refusal(
      'missing-price',
      SAY.lacks({ category: reading.category, table: tableTitle(segment.table), what }),
      'supply',
    );
  if (prices.some((price) => !price.component)) {
    throw lacks(SAY.components({ supply: reading.supply }));
  }
  if (!isLargeCustomer(reading)) return;
  if (reading.capacityFromDistributor === undefined) {
    const message = SAY.whoBuysCapacity();
    throw new Refusal('missing-field', message, 'capacityFromDistributor');
  }
  if (reading.capacityFromDistributor && !prices.some((price) => price.code === GRAN_CLIENTE_CODE)) {
    throw lacks(SAY.capacityPrice({ code: GRAN_CLIENTE_CODE }));
  }
}
