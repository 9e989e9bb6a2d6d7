import { addDays, type DateRange, daysIn } from '../calendar.ts';
import { lastOf, PathMemo } from '../collections.ts';
import { type Decimal, type Fraction, fractionText, timesFraction, Wide } from '../decimal.ts';
import type { Reading } from '../reading/fields.ts';
import type { Quantities } from '../reading/quantities.ts';
import { periodOf, readPeriodOf } from '../reading/reading.ts';
import { regimeOf, settingsFor } from '../regimes/index.ts';
import type { Benefit } from '../regimes/profiles/categories.ts';
import { withBenefit } from '../regimes/profiles/categories.ts';
import type { Regime } from '../regimes/regime.ts';
import { numberText } from '../spanish.ts';
import { type Bracket, fits } from '../tariff/bracket.ts';
import type { Catalog, Span } from '../tariff/catalog.ts';
import { resolveCategory } from '../tariff/category.ts';
import { familyOf } from '../tariff/charges.ts';
import type { BracketPrices, Price, Step } from '../tariff/price.ts';
import type { Settings } from '../tariff/settings.ts';
import type { TariffTable } from '../tariff/table.ts';
import { categoriesOf } from '../tariff/table.ts';
import type { BillLine } from './bill.ts';
import { inPriceMonths, monthsIn, ONE_MONTH, shareOfMonths, wholeMonths } from './months.ts';
import { IN_DOUBT_NOTE, tableNotes } from './notes.ts';
import { categoryPrices } from './prices.ts';

/** The days of a period that one table covers. */
export interface Segment extends Span {
  index: number;
  category: string;
  days: number;
  /** What a monthly price or limit is multiplied by. */
  weight: Fraction;
  weightText: string;
  /** The same, for a price by the kW. */
  kwWeight: Fraction;
  monthsText: string;
  settings: Settings;
  brackets: BracketPrices[];
  isSecondHalf: boolean;
  /** Each bracket's prices with their blocks scaled to the segment, made when first needed. */
  scaled: Map<BracketPrices, Price[]>;
  fixedLines: Map<Step, { line: BillLine; amount: Decimal }>;
}

/** All that a bill takes from its tariff and dates. A run's readings share few plans, so each is made once. */
export interface Plan extends DateRange {
  catalog: Catalog;
  distributor: string;
  category: string;
  regime: Regime;
  /** The names of the regime's places. */
  jurisdictions: string[];
  /** The last segment's, as are `settings`. */
  table: TariffTable;
  settings: Settings;
  days: number;
  months: Fraction;
  /** Halved, where prices are for two months. */
  priceMonths: Fraction;
  monthsText: string;
  /** Of the whole reading, which a half shares with the other half. */
  readDays: number;
  /** What a limit in kWh a month is multiplied by, for the whole reading. */
  bracketMonths: Fraction;
  segments: Segment[];
  notes: string[];
}

/** Some distributors weigh prices over both reading dates. The earlier one counts only if a table prices it. */
function withPreviousDate(catalog: Catalog, spans: Span[], category: string, period: DateRange): Span[] {
  const { distributor, regime, currency } = lastOf(spans).table;
  const from = addDays(period.from, -1);
  const table = catalog.cut(distributor, { from, to: from })[0]?.value;
  const isPriced = table?.regime === regime && table.currency === currency && categoriesOf(table).includes(category);
  const widened = isPriced ? catalog.spans(distributor, { from, to: period.to }) : spans;
  return widened.length > 1 ? widened : spans;
}

function bracketMonthsOf({ month }: Reading, readDays: number, settings: Settings): Fraction {
  if (settings.scaleBrackets === 'no') return ONE_MONTH;
  const counting = settings.scaleBrackets === 'days' ? { ...settings, monthCount: 'days' as const } : settings;
  return inPriceMonths(month ? ONE_MONTH : monthsIn(readDays, counting), settings);
}

const benefitOf = ({ electrodependent, socialTariff, club }: Reading): Benefit | '' =>
  electrodependent ? 'electrodependent' : socialTariff ? 'social' : club ? 'club' : '';

const isPart = ({ partPeriod, final }: Reading) => partPeriod ?? final;

export const isInDoubt = ({ settings, to }: Segment): boolean =>
  settings.pricesInDoubt !== undefined && settings.pricesInDoubt <= to;

/** A customer with a benefit has a category of their own, where the tables price one. */
function categoryFor(reading: Reading, category: string, spans: readonly Span[]): string {
  const benefit = benefitOf(reading);
  const names = benefit ? withBenefit(category, benefit) : [];
  return names.find((name) => spans.every(({ table }) => categoriesOf(table).includes(name))) ?? category;
}

