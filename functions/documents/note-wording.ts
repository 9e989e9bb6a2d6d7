import type { Note, Related } from '../../engine/ledger/entry.ts';
import { SUPPLY_LABELS } from '../../engine/printed/bills/hints.ts';
import type { Reading } from '../../engine/reading/fields.ts';
import type { Locale } from '../../engine/spanish.ts';
import { dateText, moneyText, monthText, numberText } from '../../engine/spanish.ts';
import { TAX_STATUS_LABELS } from './wording.ts';

/** What a note says of the reading that it changed, and of the notes that came with it. */

const FIELD_LABELS: Record<keyof Reading, string> = {
  distributor: 'Distribuidora',
  category: 'Tarifa',
  account: 'Cuenta',
  month: 'Mes',
  previousDate: 'Fecha anterior',
  currentDate: 'Fecha actual',
  instalment: 'Liquidación',
  kwh: 'Consumo (kWh)',
  previousRead: 'Lectura anterior',
  currentRead: 'Lectura actual',
  removedMeterRead: 'Lectura de retiro',
  installedMeterRead: 'Lectura de instalación',
  removedMeterMultiplier: 'Multiplicador del medidor retirado',
  multiplier: 'Multiplicador',
  meterWrapsAt: 'Tope del medidor',
  meterDigits: 'Dígitos del medidor',
  kwhMean: 'Promedio de doce meses (kWh)',
  kwhPeak: 'Consumo en punta (kWh)',
  kwhRest: 'Consumo en resto (kWh)',
  kwhValley: 'Consumo en valle (kWh)',
  kwhOffPeak: 'Consumo fuera de punta (kWh)',
  kwhInjected: 'Energía inyectada (kWh)',
  kwhInjectedPeak: 'Inyectada en punta (kWh)',
  kwhInjectedRest: 'Inyectada en resto (kWh)',
  kwhInjectedValley: 'Inyectada en valle (kWh)',
  kwhInjectedOffPeak: 'Inyectada fuera de punta (kWh)',
  kwhBoughtBefore: 'Comprado antes en el mes (kWh)',
  amountPaid: 'Importe de la recarga',
  kw: 'Demanda (kW)',
  kwPeak: 'Demanda en punta (kW)',
  kwOffPeak: 'Demanda fuera de punta (kW)',
  kwAt: 'Momento de la demanda',
  kwPeakAt: 'Momento de la demanda en punta',
  kwOffPeakAt: 'Momento de la demanda fuera de punta',
  kwContracted: 'Potencia contratada (kW)',
  kwContractedPeak: 'Potencia contratada en punta (kW)',
  kwContractedOffPeak: 'Potencia contratada fuera de punta (kW)',
  kvarh: 'Energía reactiva (kvarh)',
  phases: 'Fases',
  readingType: 'Tipo de lectura',
  final: 'Baja',
  partPeriod: 'Período parcial',
  confirmed: 'Confirmada',
  supply: 'Tipo de cliente',
  capacityFromDistributor: 'Potencia comprada por la distribuidora',
  kwReserved: 'Potencia de reserva (kW)',
  jurisdiction: 'Jurisdicción',
  taxStatus: 'Condición IVA',
  home: 'Vivienda',
  retiree: 'Jubilado',
  socialTariff: 'Tarifa social',
  club: 'Club de barrio',
  electrodependent: 'Electrodependiente',
  ivaPerception: 'Percepción de IVA',
  exemptFrom: 'Exenciones',
  fees: 'Cargos únicos',
  adjustments: 'Ajustes',
};

const VALUE_LABELS: Record<string, Record<string, string>> = {
  readingType: { actual: 'real', estimated: 'estimada' },
  supply: { regulated: 'Cliente regulado', ...SUPPLY_LABELS },
  taxStatus: TAX_STATUS_LABELS,
};

function valueText(field: string, value: unknown, style: Locale): string {
  if (value === undefined) return 'nada';
  if (typeof value === 'boolean') return value ? 'sí' : 'no';
  if (Array.isArray(value))
    return value.map((item) => (item.label ? `${item.label} ${moneyText(item.amount, style)}` : item)).join(', ');
  const text = String(value);
  if (field === 'month') return monthText(text);
  if (field.endsWith('Date')) return dateText(text);
  return VALUE_LABELS[field]?.[text] ?? (/^[\d.]+$/.test(text) ? numberText(text, style) : text);
}

export const fieldChanges = (note: Note): string[] =>
  (note.fields ?? []).map(
    ({ field, from, to }) =>
      `${FIELD_LABELS[field as keyof Reading]}: de ${valueText(field, from, note)} a ${valueText(field, to, note)}.`,
  );

/** What a note on another bill does to it. */
export const relatedText = ({ billId, reason = 'settlement' }: Related, number = ''): string =>
  `${{ settlement: 'ajusta la estimación de', cancellation: 'anula', correction: 'corrige', repricing: 'corrige' }[reason]} la factura ${number}${billId}`;
