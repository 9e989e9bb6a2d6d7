import type { Wide } from '../decimal.ts';
import type { Message } from '../message.ts';
import { Refusal } from '../refusal.ts';
import { evaluate, fillIn, Precise, symbolsIn } from './formula.ts';
import { SAY } from './messages.ts';

/** A symbol's value, and how it was reached. An input has a `field` instead of a formula. */
export interface Step {
  symbol: string;
  value: Wide;
  field?: string;
  clause?: string;
  formula?: string;
  uses: Step[];
}

/** A procedure is written as its regulation is: `sheet.define('B.1.1', 'CFR = CDFRi')`. The text that runs is the text that explains. */
export class Worksheet {
  readonly #steps = new Map<string, Step>();
  readonly #parent: Worksheet | undefined;

  constructor(parent?: Worksheet) {
    this.#parent = parent;
  }

  /** `path` is where the values stand in the inputs, and `nameOf` gives each its symbol. */
  given(path: string, values: Readonly<Record<string, string | undefined>>, nameOf = (key: string) => key): this {
    for (const [key, value] of Object.entries(values)) {
      if (value !== undefined)
        this.#steps.set(nameOf(key), {
          symbol: nameOf(key),
          value: new Precise(value),
          field: path ? `${path}.${key}` : key,
          uses: [],
        });
    }
    return this;
  }

  /** A sheet in which some symbols stand for others, as a bracket's `CDFRi` stands for `CDFR5`. */
  where(aliases: Readonly<Record<string, string>> = {}): Worksheet {
    const sheet = new Worksheet(this);
    for (const [symbol, meaning] of Object.entries(aliases)) sheet.#steps.set(symbol, this.step(meaning));
    return sheet;
  }

  /** Takes in a step of another sheet. */
  include(symbol: string, step: Step): this {
    this.#steps.set(symbol, step);
    return this;
  }

  step(symbol: string): Step {
    const step = this.#steps.get(symbol) ?? this.#parent?.step(symbol);
    if (!step) throw new ReferenceError(`${symbol} is not defined.`);
    return step;
  }

  value = (symbol: string): Wide => this.step(symbol).value;

  define(clause: string, equation: string): Step {
    const [symbol = '', written = ''] = equation.split(' = ');
    const formula = fillIn(written.replace(/\s+/g, ' '), (name) => this.step(name).symbol);
    const refuse = (problem: Message, symbols: string[]): never => {
      const names = symbols.map((name) => this.step(name).field ?? name);
      throw new Refusal('invalid-input', SAY.outOfDomain({ names, problem, symbol, clause }), names[0]);
    };
    const value = evaluate(written, { valueOf: this.value, refuse });
    if (!value.abs().lt('1e30')) throw new Refusal('invalid-input', SAY.outOfRange({ symbol, clause }));
    const step = { symbol, value, clause, formula, uses: symbolsIn(written).map((name) => this.step(name)) };
    this.#steps.set(symbol, step);
    return step;
  }
}

export const shown = (value: Wide): string => value.toSignificantDigits(12).toString();

export interface ExplainedStep {
  symbol: string;
  clause: string;
  formula: string;
  /** The formula with its values filled in. */
  filled: string;
  value: string;
}

/** A step, and then each that it rests on, once. */
export function explainStep(step: Step, seen = new Set<Step>()): ExplainedStep[] {
  const { symbol, clause, formula, uses, value } = step;
  if (!clause || !formula || seen.has(step)) return [];
  seen.add(step);
  const filled = fillIn(formula, (name) => {
    const used = uses.find((other) => other.symbol === name)?.value ?? value;
    return used.lt(0) ? `(${shown(used)})` : shown(used);
  });
  return [{ symbol, clause, formula, filled, value: shown(value) }, ...uses.flatMap((used) => explainStep(used, seen))];
}

/** Joins terms into a sum that is still a formula when there are none. */
export const sumOf = (terms: readonly string[]): string => terms.join(' + ') || '0';
