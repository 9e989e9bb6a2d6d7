import type { Fraction } from '../decimal.ts';
import { type Decimal, fractionText, money, ONE, roundToCent, timesFraction, ZERO } from '../decimal.ts';
import type { Portion, PriceContext } from '../regimes/portion.ts';
import { PERIODIC_CHARGES } from '../tariff/charges.ts';
import type { Price, Step } from '../tariff/price.ts';
import type { BillLine } from './bill.ts';
import { splitByDays } from './months.ts';
import type { Plan, Segment } from './plan.ts';
import { generalPortions } from './portions.ts';

/** A line with its amount still a decimal, to spare parsing it back. */
export interface PricedLine {
  line: BillLine;
  amount: Decimal;
}

/** A segment's share of a monthly price. Some distributors split the kW by days, and round them, before they price them. */
function weightOf(plan: Plan, segment: Segment, kw: Decimal | undefined): Fraction {
  const { segmentKwDecimals: decimals, segmentRounding } = plan.settings;
  if (!kw || decimals === undefined || plan.segments.length === 1) return segment.weight;
  const share = splitByDays(kw, plan.segments, decimals, segmentRounding)[segment.index] as Decimal;
  return { numerator: share.times(plan.months.numerator), denominator: kw.times(plan.months.denominator) };
}

function priceStep(
  plan: Plan,
  segment: Segment,
  price: Price,
  step: Step,
  portion: Portion,
  quantity: Decimal,
): PricedLine {
  const { charge } = price;
  const { family } = PERIODIC_CHARGES[charge];
  const rate = portion.factor ? step.rate.times(portion.factor) : step.rate;
  const isMonthly = family !== 'energy' && charge !== 'perBill';
  const product = quantity.times(rate);
  const weight = weightOf(plan, segment, family === 'demand' || family === 'capacity' ? quantity : undefined);
  const amount = isMonthly ? timesFraction(product, weight, 2) : roundToCent(product);
  const line: BillLine = {
    charge,
    label: portion.suffix ? `${step.label}: ${portion.suffix}` : step.label,
    quantity: charge === 'fixed' ? segment.weightText : quantity.toString(),
    unit: family === 'energy' ? 'kWh' : family !== 'fixed' ? 'kW' : isMonthly ? 'mes' : 'factura',
    rate: portion.factor ? rate.toString() : step.rateText,
    amount: money(amount),
    source: portion.rule ? `${step.source}; ${portion.rule}` : step.source,
  };
  if (line.unit === 'kW' && segment.weightText !== '1')
    line.months = weight === segment.weight ? segment.weightText : fractionText(weight);
  if (portion.kind) line.kind = portion.kind;
  if (step.code) line.code = step.code;
  if (price.component) line.component = price.component;
  if (plan.segments.length > 1) line.segment = segment.index;
  if (portion.parts) line.parts = portion.parts;
  return { line, amount };
}

/** Each block takes the part of the portion that falls within its limits. */
function priceBlocks(plan: Plan, segment: Segment, price: Price, portion: Portion, lines: PricedLine[]): void {
  let from = portion.from;
  for (const step of price.steps) {
    const isLast = !step.upTo || step.upTo.gte(portion.to);
    const to = isLast || !step.upTo ? portion.to : step.upTo;
    const quantity = from ? to.minus(from) : to;
    if (quantity.gt(ZERO)) {
      lines.push(priceStep(plan, segment, price, step, portion, quantity));
      from = to;
    }
    if (isLast) return;
  }
}

/** A quantity at one price, outside the ladders of a table's periodic charges. */
export function plainLine(
  charge: string,
  unit: string,
  { label, rate, rateText, source }: Pick<Step, 'label' | 'rate' | 'rateText' | 'source'>,
  quantity: Decimal,
  within?: { plan: Plan; segment: Segment },
): PricedLine {
  const amount = roundToCent(quantity.times(rate));
  const line: BillLine = {
    charge,
    label,
    quantity: quantity.toString(),
    unit,
    rate: rateText,
    amount: money(amount),
    source,
  };
  if (within && within.plan.segments.length > 1) line.segment = within.segment.index;
  return { line, amount };
}

/** A fixed charge's line is the same on every bill of a plan. Each bill gets a copy of its own. */
function fixedLine(plan: Plan, segment: Segment, price: Price, step: Step): PricedLine {
  let known = segment.fixedLines.get(step);
  if (!known) {
    known = priceStep(plan, segment, price, step, { to: ONE }, ONE);
    segment.fixedLines.set(step, known);
  }
  return { line: { ...known.line }, amount: known.amount };
}

export function segmentLines(plan: Plan, context: PriceContext & { segment: Segment }): PricedLine[] {
  const segment: Segment = context.segment;
  const lines: PricedLine[] = [];
  for (const price of context.prices) {
    if (price.charge === 'perBill' && segment.index < plan.segments.length - 1) continue;
    const [step] = price.steps;
    if (price.charge === 'fixed' && step && !step.upTo && !plan.regime.portionsOf) {
      lines.push(fixedLine(plan, segment, price, step));
      continue;
    }
    for (const portion of plan.regime.portionsOf?.(price, context) ?? generalPortions(price, context)) {
      priceBlocks(plan, segment, price, portion, lines);
    }
  }
  return lines;
}
