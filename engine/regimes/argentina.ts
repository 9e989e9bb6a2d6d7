import { addDays } from '../calendar.ts';
import type { ChargeFamily } from '../tariff/charges.ts';
import type { TariffSpellings } from './bill-hints.ts';
import { EARLIEST, type Levy, OPEN_ENDED, type SettingRule } from './regime.ts';

/** Observed. Valley is what is left: 23:00 to 05:00. */
export const argentineBands = (timeZone: string): SettingRule => ({
  values: { timeZone, peakHours: 'mon-sun 18:00-23:00', restHours: 'mon-sun 05:00-18:00' },
});

/** The first day assumed for a rate that is only known as "today's". */
export const CURRENT_RATES_FROM = '2024-01-01';

type Tax = Omit<Levy, 'charge' | 'validTo'> & { validTo?: string };

export const tax = (fields: Tax): Levy => ({ charge: 'tax', validTo: OPEN_ENDED, ...fields });

/** A tax whose rate is known from `validFrom` on, and which is named as not loaded before that. */
export function taxKnownSince(fields: Tax): Levy[] {
  return [
    tax(fields),
    tax({
      ...fields,
      rate: undefined,
      validFrom: EARLIEST,
      validTo: addDays(fields.validFrom, -1),
      isBeforeRecords: true,
    }),
  ];
}

const iva = {
  code: 'iva',
  label: 'IVA',
  isNational: true,
  validFrom: '1997-01-01',
  source: 'Ley de IVA, artículo 28 (tasa observada)',
};

const perception = { validFrom: '2021-01-01', optional: true, isNational: true };

export const IVA: Levy[] = [
  ...taxKnownSince({ ...iva, rate: '0.21' }),
  tax({ ...iva, rate: '0.27', use: 'other', taxStatus: 'registered' }),
  // Seen on one home's bill too: the lower rate is for premises that are only a dwelling.
  tax({ ...iva, rate: '0.27', use: 'undeclared', taxStatus: 'monotributo' }),
  tax({ ...iva, rate: '0.27', taxStatus: 'uncategorised' }),
  tax({
    ...perception,
    code: 'percepcion-iva',
    label: 'Percepción de IVA',
    rate: '0.03',
    use: 'perception',
    source: 'Resoluciones Generales 3337 y 2408 (tasa observada)',
  }),
  tax({
    ...perception,
    code: 'percepcion-no-categorizado',
    label: 'Percepción de IVA a sujeto no categorizado',
    rate: '0.1715',
    taxStatus: 'uncategorised',
    source: 'Resolución General 2126 (tasa observada)',
  }),
];

export const SOCIAL_DISCOUNT = {
  charge: 'discount',
  code: 'bonificacion-tarifa-social',
  label: 'Bonificación tarifa social',
  placement: 'subtotal',
  use: 'social',
  validFrom: EARLIEST,
  validTo: OPEN_ENDED,
  source: 'Tarifa social provincial',
} as const;

export const CLUB_DISCOUNT = {
  ...SOCIAL_DISCOUNT,
  code: 'bonificacion-clubes',
  label: 'Bonificación clubes de barrio',
  use: 'club',
  source: 'Clubes de barrio y de pueblo',
} as const;

export const ELECTRODEPENDENT_DISCOUNT = {
  ...SOCIAL_DISCOUNT,
  code: 'bonificacion-electrodependientes',
  label: 'Bonificación a electrodependientes',
  use: 'electrodependent',
  source: 'Usuarios electrodependientes',
} as const;

export const DECRETO_LEY_7290 = {
  code: 'ley-7290',
  notOnTopUps: true,
  label: 'Impuesto Decreto-Ley 7290',
  jurisdiction: 'buenos-aires',
  optional: true,
  notOnInterest: true,
  source: 'Decreto-Ley 7290 de la Provincia de Buenos Aires (tasa observada)',
};

export const DECRETO_LEY_7290_FROM_2024: Levy[] = [
  tax({ ...DECRETO_LEY_7290, validFrom: '2025-04-01', rate: '0.0001', use: 'social' }),
  tax({ ...DECRETO_LEY_7290, validFrom: '2024-01-01', rate: '0.04', use: 'residential' }),
  tax({ ...DECRETO_LEY_7290, validFrom: '2024-01-01', rate: '0.01' }),
];

export const MUNICIPAL = {
  code: 'contribucion-municipal',
  label: 'Contribución municipal',
  source: 'Contribución municipal (tasa observada)',
};

export const PROVINCIAL = {
  code: 'contribucion-provincial',
  label: 'Contribución provincial',
  jurisdiction: 'buenos-aires',
  rate: '0.00001',
  source: 'Contribución provincial (tasa observada)',
};

export const ARGENTINE_TARIFFS: TariffSpellings = {
  code: /t ?[1-6](?: ?-? ?(?:[bma]t|re|ge|ap|nr|[rg](?:bc|ac)?|[bma])\d{0,2}[ab]?)?/,
  names: [
    [/^t1(re|ge|ap)\d?$/, 'T1-$1'],
    [/^t1(r|g)(\d[ab]?|bc|ac\d?)?$/, 'T1-$1'],
    [/^t([2356])([bma])(t|\d+)$/, 'T$1-$2T'],
    [/^t4(n?r)\d?$/, 'T4-$1'],
    [/^t([234])$/, 'T$1'],
  ],
  variantIn: (category, words) =>
    /^T[23]/.test(category) && /tarifa.*\bpeaje\b/.test(words) ? `${category}-PEAJE` : category,
  // Ley 7290 is 1% on any supply but a home.
  businessSign: /7\.?290[^|\n]*\b1([.,]0+)? ?%/,
};

/** The families of charges that a category isn't whole without. */
export const familiesNeededBy = (category: string): ChargeFamily[] => [
  'energy',
  ...(/PREPAGO|-AP/.test(category) ? [] : (['fixed'] as const)),
  ...(/^T[2356]/.test(category) ? (['capacity'] as const) : []),
];
