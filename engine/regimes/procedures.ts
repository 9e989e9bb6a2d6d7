import type { Message } from '../message.ts';
import type { Derivation, Indexation } from '../procedure/derivation.ts';
import type { Catalog } from '../tariff/catalog.ts';
import type { TableHead } from '../tariff/table.ts';

/** What a regime's `procedures.ts` gives, if it has one. */
export interface Procedures {
  /** The catalog is for a procedure that starts from earlier tables. */
  derive(inputs: unknown, catalog: Catalog): Derivation<Message>;
  index?(inputs: unknown, indices: unknown): Indexation<TableHead, Message>;
}
