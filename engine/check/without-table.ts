import { priceService } from '../billing/subtotal.ts';
import type { Reading } from '../reading/fields.ts';
import { orRefusal } from '../refusal.ts';
import { regimeOf } from '../regimes/index.ts';
import { EARLIEST, OPEN_ENDED } from '../regimes/regime.ts';
import { Catalog } from '../tariff/catalog.ts';
import { resolveCategory } from '../tariff/category.ts';
import type { RegimeName, TariffTable } from '../tariff/table.ts';
import { caseOf } from './closest.ts';
import type { Case } from './mistakes/mistake.ts';

/** A bill whose prices we don't have. Its taxes, sums and own arithmetic can be checked all the same. */

/** A table of zeros, so that the one rating path still counts the days and finds the levies. */
export function unpricedCase(reading: Reading, regime: RegimeName, catalog: Catalog): Case {
  const { distributor } = reading;
  const known = catalog.distributors.includes(distributor)
    ? orRefusal(() => resolveCategory(catalog, distributor, reading.category))
    : undefined;
  const category = typeof known === 'string' ? known : reading.category;
  const table: TariffTable = {
    distributor,
    regime,
    currency: regimeOf({ regime }).currency,
    validFrom: EARLIEST,
    validTo: OPEN_ENDED,
    provenance: 'published',
    rows: (['fixed', 'energy'] as const).map((charge) => ({ category, charge, rate: '0' })),
  };
  const own: Reading = {
    ...reading,
    category,
    kwh: reading.kwh ?? '0',
    fees: undefined,
    kvarh: undefined,
    kwReserved: undefined,
    capacityFromDistributor: undefined,
    supply: 'regulated',
    socialTariff: undefined,
    club: undefined,
    kwhBoughtBefore: undefined,
  };
  const service = priceService(own, new Catalog([...catalog.levyTables(distributor).toReversed(), table]));
  // Every line that the bill prints is its own: none is compared with a zero.
  const bare = {
    ...service,
    lines: service.lines.filter(({ line }) => ['interest', 'adjustment'].includes(line.charge)),
  };
  return caseOf({ reading: own, service: bare });
}
