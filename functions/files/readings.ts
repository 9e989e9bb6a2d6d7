import type { ReadingInput } from '../../engine/reading/fields.ts';
import { Refusal } from '../../engine/refusal.ts';
import { JURISDICTIONS } from '../../engine/regimes/profiles/index.ts';
import { clearable, takeCleared } from './clearing.ts';
import {
  accountColumn,
  type Column,
  choiceColumn,
  dateColumn,
  flagColumn,
  MONEY_UNITS,
  monthColumn,
  numberColumn,
  readNumber,
  textColumn,
} from './columns.ts';
import { HEADER } from './header-messages.ts';
import type { Layout } from './headings.ts';
import { parseJson } from './json.ts';
import type { ReadOptions } from './read-options.ts';
import { finishCorrection, finishReading, HARMLESS, HELPER_COLUMNS, SUSPECTS } from './reading-rules.ts';
import { addDefaults, isFields, type Row, readRecords } from './records.ts';
import type { Source } from './source.ts';

/** Every pairing of a name and a band, either way round. */
const each = (names: string, bands: string) =>
  names
    .split('|')
    .flatMap((name) => bands.split('|').flatMap((band) => [`${name} ${band}`, `${band} ${name}`]))
    .join('|');

const ENERGY = 'consumo|energia|energia activa|kwh|consumption|energy';
const DEMAND =
  'potencia|demanda|demanda maxima|potencia maxima|potencia registrada|potencia leida|potencia adquirida|kw|demand|max demand';
const CONTRACT =
  'potencia contratada|potencia convenida|capacidad contratada|kw contratados|contracted kw|contracted power|contracted capacity';
const INJECTED =
  'energia inyectada|inyectada|inyectado|inyectados|inyeccion|energia exportada|exportada|exportacion|export|exported|injected';
const PEAK = 'punta|pico|peak';
const OFF_PEAK = 'fuera de punta|fuera de pico|off peak';
const energy = (bands: string) => numberColumn(`${each(ENERGY, bands)}|${bands}`, 'kwh');

export const TAX_STATUS_COLUMN = choiceColumn(
  'condicion iva|condicion frente al iva|condicion ante el iva|condicion fiscal|situacion iva|situacion fiscal|categoria iva|tipo iva',
  {
    'final-consumer': 'consumidor final|cons final|cf',
    registered: 'resp inscripto|resp insc|responsable inscripto|responsable inscrito|inscripto|ri',
    monotributo: 'monotributista|responsable monotributo',
    exempt: 'exento',
    uncategorised: 'no categorizado|sujeto no categorizado',
  },
);

export const SUPPLY_COLUMN = choiceColumn('tipo de suministro|tipo de cliente', {
  regulated: 'regulado|cliente regulado',
  'large-customer': 'gran cliente',
  'large-customer-smec': 'gran cliente smec|gran cliente con smec',
  distributor: 'distribuidora|distribuidor',
});

export const JURISDICTION_COLUMN = choiceColumn(
  'jurisdiccion|provincia',
  Object.fromEntries(Object.entries(JURISDICTIONS).map(([name, { spellings = '' }]) => [name, spellings])),
);

/** A JSON list, or `label: amount | label: amount`, or an amount alone. */
const adjustments: Column = {
  headings: 'ajustes|ajuste',
  units: MONEY_UNITS,
  read(text, context, type) {
    if (text.startsWith('[')) return parseJson(text);
    return text.split('|').map((item) => {
      const at = Math.max(item.lastIndexOf(':'), item.lastIndexOf('='));
      return {
        label: at < 0 ? 'Ajuste' : item.slice(0, at),
        amount: readNumber(item.slice(at + 1).trim(), context, type),
      };
    });
  },
};

const codesColumn = (headings: string): Column => ({
  headings,
  read: (text) => (text.startsWith('[') ? parseJson(text) : text.split(/[\s|;,]+/)),
});

