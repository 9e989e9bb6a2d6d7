import { ARGENTINE_PROFILE, BUENOS_AIRES_CITY, BUENOS_AIRES_PROVINCE } from '../profiles/argentina.ts';
import type { Profile } from '../profiles/profile.ts';

export const profile: Profile = {
  ...ARGENTINE_PROFILE,
  area: 'Otra provincia argentina',
  places: {
    caba: BUENOS_AIRES_CITY,
    'buenos-aires': BUENOS_AIRES_PROVINCE,
    catamarca: { label: 'Catamarca' },
    chaco: { label: 'Chaco' },
    chubut: { label: 'Chubut' },
    cordoba: { label: 'Córdoba' },
    corrientes: { label: 'Corrientes' },
    'entre-rios': { label: 'Entre Ríos' },
    formosa: { label: 'Formosa' },
    jujuy: { label: 'Jujuy' },
    'la-pampa': { label: 'La Pampa' },
    'la-rioja': { label: 'La Rioja' },
    mendoza: { label: 'Mendoza' },
    misiones: { label: 'Misiones' },
    neuquen: { label: 'Neuquén' },
    'rio-negro': { label: 'Río Negro' },
    salta: { label: 'Salta' },
    'san-juan': { label: 'San Juan' },
    'san-luis': { label: 'San Luis' },
    'santa-cruz': { label: 'Santa Cruz' },
    'santa-fe': { label: 'Santa Fe' },
    'santiago-del-estero': { label: 'Santiago del Estero' },
    'tierra-del-fuego': { label: 'Tierra del Fuego' },
    tucuman: { label: 'Tucumán' },
  },
};
