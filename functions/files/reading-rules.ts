import { addMonths, monthOf, monthRange } from '../../engine/calendar.ts';
import type { Message } from '../../engine/message.ts';
import { quoted, Refusal } from '../../engine/refusal.ts';
import { fold } from '../../engine/spanish.ts';
import { ENERGY_FIELDS, INJECTED_FIELDS } from '../../engine/tariff/charges.ts';
import { CELL } from './cell-messages.ts';
import { takeCleared } from './clearing.ts';
import type { Column } from './columns.ts';
import { dateColumn, numberColumn, textColumn } from './columns.ts';
import { HEADER } from './header-messages.ts';
import type { Layout } from './headings.ts';
import { UNIT_SCALES } from './headings.ts';
import type { Fields } from './read-options.ts';
import { scaled } from './row-reader.ts';

/** A route sheet's columns that are no field of a reading, and those that it mustn't ignore. */

export const HELPER_COLUMNS: Record<string, Column> = {
  periodFrom: dateColumn('desde|fecha desde|periodo desde|fecha inicio|start date'),
  periodTo: dateColumn('hasta|fecha hasta|periodo hasta|fecha fin|end date'),
  factor: numberColumn('k'),
  unit: textColumn('unidad|unidades|unidad de medida|units|uom'),
};

export const SUSPECTS: Layout['suspects'] = [
  {
    what: 'multiplier',
    heading: /\b(mult\w*|factor|const\w*|cte|coef\w*|relacion|ratio|rtc|fm|escala)\b/,
    value: /^x ?\d+$/,
  },
  { what: 'unit', heading: /\b(unid\w*|unit\w*|um|[mg]?wh)\b/, value: /^[mg]?wh$/ },
  {
    what: 'taxStatus',
    heading: /\b(iva|vat|tax|fiscal|imposit\w*|exen\w*|contribuyente|cond\w*)\b/,
    value: /^(r\.?i\.?|c\.?f\.?|monotribut\w*|exento|resp\S* insc\w*|consumidor final)$/,
  },
  { what: 'date', heading: /\b(fecha|fec|date|desde|hasta|from|to|periodo|period|bimestre|dias|days)\b/ },
  {
    what: 'quantity',
    heading: /\b(lect\w*|read\w*|consumo|kwh?|kvarh?|potencia|demanda|reactiva|inyec\w*|export\w*|cambio|retir\w*)\b/,
  },
  {
    what: 'benefit',
    heading: /\b(tarifa|categ\w*|subsidi\w*|jubil\w*|descuento|bonif\w*|estimad\w*|segmento|jurisdic\w*)\b/,
  },
];

export const HARMLESS =
  /\b(emision|venc\w*|vto|nacimiento|alta|pago|proxim\w*|carga|impresion|promedio|historico|ano anterior|lecturista|lector|orden|due|issued?|domicilio|tax id|funcional|cos\w*)\b|factor de potencia/;

function refuseField(field: string, message: Message): never {
  throw new Refusal('inconsistent-reading', message, field);
}

/** "Desde" and "hasta" are the reading dates, unless they are a calendar month's first and last days. */
function takePeriod(record: Fields): void {
  const { periodFrom: from, periodTo: to } = record as Record<string, string | undefined>;
  delete record.periodFrom;
  delete record.periodTo;
  if (record.previousDate !== undefined && record.currentDate !== undefined) return;
  const month = from && monthRange(monthOf(from));
  if (month && month.from === from && month.to === to && record.currentDate === undefined) record.month = monthOf(from);
  else Object.assign(record, { previousDate: record.previousDate ?? from, currentDate: record.currentDate ?? to });
}

/** Beside its reading dates, a period is only a name: of a month that they touch, or of the next. */
function dropPeriodName(record: Fields): void {
  const { month, currentDate, previousDate = currentDate } = record as Record<string, string>;
  if (!month || !currentDate) return;
  if (
    month < addMonths(monthOf(previousDate ?? ''), record.previousDate ? 0 : -1) ||
    month > addMonths(monthOf(currentDate), 1)
  )
    refuseField('month', CELL.monthDisagrees({ month }));
  delete record.month;
}

function takeUnit(record: Fields): void {
  const [unit, scale] = UNIT_SCALES.get(fold(String(record.unit))) ?? [];
  if (unit !== 'kwh') refuseField('unit', CELL.notEnergyUnit({ value: quoted(record.unit) }));
  for (const field of [
    ...ENERGY_FIELDS,
    ...INJECTED_FIELDS,
    'previousRead',
    'currentRead',
    'removedMeterRead',
    'installedMeterRead',
  ])
    if (record[field] !== undefined) record[field] = scaled(record[field], scale);
  delete record.unit;
}

function takeFactor(record: Fields): void {
  if (record.multiplier !== undefined || /^0(\.|$)/.test(String(record.factor)))
    throw new Refusal('unclear-column', HEADER.unclearFactor({ advice: HEADER.howToMap() }), 'factor');
  record.multiplier = record.factor;
  delete record.factor;
}

export function finishReading(record: Fields): void {
  if (record.periodFrom ?? record.periodTo) takePeriod(record);
  if (record.month && record.currentDate) dropPeriodName(record);
  if (record.unit) takeUnit(record);
  if (record.factor) takeFactor(record);
  if (typeof record.kwh === 'string' && /^-.*[1-9]/.test(record.kwh))
    throw new Refusal('invalid-input', CELL.negativeEnergy({ value: quoted(record.kwh) }), 'kwh');
}

const FIELD_OF_HELPER: Record<string, string> = {
  periodFrom: 'previousDate',
  periodTo: 'currentDate',
  factor: 'multiplier',
};

/** A dash in a helper column removes the field that it stands for. A unit stands for none. */
export function finishCorrection(record: Fields): void {
  const cleared = takeCleared(record);
  finishReading(record);
  for (const name of cleared) if (name !== 'unit') record[FIELD_OF_HELPER[name] ?? name] ??= null;
}
