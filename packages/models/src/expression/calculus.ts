// What is worked out from a whole expression: its names, its value, its derivatives.
import {
  add,
  BUILD,
  div,
  type Expression,
  ifPositive,
  isZero,
  lift,
  log,
  mul,
  neg,
  ONE,
  type Operand,
  OPERATIONS,
  pow,
  sub,
  ZERO,
} from './expression.ts';

/** A function of expressions that visits each shared node once, and is given its arguments' results. */
export function bottomUp<T>(visit: (node: Expression, args: T[]) => T): (root: Expression) => T {
  const known = new Map<Expression, T>();
  return function walk(node: Expression): T {
    if (!known.has(node)) known.set(node, visit(node, 'args' in node ? node.args.map(walk) : []));
    return known.get(node) as T;
  };
}

export function symbolsOf(...expressions: Expression[]): Set<string> {
  const names = new Set<string>();
  expressions.forEach(bottomUp((node) => node.op === 'symbol' && names.add(node.name)));
  return names;
}

export function dependsOn(expression: Expression, ...names: string[]): boolean {
  const used = symbolsOf(expression);
  return names.some((name) => used.has(name));
}

/** Puts numbers or expressions in place of names, and folds what becomes constant. */
export function substitute(expression: Expression, values: Readonly<Record<string, Operand>>): Expression {
  return bottomUp<Expression>((node, args) => {
    if (node.op === 'constant') return node;
    if (node.op === 'symbol') return Object.hasOwn(values, node.name) ? lift(values[node.name]) : node;
    return args.every((arg, i) => arg === node.args[i]) ? node : BUILD[node.op](...args);
  })(expression);
}

/** For a few values; `compile` is for many. A name without a value is NaN. */
export function evaluate(expression: Expression, values: Readonly<Record<string, number>>): number {
  return bottomUp<number>((node, [a, b, c]) => {
    if (node.op === 'constant') return node.value;
    if (node.op === 'symbol') return Object.hasOwn(values, node.name) ? values[node.name] : NaN;
    return OPERATIONS[node.op](a, b, c);
  })(expression);
}

export function derivative(expression: Expression, name: string): Expression {
  return bottomUp<Expression>((node, slopes) => {
    if (node.op === 'constant') return ZERO;
    if (node.op === 'symbol') return node.name === name ? ONE : ZERO;
    if (slopes.every(isZero)) return ZERO;
    const [a, b] = node.args;
    const [da, db, dc] = slopes;
    switch (node.op) {
      case 'add':
      case 'sub':
      case 'neg':
        return BUILD[node.op](...slopes);
      case 'mul':
        return a === b ? mul(2, a, da) : add(mul(da, b), mul(a, db));
      case 'div':
        return mul(sub(da, mul(node, db)), div(1, b));
      case 'pow':
        return add(mul(b, pow(a, sub(b, 1)), da), mul(node, log(a), db));
      case 'sqrt':
        return mul(da, div(0.5, node));
      case 'exp':
        return mul(node, da);
      case 'log':
        return div(da, a);
      case 'abs':
        return ifPositive(a, da, neg(da));
      case 'min':
        return ifPositive(sub(a, b), db, da);
      case 'max':
        return ifPositive(sub(a, b), da, db);
      case 'ifPositive':
        return ifPositive(a, db, dc);
    }
  })(expression);
}
