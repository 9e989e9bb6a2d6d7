import {
  argentineBands,
  CLUB_DISCOUNT,
  DECRETO_LEY_7290,
  DECRETO_LEY_7290_FROM_2024,
  ELECTRODEPENDENT_DISCOUNT,
  IVA,
  MUNICIPAL,
  PROVINCIAL,
  SOCIAL_DISCOUNT,
  tax,
  taxKnownSince,
} from '../argentina.ts';
import { ARGENTINE_LABELS } from '../labels.ts';
import type { Regime } from '../regime.ts';
import { BILL_HINTS } from './bill-hints.ts';
import { ENRE_HABITS } from './habits.ts';
import { profile } from './profile.ts';

const OBSERVED_FROM = '2018-01-01';
const untilApril2018 = { jurisdiction: 'buenos-aires', validFrom: OBSERVED_FROM, validTo: '2018-04-30' };

/** Observed in Resolución ENReGE 886/2026. No source gives an earlier rule. */
const POWER_FACTOR_FROM = '2026-11-01';
const cosine = { powerFactorRule: 'cos', powerFactorLimit: '0.95', powerFactorStep: '0.015' };

export const rules: Regime = {
  ...profile,
  billHints: BILL_HINTS,
  settings: [
    argentineBands('America/Argentina/Buenos_Aires'),
    // The cap on the power factor surcharge is reported, not seen in a resolution.
    { values: { segmentKwhDecimals: '0', powerFactorCap: '0.4' } },
    { categories: /^T1/, values: { monthCount: 'days' } },
    { categories: /^T1-R/, values: { use: 'home' } },
    { categories: /^T1-R-(SUB|N\d)/, values: { subsidyOf: 'T1-R' } },
    { categories: /^T[23]/, values: { excessSurcharge: '0.5' } },
    { categories: /^T1/, validFrom: POWER_FACTOR_FROM, values: { ...cosine, powerFactorOn: 'fixed energy' } },
    { categories: /^T2/, validFrom: POWER_FACTOR_FROM, values: { ...cosine, powerFactorOn: 'demand energy' } },
    {
      categories: /^T3/,
      validFrom: POWER_FACTOR_FROM,
      values: {
        powerFactorRule: 'tan',
        powerFactorLimit: '0.33',
        powerFactorStep: '0.015',
        powerFactorOn: 'demand energy',
      },
    },
    { categories: /^(T1-G|T2|T3-BT)$/, values: { choiceGroup: 'low-voltage' } },
    { categories: /^(T2|T3-BT)-PEAJE$/, values: { choiceGroup: 'low-voltage-toll' } },
    { categories: /^T1/, values: { maxKw: '9.999' } },
    { categories: /^T2/, values: { minKw: '10', maxKw: '49.999' } },
    { categories: /^T3/, values: { minKw: '50' } },
  ],
  habits: ENRE_HABITS,
  labels: ARGENTINE_LABELS,
  levies: [
    {
      ...SOCIAL_DISCOUNT,
      jurisdiction: 'buenos-aires',
      validFrom: '2025-01-01',
      validTo: '2026-12-31',
      rate: '500',
      per: 'month',
      source: 'Tarifa social de la Provincia de Buenos Aires (importe observado)',
    },
    SOCIAL_DISCOUNT,
    {
      ...CLUB_DISCOUNT,
      validFrom: '2024-01-01',
      validTo: '2024-12-31',
      rate: '0.30',
      source: 'Clubes de barrio y de pueblo (tasa observada)',
    },
    CLUB_DISCOUNT,
    ELECTRODEPENDENT_DISCOUNT,
    ...IVA,
    ...taxKnownSince({ ...MUNICIPAL, jurisdiction: 'caba', validFrom: OBSERVED_FROM, rate: '0.06383' }),
    ...taxKnownSince({ ...MUNICIPAL, jurisdiction: 'buenos-aires', validFrom: OBSERVED_FROM, rate: '0.06424' }),
    ...taxKnownSince({ ...PROVINCIAL, validFrom: OBSERVED_FROM }),
    ...taxKnownSince({ ...DECRETO_LEY_7290, ...untilApril2018, rate: '0.10' }),
    ...DECRETO_LEY_7290_FROM_2024,
    tax({
      ...untilApril2018,
      code: 'ley-9038',
      label: 'Impuesto Decreto-Ley 9038',
      rate: '0.055',
      source: 'Decreto-Ley 9038 de la Provincia de Buenos Aires (tasa observada)',
    }),
  ],
};
