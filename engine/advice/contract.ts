/** The contracted or reserved kW that would have cost least. */

import { unique } from '../collections.ts';
import { Decimal, ZERO } from '../decimal.ts';
import type { Reading } from '../reading/reading.ts';
import { bracketsOf } from '../tariff/bracket.ts';
import { type ContractField, type DemandField, isPeriodic, PERIODIC_CHARGES } from '../tariff/charges.ts';
import type { Settings } from '../tariff/settings.ts';
import type { PriceRow } from '../tariff/table.ts';

export type Contract = Partial<Record<ContractField | 'kwReserved', string>>;

/** Highest first, so that of two equal costs the one with more room wins. */
function wholeKwAround(points: readonly Decimal[], least: Decimal, most: Decimal): string[] {
  const whole = points.flatMap((point) => [point.floor(), point.ceil()]).filter((kw) => kw.gte(least) && kw.lte(most));
  return unique(whole.sort((a, b) => b.cmp(a)).map(String));
}

const readsOf = (history: readonly Reading[], ...fields: DemandField[]) =>
  history.flatMap((reading) => fields.flatMap((field) => (reading[field] ? new Decimal(reading[field]) : [])));

/**
 * The cost is linear in the kW between one read or limit and the next, so the least is at one of those. Less than the
 * lowest demand ever read is not offered: no distributor would keep such a contract.
 */
export function contractChoices(
  history: readonly Reading[],
  rows: readonly PriceRow[],
  settings: Settings,
): [keyof Contract, string[]][] {
  const choices = new Map<keyof Contract, string[]>();
  const limits = bracketsOf(rows).flatMap(({ on, limit }) =>
    on === 'kwContracted' ? [limit.minus(1), limit, limit.plus(1)] : [],
  );
  const { minKw = ZERO, maxKw = new Decimal(Infinity) } = settings;
  const definitions = rows.flatMap(({ charge }) => (isPeriodic(charge) ? PERIODIC_CHARGES[charge] : []));
  const capacities = [
    ...definitions.flatMap((definition) => (definition.family === 'capacity' ? definition : [])),
    ...(limits.length > 0 ? [PERIODIC_CHARGES.capacity] : []),
  ];
  for (const { read, contracted } of capacities) {
    const reads = readsOf(history, read);
    if (reads.length === 0) continue;
    const least = Decimal.max(Decimal.min(...reads).floor(), contracted === 'kwContracted' ? minKw : 0);
    choices.set(
      contracted,
      wholeKwAround([...reads, ...(contracted === 'kwContracted' ? [...limits, minKw] : [])], least, maxKw),
    );
  }
  if (history.some(({ kwReserved }) => kwReserved) && definitions.some(({ family }) => family === 'demand')) {
    const shares = [settings.reserveFloor, settings.reserveCeiling].filter((share) => !share.isZero());
    const points = readsOf(history, 'kw', 'kwPeak', 'kwOffPeak').flatMap((kw) => shares.map((share) => kw.div(share)));
    choices.set('kwReserved', wholeKwAround([...points, new Decimal(1)], new Decimal(1), new Decimal(Infinity)));
  }
  return [...choices].filter(([, values]) => values.length > 0);
}

/** Each value bears on its own charges, so they are settled one after another. */
export function cheapestContract(
  choices: readonly [keyof Contract, string[]][],
  costOf: (contract: Contract) => Decimal,
): Contract {
  const contract: Contract = Object.fromEntries(choices.map(([field, [highest]]) => [field, highest]));
  for (const [field, values] of choices) {
    const costs = values.map((value) => costOf({ ...contract, [field]: value }));
    const least = Decimal.min(...costs);
    contract[field] = values[costs.findIndex((cost) => cost.eq(least))];
  }
  return contract;
}