function makePlan(reading: Reading, catalog: Catalog): Plan {
  const { distributor } = reading;
  const named = resolveCategory(catalog, distributor, reading.category);
  const period = periodOf(reading);
  let spans = catalog.spans(distributor, period, reading.month ? 'month' : 'currentDate');
  const { table } = lastOf(spans);
  const category = categoryFor(reading, named, spans);
  const usual = settingsFor(table, category, period.to);
  // A part period is never rounded up to a whole cycle.
  const settings = isPart(reading) ? { ...usual, monthCount: 'days' as const } : usual;
  if (settings.countsBothDates && !reading.month) spans = withPreviousDate(catalog, spans, category, period);
  const [days, readDays] = [daysIn(period), daysIn(readPeriodOf(reading))];
  const weighedDays = spans.reduce((total, span) => total + daysIn(span), 0);
  const months = reading.month ? ONE_MONTH : monthsIn(days, settings);
  const segments = spans.map((span, index): Segment => {
    const own = settingsFor(span.table, category, span.to);
    const share = (of: Fraction) => shareOfMonths(of, daysIn(span), weighedDays);
    const weight = inPriceMonths(share(months), own);
    const isWhole = own.demandMonths === 'whole' && !isPart(reading);
    return {
      ...span,
      index,
      category,
      days: daysIn(span),
      weight,
      weightText: fractionText(weight),
      kwWeight: isWhole ? inPriceMonths(share(wholeMonths(months)), own) : weight,
      monthsText: fractionText(share(months)),
      settings: own,
      brackets: categoryPrices(span.table, category),
      isSecondHalf: reading.instalment === '2',
      scaled: new Map(),
      fixedLines: new Map(),
    };
  });
  const monthsText = fractionText(months);
  const notes = [...tableNotes(spans), ...(segments.some(isInDoubt) ? [IN_DOUBT_NOTE] : [])];
  return {
    ...period,
    catalog,
    distributor,
    category,
    regime: regimeOf(table),
    jurisdictions: Object.keys(regimeOf(table).places),
    table,
    settings,
    days,
    months,
    priceMonths: inPriceMonths(months, settings),
    monthsText,
    readDays,
    bracketMonths: bracketMonthsOf(reading, readDays, settings),
    segments,
    notes,
  };
}

/** One bound for all catalogs: checking a month's bills takes a few hundred periods times a few dozen catalogs. */
const plans = new PathMemo<Plan>(10_000);

export function planFor(reading: Reading, catalog: Catalog): Plan {
  const { distributor, category, month, previousDate, currentDate, instalment } = reading;
  const variant = (instalment ?? '') + benefitOf(reading) + (isPart(reading) ? ' part' : '');
  return plans.get([catalog.id, distributor, category, month ?? previousDate, currentDate, variant], () =>
    makePlan(reading, catalog),
  );
}

export type KwhTest = (bracket: Bracket) => boolean;

/** Compares kWh / months with a limit by cross-multiplying, so that nothing is rounded. */
export function monthlyKwhTest(plan: Plan, kwh: Decimal): KwhTest {
  const { numerator, denominator } = plan.bracketMonths;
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

/** Where limits are cut, a second half takes the hundredth that the first one lost. */
function scaledLimit(limit: Decimal, { settings, weight, isSecondHalf }: Segment): Decimal {
  if (settings.blockLimits === 'round') return timesFraction(limit, weight, 3);
  return timesFraction(limit, weight, 9).toDecimalPlaces(2, isSecondHalf ? Wide.ROUND_UP : Wide.ROUND_DOWN);
}

function scalePrice(price: Price, segment: Segment): Price {
  if (price.steps.length === 1) return price;
  // A kW limit stays as it is: the segment's weight already multiplies a kW price, and kW aren't split.
  const isEnergy = ['energy', 'fixed'].includes(familyOf(price.charge) ?? '');
  const scales = isEnergy && segment.settings.scaleBlocks;
  const limitText = (limit: Decimal) => `${numberText(limit.toString(), segment.table)} ${isEnergy ? 'kWh' : 'kW'}`;
  const steps = price.steps.map((step, index) => {
    const below = price.steps[index - 1]?.upTo;
    const range = step.upTo ? `hasta ${limitText(step.upTo)}` : `más de ${below ? limitText(below) : ''}`;
    const upTo = step.upTo && scales ? scaledLimit(step.upTo, segment) : step.upTo;
    return {
      ...step,
      upTo,
      label: `${step.label}, ${range}${scales ? (segment.settings.priceMonths === 2 ? ' al bimestre' : ' al mes') : ''}`,
    };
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

/** Whether the mean of twelve months chooses the bracket. */
export const goesByMean = ({ segments }: Plan): boolean =>
  segments.some(({ brackets }) => brackets[0]?.bracket?.on === 'kwhMean');
