// Expressions of real numbers. The constructors fold constants and drop what does nothing.
import { pow as power } from '@calfarm/numerics';

export const OPERATIONS = {
  add: (a: number, b: number) => a + b,
  sub: (a: number, b: number) => a - b,
  mul: (a: number, b: number) => a * b,
  div: (a: number, b: number) => a / b,
  pow: power,
  neg: (a: number) => -a,
  sqrt: Math.sqrt,
  exp: Math.exp,
  log: Math.log,
  abs: Math.abs,
  min: (a: number, b: number) => Math.min(a, b),
  max: (a: number, b: number) => Math.max(a, b),
  ifPositive: (test: number, then: number, otherwise: number) => (test > 0 ? then : otherwise),
} satisfies Record<string, (...values: number[]) => number>;

export type Operator = keyof typeof OPERATIONS;

/** Nodes are shared, so an expression is a graph. `size` counts its nodes as if it were written out. */
export type Expression = { size: number } & (
  | { op: 'constant'; value: number }
  | { op: 'symbol'; name: string }
  | { op: Operator; args: readonly Expression[] }
);

export type Operand = Expression | number;

/** Comparing and cancelling walk the written-out tree, so they leave larger expressions alone. */
const LARGEST_SIMPLIFIED = 200;

export const constant = (value: number): Expression => ({ op: 'constant', value, size: 1 });
export const symbol = (name: string): Expression => ({ op: 'symbol', name, size: 1 });
export const ZERO = constant(0);
export const ONE = constant(1);

export const lift = (a: Operand): Expression => (typeof a === 'number' ? constant(a) : a);
export const isConstant = (a: Expression, value: number): boolean => a.op === 'constant' && a.value === value;
export const isZero = (a: Expression): boolean => isConstant(a, 0);

function node(op: Operator, ...operands: Operand[]): Expression {
  const args = operands.map(lift);
  const values = args.flatMap((a) => (a.op === 'constant' ? [a.value] : []));
  if (values.length === args.length) return constant(OPERATIONS[op](values[0], values[1], values[2]));
  return { op, args, size: args.reduce((size, a) => size + a.size, 1) };
}

/** Whether two are written alike. False does not mean that they differ in value. */
export function same(a: Expression, b: Expression): boolean {
  if (a === b) return true;
  if (a.op !== b.op || a.size !== b.size || a.size > LARGEST_SIMPLIFIED) return false;
  if (a.op === 'constant') return isConstant(b, a.value);
  if (a.op === 'symbol') return b.op === 'symbol' && a.name === b.name;
  return 'args' in b && a.args.every((arg, i) => same(arg, b.args[i]));
}

export const add = (...terms: Operand[]): Expression =>
  terms.map(lift).reduce((a, b) => (isZero(a) ? b : isZero(b) ? a : node('add', a, b)), ZERO);

export function sub(left: Operand, right: Operand): Expression {
  const a = lift(left);
  const b = lift(right);
  if (isZero(b)) return a;
  if (isZero(a)) return neg(b);
  if (same(a, b)) return ZERO;
  return a.op === 'add' && same(a.args[0], b) ? a.args[1] : node('sub', a, b);
}

export function neg(operand: Operand): Expression {
  const a = lift(operand);
  return isZero(a) ? ZERO : a.op === 'neg' ? a.args[0] : node('neg', a);
}

export const mul = (...factors: Operand[]): Expression =>
  factors.map(lift).reduce((a, b) => {
    if (isZero(a) || isZero(b)) return ZERO;
    if (isConstant(a, 1)) return b;
    if (isConstant(b, 1)) return a;
    return a.op === 'sqrt' && same(a, b) ? a.args[0] : node('mul', a, b);
  }, ONE);

/** a/b where b is plainly a factor of a, as S is of `mu*S + S*x`. */
function cancel(a: Expression, b: Expression): Expression | null {
  if (same(a, b)) return ONE;
  if (!('args' in a) || !['neg', 'mul', 'div', 'add', 'sub'].includes(a.op)) return null;
  const left = cancel(a.args[0], b);
  if (a.op === 'neg') return left && neg(left);
  if (a.op === 'div') return left && div(left, a.args[1]);
  if (a.op === 'mul' && left) return mul(left, a.args[1]);
  const right = cancel(a.args[1], b);
  if (a.op === 'mul') return right && mul(a.args[0], right);
  return left && right && BUILD[a.op](left, right);
}

export function div(left: Operand, right: Operand): Expression {
  const a = lift(left);
  const b = lift(right);
  if (isZero(b)) return node('div', a, b);
  if (isZero(a) || isConstant(b, 1)) return a;
  return (a.size <= LARGEST_SIMPLIFIED && cancel(a, b)) || node('div', a, b);
}

/** Small whole and half powers become products and roots, which are faster and, if whole, take a negative base. */
export function pow(base: Operand, exponent: Operand): Expression {
  const a = lift(base);
  const b = lift(exponent);
  if (b.op !== 'constant' || !Number.isInteger(2 * b.value) || Math.abs(b.value) > 32)
    return node('pow', a, b);
  const n = b.value;
  if (n < 0) return div(1, pow(a, -n));
  if (n === 0) return ONE;
  if (n % 1 !== 0) return mul(pow(a, n - 0.5), sqrt(a));
  return n % 2 === 1 ? mul(pow(a, n - 1), a) : square(pow(a, n / 2));
}

export function square(a: Operand): Expression {
  return mul(a, a);
}

export const sqrt = (a: Operand): Expression => node('sqrt', a);
export const exp = (a: Operand): Expression => node('exp', a);
export const abs = (a: Operand): Expression => node('abs', a);
export const min = (a: Operand, b: Operand): Expression => node('min', a, b);
export const max = (a: Operand, b: Operand): Expression => node('max', a, b);

export function log(operand: Operand): Expression {
  const a = lift(operand);
  return a.op === 'exp' ? a.args[0] : node('log', a);
}

/** `then` where the test is above 0. The branch that is not taken may be NaN. */
export function ifPositive(test: Operand, then: Operand, otherwise: Operand): Expression {
  const condition = lift(test);
  if (condition.op === 'constant') return lift(condition.value > 0 ? then : otherwise);
  return same(lift(then), lift(otherwise)) ? lift(then) : node('ifPositive', condition, then, otherwise);
}

export const BUILD: Record<Operator, (...args: Expression[]) => Expression> = {
  add,
  sub,
  mul,
  div,
  pow,
  neg,
  sqrt,
  exp,
  log,
  abs,
  min,
  max,
  ifPositive,
};
