/** Numbers and dates as customers read them. Works on decimal strings, so nothing passes through a float. */

import { profileOf } from './regimes/profiles/index.ts';
import type { Profile } from './regimes/profiles/profile.ts';

const SYMBOLS: Record<string, string> = { ARS: '$', PAB: 'B/.', USD: 'US$' };

export const MONTH_NAMES =
  'enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre'.split(' ');

export interface Locale {
  regime: string;
  currency: string;
}

export function markedNumber(value: string, mark: Profile['decimalMark']): string {
  const [whole = '', fraction] = value.split('.');
  const [group, point] = mark === 'comma' ? ['.', ','] : [',', '.'];
  const grouped = whole.replace(/\B(?=(\d{3})+$)/g, group);
  return fraction ? `${grouped}${point}${fraction}` : grouped;
}

export const numberText = (value: string, locale: Pick<Locale, 'regime'>): string =>
  markedNumber(value, profileOf(locale).decimalMark);

export function moneyText(value: string, locale: Locale): string {
  const sign = value.startsWith('-') ? '-' : '';
  return `${sign}${SYMBOLS[locale.currency] ?? locale.currency} ${numberText(value.slice(sign.length), locale)}`;
}

/** 0.06383 reads 6,383 %. */
export function percentText(fraction: string, locale: Pick<Locale, 'regime'>): string {
  const [whole = '', decimals = ''] = fraction.split('.');
  const digits = decimals.padEnd(2, '0');
  const shifted = `${whole}${digits.slice(0, 2)}.${digits.slice(2)}`;
  return `${numberText(shifted.replace(/^(-?)0+(?=\d)/, '$1').replace(/\.?0*$/, ''), locale)} %`;
}

export const dateText = (date: string): string => `${date.slice(8, 10)}/${date.slice(5, 7)}/${date.slice(0, 4)}`;
export const rangeText = (from: string, to: string): string => `${dateText(from)} al ${dateText(to)}`;
export const monthText = (month: string): string =>
  `${MONTH_NAMES[Number(month.slice(5, 7)) - 1]} de ${month.slice(0, 4)}`;

/** Lower case without accents, for matching what people type. */
export const fold = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
