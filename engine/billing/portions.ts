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
  const read = context.quantityOf(charge);
  if (definition.family !== 'capacity') return [{ to: read }];
  return capacityPortions(read, context.quantities.get(definition.contracted), context.segment);
}
