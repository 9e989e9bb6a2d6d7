import { type DateRange, daysIn } from '../calendar.ts';
import { lastOf, PathMemo } from '../collections.ts';
import { type Decimal, type Fraction, fractionText, timesFraction } from '../decimal.ts';
import type { Quantities } from '../reading/quantities.ts';
import { periodOf, type Reading } from '../reading/reading.ts';
import { regimeOf, settingsFor } from '../regimes/index.ts';
import type { Regime } from '../regimes/regime.ts';
import { numberText } from '../spanish.ts';
import { type Bracket, fits } from '../tariff/bracket.ts';
import type { Catalog, Span } from '../tariff/catalog.ts';
import { resolveCategory } from '../tariff/category.ts';
import { familyOf } from '../tariff/charges.ts';
import type { BracketPrices, Price } from '../tariff/price.ts';
import type { Settings } from '../tariff/settings.ts';
import type { TariffTable } from '../tariff/table.ts';
import { monthsIn, ONE_MONTH, shareOfMonths } from './months.ts';
import { tableNotes } from './notes.ts';
import { categoryPrices } from './prices.ts';

/** The days of a period that one table covers. */
export interface Segment extends Span {
  index: number;
  category: string;
  days: number;
  weight: Fraction;
  weightText: string;
  settings: Settings;
  brackets: BracketPrices[];
  /** Each bracket's prices with their blocks scaled to the segment, made when first needed. */
  scaled: Map<BracketPrices, Price[]>;
}

/** All that a bill takes from its tariff and dates. A run's readings share few plans, so each is made once. */
export interface Plan extends DateRange {
  catalog: Catalog;
  distributor: string;
  category: string;
  regime: Regime;
  /** The last segment's, as are `settings`. */
  table: TariffTable;
  settings: Settings;
  days: number;
  months: Fraction;
  monthsText: string;
  segments: Segment[];
  notes: string[];
}

function makePlan(reading: Reading, catalog: Catalog): Plan {
  const { distributor } = reading;
  const category = resolveCategory(catalog, distributor, reading.category);
  const period = periodOf(reading);
  const spans = catalog.spans(distributor, period, reading.month ? 'month' : 'currentDate');
  const { table } = lastOf(spans);
  const settings = settingsFor(table, category, period.to);
  const days = daysIn(period);
  const months = reading.month ? ONE_MONTH : monthsIn(days, settings);
  const segments = spans.map((span, index): Segment => {
    const weight = shareOfMonths(months, daysIn(span), days);
    return {
      ...span,
      index,
      category,
      days: daysIn(span),
      weight,
      weightText: fractionText(weight),
      settings: settingsFor(span.table, category, span.to),
      brackets: categoryPrices(span.table, category),
      scaled: new Map(),
    };
  });
  const monthsText = fractionText(months);
  const notes = tableNotes(spans);
  return {
    ...period,
    catalog,
    distributor,
    category,
    regime: regimeOf(table),
    table,
    settings,
    days,
    months,
    monthsText,
    segments,
    notes,
  };
}

/** One bound for all catalogs: checking a month's bills takes a few hundred periods times a few dozen catalogs. */
const plans = new PathMemo<Plan>(10_000);

export function planFor(reading: Reading, catalog: Catalog): Plan {
  const { distributor, category, month, previousDate, currentDate } = reading;
  return plans.get([catalog.id, distributor, category, month ?? previousDate, currentDate], () =>
    makePlan(reading, catalog),
  );
}

/** The months by which a limit in kWh a month is multiplied. */
export const bracketMonths = (plan: Plan): Fraction => (plan.settings.scaleBrackets ? plan.months : ONE_MONTH);

export type KwhTest = (bracket: Bracket) => boolean;

/** Compares kWh / months with a limit by cross-multiplying, so that nothing is rounded. */
export function monthlyKwhTest(plan: Plan, kwh: Decimal): KwhTest {
  const { numerator, denominator } = bracketMonths(plan);
  const scaledKwh = kwh.times(denominator);
  return ({ operator, limit }) => fits(scaledKwh, operator, limit.times(numerator));
}

/** The lowest bracket that fits the whole period's consumption, or the contracted power. */
export function chooseBracket({ brackets }: Segment, quantities: Quantities, kwhFits: KwhTest): BracketPrices {
  for (const candidate of brackets) {
    const { bracket } = candidate;
    if (!bracket) return candidate;
    if (bracket.on === 'kwh' ? kwhFits(bracket) : fits(quantities.get(bracket.on), bracket.operator, bracket.limit)) {
      return candidate;
    }
  }
  throw new RangeError('The brackets of a validated table leave no gap.');
}

function scalePrice(price: Price, segment: Segment): Price {
  if (price.steps.length === 1) return price;
  // A kW limit stays as it is: the segment's weight already multiplies a kW price, and kW aren't split.
  const isEnergy = familyOf(price.charge) === 'energy';
  const scales = isEnergy && segment.settings.scaleBlocks;
  const limitText = (limit: Decimal) => `${numberText(limit.toString(), segment.table)} ${isEnergy ? 'kWh' : 'kW'}`;
  const steps = price.steps.map((step, index) => {
    const below = price.steps[index - 1]?.upTo;
    const range = step.upTo ? `hasta ${limitText(step.upTo)}` : `más de ${below ? limitText(below) : ''}`;
    const upTo = step.upTo && scales ? timesFraction(step.upTo, segment.weight, 3) : step.upTo;
    return { ...step, upTo, label: `${step.label}, ${range}${scales ? ' al mes' : ''}` };
  });
  return { ...price, steps };
}

export function segmentPrices(segment: Segment, bracket: BracketPrices): Price[] {
  let prices = segment.scaled.get(bracket);
  if (!prices) {
    prices = bracket.prices.map((price) => scalePrice(price, segment));
    segment.scaled.set(bracket, prices);
  }
  return prices;
}
