import { addDays, addMonths, isDate, monthOf } from '../../calendar.ts';
import { unique } from '../../collections.ts';
import { Decimal } from '../../decimal.ts';
import type { Reading } from '../../reading/fields.ts';
import { completeReading } from '../../reading/reading.ts';
import { orRefusal, Refusal } from '../../refusal.ts';
import { regimeOf } from '../../regimes/index.ts';
import type { Catalog } from '../../tariff/catalog.ts';
import { categoriesOf, TAX_STATUSES } from '../../tariff/table.ts';
import type { Case } from '../mistakes/mistake.ts';
import { aroundZero, oneSlipFrom } from './digits.ts';
import type { Figure } from './figures.ts';
import { QUANTITIES } from './figures.ts';

/** What the paper may say, if a figure of the reading was miscopied. */
export type Mending = Partial<Pick<Reading, Figure>>;

/** The reading as it was typed, with a mending, and with all that follows from it worked out again. */
export function mended(typed: Reading, mending: Mending): Reading | undefined {
  const hasParts = typed.currentRead ?? typed.kwhPeak;
  const reading = { ...typed, ...(hasParts && { kwh: undefined }), ...mending };
  const whole = orRefusal(() => completeReading(reading));
  return whole instanceof Refusal ? undefined : whole;
}

const MONTHS_OFF = [-1, 1, -12, 12];
const NEAR_MONTHS = [...MONTHS_OFF, -2, 2, -3, 3];
const monthsOn = (date: string, count: number) => addMonths(monthOf(date), count) + date.slice(7);

function datesOneSlipFrom(date: string): string[] {
  const [year, month, day = ''] = date.split('-');
  return [
    ...[-1, 1, -2, 2, -3, 3, -10, 10].map((days) => addDays(date, days)),
    ...MONTHS_OFF.map((count) => monthsOn(date, count)),
    `${year}-${month}-${day[1]}${day[0]}`,
    `${year}-${day}-${month}`,
  ].filter((other) => other !== date && isDate(other));
}

export function dateSlips({ month, previousDate = '', currentDate = '' }: Reading): Mending[] {
  if (month) return NEAR_MONTHS.map((count) => ({ month: addMonths(month, count) }));
  const asMonth = { month: monthOf(addDays(previousDate, 15)), previousDate: undefined, currentDate: undefined };
  const isCalendarMonth =
    monthOf(addDays(currentDate, 1)) > asMonth.month &&
    monthOf(addDays(previousDate, -1)) < asMonth.month &&
    currentDate.startsWith(asMonth.month);
  const both = (move: (date: string) => string) => ({
    previousDate: move(previousDate),
    currentDate: move(currentDate),
  });
  return [
    ...(isCalendarMonth ? [asMonth] : []),
    ...datesOneSlipFrom(previousDate).map((date) => ({ previousDate: date })),
    ...datesOneSlipFrom(currentDate).map((date) => ({ currentDate: date })),
    ...[
      ...[-1, 1].map((days) => both((date) => addDays(date, days))),
      ...NEAR_MONTHS.map((count) => both((date) => monthsOn(date, count))),
    ].filter((dates) => Object.values(dates).every(isDate)),
  ];
}

/** With no table, a tariff matters only to the taxes, and a few of the regime's stand for all. */
const MOST_UNPRICED_TARIFFS = 12;

/** Each choice that a person makes from a list. */
export function choiceSlips({ reading, service: { plan } }: Case, catalog: Catalog, isPriced: boolean): Mending[] {
  const { currency, regime } = plan.table;
  const neighbours = isPriced
    ? catalog.distributors.filter((name) => catalog.priceTables(name)[0]?.regime === regime)
    : [];
  const tariffs = isPriced
    ? categoriesOf(plan.table)
    : unique(catalog.revisions.filter((table) => table.currency === currency).flatMap(categoriesOf))
        .sort((a, b) => a.length - b.length)
        .slice(0, MOST_UNPRICED_TARIFFS);
  const { places, taxesByStatus, discountsRetirees } = regimeOf(plan.table);
  const choices: Mending[] = [
    ...neighbours.map((distributor) => ({ distributor })),
    ...tariffs.map((category) => ({ category })),
    // Whoever takes a shop for a home gets its tax status wrong too.
    ...(taxesByStatus && reading.taxStatus !== 'registered'
      ? tariffs
          .filter((category) => category !== reading.category)
          .map((category) => ({ category, taxStatus: 'registered' as const }))
      : []),
    ...(reading.jurisdiction ? Object.keys(places).map((jurisdiction) => ({ jurisdiction })) : []),
    ...(taxesByStatus && reading.taxStatus ? TAX_STATUSES.map((taxStatus) => ({ taxStatus })) : []),
    ...(discountsRetirees && reading.retiree ? [{ retiree: false }] : []),
    ...(reading.instalment ? (['1', '2'] as const).map((instalment) => ({ instalment })) : []),
  ];
  return choices.filter((choice) =>
    Object.entries(choice).some(([field, value]) => reading[field as Figure] !== value),
  );
}

/** A bill prints several kW, so any of them may have been taken for another. */
const WHOLE_KW = Array.from({ length: 500 }, (_, index) => new Decimal(index + 1));

const SWAPS = [
  ['kwhPeak', 'kwhOffPeak'],
  ['kwhPeak', 'kwhRest'],
  ['kwhPeak', 'kwhValley'],
  ['kwhRest', 'kwhValley'],
  ['kwPeak', 'kwOffPeak'],
  ['kw', 'kwContracted'],
] as const;

/** `gapWith` is billed minus due under a mending. */
export function quantitySlips(typed: Reading, gapWith: (mending: Mending) => Decimal | undefined): Mending[] {
  const digits = QUANTITIES.flatMap((field) => {
    const value = typed[field];
    if (value === undefined || (field === 'kwh' && (typed.currentRead ?? typed.kwhPeak))) return [];
    const mending = (other: Decimal): Mending => ({ [field]: other.toString() });
    const candidates = [...oneSlipFrom(value), ...(/^kw(?!h)/.test(field) ? WHOLE_KW : [])].sort((a, b) => a.cmp(b));
    // From the typed figure outwards, so that a figure too far off to be billed counts as past the mark.
    return [candidates.filter((one) => one.gt(value)), candidates.filter((one) => one.lt(value)).reverse()]
      .flatMap((side) => aroundZero(side, (other) => gapWith(mending(other))))
      .map(mending);
  });
  const swapped = SWAPS.flatMap(([a, b]): Mending[] =>
    typed[a] && typed[b] ? [{ [a]: typed[b], [b]: typed[a] }] : [],
  );
  // A half prints its own kWh beside the whole reading's.
  const half = typed.instalment && typed.kwh;
  const wholes = half ? [-1, 0, 1].map((odd) => ({ kwh: new Decimal(half).times(2).plus(odd).abs().toString() })) : [];
  return [...digits, ...swapped, ...wholes];
}
