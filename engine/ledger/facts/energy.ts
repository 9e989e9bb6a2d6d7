import { Decimal, sum, ZERO } from '../../decimal.ts';
import { meteredKwh } from '../../reading/quantities.ts';
import type { EnergyField } from '../../tariff/charges.ts';
import { ENERGY_FIELDS } from '../../tariff/charges.ts';
import type { Row } from './fields.ts';
import { without } from './fields.ts';

/** A reading's kWh, and their share among time bands. */

/** The bands that add up to a reading's kWh. */
export function bandsOf({ kwhPeak, kwhRest, kwhValley, kwhOffPeak }: Row): EnergyField[] {
  if (kwhPeak && kwhRest && kwhValley) return ['kwhPeak', 'kwhRest', 'kwhValley'];
  return kwhPeak && kwhOffPeak ? ['kwhPeak', 'kwhOffPeak'] : [];
}

/** What its bands or its `kwh` say, whatever its reads do. */
export function statedKwh(row: Row): Decimal | undefined {
  const bands = bandsOf(row);
  if (bands.length > 0) return sum(bands.map((band) => row[band] ?? 0));
  return row.kwh === undefined ? undefined : new Decimal(row.kwh);
}

/** So many kWh, shared among bands as a reading's are. A part of it takes no more than a band has. */
export function sharedLike(like: Row, kwh: Decimal): Row {
  const [bands, all] = [bandsOf(like), statedKwh(like) ?? ZERO];
  const energy: Row = { kwh: kwh.toString() };
  let [left, inLaterBands] = [kwh, all];
  for (const band of bands) {
    const own = new Decimal(like[band] ?? 0);
    inLaterBands = inLaterBands.minus(own);
    const byShare = all.isZero() ? ZERO : kwh.times(own).div(all).floor();
    const share =
      band === bands.at(-1) ? left : kwh.lte(all) ? Decimal.max(byShare, left.minus(inLaterBands)) : byShare;
    energy[band] = share.toString();
    left = left.minus(share);
  }
  return energy;
}

export function withKwh<T extends Row>(row: T, kwh: Decimal): T {
  if (bandsOf(row).length === 0 || statedKwh(row)?.eq(kwh)) return { ...row, kwh: kwh.toString() };
  return { ...without(row, ENERGY_FIELDS), ...sharedLike(row, kwh) };
}

/** The reads prevail, and the bands keep their shares. */
export function withMeteredKwh<T extends Row>(row: T): T {
  const kwh = meteredKwh(row) ?? statedKwh(row);
  return kwh === undefined ? row : withKwh(row, new Decimal(kwh));
}

/** What is left of some energy, band by band where both have bands. */
export function less(whole: Row, part: Row): Row {
  const kwh = (statedKwh(whole) ?? ZERO).minus(statedKwh(part) ?? 0);
  const bands = bandsOf(whole).map((band) => [band, new Decimal(whole[band] ?? 0).minus(part[band] ?? 0)] as const);
  if (bands.some(([, left]) => left.lt(0)) || !sum(bands.map(([, left]) => left)).eq(kwh))
    return sharedLike(whole, kwh);
  return { ...Object.fromEntries(bands.map(([band, left]) => [band, left.toString()])), kwh: kwh.toString() };
}
