import {
  argentineBands,
  CLUB_DISCOUNT,
  CURRENT_RATES_FROM,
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
import { EARLIEST, OPEN_ENDED, type Regime } from '../regime.ts';
import { BILL_HINTS } from './bill-hints.ts';
import { BUENOS_AIRES_LABELS } from './labels.ts';
import { profile } from './profile.ts';

/** The earliest day on a bill that shows the two contributions. */
const CONTRIBUTIONS_FROM = '2023-12-01';

const FONDO_COMPENSADOR = {
  code: 'fondo-compensador',
  label: 'Fondo compensador',
  validFrom: CURRENT_RATES_FROM,
  optional: true,
  notOnInterest: true,
  source: 'Fondo provincial de compensaciones tarifarias (tasa observada)',
};

const edelapToll = { distributor: 'edelap', categories: /^T5/, validFrom: CONTRIBUTIONS_FROM, waived: true };

export const rules: Regime = {
  ...profile,
  billHints: BILL_HINTS,
  settings: [
    argentineBands('America/Argentina/Buenos_Aires'),
    { categories: /^T1-R/, values: { use: 'home' } },
    { categories: /^(T1-G|T[23]-BT)$/, values: { choiceGroup: 'low-voltage' } },
    { categories: /^T[23]-MT$/, values: { choiceGroup: 'medium-voltage' } },
    // Subanexo B, Parte II, II.1 to II.4.
    { categories: /^T[14]/, values: { maxKw: '9.999' } },
    { categories: /^T2/, values: { minKw: '10', maxKw: '49.999' } },
    { categories: /^T3/, values: { minKw: '50' } },
  ],
  labels: BUENOS_AIRES_LABELS,
  habits: [
    {
      distributor: 'edelap',
      source: 'Facturas de EDELAP, 2023 a 2025',
      values: {
        segmentKwhDecimals: '0',
        segmentRounding: 'half-up',
        countsBothDates: 'no',
        capacityBasis: 'larger',
        excessSurcharge: '0.5',
        pricesAreRounded: 'yes',
      },
    },
  ],
  levies: [
    SOCIAL_DISCOUNT,
    CLUB_DISCOUNT,
    ELECTRODEPENDENT_DISCOUNT,
    // Charged only once it is loaded, and then inside the subtotal. A table says that it lacks it.
    {
      charge: 'surcharge',
      code: 'ctt',
      label: 'Cargo Transición Tarifaria (CTT)',
      placement: 'subtotal',
      waived: true,
      validFrom: EARLIEST,
      validTo: OPEN_ENDED,
      source: 'Cuadros tarifarios de la Provincia de Buenos Aires',
    },
    ...IVA,
    ...taxKnownSince({ ...MUNICIPAL, validFrom: CONTRIBUTIONS_FROM, rate: '0.06' }),
    ...taxKnownSince({ ...PROVINCIAL, validFrom: CONTRIBUTIONS_FROM }),
    ...taxKnownSince({ ...FONDO_COMPENSADOR, rate: '0.055' }),
    tax({ ...FONDO_COMPENSADOR, ...edelapToll }),
    tax({ ...DECRETO_LEY_7290, ...edelapToll }),
    ...DECRETO_LEY_7290_FROM_2024,
    tax({ ...DECRETO_LEY_7290, validFrom: EARLIEST, validTo: '2018-04-30' }),
  ],
};
