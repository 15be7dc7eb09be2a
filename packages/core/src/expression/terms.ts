// The parts of an expression that have a value, as closures.
import { show, suggest } from '../fields.ts';
import type { Value } from '../values.ts';
import { ExpressionError, type Node } from './parse.ts';

export type Values = ArrayLike<Value | null>;
export type Term = (values: Values) => Value | null;
type NumericTerm = (values: Values) => number;

export interface Scope {
  names: readonly string[];
  used: Set<number>;
}

// One closure for each operator, so that each call site stays monomorphic.
const ARITHMETIC: Record<string, ((a: NumericTerm, b: NumericTerm) => NumericTerm) | undefined> = {
  '+': (a, b) => (values) => a(values) + b(values),
  '-': (a, b) => (values) => a(values) - b(values),
  '*': (a, b) => (values) => a(values) * b(values),
  '/': (a, b) => (values) => a(values) / b(values),
  '%': (a, b) => (values) => a(values) % b(values),
};

export function compileTerm(node: Node, scope: Scope): Term {
  if (node.type === 'Literal' && node.value !== null) return () => node.value as Value;
  if (node.type !== 'Identifier') return compileNumber(node, scope);
  const index = indexOf(node.name, scope);
  return (values) => values[index];
}

function compileNumber(node: Node, scope: Scope): NumericTerm {
  if (node.type === 'Identifier') {
    const index = indexOf(node.name, scope);
    return (values) => {
      const value = values[index];
      return typeof value === 'number' ? value : NaN;
    };
  }
  if (node.type === 'Literal' && typeof node.value === 'number') return () => node.value as number;
  if (node.type === 'UnaryExpression' && (node.operator === '-' || node.operator === '+')) {
    const argument = compileNumber(node.argument as Node, scope);
    return node.operator === '+' ? argument : (values) => -argument(values);
  }
  const combine = node.type === 'BinaryExpression' && ARITHMETIC[node.operator];
  if (!combine) throw new ExpressionError(whyNoNumber(node));
  return combine(compileNumber(node.left as Node, scope), compileNumber(node.right as Node, scope));
}

function indexOf(name: string, { names, used }: Scope): number {
  const index = names.indexOf(name);
  if (index < 0) throw new ExpressionError(`unknown name ${show(name)}. ${suggest(name, names)}`);
  used.add(index);
  return index;
}

function whyNoNumber(node: Node): string {
  switch (node.type) {
    case 'Literal':
      return `${node.raw} is not a number`;
    case 'UnaryExpression':
    case 'BinaryExpression':
      return /^([<>]=?|[=!]==?|!|not|and|or|&&|\|\|)$/.test(node.operator)
        ? `${node.operator} gives true or false where a number is needed`
        : `there is no operator ${node.operator}. There are: + - * / % < <= > >= == != and or not`;
    case 'CallExpression':
      return 'an expression cannot call a function';
    case 'Compound':
    case 'SequenceExpression':
      return 'it must be one comparison, or several joined by and or or';
    default:
      return 'an expression has only names, numbers, quoted text, operators and round brackets';
  }
}
