/** RDC Título IV, Article 83 b: generation capacity is billed on the demand read plus its reserve and losses. */

import type { Decimal } from '../../decimal.ts';
import { Refusal } from '../../refusal.ts';
import { percentText } from '../../spanish.ts';
import type { Price } from '../../tariff/price.ts';
import { rowsFor, type TariffTable, tableTitle, unitRate } from '../../tariff/table.ts';
import type { Portion, PriceContext } from '../portion.ts';
import { SAY } from './messages.ts';

export const GRAN_CLIENTE_CODE = 'CPOTGENGC';
export const ARTICLE_83_B = 'RDC Título IV, artículo 83 b';

export function upliftShares(table: TariffTable, category: string): [reserve: Decimal, losses: Decimal] {
  const share = (charge: string) => {
    const row = rowsFor(table, category).findLast((candidate) => candidate.charge === charge);
    if (row) return unitRate(row);
    throw new Refusal('missing-price', SAY.noShare({ table: tableTitle(table), charge }), 'capacityFromDistributor');
  };
  return [share('reliabilityReserve'), share('transmissionLosses')];
}

export function granClientePortions(price: Price, context: PriceContext): Portion[] {
  if (price.charge === 'demandOffPeak') return [];
  const { table, category } = context.segment;
  const isHourly = context.prices.some(({ charge }) => charge === 'demandPeak');
  const read = context.quantityOf(isHourly ? 'demandPeak' : 'demand');
  const [reserve, losses] = upliftShares(table, category);
  const part = (name: string, share: Decimal) => ({
    label: `${name} (${percentText(share.toString(), table)})`,
    quantity: read.times(share).toString(),
  });
  const parts = [
    { label: 'Demanda leída', quantity: read.toString() },
    part('Reserva de confiabilidad', reserve),
    part('Pérdidas de transmisión', losses),
  ];
  return [{ to: read.times(reserve.plus(losses).plus(1)), parts, rule: ARTICLE_83_B }];
}
