import { Catalog, tablesFromSheet } from '../../engine/index.ts';
import { fixtureLines } from './tables.ts';

export const PRINTED_BILLS = fixtureLines('printed-bills.jsonl');

/** A bill's printed prices as its distributor's only sheet, with any habits that the sheet sets. */
export function ownPrices({ regime, reading, prices }, habits = {}) {
  const head = { distributor: reading.distributor, regime, currency: 'ARS' };
  const periods = [...new Map(prices.map(({ validFrom, validTo }) => [validFrom, { validFrom, validTo }])).values()];
  const settings = periods.flatMap((period) =>
    Object.entries(habits).map(([code, value]) => ({ ...period, charge: 'setting', code, value })),
  );
  return new Catalog(tablesFromSheet([...prices, ...settings].map((row) => ({ ...head, ...row }))));
}
