import { ARGENTINE_PROFILE, BUENOS_AIRES_CITY, BUENOS_AIRES_PROVINCE } from '../profiles/argentina.ts';
import type { Profile } from '../profiles/profile.ts';

export const profile: Profile = {
  ...ARGENTINE_PROFILE,
  area: 'Ciudad de Buenos Aires y conurbano',
  places: {
    caba: BUENOS_AIRES_CITY,
    'buenos-aires': BUENOS_AIRES_PROVINCE,
  },
  // Its annexes print three decimals a kWh.
  kwhTolerance: '0.0011',
};
