import { ARGENTINE_TARIFFS } from '../argentina.ts';
import type { BillHints } from '../bill-hints.ts';

export const BILL_HINTS: BillHints = {
  issuers: {
    edenor: /\bedenor|30-?65511620-?2/g,
    edesur: /\bedesur|30-?65511651-?2/g,
  },
  cites: /\benre(ge)?\b/,
  isCitedElsewhere: true,
  jurisdictions: [
    [/\b6[.,]424|contribucion provincial|\b7\.?290\b/, 'buenos-aires'],
    [/\b6[.,]383/, 'caba'],
  ],
  tariffs: ARGENTINE_TARIFFS,
};
