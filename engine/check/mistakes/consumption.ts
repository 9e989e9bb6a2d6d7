import { Decimal, ONE, sum, ZERO } from '../../decimal.ts';
import type { Reading } from '../../reading/fields.ts';
import { numberText } from '../../spanish.ts';
import { type EnergyField, familyOf, isPeriodic, PERIODIC_CHARGES } from '../../tariff/charges.ts';
import { type Case, type Mistake, type Outcome, rebill } from './mistake.ts';

const RULE = 'Se factura el consumo que registra el medidor';
const MAX_STEPS = 16;

function withKwh(right: Case, field: EnergyField, kwh: Decimal): Outcome | undefined {
  const { reading } = right;
  const changes: Partial<Reading> = { [field]: kwh.toString() };
  if (field !== 'kwh')
    changes.kwh = kwh
      .minus(reading[field] ?? 0)
      .plus(reading.kwh ?? 0)
      .toString();
  return rebill(right, changes);
}

function mismatch(right: Case, field: EnergyField, kwh: Decimal, outcome = withKwh(right, field, kwh)): Mistake {
  const text = (value: string | undefined = '') => `${numberText(value, right.expected)} kWh`;
  const band = Object.values(PERIODIC_CHARGES).find(
    (definition) => field !== 'kwh' && 'read' in definition && definition.read === field,
  );
  const message = () =>
    `El importe corresponde a ${text(kwh.toString())}${band ? ` de ${band.label.toLowerCase()}` : ''}, pero la lectura da ${text(right.reading[field])}.`;
  return { cause: 'consumption-mismatch', rule: RULE, outcome, message };
}

export function* consumptionMistakes(right: Case): Generator<Mistake> {
  const { reading, service, statedKwh } = right;
  const { multiplier = '1', currentRead, kwhPeak, kwhOffPeak, kwhValley } = reading;
  const slips = [...statedKwh, ...(currentRead ? [currentRead] : []), service.kwh.times(10)];
  if (multiplier !== '1') slips.push(service.kwh.div(multiplier).toDecimalPlaces(6), service.kwh.times(multiplier));
  for (const kwh of slips) yield mismatch(right, 'kwh', new Decimal(kwh));
  if (kwhPeak === undefined) return;
  const swaps = [
    { kwhPeak: kwhOffPeak, kwhOffPeak: kwhPeak },
    ...(kwhValley ? [{ kwhPeak: kwhValley, kwhValley: kwhPeak }] : []),
  ];
  for (const swap of swaps) {
    yield {
      cause: 'consumption-mismatch',
      rule: RULE,
      outcome: rebill(right, swap),
      message: () => 'Se intercambiaron los consumos de dos bandas horarias.',
    };
  }
}

type Point = { change: Decimal; gap: Decimal; outcome: Outcome };

/** The whole change in kWh that closes the gap. An amount is linear between limits, so a secant gets there in a few steps. */
function solve(
  right: Case,
  field: EnergyField,
  gapOf: (outcome: Outcome) => Decimal,
  price: Decimal,
): Point | undefined {
  const read = new Decimal(right.reading[field] ?? 0);
  let last: Point = { change: ZERO, gap: gapOf(right), outcome: right };
  let [low, high]: [Decimal, Decimal | undefined] = last.gap.gt(0)
    ? [ZERO, undefined]
    : [read.floor().negated().minus(1), ZERO];
  let slope = price;
  for (let step = 0; step < MAX_STEPS && !high?.minus(low).lte(1); step++) {
    let change = last.change.plus(
      last.gap
        .times(2)
        .plus(slope.times(last.gap.cmp(ZERO)))
        .divToInt(slope.times(2)),
    );
    if (change.eq(last.change)) return undefined;
    if (change.lte(low) || high?.lte(change)) change = high ? low.plus(high).divToInt(2) : low.plus(1);
    const outcome = withKwh(right, field, read.plus(change));
    if (!outcome) return undefined;
    const point = { change, gap: gapOf(outcome), outcome };
    if (point.gap.isZero()) return point;
    if (point.gap.gt(0)) low = change;
    else high = change;
    const secant = last.gap.minus(point.gap).times(1e6).divToInt(change.minus(last.change)).div(1e6);
    slope = secant.gt(0) ? secant : price;
    last = point;
  }
  return undefined;
}

/**
 * Looks for the consumption that gives the amount charged to the cent. `gapOf` is billed minus an outcome's amount. Some
 * whole number of kWh comes near any amount, so a match counts only if luck gives one well under `maxChance` of the time.
 */
export function* searchedConsumption(
  right: Case,
  gapOf: (outcome: Outcome) => Decimal,
  maxChance: string,
): Generator<Mistake> {
  const prices = right.service.brackets.at(-1)?.prices.filter(({ charge }) => familyOf(charge) === 'energy') ?? [];
  const fieldOf = (charge: string) =>
    isPeriodic(charge) ? (PERIODIC_CHARGES[charge] as { read: EnergyField }).read : 'kwh';
  const banded = prices.map(({ charge }) => fieldOf(charge)).filter((field) => field !== 'kwh');
  const fields = banded.length > 0 ? [...new Set(banded)] : (['kwh'] as const);
  for (const field of fields) {
    const price = sum(
      prices
        .filter(({ charge }) => [field, 'kwh'].includes(fieldOf(charge)))
        .map(({ steps }) => steps.at(-1)?.rate ?? ZERO),
    );
    const found = price.gt(0) ? solve(right, field, gapOf, price) : undefined;
    if (!found) continue;
    // A round change, such as a misread digit gives, is that much less likely to be luck.
    const roundness = ONE.times(`1${/0*$/.exec(found.change.toString())?.[0]}`);
    const allowed = new Decimal(maxChance).times(roundness.gt(1) ? '0.4' : '0.04');
    if (price.times(allowed).times(roundness).times(100).lt(fields.length)) continue;
    yield mismatch(right, field, found.change.plus(right.reading[field] ?? 0), found.outcome);
  }
}
