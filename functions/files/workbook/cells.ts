import { format, isDateFormat } from 'numfmt';
import { Wide } from '../../../engine/decimal.ts';
import type { Cell } from '../grid.ts';

/** A stored value, as its user sees it. */

const EXCEL_DIGITS = 15;
/** A difference of two reads keeps binary noise within those digits. It is never as large as this. */
const NOISE = '0.00000005';
const SECONDS_A_DAY = 86_400;
const EPOCHS = { 1900: Date.UTC(1899, 11, 30), 1904: Date.UTC(1904, 0, 1) };

const BUILT_IN_DATES = /^(1[4-9]|2[0-2]|2[7-9]|3[0-6]|4[5-7]|5[0-8])$/;

export interface NumberFormat {
  isDate: boolean;
  /** Set if it may show digits or marks that the number doesn't hold. */
  code?: string;
}

export function numberFormat(id: string, code: string | undefined): NumberFormat {
  if (code === undefined) return { isDate: BUILT_IN_DATES.test(id) };
  try {
    return { isDate: isDateFormat(code), ...(/^[^.]*0[^.]*0/.test(code.replace(/\[[^\]]*\]/g, '')) && { code }) };
  } catch {
    return { isDate: false };
  }
}

function cleaned(stored: string): string {
  if (/^-?\d{1,9}(\.\d{0,5}[1-9])?$/.test(stored)) return stored;
  const value = new Wide(stored).toSignificantDigits(EXCEL_DIGITS);
  const near = value.toDecimalPlaces(6);
  return (value.decimalPlaces() > 8 && value.minus(near).abs().lt(NOISE) ? near : value).toString();
}

export function numberCell(stored: string, { isDate, code }: NumberFormat, epoch: keyof typeof EPOCHS): Cell {
  if (!/^-?\d{1,40}(\.\d{1,60})?(e[+-]?\d{1,3})?$/i.test(stored)) return stored;
  if (!isDate)
    return {
      type: 'number',
      text: cleaned(stored),
      ...(code && { shown: () => format(code, Number(stored), { throws: false }).trim() }),
    };
  const date = new Date(EPOCHS[epoch] + Math.round(Number(stored) * SECONDS_A_DAY) * 1000);
  return Number.isNaN(date.getTime()) ? '#VALUE!' : { type: 'date', text: date.toISOString().slice(0, 19) };
}

/** Excel writes a control character as _x000D_. */
export const unescapedText = (text: string): string =>
  text.includes('_x')
    ? text.replace(/_x([0-9a-f]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)))
    : text;