export const READING_COLUMNS: Record<keyof ReadingInput, Column> = {
  distributor: textColumn('distribuidora|distribuidor|empresa', true),
  category: textColumn('tarifa|categoria|categoria tarifaria|tariff', true),
  account: accountColumn(
    `${each('cuenta|suministro|cliente|socio|usuario|conexion|account', 'codigo|cod|n|no|nro|num|numero|id|number')}|cuenta|suministro|nis|nic|nac`,
  ),
  month: monthColumn('mes|periodo|period|mes facturado|billing month'),
  previousDate: dateColumn('fecha anterior|fecha lectura anterior|fecha previa|previous reading date'),
  currentDate: dateColumn('fecha actual|fecha lectura actual|fecha lectura|current reading date'),
  instalment: numberColumn('mitad|cuota del bimestre|liquidacion del bimestre'),
  kwh: numberColumn(`${ENERGY}|consumo total|energia total|total kwh|kwh total|usage`, 'kwh'),
  previousRead: numberColumn(
    'lectura anterior|estado anterior|lectura inicial|inicial|estado inicial|lectura previa|previous reading',
    'kwh',
  ),
  currentRead: numberColumn('lectura actual|estado actual|lectura final|estado final|current reading', 'kwh'),
  multiplier: numberColumn(
    'multiplicador|constante|factor de multiplicacion|factor multiplicador|constante medidor|constante de lectura|multiplicador medidor|meter multiplier|meter constant',
  ),
  removedMeterRead: numberColumn(
    'lectura de retiro|lectura medidor retirado|estado medidor retirado|lectura medidor viejo',
    'kwh',
  ),
  installedMeterRead: numberColumn(
    'lectura de instalacion|lectura medidor instalado|estado medidor instalado|lectura medidor nuevo',
    'kwh',
  ),
  removedMeterMultiplier: numberColumn('multiplicador medidor retirado'),
  meterWrapsAt: numberColumn('tope del medidor'),
  final: flagColumn('baja|lectura final de baja|factura final'),
  partPeriod: flagColumn('periodo parcial'),
  confirmed: flagColumn('confirmado|confirmada'),
  meterDigits: numberColumn('digitos|digitos del medidor'),
  kwhMean: numberColumn('promedio de 12 meses|promedio anual movil', 'kwh'),
  kwhPeak: energy(PEAK),
  kwhRest: energy('resto|medio|rest'),
  kwhValley: energy('valle|bajo|valley'),
  kwhOffPeak: energy(OFF_PEAK),
  kwhInjected: numberColumn(INJECTED, 'kwh'),
  kwhInjectedPeak: numberColumn(each(INJECTED, PEAK), 'kwh'),
  kwhInjectedRest: numberColumn(each(INJECTED, 'resto|rest'), 'kwh'),
  kwhInjectedValley: numberColumn(each(INJECTED, 'valle|valley'), 'kwh'),
  kwhInjectedOffPeak: numberColumn(each(INJECTED, OFF_PEAK), 'kwh'),
  kwhBoughtBefore: numberColumn('comprado antes|acumulado del mes', 'kwh'),
  amountPaid: numberColumn('importe de la recarga|recarga', MONEY_UNITS),
  kw: numberColumn(DEMAND, 'kw'),
  kwPeak: numberColumn(each(DEMAND, PEAK), 'kw'),
  kwOffPeak: numberColumn(each(DEMAND, OFF_PEAK), 'kw'),
  kwAt: textColumn(''),
  kwPeakAt: textColumn(''),
  kwOffPeakAt: textColumn(''),
  kwContracted: numberColumn(CONTRACT, 'kw'),
  kwContractedPeak: numberColumn(each(CONTRACT, PEAK), 'kw'),
  kwContractedOffPeak: numberColumn(each(CONTRACT, OFF_PEAK), 'kw'),
  kvarh: numberColumn('energia reactiva|reactiva|reactive energy', 'kvarh'),
  phases: choiceColumn('fases', { 1: 'monofasico|monofasica', 3: 'trifasico|trifasica' }),
  readingType: choiceColumn('tipo de lectura', {
    actual: 'real|r',
    estimated: 'estimada|estimado|e',
    unread: 'sin lectura|sin leer|no leido|no leida',
  }),
  supply: SUPPLY_COLUMN,
  capacityFromDistributor: flagColumn('potencia de la distribuidora|potencia comprada por la distribuidora'),
  kwReserved: numberColumn('potencia de reserva|potencia reservada|reserva|reserved kw', 'kw'),
  jurisdiction: JURISDICTION_COLUMN,
  taxStatus: TAX_STATUS_COLUMN,
  home: flagColumn('vivienda|residencial'),
  retiree: flagColumn('jubilado|pensionado'),
  socialTariff: flagColumn('tarifa social'),
  club: flagColumn('club de barrio'),
  electrodependent: flagColumn('electrodependiente'),
  ivaPerception: flagColumn('percepcion iva|percepcion'),
  exemptFrom: codesColumn('exento de|exenciones'),
  fees: codesColumn('cargos unicos|derechos'),
  adjustments,
};

