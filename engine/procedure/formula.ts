import jsep from 'jsep';
import { Wide } from '../decimal.ts';
import type { Message } from '../message.ts';
import { SAY } from './messages.ts';

/** Forty digits: far beyond any printed price, and quick enough for logarithms. */
export const Precise = Wide.clone({ precision: 40 });

export interface Scope {
  valueOf(symbol: string): Wide;
  /** A divisor or the argument of a logarithm is out of range. */
  refuse(problem: Message, symbols: string[]): never;
}

const SYMBOL = /[A-Za-z_$][\w$]*(?![\w$(])/g;

export const symbolsIn = (formula: string): string[] => [...new Set(formula.match(SYMBOL))];
export const fillIn = (formula: string, textOf: (symbol: string) => string): string => formula.replace(SYMBOL, textOf);

function symbolsUnder(node: jsep.Expression): string[] {
  if (node.type === 'Identifier') return [node.name as string];
  return [node.left, node.right, node.argument].flatMap((child) =>
    child ? symbolsUnder(child as jsep.Expression) : [],
  );
}

function binary({ operator, left, right }: jsep.BinaryExpression, scope: Scope): Wide {
  const [a, b] = [evaluateNode(left, scope), evaluateNode(right, scope)];
  if (operator === '/' && b.isZero()) scope.refuse(SAY.zeroDivisor(), symbolsUnder(right));
  const method = ({ '+': 'plus', '-': 'minus', '*': 'times', '/': 'div', '**': 'pow' } as const)[operator as '+'];
  return a[method](b);
}

function call({ callee, arguments: [argument] }: jsep.CallExpression, scope: Scope): Wide {
  const value = evaluateNode(argument as jsep.Expression, scope);
  if (callee.name === 'exp') return value.exp();
  if (value.lte(0)) scope.refuse(SAY.badLogarithm(), symbolsUnder(argument as jsep.Expression));
  return value.ln();
}

function evaluateNode(node: jsep.Expression, scope: Scope): Wide {
  switch (node.type) {
    case 'Literal':
      return new Precise(node.raw as string);
    case 'Identifier':
      return scope.valueOf(node.name as string);
    case 'BinaryExpression':
      return binary(node as jsep.BinaryExpression, scope);
    case 'CallExpression':
      return call(node as jsep.CallExpression, scope);
    default:
      throw new SyntaxError(`A formula can't hold a ${node.type}.`);
  }
}

/** Formulas are the procedures' own text, never a user's: + - * / **, ln and exp, in decimals. */
export const evaluate = (formula: string, scope: Scope): Wide => evaluateNode(jsep(formula), scope);
