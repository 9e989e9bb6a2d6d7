import type { BillLine } from '../billing/bill.ts';
import { Decimal } from '../decimal.ts';
import type { ExtraKind, LabelMeaning } from '../regimes/labels.ts';
import { EXTRA_LABELS, SUM_LABELS } from '../regimes/labels.ts';
import type { Regime } from '../regimes/regime.ts';
import { fold } from '../spanish.ts';
import { COMPONENT_LABELS, COMPONENTS, familyOf, isLevy, isPeriodic } from '../tariff/charges.ts';
import type { BilledLine } from './schemas.ts';

/** The lines of our bill that a printed line stands for. Listed from the narrowest kind to the widest. */
export const SELECTORS = ['code', 'add-on', 'component', 'charge', 'family'] as const;
export interface Selector {
  by: (typeof SELECTORS)[number];
  value: string;
}

export type Meaning = Exclude<LabelMeaning, { kind: 'add-on' }> | { kind: 'service'; selector: Selector };

export function selects({ by, value }: Selector, line: BillLine): boolean {
  if (by === 'add-on') return new RegExp(value, 'i').test(line.code ?? '');
  return (by === 'family' ? familyOf(line.charge) : line[by]) === value;
}

export const plain = (label: string): string =>
  fold(label)
    .replaceAll('.', '')
    .replace(/([a-z])(\d{4})/g, '$1 $2')
    .replace(/[^a-z0-9]+/g, ' ')
    .trim();

/** Without the number that some bills put before each line, or a price's "sin subsidio". */
export const wordsOf = (label: string): string =>
  plain(label.replace(/^\W*\w{1,2} - /, '').replace(/(?<=\w.*)\b(sin|con|s\/|c\/) ?subsidio\b/i, ''));

const service = (by: Selector['by'], value: string): Meaning => ({ kind: 'service', selector: { by, value } });
const extra = (what: ExtraKind): Meaning => ({ kind: 'extra', what });

const BANDS: [RegExp, string][] = [
  [/(fuera|\bf) ?(de )?(punta|pico)/, 'OffPeak'],
  [/punta|pico/, 'Peak'],
  [/resto|medio/, 'Rest'],
  [/valle|bajo/, 'Valley'],
];

function chargeMeaning(charge: string, due: readonly BillLine[]): Meaning {
  const family = familyOf(charge);
  const widens = family === charge && !due.some((line) => line.charge === charge);
  return widens ? service('family', charge) : service('charge', charge);
}

function familyIn(words: string, due: readonly BillLine[]): string | undefined {
  const has = (family: string) => due.some(({ charge }) => familyOf(charge) === family);
  if (/\bc?fijo\b|por factura|cargo comercial/.test(words) && !/potencia|capacidad/.test(words)) return 'fixed';
  const isPower = /potencia|demanda|capacidad|\bcap ?sum|\bpot\b|\bkw\b/.test(words);
  if (isPower && /adquirida|registrada/.test(words) && has('demand')) return 'demand';
  if (/contratada|convenida|capacidad/.test(words) || (isPower && /conv\b|exce[ds]/.test(words)))
    return has('demand') && !has('capacity') ? 'demand' : 'capacity';
  if (isPower) return due.length === 0 || has('demand') ? 'demand' : 'capacity';
  return /variable|energia|^consumo|\bkwh\b/.test(words) ? 'energy' : undefined;
}

function componentMeaning(words: string, { chargeNames = {} }: Regime): Meaning | undefined {
  const named = Object.entries(chargeNames).filter(
    ([code, name]) => words.split(' ').includes(code.toLowerCase()) || words.startsWith(plain(name)),
  );
  const [code] = named.sort(([, a], [, b]) => b.length - a.length)[0] ?? [];
  const component = COMPONENTS.find((name) => words.includes(plain(COMPONENT_LABELS[name])));
  return code ? service('code', code) : component && service('component', component);
}

function serviceMeaning(words: string, regime: Regime, due: readonly BillLine[]): Meaning {
  const priced = (charge: string) =>
    due.some((line) => line.charge === charge) ? service('charge', charge) : extra('unpriced');
  if (/factor de potencia|reactiva|\bcos\b/.test(words))
    return priced(due.some(({ charge }) => charge === 'reactive') ? 'reactive' : 'powerFactor');
  if (/inyec/.test(words)) return priced('injection');
  if (/conexion|rehabilitacion/.test(words)) return priced('fee');
  const component = due.some((line) => line.component) ? componentMeaning(words, regime) : undefined;
  if (component) return component;
  const family = /alumbrado$|total|\btasa\b/.test(words) ? undefined : familyIn(words, due);
  if (!family) return extra(/alumbrado|\btasa\b/.test(words) ? 'other' : 'unknown');
  const banded = family + (BANDS.find(([pattern]) => pattern.test(words))?.[1] ?? '');
  return banded !== family && due.some(({ charge }) => charge === banded)
    ? service('charge', banded)
    : service('family', family);
}

/** What a printed line is, by its `charge` or else its Spanish label. `due` are the lines that we would bill. */
export function meaningOf({ charge, label, amount }: BilledLine, regime: Regime, due: readonly BillLine[]): Meaning {
  const words = wordsOf(
    charge === 'fee' ? 'conexión' : charge === 'powerFactor' ? 'reactiva' : (label ?? charge ?? ''),
  );
  const own = due.find((line) => wordsOf(line.label) === words && (!charge || charge === line.charge));
  if (own?.code && !charge && own.charge !== 'fee' && (own.component || isLevy(own.charge)))
    return service('code', own.code);
  if (charge && isPeriodic(charge)) return chargeMeaning(charge, due);
  const sign = amount.startsWith('-') ? -1 : 1;
  const { meaning } =
    [...SUM_LABELS, ...regime.labels, ...EXTRA_LABELS].find(
      (known) => (known.sign ?? sign) === sign && known.pattern.test(words),
    ) ?? {};
  if (meaning?.kind === 'add-on') {
    const code = due.find((line) => meaning.codes.test(line.code ?? ''))?.code;
    return code
      ? service('add-on', meaning.codes.source)
      : meaning.orEnergy
        ? serviceMeaning(`${words} energia`, regime, due)
        : extra('unpriced');
  }
  if (own) return isLevy(own.charge) && own.code ? service('code', own.code) : service('charge', own.charge);
  return meaning ?? serviceMeaning(words, regime, due);
}

/** The percentage that a label prints, as a fraction. */
export function printedRate(label = ''): Decimal | undefined {
  const digits = /(?<![\d.,])(\d{1,2}(?:[.,]\d{1,6})?) ?%/.exec(label)?.[1];
  const rate = digits ? new Decimal(digits.replace(',', '.')).div(100) : undefined;
  return rate?.isZero() ? undefined : rate;
}
