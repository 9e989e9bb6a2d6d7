import { Memo } from '../collections.ts';
import { Decimal } from '../decimal.ts';
import type { Message } from '../message.ts';
import { suggestion } from '../schema.ts';
import { SAY } from './messages.ts';

interface Setting<T> {
  pattern: RegExp;
  expects: Message;
  standard: string;
  parse(text: string): T;
}

export interface DayRange {
  least: number;
  most: number;
}

/** Days count from Monday, as 0, and times in minutes from midnight. */
export interface Hours {
  text: string;
  firstDay: number;
  lastDay: number;
  from: number;
  to: number;
}

const NUMBER = '\\d{1,9}(\\.\\d{1,9})?';
const DAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'];
const DAY = `(${DAYS.join('|')})`;
const TIME = '(([01]\\d|2[0-3]):[0-5]\\d|24:00)';
const HOURS = `${DAY}(-${DAY})? ${TIME}-${TIME}`;
const HOLIDAY = '((\\d{4}-)?(0[1-9]|1[0-2])-(0[1-9]|[12]\\d|3[01])(@\\d{4})?|easter[+-]\\d{1,2})';

function setting<T>(pattern: string, expects: Message, standard: string, parse: (text: string) => T): Setting<T> {
  return { pattern: new RegExp(`^(${pattern})$`), expects, standard, parse };
}

const orNone = <T>(pattern: string, expects: Message, parse: (text: string) => T) =>
  setting(`none|${pattern}`, SAY.orNone({ expects }), 'none', (text) => (text === 'none' ? undefined : parse(text)));
const choice = <const T extends string>(...choices: [standard: T, ...others: T[]]) =>
  setting(choices.join('|'), SAY.oneOf({ values: choices.join(', ') }), choices[0], (text) => text as T);
const yesOrNo = (standard: 'yes' | 'no') => setting('yes|no', SAY.yesOrNo(), standard, (text) => text === 'yes');
const asDecimal = (text: string) => new Decimal(text);
const number = (standard: string) => setting(NUMBER, SAY.aNumberSuchAs(), standard, asDecimal);
const numberOrNone = () => orNone(NUMBER, SAY.aNumber(), asDecimal);
const words = (standard: string, allowed: string) =>
  setting(`(${allowed})( (${allowed}))*`, SAY.someOf({ values: allowed.replaceAll('|', ', ') }), standard, (text) =>
    text.split(' '),
  );

const dayRange = (standard: string) =>
  setting('\\d{1,3}-\\d{1,3}', SAY.aDayRange(), standard, (text): DayRange => {
    const [least = 0, most = 0] = text.split('-').map(Number);
    return { least, most };
  });

function parseHours(text: string): Hours {
  const [first = '', last = first] = text.slice(0, -12).split('-');
  const minutesOf = (time: string) => Number(time.slice(0, 2)) * 60 + Number(time.slice(3));
  const [from = 0, to = 0] = text.slice(-11).split('-').map(minutesOf);
  return { text, firstDay: DAYS.indexOf(first), lastDay: DAYS.indexOf(last), from, to };
}

const hours = () => orNone(`${HOURS}( & ${HOURS})*`, SAY.hours(), (text) => text.split(' & ').map(parseHours));

