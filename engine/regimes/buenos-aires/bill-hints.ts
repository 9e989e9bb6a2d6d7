import { ARGENTINE_TARIFFS } from '../argentina.ts';
import type { BillHints } from '../bill-hints.ts';
import { alone } from '../bill-hints.ts';

export const BILL_HINTS: BillHints = {
  issuers: {
    edelap: /edelap|empresa distribuidora la plata/g,
    edea: alone('edea', 'distribuidora de energia atlantica'),
    eden: alone('eden', 'edensa|distribuidora de energia norte'),
    edes: alone('edes', 'infoedes|distribuidora de energia sur'),
  },
  cites: /\b11\.?[79]69\b|oceba|miysp|fondo compensador/,
  tariffs: ARGENTINE_TARIFFS,
};
