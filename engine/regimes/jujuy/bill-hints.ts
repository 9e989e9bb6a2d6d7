import { ARGENTINE_TARIFFS } from '../argentina.ts';
import type { BillHints } from '../bill-hints.ts';

export const BILL_HINTS: BillHints = {
  issuers: {
    ejesa: /\bejesa\b/g,
  },
  cites: /susepu/,
  tariffs: ARGENTINE_TARIFFS,
};
