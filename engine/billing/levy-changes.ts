import { cutRange, edgesOf, overlap } from '../calendar.ts';
import { groupBy } from '../collections.ts';
import type { Reader } from '../message.ts';
import { say } from '../message.ts';
import { regimeOf } from '../regimes/index.ts';
import type { Levy } from '../regimes/regime.ts';
import type { Catalog } from '../tariff/catalog.ts';
import type { TableDiff } from '../tariff/diff.ts';
import { diffAgainstCatalog, diffTables, placeIn } from '../tariff/diff.ts';
import type { PriceRow, TariffTable } from '../tariff/table.ts';
import { datesOf, rowTitle, SUPPLIES, TAX_STATUSES } from '../tariff/table.ts';
import { conditionsKey, conditionsOf, knownLevies, loadedLevies } from './known-levies.ts';
import { SAY } from './messages.ts';

/** What publishing a table would change, taxes included. */

type Options = { locale?: Reader | undefined };

/** For each kind of customer, the rate that prevails at the start of a table's days. */
function ratesDuring(catalog: Catalog, table: TariffTable): Levy[] {
  const { distributor } = table;
  const rated = knownLevies(catalog, regimeOf(table), distributor).filter(
    (levy) => levy.rate !== undefined && overlap(datesOf(levy), datesOf(table)),
  );
  return [...groupBy(rated, (levy) => `${levy.code} ${conditionsKey(levy)}`).values()].map(
    (rivals) => rivals.find(({ validFrom }) => validFrom <= table.validFrom) ?? rivals[0],
  );
}

const rateText = (row: PriceRow, locale: Reader | undefined) =>
  say(SAY.levyRate({ levy: rowTitle(row), rate: row.rate ?? '', per: row.per ? `/${row.per}` : '' }), locale);

/** The columns that a rate's name leaves out. */
function termsOf(levy: Levy): string {
  const terms = (['supply', 'placement', 'alsoOn'] as const).filter((name) => levy[name] && levy[name] !== 'after');
  return terms.length > 0 ? ` (${terms.map((name) => `${name} ${levy[name]}`).join(', ')})` : '';
}

const twinIn = (levies: readonly Levy[], levy: Levy) =>
  levies.find((other) => conditionsKey(other) === conditionsKey(levy));

/** Whether rows that prevail over a rate take all of its customers, on all of its days. */
function isIdle(levy: Levy, known: readonly Levy[]): boolean {
  const isItself = (other: Levy) =>
    conditionsKey(other) === conditionsKey(levy) &&
    other.validFrom === levy.validFrom &&
    other.validTo === levy.validTo;
  const rivals = known.slice(0, known.findIndex(isItself));
  const customers = (levy.use ? [levy.use] : ['home', 'other']).flatMap((use) =>
    (levy.taxStatus ? [levy.taxStatus] : TAX_STATUSES).flatMap((taxStatus) =>
      (levy.supply ? [levy.supply] : SUPPLIES).map((supply) => ({ ...conditionsOf(levy), use, taxStatus, supply })),
    ),
  );
  return customers.every((customer: Record<string, unknown>) => {
    const theirs = rivals.filter((rival) =>
      Object.entries(conditionsOf(rival)).every(([name, value]) => String(customer[name]) === String(value)),
    );
    const isTaken = (day: string) => theirs.some(({ validFrom, validTo }) => validFrom <= day && day <= validTo);
    return cutRange(datesOf(levy), edgesOf(theirs), isTaken).every(({ value }) => value);
  });
}

/** Compares the rates that prevail without a table and with it, since a levy's tables don't hide each other whole. */
function levyChanges(catalog: Catalog, table: TariffTable, options: Options): TableDiff {
  const { locale } = options;
  const [regime, published] = [regimeOf(table), catalog.with([table])];
  const loaded = loadedLevies(table, regime, published);
  const ofCode = (levies: readonly Levy[]) => levies.filter(({ code }) => code === loaded[0]?.code);
  const described = (levy: Levy) => rateText(levy, locale) + termsOf(levy);
  const [old, now] = [ofCode(ratesDuring(catalog, table)), ofCode(ratesDuring(published, table))];
  if (old.length === 0) {
    const diff = diffAgainstCatalog(catalog, table, options);
    return diff.comparedWith ? diff : { ...diff, taxes: loaded.map(described) };
  }
  const others = now.filter((levy) => !twinIn(loaded, levy));
  const staying = others.filter((levy) => twinIn(old, levy)?.rate === levy.rate);
  const fresh = [...loaded, ...others.filter((levy) => !staying.includes(levy))];
  const replaced = old.filter((levy) => !twinIn(staying, levy));
  const known = ofCode(knownLevies(published, regime, table.distributor));
  const idle = loaded.filter((levy) => isIdle(levy, known));
  const { before, overlaps, breaks } = placeIn(catalog, table);
  // A rate for the same customers goes on, though its cap or its kind changes.
  const rows = replaced.map((levy) => {
    const { blockUpTo, charge } = twinIn(fresh, levy) ?? levy;
    return { ...levy, blockUpTo, charge };
  });
  const diff = diffTables({ ...(before ?? table), rows }, { ...table, rows: fresh }, { locale, warnsOfRemoved: false });
  const chargedOtherwise = replaced.flatMap((levy) => {
    const next = twinIn(fresh, levy) ?? levy;
    const isAlike = termsOf(next) === termsOf(levy) && next.blockUpTo === levy.blockUpTo && next.per === levy.per;
    return isAlike ? [] : SAY.chargedOtherwise({ before: described(levy), after: described(next) });
  });
  const listing = (levies: readonly Levy[], message: typeof SAY.ratesStay) =>
    levies.length > 0 ? [message({ rates: levies.map(described).join('; ') })] : [];
  const warnings = [
    ...(idle.length < loaded.length && staying.length === 0 ? overlaps : []),
    ...breaks,
    ...chargedOtherwise,
    ...listing(
      replaced.filter((levy) => !twinIn(fresh, levy)),
      SAY.ratesStop,
    ),
    ...listing(idle, SAY.ratesIdle),
    ...listing(staying, SAY.ratesStay),
  ];
  return {
    ...diff,
    ...(!before && { comparedWith: say(SAY.regimeRates({ regime: table.regime }), locale) }),
    warnings: [...diff.warnings, ...warnings.map((warning) => say(warning, locale))],
  };
}

/** A distributor's first table also lists the taxes that its regime brings. */
export function changesBy(catalog: Catalog, table: TariffTable, options: Options = {}): TableDiff {
  if (table.levy) return levyChanges(catalog, table, options);
  const diff = diffAgainstCatalog(catalog, table, options);
  if (catalog.distributors.includes(table.distributor)) return diff;
  return { ...diff, taxes: ratesDuring(catalog, table).map((levy) => rateText(levy, options.locale)) };
}
