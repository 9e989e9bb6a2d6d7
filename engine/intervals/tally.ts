import { Decimal } from '../decimal.ts';
import { isDecimal } from '../schema.ts';
import type { Value } from './series.ts';

const MILLIONTHS = 1e6;
/** Whole numbers are exact up to 2^53, and two years of five-minute values, each below this, stay under it. */
const LARGEST_QUICK = 4e10;
const SHORT_DECIMAL = /^\d{1,5}(\.\d{1,6})?$/;

export function decimalOf(value: Value): Decimal | undefined {
  const text = typeof value === 'number' ? new Decimal(value).toString() : value;
  return typeof text === 'string' && isDecimal(text) && !/^-.*[1-9]/.test(text) ? new Decimal(text) : undefined;
}

/**
 * An exact sum and maximum. A value with up to six decimals is added as a whole number of millionths, which loses
 * nothing and is a hundred times quicker. Any other is added as a decimal.
 */
export class Tally {
  /** The indices of values that are missing or aren't quantities. */
  readonly faults: number[] = [];
  #millionths = 0;
  #highestMillionths = -1;
  #highestIndex = -1;
  #others: { sum: Decimal; highest: Decimal; index: number } | undefined;

  add(values: readonly Value[], from: number, to: number): void {
    let sum = this.#millionths;
    let highest = this.#highestMillionths;
    for (let index = from; index < to; index++) {
      const value = values[index];
      const number =
        typeof value === 'number' ? value : typeof value === 'string' && SHORT_DECIMAL.test(value) ? Number(value) : -1;
      const millionths = Math.round(number * MILLIONTHS);
      if (millionths >= 0 && millionths < LARGEST_QUICK && millionths / MILLIONTHS === number) {
        sum += millionths;
        if (millionths <= highest) continue;
        highest = millionths;
        this.#highestIndex = index;
      } else this.#addDecimal(decimalOf(value), index);
    }
    this.#millionths = sum;
    this.#highestMillionths = highest;
  }

  #addDecimal(value: Decimal | undefined, index: number): void {
    if (!value) this.faults.push(index);
    else if (!this.#others) this.#others = { sum: value, highest: value, index };
    else
      this.#others = {
        ...this.#others,
        sum: this.#others.sum.plus(value),
        ...(value.gt(this.#others.highest) && { highest: value, index }),
      };
  }

  get sum(): Decimal {
    const quick = new Decimal(this.#millionths, 6);
    return this.#others ? quick.plus(this.#others.sum) : quick;
  }

  /** The earliest of the highest values. The index is -1 if there are none. */
  get highest(): { value: Decimal; index: number } {
    const quick = { value: new Decimal(Math.max(this.#highestMillionths, 0), 6), index: this.#highestIndex };
    if (!this.#others) return quick;
    const { highest: value, index } = this.#others;
    return quick.index < 0 || (value.cmp(quick.value) || quick.index - index) > 0 ? { value, index } : quick;
  }
}
