import type { Plan } from '../billing/plan.ts';
import { addDays } from '../calendar.ts';
import { combinations, memoPer } from '../collections.ts';
import { ownSettingsFor } from '../regimes/index.ts';
import { Catalog } from '../tariff/catalog.ts';
import { familyOf } from '../tariff/charges.ts';
import type { SettingName, SettingTexts } from '../tariff/settings.ts';
import type { PriceRow } from '../tariff/table.ts';
import { linesOf } from './compare-lines.ts';
import type { Case, Outcome } from './mistakes/mistake.ts';
import { rebill } from './mistakes/mistake.ts';

/** The other ways in which a bill may rightly have been counted. */

/** Every habit seen on a real bill, by the question that it answers. */
const KNOWN_HABITS: { matters(right: Case): boolean; habits: SettingTexts[] }[] = [
  {
    matters: ({ reading }) => !reading.month,
    habits: [
      { monthCount: 'days' },
      { monthCount: 'cycle' },
      { monthCount: 'cycle', oneMonthDays: '25-36', scaleBrackets: 'days' },
    ],
  },
  {
    matters: ({ service }) => service.plan.segments.length > 1,
    habits: [
      { segmentKwhDecimals: '0', segmentRounding: 'down' },
      { segmentKwhDecimals: '0', segmentRounding: 'half-up' },
      { segmentKwhDecimals: '2', segmentRounding: 'half-up', segmentKwDecimals: '2' },
      { segmentKwhDecimals: '6', segmentRounding: 'half-up' },
    ],
  },
  { matters: ({ reading }) => !reading.month, habits: [{ countsBothDates: 'yes' }] },
  {
    matters: ({ reading }) => Boolean(reading.instalment),
    habits: [{ halves: 'longer-first' }, { halves: 'daily-mean' }, { halves: 'equal' }, { halves: 'days' }],
  },
  {
    matters: ({ reading, expected }) =>
      reading.kwContracted !== undefined && expected.lines.some(({ charge }) => familyOf(charge) === 'capacity'),
    habits: [
      { excessSurcharge: '0.5' },
      { excessSurcharge: '0' },
      { excessSurcharge: '0', capacityBasis: 'contracted' },
    ],
  },
  {
    matters: ({ reading, service }) =>
      !reading.month && service.brackets.some(({ prices }) => prices.some(({ steps }) => steps.length > 1)),
    habits: [{ blockLimits: 'cut' }],
  },
  { matters: ({ service }) => service.plan.settings.blockPricing === 'either', habits: [{ blockPricing: 'reached' }] },
  {
    matters: ({ reading, service }) => !reading.month && service.plan.settings.demandMonths === 'whole',
    habits: [{ demandMonths: 'period' }],
  },
];

const catalogs = memoPer<Catalog, Catalog>(1000);

function withHabits({ catalog, distributor }: Plan, habits: SettingTexts): Catalog {
  return catalogs(catalog, distributor + JSON.stringify(habits), () => {
    const rows = Object.entries(habits).map(([code, value]): PriceRow => ({ charge: 'setting', code, value }));
    // The table's own settings come later, and so prevail.
    const tables = catalog.priceTables(distributor).map((table) => ({ ...table, rows: [...rows, ...table.rows] }));
    return new Catalog([...catalog.levyTables(distributor), ...tables].toReversed());
  });
}

/** The right bill under each mix of the habits that neither this distributor's bills nor its sheet have settled. */
export function underOtherHabits(right: Case): Outcome[] {
  const { plan } = right.service;
  const own = ownSettingsFor(plan.table, plan.category, plan.to);
  const isOpen = (habit: SettingTexts) =>
    !Object.keys(habit).some((name) => (own[name as SettingName] ?? 'either') !== 'either');
  const open = KNOWN_HABITS.filter(({ matters }) => matters(right)).map(({ habits }) => habits.filter(isOpen));
  const mixes = combinations(open).map((habits): SettingTexts => Object.assign({}, ...habits));
  const seen = new Set<string>();
  const isNew = (outcome: Outcome) =>
    seen.size <
    seen.add(
      linesOf(outcome)
        .map(({ amount }) => amount)
        .join(),
    ).size;
  isNew(right);
  return mixes
    .slice(1)
    .flatMap((mix) => rebill(right, {}, withHabits(plan, mix)) ?? [])
    .filter(isNew);
}

/** A bill named by its month was read on days that we weren't told: these are the extremes of what they can be. */
export function onOtherDates(right: Case): Outcome[] {
  const { month } = right.reading;
  if (!month) return [];
  return [-28, -15, -1, 14, 27].flatMap((start) =>
    [27, 34].flatMap((days) => {
      const previousDate = addDays(`${month}-01`, start);
      return rebill(right, { month: undefined, previousDate, currentDate: addDays(previousDate, days) }) ?? [];
    }),
  );
}
