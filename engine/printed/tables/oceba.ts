import type { Message } from '../../message.ts';
import { Refusal } from '../../refusal.ts';
import { familiesNeededBy } from '../../regimes/argentina.ts';
import {
  ANNEX_TITLE_WORDS,
  AREAS,
  CTT_CATEGORIES,
  OTHER_CUSTOMERS,
  WITHOUT_FIXED_CHARGE,
} from '../../regimes/buenos-aires/table-words.ts';
import { parseBracket } from '../../tariff/bracket.ts';
import type { PriceRow } from '../../tariff/table.ts';
import { annexLine } from './annex-line.ts';
import type { Segment } from './annex-title.ts';
import { annexOwner, areaIn, segmentOf } from './annex-title.ts';
import { DOUBT } from './doubt-messages.ts';
import type { Findings, FoundFee, FoundPrice, Place, RegulatorFile, RegulatorFormat, Wanted } from './found.ts';
import { chargeOf, commaNumber, noFindings, placeOf } from './found.ts';
import { SAY } from './messages.ts';
import type { Matrix } from './surcharge-matrix.ts';

/** OCEBA's annexes, line by line: headings say whose the prices under them are. */

const FURNITURE = /^(if-\d|pagina \d|anexo \d+$|cargos variables$|para servicio interrumpido)/;
const CATEGORY = /^t ?([1-6]) ?-?(re|r|ge|g|ap|bt|mt|at|nr) ?-/;
const NUMBER = '(\\d[\\d.]*)';

/** The bracket that a variable charge's words give. `isBlock`: it also prices those kWh of any larger consumption. */
function rangeOf(words: string): { bracket: string | undefined; isBlock: boolean } {
  const [, sign = '', limit = ''] = new RegExp(`kwh-mes ?(≤|<=|<|>=|≥|>|hasta|primeros) ?${NUMBER}`).exec(words) ?? [];
  const operator = { '≤': '<=', '≥': '>=', hasta: '<=', primeros: '<=' }[sign] ?? sign;
  return {
    bracket: sign ? `kwh${operator}${commaNumber(limit)}` : undefined,
    isBlock: /primeros|segundos|siguientes/.test(words),
  };
}

function feeCategories(words: string): RegExp | undefined {
  const [, level, kind] = /^ta[rt]ifas? t?([1-6]) ?-?(re|r|ge|g|ap)?\b/.exec(words) ?? [];
  return level ? new RegExp(`^T${level}${kind ? `-${kind.toUpperCase()}` : ''}(-|$)`) : undefined;
}

class Annex {
  readonly found: Findings = noFindings();
  /** Whose the prices are, or why that isn't known. */
  segment: Segment | { problem: Message };
  #category: string | undefined;
  /** Why the prices that follow can't be taken, if they can't. */
  #obstacle: Message | undefined;
  #contract: string | undefined;
  #fee: { kind: string; way?: string; phases?: string } | undefined;
  /** A fixed charge takes the brackets of the variable charges under it. */
  #fixed: (FoundPrice & { isUsed?: boolean }) | undefined;
  #blocks: FoundPrice[] = [];

  constructor(segment: Annex['segment']) {
    this.segment = segment;
  }

