import {
  argentineBands,
  CLUB_DISCOUNT,
  CURRENT_RATES_FROM,
  ELECTRODEPENDENT_DISCOUNT,
  IVA,
  SOCIAL_DISCOUNT,
  tax,
  taxKnownSince,
} from '../argentina.ts';
import { EARLIEST, type Regime } from '../regime.ts';
import { BILL_HINTS } from './bill-hints.ts';
import { JUJUY_LABELS } from './labels.ts';
import { profile } from './profile.ts';

const ANNEX = 'EJESA, Anexo II, Subanexo 2, punto 1.1';
const current = { validFrom: CURRENT_RATES_FROM, source: 'Provincia de Jujuy (tasa observada)' };
const notLoaded = (code: string, label: string) => tax({ code, label, validFrom: EARLIEST, source: ANNEX });

/** Resolución 297-SUSEPU-2026 is the first table seen with them. */
const PRESENT_LIMITS_FROM = '2026-10-01';

export const rules: Regime = {
  ...profile,
  billHints: BILL_HINTS,
  settings: [
    argentineBands('America/Argentina/Jujuy'),
    { categories: /^T1-R/, values: { use: 'home' } },
    // 4.2 gives the social tariff up to 190 kWh. That T1-R applies above it is assumed.
    { categories: /^T1-RS$/, values: { subsidyOf: 'T1-R', subsidyUpToKwh: '190' } },
    // 4.5.2: the capacity contracted in peak hours.
    { categories: /^T2$/, values: { capacityHours: 'peak' } },
    { categories: /^(T1-G|T2|T3-BT)$/, values: { choiceGroup: 'low-voltage' } },
    { categories: /^(T2E|T3-BTE)$/, values: { choiceGroup: 'seasonal' } },
    { categories: /^T[45]-FTT$/, values: { choiceGroup: 'low-voltage-toll' } },
    { categories: /^T1/, values: { maxKw: '9.999' } },
    { categories: /^T[24]/, values: { minKw: '10', maxKw: '49.999' } },
    { categories: /^T[356]/, values: { minKw: '50' } },
    { categories: /^T1-RS$/, validFrom: PRESENT_LIMITS_FROM, values: { subsidyUpToKwh: '300' } },
    { categories: /^T1/, validFrom: PRESENT_LIMITS_FROM, values: { maxKw: '14.999' } },
    { categories: /^T[24]/, validFrom: PRESENT_LIMITS_FROM, values: { minKw: '15' } },
  ],
  labels: JUJUY_LABELS,
  habits: [
    {
      distributor: 'ejesa',
      source: 'Facturas de EJESA, 2025',
      values: { halves: 'equal', pricesAreRounded: 'yes' },
    },
    {
      distributor: 'ejesa',
      source: 'Resolución 18-SUSEPU-2018, según sus facturas',
      validFrom: '2018-01-01',
      values: { totalRounding: 'down-10' },
    },
  ],
  levies: [
    // Its social tariff is in the prices of a category of its own.
    { ...SOCIAL_DISCOUNT, categories: /-(TS|RS)$/, waived: true },
    SOCIAL_DISCOUNT,
    CLUB_DISCOUNT,
    ELECTRODEPENDENT_DISCOUNT,
    ...IVA,
    ...taxKnownSince({ ...current, code: 'contribucion-unica', label: 'Contribución única', rate: '0.06' }),
    ...taxKnownSince({ ...current, code: 'susepu', label: 'Tasa de fiscalización SUSEPU', rate: '0.015' }),
    tax({
      code: 'ley-23681',
      label: 'Recargo Ley 23.681',
      rate: '0.006',
      validFrom: '2011-12-01',
      validTo: '2016-05-31',
      source: ANNEX,
    }),
    notLoaded('foninvemem', 'Cargo FONINVEMEM'),
    notLoaded('alumbrado', 'Alumbrado público'),
    notLoaded('percepciones-municipales', 'Percepciones municipales'),
    notLoaded('uso-racional', 'Programa de uso racional de la energía'),
    notLoaded('cargos-adicionales', 'Cargos adicionales y de la Resolución 1.281/2006'),
  ],
};
