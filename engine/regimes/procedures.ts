import type { Derivation, Indexation } from '../procedure/derivation.ts';
import type { Catalog } from '../tariff/catalog.ts';

/** What a regime's `procedures.ts` gives, if it has one. */
export interface Procedures {
  /** The catalog is for a procedure that starts from earlier tables. */
  derive(inputs: unknown, catalog: Catalog): Derivation;
  index?(inputs: unknown, indices: unknown): Indexation;
}
