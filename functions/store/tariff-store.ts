import { groupBy } from '../../engine/collections.ts';
import { Catalog } from '../../engine/tariff/catalog.ts';
import type { TariffTable } from '../../engine/tariff/table.ts';
import { tableKey } from '../../engine/tariff/table.ts';
import type { Dynamo } from './dynamo.ts';
import type { Logged } from './tariff-log.ts';
import { TariffLog } from './tariff-log.ts';

export interface CatalogSource {
  /** With a distributor, only its own tables, unless it has none. */
  catalog(distributor?: string): Promise<Catalog>;
}

interface View {
  catalog: Catalog;
  /** How much of the log it has seen. */
  last: number;
  freshUntil: number;
}

const EVERYONE = '';

/** Every revision of every table. A refresh reads only what is new. */
export class TariffStore implements CatalogSource {
  readonly #log: TariffLog;
  readonly #cacheMs: number;
  readonly #views = new Map<string, View>();

  constructor(dynamo: Dynamo, tableName: string, cacheMs = 0) {
    this.#log = new TariffLog(dynamo, tableName);
    this.#cacheMs = cacheMs;
  }

  async catalog(distributor = EVERYONE): Promise<Catalog> {
    const view = this.#views.get(distributor);
    return view && Date.now() < view.freshUntil ? view.catalog : this.latest(distributor);
  }

  async latest(distributor = EVERYONE): Promise<Catalog> {
    const asked = Date.now();
    const { catalog: known = new Catalog([]), last: seen = 0 } = this.#views.get(distributor) ?? {};
    const { found, last } = distributor
      ? await this.#log.ownAfter(distributor, seen)
      : await this.#log.after(seen).then((all) => ({ found: all, last: seen + all.length }));
    const catalog = known.with(found.map(({ table }) => table));
    // The refusal that follows lists the valid names.
    if (distributor && catalog.revisions.length === 0) return this.catalog();
    this.#views.set(distributor, { catalog, last, freshUntil: asked + this.#cacheMs });
    return catalog;
  }

  /** Adds a table as the next revision of its dates, unless `isNeeded` says no of the revisions there are. */
  async add(
    table: TariffTable,
    isNeeded: (revisions: TariffTable[]) => boolean,
    by?: string,
  ): Promise<{ revision: number; added: boolean }> {
    for (;;) {
      const all = (await this.latest()).revisions;
      const revisions = all.filter((other) => tableKey(other) === tableKey(table));
      if (!isNeeded(revisions)) return { revision: revisions.length, added: false };
      const revision = revisions.length + 1;
      if (await this.#log.append({ number: all.length + 1, table: { ...table, revision }, by })) {
        for (const view of this.#views.values()) view.freshUntil = 0;
        return { revision, added: true };
      }
    }
  }

  /** The same for many, which it reads the log once for, unless another writer comes between. */
  async addAll(
    tables: readonly TariffTable[],
    isNeeded: (table: TariffTable, revisions: TariffTable[]) => boolean,
  ): Promise<void> {
    const known = (await this.latest()).revisions;
    const byKey = groupBy(known, tableKey);
    let number: number | undefined = known.length;
    for (const table of tables) {
      const revisions = byKey.get(tableKey(table)) ?? [];
      if (!isNeeded(table, revisions)) continue;
      if (
        number !== undefined &&
        (await this.#log.append({ number: ++number, table: { ...table, revision: revisions.length + 1 } }))
      )
        continue;
      number = undefined;
      await this.add(table, (latest) => isNeeded(table, latest));
    }
    for (const view of this.#views.values()) view.freshUntil = 0;
  }

  /** With who published each, and when. A catalog leaves that out, as the public routes read it. */
  async publications(distributor: string): Promise<Logged[]> {
    return (await this.#log.after(0)).filter(({ table }) => table.distributor === distributor);
  }

  /** Lets each distributor's tables be read without the others'. */
  async copyByDistributor(): Promise<void> {
    await this.#log.copy((await this.latest()).revisions);
  }
}
