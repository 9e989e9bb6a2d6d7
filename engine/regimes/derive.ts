import * as z from 'zod';
import type { Derivation, Indexation } from '../procedure/derivation.ts';
import { Refusal } from '../refusal.ts';
import { oneOf, parse } from '../schema.ts';
import { Catalog } from '../tariff/catalog.ts';
import { REGIME_NAMES } from '../tariff/table.ts';
import { deriveBuenosAires } from './buenos-aires/procedure.ts';
import { indexEnre } from './enre/indexation.ts';
import { deriveEnre } from './enre/procedure.ts';
import { indexJujuy } from './jujuy/indexation.ts';
import { deriveJujuy } from './jujuy/procedure.ts';
import { deriveReview } from './panama/review/procedure.ts';
import { deriveUpdate } from './panama/update/procedure.ts';

const regimeSchema = z.object({ regime: oneOf(REGIME_NAMES) }, 'must be an object');
const panamaSchema = z.object({ procedure: oneOf(['review', 'update']) });

/** The table that a regulator's procedure gives. Only Panama's six-monthly update needs a catalog, for the earlier tables. */
export function derive(inputs: unknown, catalog = new Catalog([])): Derivation {
  const { regime } = parse(regimeSchema, inputs);
  if (regime !== 'panama')
    return { enre: deriveEnre, jujuy: deriveJujuy, 'buenos-aires': deriveBuenosAires }[regime](inputs);
  return parse(panamaSchema, inputs).procedure === 'review' ? deriveReview(inputs) : deriveUpdate(inputs, catalog);
}

/** Applies price indices to a set of inputs, and gives the next period's. */
export function index(inputs: unknown, indices: unknown): Indexation {
  const { regime } = parse(regimeSchema, inputs);
  if (regime === 'enre') return indexEnre(inputs, indices);
  if (regime === 'jujuy') return indexJujuy(inputs, indices);
  throw new Refusal(
    'invalid-input',
    `Only enre and jujuy index their costs, and these inputs are for ${regime}.`,
    'regime',
  );
}
