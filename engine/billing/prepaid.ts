import { lastOf } from '../collections.ts';
import { Decimal, sum, ZERO } from '../decimal.ts';
import { orRefusal, Refusal } from '../refusal.ts';
import { settingsFor } from '../regimes/index.ts';
import { prepaid } from '../regimes/profiles/categories.ts';
import { numberText } from '../spanish.ts';
import type { Bracket } from '../tariff/bracket.ts';
import type { BracketPrices, Step } from '../tariff/price.ts';
import { categoriesOf, tableTitle } from '../tariff/table.ts';
import { checkPriced } from './billed-energy.ts';
import type { PricedLine } from './lines.ts';
import { plainLine } from './lines.ts';
import { SAY } from './messages.ts';
import type { Plan, Segment } from './plan.ts';
import { categoryPrices } from './prices.ts';

/** A prepaid top-up is priced on a ladder, from the kWh already bought that month. */

const DERIVED_DECIMALS = 3;

function listedSteps({ table, category }: Segment): Step[] | undefined {
  const name = prepaid(category);
  return categoriesOf(table).includes(name)
    ? categoryPrices(table, name)[0]?.prices.find(({ charge }) => charge === 'energy')?.steps
    : undefined;
}

/** What a month of so many kWh costs at a bracket's prices, unrounded. */
function monthAt({ prices }: BracketPrices, kwh: Decimal): Decimal {
  return sum(
    prices.flatMap(({ charge, steps }) =>
      steps.map(({ upTo, rate }, index) => {
        if (charge !== 'energy') return rate;
        const within = Decimal.min(kwh, upTo ?? kwh).minus(steps[index - 1]?.upTo ?? 0);
        return Decimal.max(ZERO, within).times(rate);
      }),
    ),
  );
}

/**
 * A step's price is the month's bill at its top, less the bill at the step below, over its width. The last bracket's
 * step ends at twice its start, and its own price holds from there.
 */
function derivedSteps({ brackets, settings }: Segment): Step[] | undefined {
  const last = lastOf(brackets);
  const beyond = last.prices.find(({ charge }) => charge === 'energy')?.steps.at(-1);
  if (settings.prepaidSteps !== 'derived' || last.bracket?.on !== 'kwh' || !beyond) return undefined;
  const source = `${beyond.source}; precio prepago calculado`;
  let [below, billBelow] = [ZERO, ZERO];
  const steps = brackets.map((own): Step => {
    const upTo = (own.bracket as Bracket).limit.times(own === last ? 2 : 1);
    const bill = monthAt(own, upTo);
    const rate = bill.minus(billBelow).div(upTo.minus(below)).toDecimalPlaces(DERIVED_DECIMALS);
    [below, billBelow] = [upTo, bill];
    return { ...beyond, upTo, rate, rateText: rate.toString(), source };
  });
  return [...steps, { ...beyond, source }];
}

export function topUpLines({ segments, category, table, to }: Plan, before: Decimal, kwh: Decimal): PricedLine[] {
  if (segments.length > 1) throw new Refusal('no-tariff', SAY.topUpInChange(), 'month');
  const steps = listedSteps(lastOf(segments)) ?? derivedSteps(lastOf(segments));
  if (!steps)
    throw new Refusal('missing-price', SAY.noPrepaidPrices({ table: tableTitle(table), category }), 'kwhBoughtBefore');
  const end = before.plus(kwh);
  checkPriced((most) => end.lte(most), settingsFor(table, prepaid(category), to), prepaid(category));
  return steps.flatMap(({ upTo, rate, rateText, source }, index) => {
    const start = steps[index - 1]?.upTo ?? ZERO;
    const quantity = Decimal.min(end, upTo ?? end).minus(Decimal.max(before, start));
    if (quantity.lte(ZERO)) return [];
    const label =
      steps.length === 1
        ? 'Energía prepaga'
        : `Energía prepaga, ${upTo ? 'hasta' : 'más de'} ${numberText((upTo ?? start).toString(), table)} kWh al mes`;
    return plainLine('energy', 'kWh', { label, rate, rateText, source }, quantity);
  });
}

const LEAST_KWH = new Decimal('0.01');
const MOST_KWH = 1_000_000;

/** The most kWh, in hundredths, whose total an amount pays for. */
export function kwhBought(paid: string, totalFor: (kwh: string) => string): string {
  const totalAt = (hundredths: number) => totalFor(LEAST_KWH.times(hundredths).toString());
  // Prices may stop short of the kWh that are tried.
  const covers = (hundredths: number) => {
    const total = hundredths === 1 ? totalAt(1) : orRefusal(() => totalAt(hundredths));
    return !(total instanceof Refusal) && new Decimal(total).lte(paid);
  };
  let [low, high] = [1, MOST_KWH * 100];
  if (!covers(low)) throw new Refusal('invalid-input', SAY.buysNothing(), 'amountPaid');
  if (covers(high)) throw new Refusal('invalid-input', SAY.buysTooMuch({ most: MOST_KWH }), 'amountPaid');
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (covers(middle)) low = middle;
    else high = middle;
  }
  // It is refused if the money would buy more than is priced.
  if (!new Decimal(totalAt(low)).eq(paid)) totalAt(high);
  return LEAST_KWH.times(low).toString();
}
