import { Decimal, timesFraction, ZERO } from '../decimal.ts';
import type { Reading } from '../reading/fields.ts';
import { Refusal } from '../refusal.ts';
import { numberText } from '../spanish.ts';
import { ENERGY_FIELDS, INJECTED_FIELDS, isInjection } from '../tariff/charges.ts';
import type { Settings } from '../tariff/settings.ts';
import { rowsFor } from '../tariff/table.ts';
import { SAY } from './messages.ts';
import type { Plan } from './plan.ts';

/** Where the kWh that are billed are not those that were taken. */

/** Each band keeps its share. With no use at all, the cheapest hours take it. */
function scaledTo(reading: Reading, kwh: Decimal): Reading {
  const [peak, rest] = [reading.kwhPeak, reading.kwhRest].map((band) =>
    reading.kwh === '0'
      ? ZERO
      : kwh
          .times(band ?? 0)
          .div(reading.kwh ?? 1)
          .toDecimalPlaces(3),
  ) as [Decimal, Decimal];
  const shares = {
    kwh,
    kwhPeak: peak,
    kwhRest: rest,
    kwhValley: kwh.minus(peak).minus(rest),
    kwhOffPeak: kwh.minus(peak),
  };
  const scaled = { ...reading };
  for (const field of ENERGY_FIELDS)
    if (reading[field] !== undefined) scaled[field] = Decimal.max(ZERO, shares[field]).toString();
  return scaled;
}

export interface BilledEnergy {
  reading: Reading;
  note: string;
}

/** Net metering: injected kWh come off those taken, unless a table gives them a price. */
export function netted(reading: Reading, { settings, segments, table }: Plan): BilledEnergy | undefined {
  const { kwh, kwhInjected } = reading;
  if (!settings.netMetering || !kwh || !kwhInjected || kwhInjected === '0' || reading.supply !== 'regulated')
    return undefined;
  if (segments.some((one) => rowsFor(one.table, one.category).some(({ charge }) => isInjection(charge))))
    return undefined;
  const net = new Decimal(kwh).minus(kwhInjected);
  const billed = scaledTo(reading, Decimal.max(ZERO, net));
  for (const field of INJECTED_FIELDS) billed[field] = undefined;
  const [taken, sent, surplus] = [kwh, kwhInjected, net.abs().toString()].map((value) => numberText(value, table));
  const left = net.lt(ZERO) ? ` Sobran ${surplus} kWh, que esta factura no acredita.` : '';
  return {
    reading: billed,
    note: `Medición neta, según la prensa y sin confirmar: ${taken} kWh tomados, menos ${sent} inyectados.${left}`,
  };
}

/** `reading` is a half's own, where the bill is one. */
export function withMinimum(
  reading: Reading,
  kwh: Decimal,
  { settings, priceMonths, table }: Plan,
): BilledEnergy | undefined {
  if (!settings.minimumKwh || reading.kwhBoughtBefore !== undefined) return undefined;
  const least = timesFraction(settings.minimumKwh, priceMonths, 3);
  if (least.lte(kwh)) return undefined;
  return {
    reading: scaledTo(reading, least),
    note: `Se factura el consumo mínimo, de ${numberText(least.toString(), table)} kWh.`,
  };
}

export function checkPriced(
  monthlyKwh: (most: Decimal) => boolean,
  { pricedUpToKwh: most }: Settings,
  category: string,
): void {
  if (most && !monthlyKwh(most))
    throw new Refusal('missing-price', SAY.beyondPriced({ category, most: most.toString() }), 'kwh');
}
