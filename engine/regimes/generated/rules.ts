// Made by scripts/list-regimes.ts from ../names.ts. Do not edit.

import { rules as buenosAires } from '../buenos-aires/rules.ts';
import { rules as enre } from '../enre/rules.ts';
import { rules as general } from '../general/rules.ts';
import { rules as jujuy } from '../jujuy/rules.ts';
import { rules as panama } from '../panama/rules.ts';

export const RULES = {
  enre,
  jujuy,
  'buenos-aires': buenosAires,
  panama,
  general,
};
