import { Decimal, money } from '../../decimal.ts';
import type { Reading } from '../../reading/fields.ts';
import { spokenTariff } from '../../regimes/profiles/categories.ts';
import { ALL_PROFILES, JURISDICTIONS } from '../../regimes/profiles/index.ts';
import { dateText, type Locale, moneyText, monthText, numberText } from '../../spanish.ts';
import type { Claim } from '../claim.ts';
import type { CheckResult } from '../schemas.ts';

/** The figures that a person copies from a bill, as they would say them. */

const QUANTITY_NAMES = {
  kwh: ['un consumo', 'kWh'],
  previousRead: ['una lectura anterior', ''],
  currentRead: ['una lectura actual', ''],
  multiplier: ['un multiplicador', ''],
  kwhMean: ['un consumo promedio', 'kWh'],
  kwhPeak: ['un consumo en punta', 'kWh'],
  kwhRest: ['un consumo en resto', 'kWh'],
  kwhValley: ['un consumo en valle', 'kWh'],
  kwhOffPeak: ['un consumo fuera de punta', 'kWh'],
  kwhInjected: ['una inyección', 'kWh'],
  kvarh: ['una energía reactiva', 'kVArh'],
  kw: ['una demanda', 'kW'],
  kwPeak: ['una demanda en punta', 'kW'],
  kwOffPeak: ['una demanda fuera de punta', 'kW'],
  kwContracted: ['una potencia contratada', 'kW'],
  kwContractedPeak: ['una potencia contratada en punta', 'kW'],
  kwContractedOffPeak: ['una potencia contratada fuera de punta', 'kW'],
  kwReserved: ['una potencia de reserva', 'kW'],
} as const;
export const QUANTITIES = Object.keys(QUANTITY_NAMES) as (keyof typeof QUANTITY_NAMES)[];

const sharedName = (distributor: string) =>
  ALL_PROFILES.flatMap(({ sharedTables }) => sharedTables?.[distributor]?.toLowerCase() ?? [])[0];

const STATUS_NAMES: Record<string, string> = {
  registered: 'responsable inscripto',
  monotributo: 'monotributista',
  uncategorised: 'no categorizado',
  exempt: 'exento',
};

const OTHER_FIGURES = {
  distributor: (name: string) => `que su distribuidora es ${sharedName(name) ?? name.toUpperCase()}`,
  previousDate: (date: string) => `el ${dateText(date)} como fecha de la lectura anterior`,
  currentDate: (date: string) => `el ${dateText(date)} como fecha de la lectura actual`,
  month: (month: string) => `que el período es ${monthText(month)}`,
  instalment: (half: string) => `que es la liquidación ${half} de 2`,
  category: (category: string) => `que su tarifa es ${spokenTariff(category)}`,
  jurisdiction: (place: string) => `que el suministro está en ${JURISDICTIONS[place]?.label ?? place}`,
  taxStatus: (status: string) => `que usted es ${STATUS_NAMES[status] ?? 'consumidor final'}`,
  retiree: () => 'que el titular es jubilado o pensionado',
};

export type Figure = keyof typeof QUANTITY_NAMES | keyof typeof OTHER_FIGURES;

const asked = (field: string, value: string, said: string) => ({ field, value, message: `¿Su factura dice ${said}?` });

/** Each figure that was typed, with the question that holds it against the paper. */
export function typedFigures(typed: Reading, claim: Claim, locale: Locale): CheckResult['confirm'] {
  const quantities = QUANTITIES.flatMap((field) => {
    const [value, [name, unit]] = [typed[field], QUANTITY_NAMES[field]];
    const whole = field === 'kwh' && typed.instalment ? ' en todo el bimestre, y no solo en esta mitad' : '';
    return value === undefined
      ? []
      : asked(field, value, `${name} de ${numberText(value, locale)} ${unit}`.trim() + whole);
  });
  const others = Object.entries(OTHER_FIGURES).flatMap(([field, say]) => {
    const value = typed[field as Figure];
    return value ? asked(field, String(value), say(String(value))) : [];
  });
  const sums = (['subtotal', 'total'] as const).flatMap((field) => {
    const amount = claim[field] && money(claim[field]);
    return amount ? asked(field, amount, `un ${field} de ${moneyText(amount, locale)}`) : [];
  });
  const groups = [...claim.services, ...claim.levies, ...(claim.taxes ? [claim.taxes] : [])];
  const lines = groups.flatMap((group) => group.lines);
  const said = lines.map(({ label, charge, quantity, rate, amount }) => {
    const product = quantity && rate ? ` (${numberText(quantity, locale)} × ${numberText(rate, locale)})` : '';
    return `«${label ?? charge}» ${moneyText(money(new Decimal(amount)), locale)}${product}`;
  });
  const copied =
    lines.length > 0 ? [asked('lines', lines.map(({ amount }) => amount).join('; '), said.join('; '))] : [];
  return [...quantities, ...others, ...sums, ...copied];
}
