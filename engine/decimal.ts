import { Decimal as Library } from 'decimal.js';

/** decimal.js, wide enough that no product of numbers within the input limits is ever rounded. */
export const Wide = Library.clone({ precision: 160, rounding: Library.ROUND_HALF_UP, toExpNeg: -200, toExpPos: 200 });
export type Wide = Library;
export type Numeric = Decimal | Wide | string | number;

/** A whole number of this many digits is held exactly. */
const SAFE_DIGITS = 15;
const POWERS = Array.from({ length: SAFE_DIGITS + 1 }, (_, exponent) => Number(`1e${exponent}`));
const { isSafeInteger } = Number;

const shifted = (units: number, places: number) => units * (POWERS[places] ?? Number.NaN);
const decimalOf = (value: Numeric) => (value instanceof Decimal ? value : new Decimal(value));

/** The digits of a plain number such as -12.5, without its point. NaN for any other text. */
function unitsIn(text: string, point: number): number {
  const first = text.charCodeAt(0) === 45 ? 1 : 0;
  if (text.length > SAFE_DIGITS || text.length === first || point === text.length - 1) return Number.NaN;
  let units = 0;
  for (let index = first; index < text.length; index++) {
    const digit = text.charCodeAt(index) - 48;
    if (index !== point) units = digit >= 0 && digit <= 9 ? units * 10 + digit : Number.NaN;
  }
  return first ? 0 - units : units;
}

const NUMERALS = Array.from({ length: 1000 }, (_, value) => String(value));
const GROUPS = NUMERALS.map((digits) => digits.padStart(3, '0'));
const CENTS = GROUPS.slice(0, 100).map((digits) => `.${digits.slice(1)}`);

/** By look-up, three digits at a time, which is quicker than `String`. */
const digitsOf = (whole: number): string =>
  whole < 1000 ? (NUMERALS[whole] as string) : digitsOf(Math.floor(whole / 1000)) + GROUPS[whole % 1000];

