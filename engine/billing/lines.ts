import type { Fraction } from '../decimal.ts';
import { Decimal, fractionText, money, ONE, roundToCent, timesFraction, ZERO } from '../decimal.ts';
import type { Portion, PriceContext } from '../regimes/portion.ts';
import { familyOf, PERIODIC_CHARGES } from '../tariff/charges.ts';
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
  if (!kw) return segment.weight;
  if (decimals === undefined || plan.segments.length === 1) return segment.kwWeight;
  const share = splitByDays(kw, plan.segments, decimals, segmentRounding)[segment.index] as Decimal;
  return { numerator: share.times(plan.priceMonths.numerator), denominator: kw.times(plan.priceMonths.denominator) };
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
    quantity:
      charge !== 'fixed'
        ? quantity.toString()
        : portion.isShare
          ? timesFraction(quantity, weight, 6).toString()
          : segment.weightText,
    unit:
      family === 'energy'
        ? 'kWh'
        : family !== 'fixed'
          ? 'kW'
          : !isMonthly
            ? 'factura'
            : segment.settings.priceMonths === 2
              ? 'bimestre'
              : 'mes',
    rate: portion.factor ? rate.toString() : step.rateText,
    amount: money(amount),
    source: portion.rule ? `${step.source}; ${portion.rule}` : step.source,
  };
  const months = line.unit !== 'kW' ? '1' : weight === segment.weight ? segment.weightText : fractionText(weight);
  if (months !== '1') line.months = months;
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

/** A fixed charge with blocks is shared among them as the kWh are. With no use, the first has it all. */
function fixedBlocks(plan: Plan, segment: Segment, price: Price, kwh: Decimal): PricedLine[] {
  const upTo = (step: Step | undefined) => (kwh.isZero() ? ONE : Decimal.min(kwh, step?.upTo ?? kwh).div(kwh));
  return price.steps.flatMap((step, index) => {
    const share = upTo(step).minus(index > 0 ? upTo(price.steps[index - 1]) : ZERO);
    return share.gt(ZERO) ? priceStep(plan, segment, price, step, { to: share, isShare: true }, share) : [];
  });
}

/** A ladder as its table counts it: a band's part of each block, or all kWh at the price of the block that they reach. */
function ladderFor(price: Price, context: PriceContext): Price {
  const { settings } = context.segment;
  if (price.steps.length === 1 || familyOf(price.charge) !== 'energy') return price;
  const own = context.quantityOf(price.charge);
  const all = settings.blocksAcrossBands ? context.quantityOf('energy') : own;
  const steps = own.eq(all)
    ? price.steps
    : price.steps.map((step) => ({ ...step, upTo: step.upTo?.times(own).div(all).toDecimalPlaces(3) }));
  if (settings.blockPricing !== 'reached') return steps === price.steps ? price : { ...price, steps };
  const reached = steps.find(({ upTo }) => !upTo || upTo.gte(own));
  // The kWh that the fixed charge includes stay free.
  return { ...price, steps: steps.filter((step) => step === reached || step.rate.isZero()) };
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
    if (price.charge === 'fixed' && step?.upTo) {
      lines.push(...fixedBlocks(plan, segment, price, context.quantityOf('energy')));
      continue;
    }
    for (const portion of plan.regime.portionsOf?.(price, context) ?? generalPortions(price, context)) {
      priceBlocks(plan, segment, ladderFor(price, context), portion, lines);
    }
  }
  return lines;
}
