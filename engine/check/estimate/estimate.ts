import { billService } from '../../billing/rate.ts';
import { addMonths, cutRange, daysIn, edgesOf, monthOf } from '../../calendar.ts';
import { lastOf, unique } from '../../collections.ts';
import { Decimal, money, roundToCent, sum, sumAmounts } from '../../decimal.ts';
import { periodOf } from '../../reading/reading.ts';
import { moneyText, rangeText } from '../../spanish.ts';
import type { TariffTable } from '../../tariff/table.ts';
import { hasTrustedPrices } from '../accusing.ts';
import type { Claim } from '../claim.ts';
import { caseOf } from '../closest.ts';
import type { Examination } from '../examine.ts';
import type { Case, Outcome } from '../mistakes/mistake.ts';
import type { CheckResult } from '../schemas.ts';
import type { Movement } from './movement.ts';
import { movementIn, ratio } from './movement.ts';
import { monthsBetween, PriceSeries } from './series.ts';

/** What a bill should come to, when some of its days have no trusted table. It never accuses. */

export interface Estimated {
  estimate: NonNullable<CheckResult['estimate']>;
  /** The bill's own total for the period, to hold against the range. */
  billed: Decimal;
  /** The reading at the nearest table's prices, and how far those may have moved. */
  priced: Case;
  movement: Movement;
}

/** A top further than this from the bottom would tell nobody anything. */
const WIDEST_RANGE = '2.2';
/** Distributors count days and round in their own ways, even on known prices. */
const KNOWN_PRICES = { centre: new Decimal(1), low: new Decimal('0.97'), high: new Decimal('1.03') };
/** The most that taxes have added to a subtotal on a real bill, for when the place isn't given. */
const MOST_TAXES = '1.5';
const BOUNDS = ['centre', 'low', 'high'] as const;

const byBound = (value: (bound: keyof Movement) => Decimal) =>
  Object.fromEntries(BOUNDS.map((bound) => [bound, value(bound)])) as unknown as Movement;

/** The subtotal if the whole reading were priced as on one day. */
function subtotalOn(day: string, series: PriceSeries): (Movement & { tables: TariffTable[] }) | undefined {
  const [before, after] = [series.atOrBefore(day), series.after(day)];
  const moved = (table: TariffTable, by: Movement) => ({
    ...byBound((bound) => series.subtotalOn(table).times(by[bound])),
    tables: [table],
  });
  if (before && day <= before.validTo && before.provenance !== 'unconfirmed') return moved(before, KNOWN_PRICES);
  const since = before ? Math.max(1, monthsBetween(before.validTo, day)) : 0;
  const until = after ? Math.max(1, monthsBetween(day, after.validFrom)) : 0;
  if (before && day <= before.validTo) {
    const trend = series.trendBeside(before, 'before');
    return moved(before, movementIn(1, { ...trend, drift: new Decimal(0) }));
  }
  if (before && after) {
    const [first, last] = [series.subtotalOn(before), series.subtotalOn(after)];
    const room = movementIn(1, { ...series.trendBeside(before, 'before'), drift: new Decimal(0) });
    const centre = first.plus(last.minus(first).times(ratio(new Decimal(since), new Decimal(since + until))));
    const [low, high] = [Decimal.min(first, last).times(room.low), Decimal.max(first, last).times(room.high)];
    // Across a long gap, the near side says more than both.
    if (Math.min(since, until) > 1 || since + until <= 3) return { centre, low, high, tables: [before, after] };
  }
  if (before && (!after || since <= until))
    return moved(before, movementIn(since, series.trendBeside(before, 'before')));
  return after && moved(after, movementIn(-until, series.trendBeside(after, 'after')));
}

/** What was typed, as a total for this period alone. Only a bare total may still hold a debt or a third party's charge. */
function billedTotal(claim: Claim, totalOf: (subtotal: Decimal) => Decimal): Decimal | undefined {
  if (claim.subtotal) return totalOf(claim.subtotal);
  if (claim.total)
    return claim.total.minus(sumAmounts(claim.extras.filter(({ what }) => !['subsidy', 'unpriced'].includes(what))));
  return claim.services.some(({ selector }) => selector.value.startsWith('energy'))
    ? totalOf(sumAmounts(claim.services))
    : undefined;
}

const POSITIONS = { within: 'dentro de', above: 'por encima de', below: 'por debajo de' };

export function estimateFor({ reading, catalog, closest, hearing }: Examination): Estimated | undefined {
  if (!hearing.isListed || (hearing.isPriced && hasTrustedPrices(closest.right))) return undefined;
  const period = periodOf(reading);
  const series = new PriceSeries(reading, catalog);
  const months = Array.from(
    { length: monthsBetween(period.from, period.to) },
    (_, index) => `${addMonths(monthOf(period.from), index + 1)}-01`,
  );
  const edges = unique([...months, ...edgesOf(catalog.priceTables(reading.distributor))]).sort();
  const cut = cutRange(period, edges, (day) => subtotalOn(day, series));
  const pieces = cut.flatMap(({ value, ...days }) =>
    value ? { ...value, share: ratio(new Decimal(daysIn(days)), new Decimal(daysIn(period))) } : [],
  );
  if (pieces.length < cut.length) return undefined;
  const subtotal = byBound((bound) => roundToCent(sum(pieces.map((piece) => piece[bound].times(piece.share)))));
  if (subtotal.high.gt(subtotal.low.times(WIDEST_RANGE))) return undefined;

  const tables = unique(pieces.flatMap((piece) => piece.tables));
  const priced = caseOf(series.on(lastOf(tables)) as Outcome);
  const { expected, service } = priced;
  const totalOf = (amount: Decimal) => new Decimal(billService(reading, { ...service, subtotal: amount }).total);
  const lacksTaxes = expected.omitted.some(({ code }) => code === 'taxes') && !closest.claim.subtotal;
  const [total, low, high] = [
    totalOf(subtotal.centre),
    totalOf(subtotal.low),
    totalOf(subtotal.high).times(lacksTaxes ? MOST_TAXES : 1),
  ];
  const billed = billedTotal(closest.claim, totalOf);
  if (!billed) return undefined;

  const position = billed.gt(high) ? 'above' : billed.lt(low) ? 'below' : 'within';
  const text = (amount: Decimal) => moneyText(money(amount), expected);
  const sources = tables.map(
    ({ validFrom, validTo, provenance }) =>
      `del ${rangeText(validFrom, validTo)}${provenance === 'unconfirmed' ? ' (sin confirmar)' : ''}`,
  );
  const without =
    expected.omitted.length > 0 ? ` No incluye: ${unique(expected.omitted.map(({ label }) => label)).join(', ')}.` : '';
  const message = `Con los precios ${sources.join(' y ')}, y según cómo suelen cambiar, estimamos un total de ${text(total)}, entre ${text(low)} y ${text(high)}. Su factura está ${POSITIONS[position]} ese rango.${without}`;
  return {
    estimate: { total: money(total), low: money(low), high: money(high), position, message },
    billed,
    priced,
    movement: byBound((bound) => ratio(subtotal[bound], service.subtotal)),
  };
}
