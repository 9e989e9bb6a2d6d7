import { Decimal, sumAmounts } from '../decimal.ts';
import type { Reading } from '../reading/fields.ts';
import { Quantities } from '../reading/quantities.ts';
import { settingsFor } from '../regimes/index.ts';
import type { Catalog } from '../tariff/catalog.ts';
import { type EnergyField, INJECTED_FIELDS, PERIODIC_CHARGES, type PeriodicCharge } from '../tariff/charges.ts';
import type { BracketPrices } from '../tariff/price.ts';
import type { Omission } from './bill.ts';
import { checkPriced, netted, withMinimum } from './billed-energy.ts';
import { feeLine } from './fees.ts';
import { halfOf } from './halves.ts';
import { injectionLines, UNPRICED_INJECTION } from './injection.ts';
import { type PricedLine, segmentLines } from './lines.ts';
import { splitByDays } from './months.ts';
import {
  chooseBracket,
  type KwhTest,
  monthlyKwhTest,
  type Plan,
  planFor,
  type Segment,
  segmentPrices,
} from './plan.ts';
import { type PowerFactor, powerFactorOf, powerFactorSurcharge, UNPRICED_POWER_FACTOR } from './power-factor.ts';
import { topUpLines } from './prepaid.ts';
import { reactiveLines } from './reactive.ts';

/** The service itself, priced: a bill up to its subtotal. */
export interface Service {
  plan: Plan;
  /** As it was priced: net of its injection, where that is the rule. */
  reading: Reading;
  notes: string[];
  kwh: Decimal;
  /** The whole reading's, which differ for a half. */
  readKwh: Decimal;
  kwhFits: KwhTest;
  segmentKwh: Decimal[];
  /** One for each segment. */
  brackets: BracketPrices[];
  lines: PricedLine[];
  subtotal: Decimal;
  powerFactor: PowerFactor | undefined;
  /** Lines that may be due, but that nothing prices. */
  omitted: Omission[];
  /** The reading's own category, when it consumed too much to be billed in it. */
  subsidyLost?: string;
}

/** What the tables price. `priceService` adds the levies that belong inside the subtotal. */
export function priceCharges(taken: Reading, catalog: Catalog): Service {
  const plan = planFor(taken, catalog);
  const net = netted(taken, plan);
  const reading = net?.reading ?? taken;
  const read = new Quantities(reading);
  // With bands but no sum, the error should name the band that is missing.
  if (reading.kwh === undefined) requireBands(plan, read);
  const readKwh = read.get('kwh');
  const kwhFits = monthlyKwhTest(plan, readKwh);
  const { subsidyOf, segmentKwhDecimals, segmentRounding, halves } = plan.settings;
  const own = reading.instalment ? halfOf(reading, plan.readDays, halves) : reading;
  const kwh = own === reading ? readKwh : new Quantities(own).get('kwh');
  const least = withMinimum(own, kwh, plan);
  const quantities = own === reading && !least ? read : new Quantities(least?.reading ?? own);
  checkPriced((limit) => kwhFits({ text: '', on: 'kwh', operator: '<=', limit }), plan.settings, plan.category);
  if (subsidyOf && reading.kwhBoughtBefore === undefined && exceedsSubsidy(plan, kwh)) {
    const full = { ...taken, category: subsidyOf, socialTariff: undefined };
    return { ...priceCharges(full, catalog), subsidyLost: plan.category };
  }

  const splits: Partial<Record<EnergyField, Decimal[]>> = {};
  const split = (field: EnergyField) => {
    splits[field] ??= splitByDays(quantities.get(field), plan.segments, segmentKwhDecimals, segmentRounding);
    return splits[field];
  };
  const quantityIn = ({ index }: Segment, charge: PeriodicCharge): Decimal => {
    const definition = PERIODIC_CHARGES[charge];
    if (definition.family === 'fixed') throw new TypeError('A fixed charge has no quantity.');
    return definition.family === 'energy'
      ? (split(definition.read)[index] as Decimal)
      : quantities.get(definition.read);
  };

  const powerFactor = powerFactorOf(net ? new Decimal(taken.kwh ?? 0) : readKwh, reading.kvarh);
  const omitted = new Set<Omission>();
  const { kvarh, kwhBoughtBefore } = reading;
  const injects = reading.kwhInjected ? reading.kwhInjected !== '0' : INJECTED_FIELDS.some((field) => reading[field]);
  const lines: PricedLine[] = [];
  const brackets = plan.segments.map((segment) => {
    const bracket = chooseBracket(segment, quantities, kwhFits);
    if (kwhBoughtBefore !== undefined) {
      lines.push(...topUpLines(plan, new Decimal(kwhBoughtBefore), kwh));
      return { ...bracket, name: undefined };
    }
    const prices = segmentPrices(segment, bracket);
    const priced = segmentLines(plan, {
      reading,
      quantities,
      segment,
      prices,
      quantityOf: (charge) => quantityIn(segment, charge),
    });
    const reactive =
      kvarh === undefined
        ? undefined
        : reactiveLines(plan, segment, kwh, reading.instalment ? new Decimal(kvarh).div(2).toString() : kvarh);
    const surcharge =
      reactive ??
      (powerFactor && powerFactorSurcharge(powerFactor, reading, plan, segment, priced, quantityIn(segment, 'energy')));
    if (surcharge === 'unpriced') omitted.add(UNPRICED_POWER_FACTOR);
    else if (surcharge) priced.push(...[surcharge].flat());
    if (injects) {
      const credits = injectionLines(plan, segment, quantities, kwhFits);
      if (credits) priced.push(...credits);
      else omitted.add(UNPRICED_INJECTION);
    }
    lines.push(...priced);
    return bracket;
  });
  for (const code of reading.fees ?? []) lines.push(feeLine(plan, code));
  return {
    plan,
    reading,
    notes: [net?.note ?? [], least?.note ?? []].flat(),
    kwh,
    readKwh,
    kwhFits,
    segmentKwh: least ? splitByDays(kwh, plan.segments, segmentKwhDecimals, segmentRounding) : split('kwh'),
    brackets,
    lines,
    subtotal: sumAmounts(lines),
    powerFactor,
    omitted: Array.from(omitted, (omission) => ({ ...omission })),
  };
}

function requireBands({ segments }: Plan, quantities: Quantities): void {
  for (const { charge } of segments[0]?.brackets[0]?.prices ?? []) {
    const definition = PERIODIC_CHARGES[charge];
    if (definition.family === 'energy' && definition.read !== 'kwh') quantities.get(definition.read);
  }
}

function exceedsSubsidy({ settings, months, table, to, category }: Plan, kwh: Decimal): boolean {
  const { subsidyOf = category, subsidyUpToKwh } = settings;
  if (!subsidyUpToKwh || kwh.times(months.denominator).lte(subsidyUpToKwh.times(months.numerator))) return false;
  // The full tariff never falls back in turn, so a table that names itself can't loop.
  return subsidyOf !== category && !settingsFor(table, subsidyOf, to).subsidyUpToKwh;
}
