/** The contracted or reserved kW that would have cost least. */

import { lastOf, unique } from '../collections.ts';
import { Decimal, ONE, sum, ZERO } from '../decimal.ts';
import type { Reading } from '../reading/fields.ts';
import { bracketsOf } from '../tariff/bracket.ts';
import { type ContractField, type DemandField, familyOf, isPeriodic, PERIODIC_CHARGES } from '../tariff/charges.ts';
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
function contractChoices(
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

/** Exact costs are taken for this many of the best: the sweep leaves out the rounding of each line. */
const FINALISTS = 3;
const CENTS_A_BILL = '0.05';

export type CostOf = (reading: Reading, contract: Contract) => Decimal;

/** The values at which one reading's own cost can bend, and the ends. */
function bendsOf(
  reading: Reading,
  field: keyof Contract,
  values: readonly string[],
  shared: readonly Decimal[],
  settings: Settings,
): string[] {
  const reads = readsOf([reading], 'kw', 'kwPeak', 'kwOffPeak');
  const shares =
    field === 'kwReserved'
      ? [settings.reserveFloor, settings.reserveCeiling].filter((share) => !share.isZero())
      : [ONE];
  const points = [...reads, ...shared].flatMap((kw) => shares.map((share) => kw.div(share)));
  const [most = '0', least = '0'] = [values[0], values.at(-1)];
  return wholeKwAround(
    [...points, ...points.map((point) => point.floor().plus(1)), new Decimal(most), new Decimal(least)],
    new Decimal(least),
    new Decimal(most),
  ).reverse();
}

/** The whole history's cost at each value, from a few bills for each reading: between its bends, a cost is linear. */
function sweep(curves: readonly { kw: string; cost: Decimal }[][], values: readonly string[]): Map<string, Decimal> {
  const changes = new Map(values.map((kw) => [kw, ZERO]));
  for (const curve of curves) {
    let slope = ZERO;
    for (const [index, { kw, cost }] of curve.entries()) {
      const next = curve[index + 1];
      const own = next ? next.cost.minus(cost).div(new Decimal(next.kw).minus(kw)).toDecimalPlaces(12) : slope;
      changes.set(kw, own.minus(slope).plus(changes.get(kw) ?? 0));
      slope = own;
    }
  }
  const costs = new Map<string, Decimal>();
  let [at, cost, slope] = [new Decimal(lastOf(values)), ZERO, ZERO];
  for (const [kw, change] of [...changes].sort(([a], [b]) => new Decimal(a).cmp(b))) {
    cost = cost.plus(slope.times(new Decimal(kw).minus(at)));
    [at, slope] = [new Decimal(kw), slope.plus(change)];
    costs.set(kw, cost);
  }
  return costs;
}

/** Each value bears on its own charges, so they are settled one after another. */
export function cheapestContract(
  history: readonly Reading[],
  rows: readonly PriceRow[],
  settings: Settings,
  costOf: CostOf,
): Contract {
  const choices = contractChoices(history, rows, settings);
  const contract: Contract = Object.fromEntries(choices.map(([field, [highest]]) => [field, highest]));
  const shared = [
    ...bracketsOf(rows).flatMap(({ on, limit }) => (on === 'kwContracted' ? [limit.minus(1), limit] : [])),
    ...rows.flatMap(({ charge, blockUpTo }) =>
      blockUpTo && familyOf(charge) !== 'energy' ? new Decimal(blockUpTo) : [],
    ),
  ];
  for (const [field, values] of choices) {
    const costAt = (reading: Reading, kw: string) => costOf(reading, { ...contract, [field]: kw });
    const curves = history.map((reading) =>
      bendsOf(reading, field, values, shared, settings).map((kw) => ({ kw, cost: costAt(reading, kw) })),
    );
    const rough = sweep(curves, values);
    const roughly = (kw: string) => rough.get(kw) ?? ZERO;
    const best = values.toSorted((a, b) => roughly(a).cmp(roughly(b))).slice(0, FINALISTS);
    const asGood = roughly(best[0] ?? '').plus(new Decimal(CENTS_A_BILL).times(history.length));
    const roomiest = values.find((kw) => roughly(kw).lte(asGood));
    const finalists = values.filter((kw) => kw === roomiest || best.includes(kw));
    const costs = finalists.map((kw) => sum(history.map((reading) => costAt(reading, kw))));
    const least = Decimal.min(...costs);
    contract[field] = finalists[costs.findIndex((cost) => cost.eq(least))];
  }
  return contract;
}
