import type { PrintedLabel } from '../labels.ts';
import { ARGENTINE_LABELS, levyLabel } from '../labels.ts';
/** Ley 11769 is cited by its present articles and by its old ones. From bills of 2023 to 2025. */
export const BUENOS_AIRES_LABELS: PrintedLabel[] = [
  {
    pattern: /\b(ict|ctt)\b|transicion tarifaria|incremento de costos/,
    meaning: { kind: 'add-on', codes: /^(ICT|CTT)/i },
  },
  levyLabel('contribucion-provincial', /\b11[79]69\b.*(art ?74\b|\bbis\b)|\b72 bis\b/),
  levyLabel('contribucion-municipal', /\b11[79]69\b.*(art ?75\b|\bter\b)|\b72 ter\b/),
  levyLabel('fondo-compensador', /\bfpct\b|(fondo|fdo)\b.*comp|\b11[79]69\b.*(art ?4[356]\b|res ?665)/),
  ...ARGENTINE_LABELS,
];
