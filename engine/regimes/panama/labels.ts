import type { PriceRow } from '../../tariff/table.ts';
import type { PrintedLabel } from '../labels.ts';
import { levyLabel } from '../labels.ts';

/** The charges of Article 66. */
export const ARTICLE_66_LABELS: Readonly<Record<string, string>> = {
  CCOMF: 'Comercialización, cargo fijo',
  CCOMV: 'Comercialización, cargo variable',
  CD: 'Cargo de distribución',
  CPERDE: 'Pérdidas de energía en distribución',
  CPERDP: 'Pérdidas de potencia en distribución',
  CSERAP: 'Servicio de alumbrado público',
  CCONAP: 'Consumo de alumbrado público',
  CPOTGEN: 'Potencia de generación',
  CPOTGENE: 'Potencia de generación energizada',
  CPOTGENGC: 'Potencia de generación, Gran Cliente',
  CENEGEN: 'Energía de generación',
  CENEGENEX: 'Generación extraordinaria',
  CPT: 'Potencia de transmisión',
  CPET: 'Pérdidas de energía en transmisión',
};

const BY_CHARGE: Readonly<Record<string, string>> = {
  energy: 'Energía',
  energyRest: 'Energía en horario medio',
  energyValley: 'Energía en horario bajo',
  demand: 'Demanda máxima',
};

const BANDS: Readonly<Record<string, string>> = {
  Peak: ', en punta',
  OffPeak: ', fuera de punta',
  Rest: ', horario medio',
  Valley: ', horario bajo',
};

export function panamaLabel({ code = '', charge }: PriceRow): string | undefined {
  if (!Object.hasOwn(ARTICLE_66_LABELS, code)) return BY_CHARGE[charge];
  return ARTICLE_66_LABELS[code] + (BANDS[charge.replace(/^[a-z]+/, '')] ?? '');
}

/** The surcharge of Ley 15 is often printed as "Subsidio Ley 15": only its sign tells which it is. */
export const PANAMA_LABELS: PrintedLabel[] = [
  levyLabel('subsidio-ley-15', /ley 15\b/, -1),
  levyLabel('ley-15', /ley 15\b/),
  levyLabel('cvc', /\bcvc\b|combustible/),
  levyLabel('fet-adicional', /(\bfet\b|estabilizacion).*(adicional|extraordinario)/),
  levyLabel('fet', /\bfet\b|estabilizacion/),
  levyLabel('jubilado', /jubilad/),
];
