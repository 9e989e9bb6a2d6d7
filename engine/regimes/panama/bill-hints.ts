import type { BillHints } from '../bill-hints.ts';
import { alone } from '../bill-hints.ts';

export const BILL_HINTS: BillHints = {
  issuers: {
    ensa: alone('ensa', 'elektra noreste'),
    edemet: /\bedemet\b|metro[- ]oeste/g,
    edechi: /\bedechi\b|electrica chiriqui/g,
  },
  cites: /\basep\b|b\/\./,
  tariffs: { code: /[bma]t[sdh][h\d]?/, names: [[/^(bts)\d?$|^([bma]t[dh]|btsh)$/, '$1$2']] },
};
