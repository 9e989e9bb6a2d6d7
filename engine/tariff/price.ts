import type { Decimal } from '../decimal.ts';
import type { Bracket } from './bracket.ts';
import type { Component, PeriodicCharge } from './charges.ts';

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
