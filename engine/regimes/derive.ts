import * as z from 'zod';
import type { Reader } from '../message.ts';
import { say } from '../message.ts';
import type { Derivation, Indexation } from '../procedure/derivation.ts';
import { Refusal } from '../refusal.ts';
import { oneOf, parse } from '../schema.ts';
import { Catalog } from '../tariff/catalog.ts';
import { PROCEDURES } from './generated/procedures.ts';
import { SAY } from './messages.ts';
import { REGIME_NAMES, type RegimeName } from './names.ts';
import type { Procedures } from './procedures.ts';

const procedures: Partial<Record<RegimeName, Procedures>> = PROCEDURES;
const regimeSchema = z.object({ regime: oneOf(REGIME_NAMES) });

/** The table that a regulator's procedure gives. Only Panama's six-monthly update needs a catalog, for the earlier tables. */
export function derive(
  inputs: unknown,
  catalog = new Catalog([]),
  { locale }: { locale?: Reader | undefined } = {},
): Derivation {
  const { regime } = parse(regimeSchema, inputs);
  const derivation = procedures[regime]?.derive(inputs, catalog);
  if (!derivation) throw new Refusal('invalid-input', SAY.noProcedure({ regime }), 'regime');
  return { ...derivation, warnings: derivation.warnings.map((warning) => say(warning, locale)) };
}

/** Applies price indices to a set of inputs, and gives the next period's. */
export function index(inputs: unknown, indices: unknown, { locale }: { locale?: Reader | undefined } = {}): Indexation {
  const { regime } = parse(regimeSchema, inputs);
  const indexation = procedures[regime]?.index?.(inputs, indices);
  if (indexation) return { ...indexation, outcome: say(indexation.outcome, locale) };
  const indexing = REGIME_NAMES.filter((name) => procedures[name]?.index);
  throw new Refusal('invalid-input', SAY.notIndexed({ indexing, regime }), 'regime');
}
