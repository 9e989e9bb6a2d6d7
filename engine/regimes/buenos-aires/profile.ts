import { ARGENTINE_PROFILE, BUENOS_AIRES_PROVINCE } from '../profiles/argentina.ts';
import type { Profile } from '../profiles/profile.ts';

export const profile: Profile = {
  ...ARGENTINE_PROFILE,
  area: 'Provincia de Buenos Aires (cooperativas)',
  places: { 'buenos-aires': BUENOS_AIRES_PROVINCE },
  sharedTables: { 'oceba-atlantica': 'Una cooperativa del área atlántica bonaerense' },
};
