/** The labelled facts on a printed bill. One that isn't known is left out. */

import type { Bill } from '../../engine/billing/bill.ts';
import { daysIn } from '../../engine/calendar.ts';
import { money, sum, sumAmounts } from '../../engine/decimal.ts';
import { SUPPLY_LABELS } from '../../engine/printed/bills/hints.ts';
import type { Reading } from '../../engine/reading/fields.ts';
import { isDiscount, regimeOf, settingsFor } from '../../engine/regimes/index.ts';
import { profileOf } from '../../engine/regimes/profiles/index.ts';
import { dateText, moneyText, monthText, numberText } from '../../engine/spanish.ts';
import type { Details } from './details.ts';
import { TAX_STATUS_LABELS } from './wording.ts';

export type Facts = Record<string, string | false | undefined>;

const momentText = (moment: string) => `${dateText(moment)} ${moment.slice(11)}`;

export function meterFacts(reading: Reading, bill: Bill, details: Details): Facts[] {
  const shown = (value: string | undefined, unit = '') => value && `${numberText(value, bill)} ${unit}`.trim();
  const demand = (kw: string | undefined, at: string | undefined) =>
    kw && `${shown(kw, 'kW')}${at ? `, ${momentText(at)}` : ''}`;
  const { rest, valley } = profileOf(bill).bandLabels;
  return [
    {
      'Mes facturado': reading.month && monthText(reading.month),
      'Fecha anterior': reading.previousDate && dateText(reading.previousDate),
      'Fecha actual': reading.currentDate && dateText(reading.currentDate),
      Liquidación: bill.instalment && `${bill.instalment.number} de 2 (${daysIn(bill.instalment)} días)`,
      'Tipo de lectura': bill.readingType === 'estimated' ? 'ESTIMADA' : 'Real',
      'Lectura anterior': shown(reading.previousRead ?? details.previousRead),
      'Medidor retirado': shown(reading.removedMeterRead),
      'Medidor instalado': shown(reading.installedMeterRead),
      'Lectura actual': shown(reading.currentRead ?? details.currentRead),
      Multiplicador: shown(reading.multiplier),
      'Energía reactiva': shown(reading.kvarh, 'kvarh'),
      'Factor de potencia': shown(bill.powerFactor),
      Fases: reading.phases === '3' && 'Trifásico',
    },
    {
      Consumo: shown(bill.instalment?.kwh ?? bill.kwh, 'kWh'),
      'En esta mitad': bill.instalment && shown(bill.kwh, 'kWh'),
      Inyectada: shown(reading.kwhInjected, 'kWh'),
      'En punta': shown(reading.kwhPeak, 'kWh'),
      'Fuera de punta': shown(reading.kwhOffPeak, 'kWh'),
      [rest]: shown(reading.kwhRest, 'kWh'),
      [valley]: shown(reading.kwhValley, 'kWh'),
    },
    {
      'Demanda leída': demand(reading.kw, reading.kwAt),
      'En punta': demand(reading.kwPeak, reading.kwPeakAt),
      'Fuera de punta': demand(reading.kwOffPeak, reading.kwOffPeakAt),
      Contratada: shown(reading.kwContracted, 'kW'),
      'Contratada punta': shown(reading.kwContractedPeak, 'kW'),
      'Contratada f. punta': shown(reading.kwContractedOffPeak, 'kW'),
      Reserva: shown(reading.kwReserved, 'kW'),
    },
  ];
}

/** What decides a bill besides its quantities, so that anyone can check it from the paper alone. */
export const supplyFacts = ({ distributor, taxStatus, supply, capacityFromDistributor }: Reading): Facts => ({
  Distribuidora: distributor.toUpperCase(),
  'Condición IVA': taxStatus && TAX_STATUS_LABELS[taxStatus],
  Cliente: supply !== 'regulated' && SUPPLY_LABELS[supply],
  Potencia: capacityFromDistributor && 'La compra la distribuidora',
});

export function accountFacts(bill: Bill, { outages, deposit, payments }: Details): Facts {
  const cash = (value: string) => moneyText(money(sum([value])), bill);
  const reductions = [
    ...bill.lines.filter(({ charge }) => charge === 'discount'),
    ...bill.taxes.filter(({ kind }) => kind === 'discount'),
  ];
  const isSubsidised = settingsFor({ ...bill, rows: [] }, bill.category, bill.period.to).subsidyOf !== undefined;
  const fees = bill.lines.filter(({ charge }) => charge === 'fee');
  return {
    'Reducciones tarifarias':
      reductions.length > 0
        ? cash(money(sumAmounts(reductions).abs()))
        : isSubsidised
          ? 'Incluidas en el precio de la tarifa'
          : bill.omitted.some(({ kind, code }) => kind === 'discount' || isDiscount(regimeOf(bill), code))
            ? 'Sin calcular: faltan sus valores'
            : 'Ninguna',
    'Conexión y reconexión': fees.length > 0 ? cash(money(sumAmounts(fees))) : 'Sin cargos',
    'Interrupciones del período anterior':
      outages && `${outages.count}, con ${numberText(outages.hours, bill)} horas en total`,
    'Depósito de garantía':
      deposit &&
      [
        cash(deposit.amount),
        deposit.date && `del ${dateText(deposit.date)}`,
        deposit.interest && `intereses ${cash(deposit.interest)}`,
      ]
        .filter(Boolean)
        .join(', '),
    'Pagos de los últimos tres meses':
      payments && (payments.map(({ date, amount }) => `${dateText(date)}: ${cash(amount)}`).join('; ') || 'Ninguno'),
  };
}

export function contactFacts(bill: Bill, details: Details): Facts {
  const { heading, notice = '' } = profileOf(bill).regulator;
  return {
    'Atención comercial': details.commercialPhone,
    Emergencias: details.emergencyPhone,
    'Lugares de pago': details.paymentPlaces?.join('; '),
    [heading]: `${notice} ${details.regulatorContact ?? ''}`.trim(),
  };
}
