// Made by scripts/list-regimes.ts from ../names.ts. Do not edit.

import { profile as buenosAires } from '../buenos-aires/profile.ts';
import { profile as enre } from '../enre/profile.ts';
import { profile as general } from '../general/profile.ts';
import { profile as jujuy } from '../jujuy/profile.ts';
import { profile as panama } from '../panama/profile.ts';

export const PROFILES = {
  enre,
  jujuy,
  'buenos-aires': buenosAires,
  panama,
  general,
};
