import { Decimal, ONE } from '../decimal.ts';
import type { Portion, PriceContext } from '../regimes/portion.ts';
import { percentText } from '../spanish.ts';
import { PERIODIC_CHARGES } from '../tariff/charges.ts';
import type { Price } from '../tariff/price.ts';

function capacityPortions(read: Decimal, contracted: Decimal, { settings, table }: PriceContext['segment']): Portion[] {
  const billed = { larger: Decimal.max(contracted, read), contracted, read }[settings.capacityBasis];
  const factor = settings.excessSurcharge;
  if (factor.isZero() || read.lte(contracted)) return [{ to: billed }];
  const suffix = `recargo del ${percentText(factor.toString(), table)} por exceso`;
  return [
    { to: billed },
    { from: contracted, to: read, factor, kind: 'excess', suffix, rule: 'recargo por exceso de potencia' },
  ];
}

/** What a price is charged on, unless the regime says otherwise. */
export function generalPortions({ charge }: Price, context: PriceContext): Portion[] {
  const definition = PERIODIC_CHARGES[charge];
  if (definition.family === 'fixed') return [{ to: ONE }];
  if (definition.family !== 'capacity') return [{ to: context.quantityOf(charge) }];
  const { reading, quantities, segment } = context;
  // Where a reading has no figure for the peak, its highest stands in.
  const atPeak = charge === 'capacity' && segment.settings.capacityHours === 'peak';
  const read = context.quantityOf(atPeak && reading.kwPeak ? 'capacityPeak' : charge);
  const contracted = quantities.get(atPeak && reading.kwContractedPeak ? 'kwContractedPeak' : definition.contracted);
  return capacityPortions(read, contracted, segment);
}
