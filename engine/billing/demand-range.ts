import { Decimal } from '../decimal.ts';
import type { Reading } from '../reading/fields.ts';
import { numberText } from '../spanish.ts';
import type { Settings } from '../tariff/settings.ts';
import type { Plan } from './plan.ts';
import { isHome } from './power-factor.ts';

/** Categories go by demand. A reading outside its category's range is still billed, and says so. */

export type KwRange = Pick<Settings, 'minKw' | 'maxKw'>;

export const kwRangeOf = ({ minKw, maxKw, homesHaveNoMaxKw }: Settings, isDwelling: boolean): KwRange => ({
  minKw,
  maxKw: isDwelling && homesHaveNoMaxKw ? undefined : maxKw,
});

/** The larger of the demand read and the contract, if it is outside the range. */
export function demandOutside(reading: Reading, plan: Plan): Decimal | undefined {
  const { kw, kwContracted } = reading;
  if (kw === undefined && kwContracted === undefined) return undefined;
  const { minKw, maxKw } = kwRangeOf(plan.settings, isHome(reading, plan));
  const demand = Decimal.max(kw ?? 0, kwContracted ?? 0);
  return maxKw?.lt(demand) || minKw?.gt(demand) ? demand : undefined;
}

export function demandNote(reading: Reading, plan: Plan): string | undefined {
  const demand = demandOutside(reading, plan);
  return (
    demand &&
    `La demanda, ${numberText(demand.toString(), plan.table)} kW, está fuera del rango de la tarifa ${plan.category}: puede corresponder otra.`
  );
}
