// Made by scripts/list-regimes.ts from ../names.ts. Do not edit.

import { procedures as buenosAires } from '../buenos-aires/procedures.ts';
import { procedures as enre } from '../enre/procedures.ts';
import { procedures as jujuy } from '../jujuy/procedures.ts';
import { procedures as panama } from '../panama/procedures.ts';

export const PROCEDURES = {
  enre,
  jujuy,
  'buenos-aires': buenosAires,
  panama,
};
