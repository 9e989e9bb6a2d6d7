import { cutRange, type DateRange, edgesOf } from '../calendar.ts';
import { compareText, groupBy, lastOf, unique } from '../collections.ts';
import { quoted, Refusal } from '../refusal.ts';
import { SAY } from './messages.ts';
import { type TariffTable, tableKey, tableTitle } from './table.ts';

export interface Span extends DateRange {
  table: TariffTable;
}

/** An unchanging view of every table revision, which answers "which table holds on this day?". */
export class Catalog {
  static #count = 0;
  /** Tells catalogs apart in the keys of caches. */
  readonly id = ++Catalog.#count;
  /** In order of publication. */
  readonly revisions: readonly TariffTable[];
  /** The latest revisions of each distributor, the one that prevails first. */
  readonly #current: Map<string, TariffTable[]>;

  constructor(revisions: readonly TariffTable[]) {
    this.revisions = revisions;
    const byPrecedence = revisions.toReversed().sort((a, b) => Number(a.shipped ?? 0) - Number(b.shipped ?? 0));
    const latest = [...groupBy(byPrecedence, tableKey).values()].map(([table]) => table);
    this.#current = groupBy(latest, (table) => table.distributor);
  }

  /** The same catalog with tables that prevail over its own. */
  with(tables: readonly TariffTable[]): Catalog {
    return tables.length === 0 ? this : new Catalog([...this.revisions, ...tables]);
  }

  get distributors(): string[] {
    return [...this.#current].flatMap(([name, tables]) => (tables.some((table) => !table.levy) ? name : [])).sort();
  }

  priceTables(distributor: string): TariffTable[] {
    const tables = this.#current.get(distributor)?.filter((table) => !table.levy) ?? [];
    if (tables.length > 0) return tables;
    const message = SAY.unknownDistributor({ name: quoted(distributor), valid: this.distributors.join(', ') });
    throw new Refusal('unknown-distributor', message, 'distributor');
  }

  levyTables(distributor: string): TariffTable[] {
    return this.#current.get(distributor)?.filter((table) => table.levy) ?? [];
  }

  /** Every day from the first table to the last, with the table in force, or none in a gap. */
  timeline(distributor: string): (DateRange & { value: TariffTable | undefined })[] {
    const tables = this.priceTables(distributor);
    const days = tables.flatMap(({ validFrom, validTo }) => [validFrom, validTo]).sort(compareText);
    return this.cut(distributor, { from: days[0] ?? '', to: lastOf(days) });
  }

  cut(distributor: string, range: DateRange): (DateRange & { value: TariffTable | undefined })[] {
    const tables = this.priceTables(distributor).filter(
      (table) => table.validFrom <= range.to && range.from <= table.validTo,
    );
    return cutRange(range, edgesOf(tables), (day) =>
      tables.find((table) => table.validFrom <= day && day <= table.validTo),
    );
  }

  /** The tables that cover a period. A day with none is refused: never the nearest table. */
  spans(distributor: string, range: DateRange, field = 'date'): Span[] {
    const spans = this.cut(distributor, range).map(({ from, to, value: table }) => {
      if (table) return { from, to, table };
      const days = from === to ? SAY.day({ day: from }) : SAY.days({ from, to });
      throw new Refusal('no-tariff', SAY.uncovered({ distributor, days, field }), field);
    });
    if (unique(spans.map(({ table }) => `${table.currency} ${table.regime}`)).length > 1) {
      const message = SAY.tablesDiffer({ distributor, from: range.from, to: range.to });
      throw new Refusal('no-tariff', message, field);
    }
    return spans;
  }

  tableOn(distributor: string, date: string): TariffTable {
    return lastOf(this.spans(distributor, { from: date, to: date })).table;
  }

  /** An earlier revision of the table in force on a day. */
  revisionOn(distributor: string, date: string, revision: number): TariffTable {
    const current = this.tableOn(distributor, date);
    const key = tableKey(current);
    const table = this.revisions.find((candidate) => tableKey(candidate) === key && candidate.revision === revision);
    if (!table) throw new Refusal('not-found', SAY.noRevision({ table: tableTitle(current), revision }), 'revision');
    return table;
  }
}
