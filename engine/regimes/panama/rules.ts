import { EARLIEST, type Levy, OPEN_ENDED, type Regime } from '../regime.ts';
import { BILL_HINTS } from './bill-hints.ts';
import { ARTICLE_83_B, GRAN_CLIENTE_CODE, upliftShares } from './gran-cliente.ts';
import { ARTICLE_66_LABELS, PANAMA_LABELS, panamaLabel } from './labels.ts';
import { panamaPortions } from './portions.ts';
import { profile } from './profile.ts';
import { checkReserveYear } from './reserve.ts';
import { ARTICLE_70 } from './who-pays.ts';

const always = { validFrom: EARLIEST, validTo: OPEN_ENDED };
const observed = { validFrom: '2025-01-01', validTo: OPEN_ENDED };
const ley15 = {
  charge: 'surcharge',
  code: 'ley-15',
  label: 'Recargo Ley 15',
  bracket: 'kwh>500',
  alsoOn: 'cvc',
  source: 'Ley 15 de 2001 (tasa observada)',
} as const;
const regulated = { ...always, supply: 'regulated' } as const;

const extraFet = {
  charge: 'discount',
  code: 'fet-adicional',
  label: 'FET adicional',
  supply: 'regulated',
  distributor: 'ensa',
  validFrom: '2026-09-01',
  validTo: '2026-09-30',
  source: 'FET adicional (tasa observada en facturas de ENSA)',
} as const;

const levies: Levy[] = [
  { ...extraFet, category: 'MTD', rate: '0.0403' },
  { ...extraFet, category: 'BTD', rate: '0.1091' },
  { ...extraFet, categories: /^[BM]TD$/, validFrom: '2026-10-01', validTo: '2026-12-31' },
  {
    ...regulated,
    charge: 'surcharge',
    code: 'cvc',
    per: 'kWh',
    // The extremes on about 800 bills of 2025 and 2026.
    bounds: { low: '-0.016', high: '0.015' },
    label: 'Variación por combustible (CVC)',
    source: 'RDC Título IV, artículo 106',
  },
  {
    ...regulated,
    charge: 'discount',
    code: 'fet',
    use: 'home',
    per: 'kWh',
    label: 'Fondo de Estabilización Tarifaria (FET)',
    source: 'FET',
  },
  {
    ...regulated,
    charge: 'discount',
    code: 'subsidio-ley-15',
    use: 'home',
    bracket: 'kwh<=100',
    label: 'Subsidio Ley 15',
    source: 'Ley 15 de 2001',
  },
  {
    ...observed,
    charge: 'discount',
    code: 'jubilado',
    use: 'retiree',
    rate: '0.25',
    blockUpTo: '600',
    label: 'Descuento de jubilado',
    source: 'Descuento a jubilados (tasa observada)',
  },
  {
    ...always,
    isBeforeRecords: true,
    charge: 'discount',
    code: 'jubilado',
    use: 'retiree',
    label: 'Descuento de jubilado',
    source: 'Descuento a jubilados',
  },
  { ...ley15, ...observed, distributor: 'edemet', rate: '0.006' },
  { ...ley15, ...observed, distributor: 'ensa', rate: '0.0042' },
  { ...ley15, ...always, isBeforeRecords: true },
];

/** National holidays, as the `holidays` project (github.com/vacanza/holidays) lists them from the Código de Trabajo. */
const HOLIDAYS =
  '01-01 01-09 easter-47 easter-2 05-01 11-03 11-05 11-10 11-28 12-08 12-20@2022 12-25 2014-07-01 2019-07-01 2024-07-01';

const ENSA_HOMES = {
  distributor: 'ensa',
  categories: /^BTS$/,
  source: '47 facturas de ENSA, hasta junio de 2026 (inferido)',
};

export const rules: Regime = {
  ...profile,
  billHints: BILL_HINTS,
  settings: [
    {
      values: {
        printedDecimalMark: profile.decimalMark,
        // Article 83: the month's highest demand times its price, with no count of days.
        demandMonths: 'whole',
        // Reported by the press. Its regulation wasn't found.
        netMetering: 'yes',
        timeZone: 'America/Panama',
        peakHours: 'mon-fri 09:00-17:00',
        restHours: 'mon-fri 17:00-24:00 & sat 11:00-23:00',
        holidays: HOLIDAYS,
        sundayHolidaysMove: 'yes',
        powerFactorRule: 'cos',
        powerFactorLimit: '0.90',
        powerFactorStep: '0.02',
        powerFactorComponents: 'commercial distribution',
      },
    },
    // Article 83: demand tariffs are for more than 15 kW, or by choice.
    { categories: /^BTS/, values: { use: 'home', powerFactorRule: 'none', maxKw: '15', homesHaveNoMaxKw: 'yes' } },
    { categories: /^BT/, values: { choiceGroup: 'low-voltage' } },
    { categories: /^MT/, values: { choiceGroup: 'medium-voltage' } },
    { categories: /^AT/, values: { choiceGroup: 'high-voltage' } },
  ],
  habits: [
    { ...ENSA_HOMES, values: { blockPricing: 'reached' } },
    // No later bill has been seen.
    { ...ENSA_HOMES, validFrom: '2026-07-01', values: { blockPricing: 'either' } },
  ],
  labels: PANAMA_LABELS,
  levies,
  chargeNames: ARTICLE_66_LABELS,
  networkUse: { rule: ARTICLE_70, uplift: { code: GRAN_CLIENTE_CODE, rule: ARTICLE_83_B, sharesIn: upliftShares } },
  labelOf: panamaLabel,
  portionsOf: panamaPortions,
  checkPeriods: checkReserveYear,
  notesOn({ kwReserved, supply }, hasDemandCharges) {
    if (kwReserved === undefined) return [];
    if (!hasDemandCharges) return ['La potencia de reserva no se factura: esta tarifa no tiene cargos por demanda.'];
    if (supply !== 'regulated') return [];
    return ['Se aplicó la regla de reserva del artículo 70, que habla de usuarios de la red, a un cliente regulado.'];
  },
};
