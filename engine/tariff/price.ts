import { groupBy } from '../collections.ts';
import type { Decimal } from '../decimal.ts';
import type { Bracket } from './bracket.ts';
import type { Component, PeriodicCharge } from './charges.ts';
import type { PriceRow } from './table.ts';

export interface Step {
  upTo: Decimal | undefined;
  rate: Decimal;
  rateText: string;
  label: string;
  source: string;
  code: string | undefined;
}

/** One price, or one ladder of marginal blocks, lowest first. */
export interface Price {
  charge: PeriodicCharge;
  code: string | undefined;
  component: Component | undefined;
  steps: Step[];
}

export interface BracketPrices {
  bracket: Bracket | undefined;
  name: string | undefined;
  prices: Price[];
}

/**
 * Groups rows into prices. Blocks of one charge are one ladder, whatever their codes, unless each code has a last step of
 * its own: then they are prices that add up.
 */
export function laddersOf<T>(items: readonly T[], rowOf: (item: T) => PriceRow): [T, ...T[]][] {
  const groups = groupBy(items, (item) => {
    const { category, bracket, charge, component } = rowOf(item);
    return [category, bracket, charge, component].join();
  });
  return [...groups.values()].flatMap((group) => {
    const byCode = [...groupBy(group, (item) => rowOf(item).code ?? '').values()];
    return byCode.every((own) => own.some((item) => !rowOf(item).blockUpTo)) ? byCode : [group];
  });
}