  /** A category that lost a price would bill the next bracket's, or none. */
  spoil(): void {
    if (this.#category && !this.#obstacle && 'suffix' in this.segment)
      this.found.spoiled.push(this.#category + this.segment.suffix);
  }

  endCategory(): void {
    if (this.#fixed && !this.#fixed.isUsed) this.found.prices.push(this.#fixed);
    this.#fixed = undefined;
  }

  #begin(category: string | undefined, fee?: string): void {
    this.endCategory();
    [this.#category, this.#obstacle, this.#contract, this.#blocks] = [category, undefined, undefined, []];
    this.#fee = fee ? { kind: fee } : undefined;
  }

  heading(words: string): void {
    const [, level, kind] = CATEGORY.exec(words) ?? [];
    const limit = /(?:\by|igual a) ?(\d+) ?kw/.exec(words)?.[1];
    if (kind) this.#begin(`T${level}-${kind.toUpperCase()}`);
    else if (/^t[1-6] ?-/.test(words)) this.#begin(words.startsWith('t4') ? 'T4' : undefined);
    else if (/^recargos? por bajo/.test(words)) this.#begin(undefined, 'reactive');
    else if (/^servicio de rehabilitacion/.test(words)) this.#begin(undefined, 'reconnection');
    else if (/^cargo por servicio de conexion/.test(words)) this.#begin(undefined, 'connection');
    else if (/^cargos por contraste/.test(words)) this.#begin(undefined, 'meter-test');
    else if (/^costo de la energia no suministrada/.test(words)) this.#obstacle = SAY.valuesOutages();
    else if (this.#fee && /^conexiones (aereas|subterraneas)$/.test(words))
      this.#fee.way = /aereas/.test(words) ? 'overhead' : 'underground';
    else if (this.#fee && /^(mono|tri)fasic(as|o)\W*$/.test(words))
      this.#fee.phases = /mono/.test(words) ? 'single' : 'three';
    else if (/municipales/.test(words)) this.#obstacle = SAY.municipalSales();
    else if (/^suministros >= ?a? ?\d+ kw de demanda \(usuarios finales\)$/.test(words))
      [this.#obstacle, this.#contract] = [undefined, undefined];
    else if (/^usuarios finales suministros/.test(words) && limit)
      [this.#obstacle, this.#contract] = [undefined, `kwContracted${/mayor/.test(words) ? '>=' : '<'}${limit}`];
    else if (!FURNITURE.test(words)) this.#obstacle ??= SAY.unknownHeading({ heading: words.slice(0, 80) });
    if (kind && OTHER_CUSTOMERS.test(words)) this.#obstacle = SAY.unknownHeading({ heading: words.slice(0, 80) });
  }

  /** Takes a price, or says why not. */
  price(place: Place, words: string, rate: string | undefined, unit: string): Message | undefined {
    if (unit === 'kwh/mes') return SAY.transformerLosses();
    if ('problem' in this.segment) return this.segment.problem;
    if (this.#obstacle) return this.#obstacle;
    if (!rate) return SAY.oddNumber();
    if (this.#fee) return this.#takeFee(place, words, rate, unit);
    if (!this.#category) return SAY.noCategory();
    const category = this.#category + this.segment.suffix;
    const { bracket, isBlock } = rangeOf(words);
    if (/^bonificacion/.test(words) && unit === '$/mes' && category.includes('-TS')) {
      this.found.prices.push({
        place,
        row: { category, bracket, charge: 'discount', code: 'bonificacion-tarifa-social', per: 'month', rate },
      });
      return undefined;
    }
    const charge = chargeOf(words, unit);
    if (!charge || OTHER_CUSTOMERS.test(words) || (!bracket && /kwh-mes/.test(words))) return SAY.unknownCharge();
    const bracketName = /^cargo (?:fijo|variable) ([a-z0-9]*\d[a-z]?|gbc)\b/.exec(words)?.[1]?.toUpperCase();
    const above = commaNumber(new RegExp(`${NUMBER} ?< ?consumo`).exec(words)?.[1] ?? '');
    // A bracket whose own fixed charge was lost must not take the one before.
    if (bracket && bracketName && bracketName !== (this.#fixed?.row.bracketName ?? bracketName)) this.endCategory();
    const price = { place, above, row: { category, bracketName, ...charge, rate } };
    if (charge.charge === 'fixed' && /^T[14]/.test(category)) {
      this.endCategory();
      this.#fixed = price;
    } else if (bracket) this.#takeBracket(price, bracket, isBlock);
    else this.found.prices.push({ place, row: { ...price.row, bracket: this.#contract } });
    return undefined;
  }

  #takeBracket({ place, row, above }: FoundPrice, bracket: string, isBlock: boolean): void {
    const own = { bracket, bracketName: this.#fixed?.row.bracketName ?? row.bracketName };
    const upTo = 'upTo' in this.segment ? this.segment.upTo : undefined;
    const earlier = [...(this.#fixed ? [this.#fixed] : []), ...this.#blocks];
    this.found.prices.push(...earlier.map((one) => ({ place: one.place, row: { ...one.row, ...own } })), {
      place,
      above,
      row: { ...row, ...own },
      subsidised: upTo ? { upTo, of: this.#category ?? '' } : undefined,
    });
    if (this.#fixed) this.#fixed.isUsed = true;
    if (isBlock) this.#blocks.push({ place, row: { ...row, blockUpTo: parseBracket(bracket).limit.toString() } });
  }

  #takeFee(place: Place, words: string, rate: string, unit: string): Message | undefined {
    const { kind, way, phases } = this.#fee ?? {};
    if (kind === 'meter-test' && unit === '$' && phases && /in situ|laboratorio/.test(words)) {
      const code = `${kind}-${/in situ/.test(words) ? 'site' : 'lab'}-${/grandes/.test(words) ? 'large' : phases}`;
      this.found.prices.push({ place, row: { charge: 'fee', code, rate } });
      return undefined;
    }
    const voltage = /(baja|media|alta) tension/.exec(words)?.[1]?.[0]?.toUpperCase();
    const categories = kind === 'reactive' ? voltage && new RegExp(`-${voltage}T$`) : feeCategories(words);
    if (
      !categories ||
      kind === 'meter-test' ||
      unit !== (kind === 'reactive' ? '$/kvarh' : '$') ||
      (kind === 'connection' && !(way && phases))
    )
      return SAY.unknownFee();
    const row: PriceRow =
      kind === 'reactive'
        ? { charge: kind, rate }
        : { charge: 'fee', code: [kind, way, phases].filter(Boolean).join('-'), rate };
    const fee: FoundFee = { place, row, categories };
    this.found.prices.push(fee);
    return undefined;
  }
}

function readAnnex(file: RegulatorFile, wanted: Wanted): Findings {
  const lines = file.lines.map((line) => ({ place: placeOf(file, line), ...annexLine(line) }));
  const start = lines.findIndex(({ words }) => /^t ?[1-6] ?-?[a-z]{0,2} ?-/.test(words));
  const titles = lines.slice(0, Math.max(0, start)).map(({ words }) => words);
  const title = titles.join(' ').slice(0, 2000);
  if (!/cuadro tarifario/.test(title)) throw new Refusal('invalid-file', SAY.notAnnex({ file: file.name }));
  const { area, rest, warnings, isNamed } = annexOwner(file.name, titles, wanted, AREAS);
  const signatures = lines.find(({ words }) => words === 'hoja adicional de firmas')?.place.page;
  const annex = new Annex(segmentOf(rest, ANNEX_TITLE_WORDS));
  for (const { place, words, label, unit, isPriced, rate } of lines.slice(start)) {
    let reason: Message | undefined;
    if (titles.includes(words) || place.page === signatures) continue;
    if (/^(tarifas? aplicable|cuadro tarifario)/.test(words))
      annex.segment = { problem: DOUBT.unknownTitle({ words: words.slice(0, 80) }) };
    else if (!unit && /\d ?, ?\d ?\d|\$|^[\d., ]+$/.test(words)) reason = SAY.unknownUnit();
    else if (!unit) annex.heading(words);
    else if (isPriced) reason = annex.price(place, label, rate, unit);
    else if (/^cargo fijo/.test(words)) annex.endCategory();
    if (reason && unit !== 'kwh/mes') annex.spoil();
    if (reason) annex.found.notUnderstood.push({ ...place, reason });
  }
  annex.endCategory();
  const source = `OCEBA, ${/anexo \d+/.exec(title)?.[0].replace('a', 'A') ?? 'cuadro tarifario'}`;
  for (const { row } of annex.found.prices) row.source = source;
  return { ...annex.found, regime: 'buenos-aires', area, warnings, isUnnamed: !area && !isNamed };
}

function settingsOf(category: string): PriceRow[] {
  const setting = (code: string, value: string): PriceRow => ({ category, charge: 'setting', code, value });
  const full = category.replace(/-(SUB|N3)$/, '');
  return [
    ...(full !== category && !full.includes('-TS') ? [setting('subsidyOf', full)] : []),
    ...(category.startsWith('T4-R') ? [setting('use', 'home')] : []),
  ];
}

export const AREA_NAMES = Object.keys(AREAS);
export const areaOf = (distributor: string): string | undefined => areaIn(distributor, AREAS);

export const CTT_MATRIX: Matrix = {
  code: 'CTT',
  label: 'Cargo Transición Tarifaria (CTT)',
  regulator: 'OCEBA',
  title: /\bctt\b|cargo (?:de )?transicion tarifaria/g,
  categories: CTT_CATEGORIES,
};

export const OCEBA_ANNEXES: RegulatorFormat = {
  regime: 'buenos-aires',
  read: readAnnex,
  familiesNeededBy: (category, distributor) =>
    familiesNeededBy(category).filter(
      (family) => family !== 'fixed' || WITHOUT_FIXED_CHARGE[distributor]?.test(category) !== true,
    ),
  settingsOf,
  lacks: {
    code: 'CTT',
    warning: SAY.annexesLack(),
  },
};
