import * as z from 'zod';
import type { Derivation, Indexation } from '../procedure/derivation.ts';
import { Refusal } from '../refusal.ts';
import { oneOf, parse } from '../schema.ts';
import { Catalog } from '../tariff/catalog.ts';
import { PROCEDURES } from './generated/procedures.ts';
import { REGIME_NAMES, type RegimeName } from './names.ts';
import type { Procedures } from './procedures.ts';

const procedures: Partial<Record<RegimeName, Procedures>> = PROCEDURES;
const regimeSchema = z.object({ regime: oneOf(REGIME_NAMES) });

/** The table that a regulator's procedure gives. Only Panama's six-monthly update needs a catalog, for the earlier tables. */
export function derive(inputs: unknown, catalog = new Catalog([])): Derivation {
  const { regime } = parse(regimeSchema, inputs);
  const derivation = procedures[regime]?.derive(inputs, catalog);
  if (!derivation)
    throw new Refusal('invalid-input', `The regime ${regime} has no procedure: import its tables.`, 'regime');
  return derivation;
}

/** Applies price indices to a set of inputs, and gives the next period's. */
export function index(inputs: unknown, indices: unknown): Indexation {
  const { regime } = parse(regimeSchema, inputs);
  const indexation = procedures[regime]?.index?.(inputs, indices);
  if (indexation) return indexation;
  const indexing = REGIME_NAMES.filter((name) => procedures[name]?.index);
  throw new Refusal(
    'invalid-input',
    `Only ${indexing.join(' and ')} index their costs, and these inputs are for ${regime}.`,
    'regime',
  );
}
