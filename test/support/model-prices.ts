import { catalogOf, cents } from './tables.ts';

/** Invented linear prices, and what they come to by arithmetic that owes nothing to the engine's. */

/** Each place's taxes on the subtotal, without IVA, in parts of 100,000. */
export const PLACES = [
  { regime: 'enre', jurisdiction: 'caba', taxes: 6383n },
  { regime: 'jujuy', jurisdiction: 'jujuy', taxes: 6000n + 1500n },
  { regime: 'buenos-aires', jurisdiction: 'buenos-aires', taxes: 6000n + 1n + 5500n + 1000n },
  { regime: 'panama', taxes: 0n },
];

const RATES = { fixed: '10.00', energy: '1.37', generation: '0.80', power: '2.10', injection: '0.50' };
const BAND_RATES = { kwhPeak: '1.50', kwhRest: '1.30', kwhValley: '1.20' };

/** FLAT has one energy price, BANDS has three, and POWER is FLAT with a price for each kW. */
export function modelCatalog(regime) {
  const isPanama = regime === 'panama';
  const price = (charge, rate, component = 'distribution') => ({ charge, rate, ...(isPanama && { component }) });
  const flat = [price('energy', RATES.energy)];
  const own = {
    FLAT: flat,
    BANDS: Object.entries(BAND_RATES).map(([band, rate]) => price(band.replace('kwh', 'energy'), rate)),
    POWER: [...flat, price(isPanama ? 'demand' : 'capacity', RATES.power)],
  };
  const rows = Object.entries(own).flatMap(([category, prices]) =>
    [
      price('fixed', RATES.fixed, 'commercial'),
      ...prices,
      ...(isPanama ? [price('energy', RATES.generation, 'generation')] : []),
      { charge: 'injection', rate: RATES.injection },
    ].map((row) => ({ ...row, category })),
  );
  return catalogOf(rows, { regime, currency: isPanama ? 'PAB' : 'ARS', validTo: '2035-12-31' });
}

/** Months are counted in 61ths, as a part period's day is 1 / 30.5 of one. */
const MONTH = 61n;
const WHOLE = 100_000n;

/** What one period of the true meter costs, in cents. */
export function owedFor({ place, terms, kw }, { months, days, kwh, bands, kwhInjected = 0, adjustment = '0.00' }) {
  const times = (quantity, rate) => BigInt(quantity) * cents(rate);
  // A reserve is billed at no less than its half, and a contract at no less than itself.
  const billedKw = kw ? Math.max(kw, terms.kwContracted ?? 0, (terms.kwReserved ?? 0) / 2) : 0;
  const monthly = cents(RATES.fixed) + times(billedKw, RATES.power);
  const network = bands
    ? Object.entries(bands).reduce((total, [band, own]) => total + times(own, BAND_RATES[band]), 0n)
    : times(kwh, RATES.energy);
  const generation = place.regime === 'panama' && !terms.supply ? times(kwh, RATES.generation) : 0n;
  const energy = network + generation - times(kwhInjected, RATES.injection);
  const subtotal = monthly * (months ? BigInt(months) * MONTH : BigInt(2 * days)) + energy * MONTH;
  const iva = place.regime === 'panama' ? 0n : terms.taxStatus === 'registered' ? 27_000n : 21_000n;
  const [taxed, unit] = [subtotal * (WHOLE + iva + place.taxes), WHOLE * MONTH];
  return (taxed + unit / 2n) / unit + cents(adjustment);
}

/**
 * How far a right balance may be from that, in cents. A bill rounds each line and tax: under 5 cents. Where an unread
 * period's bands are worked out, up to 2 kWh may fall in a band that costs 30 cents less, before taxes: under 1.00.
 */
export const toleranceFor = ({ periods }, bills) =>
  BigInt(5 * bills + 100 * periods.filter(({ isUnread, bands }) => isUnread && bands).length);
