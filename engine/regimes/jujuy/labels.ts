import type { PrintedLabel } from '../labels.ts';
import { ARGENTINE_LABELS, extraLabel, levyLabel } from '../labels.ts';
/** From EJESA's bills of 2025. */
export const JUJUY_LABELS: PrintedLabel[] = [
  extraLabel('rounding', /redond/),
  { pattern: /uso de (la )?red(?!.*\bkw\b)/, meaning: { kind: 'add-on', codes: /RED/i, orEnergy: true } },
  levyLabel('susepu', /fiscaliz|^(tasa )?susepu/),
  levyLabel('contribucion-unica', /contr\w* unica/),
  extraLabel('other', /fopej/),
  ...ARGENTINE_LABELS,
];