const READINGS: Layout = {
  columns: { ...READING_COLUMNS, ...HELPER_COLUMNS },
  suspects: SUSPECTS,
  harmless: HARMLESS,
  finish: finishReading,
  // Beside "Inicial", "Final" is the other read, not a last bill.
  amongOthers: (field, all) =>
    field === 'final' && all.includes('previousRead') && !all.includes('currentRead') ? 'currentRead' : field,
  example: HEADER.readingHeadings(),
};

const { distributor, account } = READING_COLUMNS;

const CORRECTIONS: Layout = {
  ...READINGS,
  // These two say whose bill it is, so they can't be removed from it.
  columns: { ...clearable(READINGS.columns), distributor, account },
  finish: finishCorrection,
};

const BILLS: Layout = {
  ...READINGS,
  columns: {
    ...READINGS.columns,
    regime: textColumn('regimen', true),
    subtotal: numberColumn('billed subtotal|subtotal facturado|neto|importe neto|conceptos electricos', MONEY_UNITS),
    total: numberColumn('billed total|total facturado|total a pagar|importe|importe total|monto', MONEY_UNITS),
  },
  example: HEADER.billHeadings({ others: READINGS.example }),
};

export const readReadings = (source: Source, options?: ReadOptions): AsyncGenerator<Row[]> =>
  readRecords(source, READINGS, lenient(options));

/** A caller who doesn't say otherwise is told of an unclear column, and goes on. */
const lenient = (options: ReadOptions = {}): ReadOptions => ({
  onUnclear: ({ message, reason }) => options.notify?.(message, reason.message),
  ...options,
});

/** For what records bills: an unclear column stops it. */
export const readReadingsToIssue = (source: Source, options: ReadOptions): AsyncGenerator<Row[]> =>
  readRecords(source, READINGS, { ...options, onUnclear: undefined });

/** As for issuing, but a dash or a `null` is kept as `null`, which removes its field. No default fills it. */
export async function* readCorrections(source: Source, { defaults, ...options }: ReadOptions): AsyncGenerator<Row[]> {
  for await (const rows of readRecords(source, CORRECTIONS, { ...options, onUnclear: undefined })) {
    for (const { value } of rows) {
      if (!defaults || !isFields(value)) continue;
      const cleared = takeCleared(value);
      addDefaults(value, defaults);
      for (const field of cleared) value[field] = null;
    }
    yield rows;
  }
}

/** Check requests. A flat row gives the reading's fields beside `subtotal` or `total`. */
export async function* readBilled(source: Source, options?: ReadOptions): AsyncGenerator<Row[]> {
  for await (const rows of readRecords(source, BILLS, lenient(options))) {
    yield rows.map(({ row, value }) => {
      if (value instanceof Refusal || !isFields(value) || 'reading' in value || 'billed' in value)
        return { row, value };
      const { subtotal, total, ...reading } = value;
      return { row, value: { reading, billed: { subtotal, total } } };
    });
  }
}
