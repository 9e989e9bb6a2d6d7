import { compareText, unique } from '../../collections.ts';
import { Decimal } from '../../decimal.ts';
import type { Reading } from '../../reading/fields.ts';
import { ENERGY_FIELDS, INJECTED_FIELDS } from '../../tariff/charges.ts';

/** A reading's fields, by what they are to its account. */

export type Field = keyof Reading;
export type Row = Partial<Reading>;

export const DATES = ['month', 'previousDate', 'currentDate'] as const;
export const METER = ['multiplier', 'meterDigits', 'meterWrapsAt'] as const;
export const METER_CHANGE = ['removedMeterRead', 'installedMeterRead', 'removedMeterMultiplier'] as const;
export const READS = ['previousRead', 'currentRead', ...METER_CHANGE] as const;
export const DEMAND = ['kw', 'kwPeak', 'kwOffPeak'] as const;
export const CONTRACT = ['kwContracted', 'kwContractedPeak', 'kwContractedOffPeak'] as const;
export const ITEMS = ['fees', 'adjustments'] as const;

/** What stands from one period to the next. The multiplier is a term too, but goes with its meter. */
export const TERMS = [
  'category',
  'jurisdiction',
  'taxStatus',
  'home',
  'retiree',
  'socialTariff',
  'club',
  'electrodependent',
  'ivaPerception',
  'exemptFrom',
  'phases',
  'supply',
  'capacityFromDistributor',
  ...CONTRACT,
  'kwReserved',
] as const;

/** Each half of a two-month reading has these to itself. All else is the reading's. */
export const OWN = ['distributor', 'account', 'instalment', ...TERMS, ...ITEMS] as const;

export const states = (row: Row, fields: readonly Field[]): boolean => fields.some((field) => row[field] !== undefined);

export function only(row: Row, fields: readonly Field[]): Row {
  const kept: Record<string, unknown> = {};
  for (const field of fields) if (row[field] !== undefined) kept[field] = row[field];
  return kept;
}

export function without<T extends Row>(row: T, fields: readonly Field[]): T {
  const kept: Record<string, unknown> = {};
  for (const field in row) if (row[field] !== undefined && !fields.includes(field as Field)) kept[field] = row[field];
  return kept as T;
}

/** One half's own fields, on the metering that both share. */
export const onMetering = (half: Row, metering: Row): Reading =>
  ({ ...without(metering, OWN), ...only(half, OWN) }) as Reading;

/** Without what other fields give, so that one field can change alone. */
export function withoutSums<T extends Row>(row: T): T {
  const { kwContracted, kwContractedPeak: peak, kwContractedOffPeak: offPeak } = row;
  const isSum = {
    kwh: row.currentRead ?? (row.kwhPeak && (row.kwhOffPeak ?? (row.kwhRest && row.kwhValley))),
    kwhOffPeak: row.kwhRest && row.kwhValley,
    kwhInjected: row.kwhInjectedPeak && (row.kwhInjectedOffPeak ?? (row.kwhInjectedRest && row.kwhInjectedValley)),
    kwhInjectedOffPeak: row.kwhInjectedRest && row.kwhInjectedValley,
    kw: row.kwPeak && row.kwOffPeak,
    kwContracted: kwContracted && peak && offPeak && Decimal.max(peak, offPeak).eq(kwContracted),
  };
  return without(
    row,
    (Object.keys(isSum) as (keyof typeof isSum)[]).filter((field) => isSum[field]),
  );
}

/** Fields that are stated together: one of a group's can contradict the others. */
export const GROUPS = [ENERGY_FIELDS, INJECTED_FIELDS, DEMAND, CONTRACT] as const;

const textOf = (value: unknown) =>
  typeof value !== 'object' ? value : Object.keys(value ?? {}).length > 0 ? JSON.stringify(value) : undefined;

/** `confirmed` says how a reading was sent, not what it is. */
export const differingFields = (a: Row, b: Row): Field[] =>
  (unique([...Object.keys(a), ...Object.keys(b)]) as Field[])
    .filter((field) => field !== 'confirmed' && textOf(a[field]) !== textOf(b[field]))
    .sort(compareText);

export const isSameRow = (a: Row, b: Row): boolean => differingFields(a, b).length === 0;

/** Whether all that a row states is so in another. */
export const isPartOf = (row: Row, whole: Row): boolean =>
  differingFields(row, whole).every((field) => row[field] === undefined);
