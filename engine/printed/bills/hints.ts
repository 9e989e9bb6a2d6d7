import { compareText, unique } from '../../collections.ts';
import { regimeOf } from '../../regimes/index.ts';
import { REGIME_NAMES } from '../../regimes/names.ts';
import type { TAX_STATUSES } from '../../tariff/table.ts';

/** Every regime's hints together: a bill is read before its regime is known. Patterns see lower case with no accents. */

const HINTS = REGIME_NAMES.map((regime) => ({ regime, ...regimeOf({ regime }).billHints }));

export const ISSUERS = HINTS.flatMap(({ regime, issuers }) =>
  Object.entries(issuers).map(([distributor, pattern]) => ({ distributor, regime, pattern })),
);

export const REGIME_HINTS = HINTS.toSorted(
  (a, b) =>
    Number(a.isCitedElsewhere ?? false) - Number(b.isCitedElsewhere ?? false) || compareText(a.regime, b.regime),
);

export const TARIFF_SPELLINGS = unique(HINTS.map(({ tariffs }) => tariffs));

export const TAX_STATUS_HINTS: [RegExp, (typeof TAX_STATUSES)[number]][] = [
  [/no categorizado/, 'uncategorised'],
  [/monotribut/, 'monotributo'],
  [/exe(nt[oa])?\b/, 'exempt'],
  [/cons(umidor|\.) final/, 'final-consumer'],
  [/resp(onsable|\.)? ?insc/, 'registered'],
];

export const SUPPLY_LABELS = {
  'large-customer-smec': 'Gran Cliente con SMEC',
  'large-customer': 'Gran Cliente',
  distributor: 'Otra distribuidora',
} as const;
