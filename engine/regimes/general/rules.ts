import {
  ARGENTINE_TARIFFS,
  argentineBands,
  CLUB_DISCOUNT,
  ELECTRODEPENDENT_DISCOUNT,
  IVA,
  SOCIAL_DISCOUNT,
} from '../argentina.ts';
import { ARGENTINE_LABELS } from '../labels.ts';
import type { Regime } from '../regime.ts';
import { profile } from './profile.ts';

/** Argentina's national taxes, and whole months. All else comes from the distributor's own sheet. */
export const rules: Regime = {
  ...profile,
  billHints: {
    issuers: {},
    cites: /\b(ersep|epre|eresp|ersept|enress)\b/,
    takesTheRest: true,
    tariffs: ARGENTINE_TARIFFS,
  },
  settings: [
    argentineBands('America/Argentina/Buenos_Aires'),
    { values: { monthCount: 'whole' } },
    { categories: /^T1-?R/, values: { use: 'home' } },
  ],
  habits: [],
  labels: ARGENTINE_LABELS,
  // The discounts have no rate. They are here so that a bill names one that its sheet doesn't give.
  levies: [SOCIAL_DISCOUNT, CLUB_DISCOUNT, ELECTRODEPENDENT_DISCOUNT, ...IVA],
};
