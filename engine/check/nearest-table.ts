import type { Plan } from '../billing/plan.ts';
import type { Service } from '../billing/service.ts';
import { dayNumber } from '../calendar.ts';
import { lastOf } from '../collections.ts';
import { Decimal, sum, sumAmounts, ZERO } from '../decimal.ts';
import { spansTwoMonths } from '../reading/reading.ts';
import { EARLIEST, OPEN_ENDED } from '../regimes/regime.ts';
import { numberText, rangeText } from '../spanish.ts';
import { Catalog } from '../tariff/catalog.ts';
import type { BracketPrices } from '../tariff/price.ts';
import type { TariffTable } from '../tariff/table.ts';
import { categoriesOf, datesOf } from '../tariff/table.ts';
import type { ServiceGroup } from './claim.ts';
import type { Compared } from './compare.ts';
import { isAddOn, linesOf } from './compare-lines.ts';
import type { Movement } from './estimate/movement.ts';
import { selects } from './labels.ts';
import { rebill } from './mistakes/mistake.ts';
import type { CheckResult, Finding } from './schemas.ts';

/** How a bill's prices compare with the nearest ones that we have. It informs, and never accuses. */

function hasCategory(table: TariffTable, category: string): boolean {
  return table.provenance !== 'illustrative' && categoriesOf(table).includes(category);
}

/** A distributor's own table counts as this many days nearer than another's. */
const OWN_TABLE_DAYS = 366;
/** Prices from further off than this say nothing of a bill. */
const FARTHEST_DAYS = 3 * 366;

function nearestTable(
  catalog: Catalog,
  { distributor, category, table: { regime }, from, to }: Plan,
): TariffTable | undefined {
  const distance = (table: TariffTable) =>
    Math.max(0, dayNumber(table.validFrom) - dayNumber(to), dayNumber(from) - dayNumber(table.validTo)) -
    (table.distributor === distributor ? OWN_TABLE_DAYS : 0);
  const tables = catalog.distributors
    .flatMap((name) => catalog.priceTables(name))
    .filter((table) => table.regime === regime && hasCategory(table, category));
  return tables.filter((table) => distance(table) <= FARTHEST_DAYS).sort((a, b) => distance(a) - distance(b))[0];
}

/** The bill's mean price for a group: for each kWh, each month, or each kW and month. */
function meanPrice(group: ServiceGroup, { kwh, plan }: Service): Decimal | undefined {
  const [first, ...others] = group.lines;
  if (first?.rate && others.length === 0) return new Decimal(first.rate);
  const printed = group.lines.every(({ quantity }) => quantity)
    ? sum(group.lines.map(({ quantity = '0' }) => quantity))
    : undefined;
  const units =
    group.selector.value === 'fixed'
      ? new Decimal(plan.monthsText)
      : (printed ?? (group.selector.value === 'energy' ? kwh : ZERO));
  return units.gt(0) ? group.amount.div(units).toDecimalPlaces(4) : undefined;
}

/** A fixed charge this near another bracket's, and twice as far from its own, points to that bracket. */
const NEAR_BRACKET = '0.2';

function bracketHint(fixed: Decimal | undefined, { plan, brackets, readKwh }: Service): Finding[] {
  const own = lastOf(brackets);
  const offBy = ({ prices }: BracketPrices) => {
    const rate = prices.find(({ charge }) => charge === 'fixed')?.steps[0]?.rate;
    return fixed && rate?.gt(0) ? fixed.div(rate).minus(1).abs() : undefined;
  };
  const other = lastOf(plan.segments).brackets.find((bracket) => bracket !== own && offBy(bracket)?.lte(NEAR_BRACKET));
  if (!other || !offBy(own)?.gt(new Decimal(NEAR_BRACKET).times(2))) return [];
  const message = `Causa posible: el cargo fijo se parece al del tramo ${other.name}, pero ${numberText(readKwh.toString(), plan.table)} kWh corresponden al tramo ${own.name} en el cuadro más cercano.`;
  return [{ cause: 'wrong-bracket', message }];
}

/** One price moves further than a whole bill does, as when a fixed charge rises and the energy's doesn't. */
const ONE_PRICE_ROOM = '1.25';

function positionOf(printed: Decimal, known: Decimal, { low, high }: Movement) {
  if (printed.gt(known.times(high).times(ONE_PRICE_ROOM))) return 'above' as const;
  return printed.times(ONE_PRICE_ROOM).lt(known.times(low)) ? ('below' as const) : ('within' as const);
}

export function againstNearestTable(
  { claim, right }: Compared,
  catalog: Catalog,
  movement: Movement | undefined,
): Pick<CheckResult, 'nearestTable' | 'findings'> {
  const { plan } = right.service;
  const table = nearestTable(catalog, plan);
  const reference =
    table &&
    rebill(
      right,
      { category: plan.category },
      new Catalog([{ ...table, distributor: plan.distributor, validFrom: EARLIEST, validTo: OPEN_ENDED }]),
    );
  if (
    !table ||
    !reference ||
    (spansTwoMonths(right.reading) && !right.reading.instalment && !claim.services.some(({ lines }) => lines[0]?.rate))
  )
    return { findings: [] };
  const prices = claim.services.flatMap((group) => {
    const due = linesOf(reference).filter((line) => selects(group.selector, line) && !isAddOn(line, plan.regime));
    const printed = meanPrice(group, right.service);
    const units = sum(due.map(({ quantity, months = '1' }) => new Decimal(quantity).times(months)));
    const ours = units.gt(0) ? sumAmounts(due).div(units) : ZERO;
    if (!printed || ours.isZero()) return [];
    const percent = printed.div(ours).minus(1).times(100).toFixed(1);
    return {
      label: group.label,
      printed: printed.toString(),
      reference: ours.toDecimalPlaces(3).toString(),
      percent,
      position: movement && table.distributor === plan.distributor ? positionOf(printed, ours, movement) : undefined,
      isFixed: group.selector.value === 'fixed',
    };
  });
  if (prices.length === 0) return { findings: [] };
  const told = prices.map(
    ({ label, percent }) =>
      `«${label}» es ${numberText(percent.replace('-', ''), table)} % más ${percent.startsWith('-') ? 'bajo' : 'alto'}`,
  );
  const message = `Frente al cuadro más cercano que tenemos (${plan.regime.sharedTables?.[table.distributor] ?? table.distributor.toUpperCase()}, del ${rangeText(table.validFrom, table.validTo)}), ${told.join('; ')}. Es solo una referencia: los precios cambian cada mes y con cada distribuidora.`;
  const fixed = prices.find(({ isFixed }) => isFixed);
  return {
    nearestTable: {
      distributor: table.distributor,
      ...datesOf(table),
      prices: prices.map(({ isFixed, ...price }) => price),
      message,
    },
    findings: bracketHint(fixed && new Decimal(fixed.printed), reference.service),
  };
}
