import { ARGENTINE_PROFILE } from '../profiles/argentina.ts';
import type { Profile } from '../profiles/profile.ts';

export const profile: Profile = {
  ...ARGENTINE_PROFILE,
  area: 'Jujuy',
  places: { jujuy: { label: 'Jujuy' } },
};