function written(units: number, places: number): string {
  if (units < 0) return `-${written(-units, places)}`;
  if (places === 0) return digitsOf(units);
  if (places === 2) return digitsOf(Math.floor(units / 100)) + CENTS[units % 100];
  const digits = digitsOf(units).padStart(places + 1, '0');
  return `${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

/**
 * An exact decimal, with decimal.js's methods and results. decimal.js alone takes a third of a billing run, so a value
 * of few digits is held as a whole number of its last place, and added, multiplied and rounded as one. Whatever would
 * not be exact that way, decimal.js does.
 */
export class Decimal {
  /** The value times 10 ** places, or NaN if it is `held` by decimal.js. */
  declare private readonly units: number;
  declare private readonly places: number;
  declare private readonly held: Wide | undefined;

  /** With `places`, `value` is a whole number of that place: `new Decimal(125, 2)` is 1.25. */
  constructor(value: Numeric, places?: number) {
    if (typeof value === 'number' && isSafeInteger(value)) {
      this.units = value + 0;
      this.places = places ?? 0;
      this.held = undefined;
      return;
    }
    const text = value.toString();
    const point = text.indexOf('.');
    this.units = unitsIn(text, point);
    this.places = places ?? (point < 0 ? 0 : text.length - point - 1);
    this.held = Number.isNaN(this.units) ? new Wide(text) : undefined;
  }

  static max = (...values: Numeric[]): Decimal => values.map(decimalOf).reduce((a, b) => (b.gt(a) ? b : a));
  static min = (...values: Numeric[]): Decimal => values.map(decimalOf).reduce((a, b) => (b.lt(a) ? b : a));

  get wide(): Wide {
    return this.held ?? new Wide(`${this.units}e-${this.places}`);
  }

  /** Its units at the finer of two values' places: NaN if those aren't exact. */
  private alignedWith({ places }: Decimal): number {
    const units = places > this.places ? shifted(this.units, places - this.places) : this.units;
    return isSafeInteger(units) ? units : Number.NaN;
  }

  plus(value: Numeric): Decimal {
    const other = decimalOf(value);
    const units = this.alignedWith(other) + other.alignedWith(this);
    return isSafeInteger(units)
      ? new Decimal(units, Math.max(this.places, other.places))
      : new Decimal(this.wide.plus(other.wide));
  }

  minus(value: Numeric): Decimal {
    return this.plus(decimalOf(value).negated());
  }

  times(value: Numeric): Decimal {
    const other = decimalOf(value);
    const units = this.units * other.units;
    const places = this.places + other.places;
    return isSafeInteger(units) && places <= SAFE_DIGITS
      ? new Decimal(units, places)
      : new Decimal(this.wide.times(other.wide));
  }

  div(value: Numeric): Decimal {
    return new Decimal(this.wide.div(decimalOf(value).wide));
  }

  /** The whole part of the quotient. */
  divToInt(value: Numeric): Decimal {
    const other = decimalOf(value);
    const dividend = this.alignedWith(other);
    const divisor = other.alignedWith(this);
    const whole = (dividend - (dividend % divisor)) / divisor;
    return new Decimal(isSafeInteger(whole) ? whole : this.wide.divToInt(other.wide));
  }

  cmp(value: Numeric): number {
    const other = decimalOf(value);
    const difference = this.alignedWith(other) - other.alignedWith(this);
    return Number.isNaN(difference) ? this.wide.cmp(other.wide) : Math.sign(difference);
  }

  eq(value: Numeric): boolean {
    return this.cmp(value) === 0;
  }

  lt(value: Numeric): boolean {
    return this.cmp(value) < 0;
  }

  lte(value: Numeric): boolean {
    return this.cmp(value) <= 0;
  }

  gt(value: Numeric): boolean {
    return this.cmp(value) > 0;
  }

  gte(value: Numeric): boolean {
    return this.cmp(value) >= 0;
  }

  isZero(): boolean {
    return this.held ? this.held.isZero() : this.units === 0;
  }

  negated(): Decimal {
    return this.held ? new Decimal(this.held.negated()) : new Decimal(0 - this.units, this.places);
  }

  abs(): Decimal {
    return this.lt(ZERO) ? this.negated() : this;
  }

  /** Half up, away from zero, unless told otherwise. */
  toDecimalPlaces(places: number, rounding?: Library.Rounding): Decimal {
    if (this.held || rounding !== undefined)
      return new Decimal(this.wide.toDecimalPlaces(places, rounding ?? Wide.ROUND_HALF_UP));
    if (this.places <= places) return this;
    const unit = shifted(1, this.places - places);
    const dropped = this.units % unit;
    return new Decimal(
      (this.units - dropped) / unit + (2 * Math.abs(dropped) >= unit ? Math.sign(dropped) : 0),
      places,
    );
  }

  floor(): Decimal {
    return this.toDecimalPlaces(0, Wide.ROUND_FLOOR);
  }

  ceil(): Decimal {
    return this.toDecimalPlaces(0, Wide.ROUND_CEIL);
  }

  /** Never "-0.00". */
  toFixed(places: number): string {
    const { units, places: kept, held } = this.toDecimalPlaces(places);
    if (held) return held.toFixed(places);
    return kept === places
      ? written(units, kept)
      : written(units, kept) + (kept ? '' : '.') + '0'.repeat(places - kept);
  }

  toString(): string {
    if (this.held) return this.held.toString();
    let { units, places } = this;
    for (; places > 0 && units % 10 === 0; places--) units /= 10;
    return written(units, places);
  }

  toJSON(): string {
    return this.toString();
  }
}

export const ZERO = new Decimal(0);
export const ONE = new Decimal(1);

export function sum(values: Iterable<Numeric>): Decimal {
  let total = ZERO;
  for (const value of values) total = total.plus(value);
  return total;
}

export function sumAmounts(items: readonly { amount: Numeric }[]): Decimal {
  let total = ZERO;
  for (const { amount } of items) total = total.plus(amount);
  return total;
}

export const roundToCent = (value: Decimal): Decimal => value.toDecimalPlaces(2);
export const money = (value: Decimal): string => value.toFixed(2);

/** A ratio kept whole, so that the division comes last. */
export interface Fraction {
  numerator: Decimal;
  denominator: Decimal;
}

/** Rounded half up, once. A quotient cut one place further rounds as the whole one would, and is far quicker. */
export function timesFraction(value: Decimal, { numerator, denominator }: Fraction, places: number): Decimal {
  if (numerator === denominator) return value.toDecimalPlaces(places);
  const lastPlace = new Decimal(1, places + 1);
  return value.times(numerator).divToInt(denominator.times(lastPlace)).times(lastPlace).toDecimalPlaces(places);
}

/** For display only. */
export const fractionText = (fraction: Fraction): string => timesFraction(ONE, fraction, 6).toString();