/** Every rule that is observed or assumed. A regime sets its own values, and a table's `setting` rows override both. */
const SETTINGS = {
  monthCount: choice('cycle', 'days', 'whole'),
  demandMonths: choice('period', 'whole'),
  priceMonths: setting('[12]', SAY.oneOf({ values: '1, 2' }), '1', Number),
  minimumKwh: numberOrNone(),
  pricedUpToKwh: numberOrNone(),
  blocksAcrossBands: yesOrNo('no'),
  blockPricing: choice('marginal', 'reached', 'either'),
  netMetering: yesOrNo('no'),
  daysPerMonth: setting('(2[89]|3[01])(\\.\\d{1,6})?', SAY.daysPerMonth(), '30.5', asDecimal),
  oneMonthDays: dayRange('25-35'),
  twoMonthDays: dayRange('55-67'),
  segmentKwhDecimals: setting('\\d', SAY.aDigit(), '3', Number),
  segmentRounding: choice('down', 'half-up'),
  segmentKwDecimals: orNone('\\d', SAY.aDigit(), Number),
  countsBothDates: yesOrNo('no'),
  halves: choice('days', 'longer-first', 'daily-mean', 'equal'),
  scaleBrackets: choice('yes', 'no', 'days'),
  scaleBlocks: yesOrNo('yes'),
  blockLimits: choice('round', 'cut'),
  pricesAreRounded: yesOrNo('no'),
  printedDecimalMark: choice('comma', 'point'),
  pricesInDoubt: orNone('\\d{4}-\\d\\d-\\d\\d', SAY.firstDayInDoubt(), String),
  lacks: orNone('[A-Za-z0-9-]+( [A-Za-z0-9-]+)*', SAY.chargeCodes(), (text) => text.split(' ')),
  prepaidSteps: choice('listed', 'derived'),
  reactiveFreeShare: numberOrNone(),
  powerFactorCap: numberOrNone(),
  totalRounding: orNone('(down|nearest)-(1|10|100)', SAY.aRounding(), (text) => ({
    isDown: text.startsWith('down'),
    step: asDecimal(text.replace(/\D/g, '')),
  })),
  dueDays: setting('\\d{1,3}', SAY.aDayCount(), '15', Number),
  lateInterest: choice('in-subtotal', 'after-taxes'),
  capacityBasis: choice('larger', 'contracted', 'read'),
  capacityHours: choice('all', 'peak'),
  excessSurcharge: number('0'),
  powerFactorRule: choice('unknown', 'none', 'cos', 'tan'),
  powerFactorLimit: number('0'),
  powerFactorStep: number('0'),
  powerFactorKwhRate: numberOrNone(),
  powerFactorOn: words('energy', 'fixed|energy|demand|capacity'),
  powerFactorComponents: words('all', 'all|commercial|distribution|transmission|generation|lighting'),
  powerFactorSinglePhaseHomes: choice('exempt', 'pay'),
  reserveFloor: number('0.5'),
  reserveCeiling: number('1.2'),
  reserveExcessFrom: number('1.2'),
  reserveSurcharge: number('0.5'),
  use: choice('other', 'home'),
  subsidyOf: orNone('[A-Z0-9-]+', SAY.aCategory(), String),
  subsidyUpToKwh: numberOrNone(),
  timeZone: setting('[A-Za-z_]+(/[A-Za-z0-9_+-]+){0,2}', SAY.aTimeZone(), 'UTC', String),
  peakHours: hours(),
  restHours: hours(),
  holidays: orNone(`${HOLIDAY}( ${HOLIDAY})*`, SAY.holidays(), (text) => text.split(' ')),
  sundayHolidaysMove: yesOrNo('no'),
  choiceGroup: orNone('[a-z0-9-]+', SAY.aName(), String),
  minKw: numberOrNone(),
  maxKw: numberOrNone(),
  homesHaveNoMaxKw: yesOrNo('no'),
};

export type SettingName = keyof typeof SETTINGS;
export type Settings = { readonly [Name in SettingName]: ReturnType<(typeof SETTINGS)[Name]['parse']> };
/** As a sheet or a regime writes them. */
export type SettingTexts = Partial<Record<SettingName, string>>;

const parsed = new Memo<Settings>(500);

/** The standard settings with these over them. Each text must be valid. */
export function parseSettings(texts: SettingTexts): Settings {
  return parsed.get(JSON.stringify(texts), () => {
    const entries = Object.entries(SETTINGS).map(([name, { standard, parse }]) => [
      name,
      parse(texts[name as SettingName] ?? standard),
    ]);
    return Object.fromEntries(entries);
  });
}

function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat('en', { timeZone }));
  } catch {
    return false;
  }
}

/** What is wrong with a `setting` row, if anything. */
export function settingProblem(name: string, value: string): Message | undefined {
  if (!Object.hasOwn(SETTINGS, name))
    return SAY.unknownSetting({ name, hint: suggestion(name, Object.keys(SETTINGS)) });
  const { pattern, expects } = SETTINGS[name as keyof Settings];
  const valid = pattern.test(value) && (name !== 'timeZone' || isTimeZone(value));
  return valid ? undefined : SAY.badSetting({ name, expects, value });
}
