// The conditions of `where` and `require`: parsed, checked and compiled.
import jsep from 'jsep';
import type { Value } from './cells.ts';
import { InputError } from './errors.ts';
import { show, suggest } from './fields.ts';

export type Node = jsep.CoreExpression;

const MAX_LENGTH = 2000;
const MAX_DEPTH = 64;

/** What is wrong with an expression. The caller adds which one it was. */
export class ExpressionError extends Error {}

/** Stands to the left of `not`. */
const NOTHING: Node = { type: 'Compound', body: [] };

jsep.addBinaryOp('or', jsep.binary_ops['||']);
jsep.addBinaryOp('and', jsep.binary_ops['&&']);
// jsep's unary operators bind tightest. As a binary one, `not a < b` reads as it does in Python and SQL.
jsep.addBinaryOp('not', jsep.binary_ops['&&'] + 0.5, true);
jsep.hooks.add('gobble-token', function (found) {
  // Nothing is consumed here, so jsep would loop for ever on a `not` that it does not then take for the operator.
  if (/^not(?![\w$])\p{ASCII}/u.test(this.expr.slice(this.index, this.index + 4))) found.node = NOTHING;
});

export function parseExpression(text: string): Node {
  if (text.length > MAX_LENGTH)
    throw new ExpressionError(`it has ${text.length} characters; the limit is ${MAX_LENGTH}`);
  const bare = text.replace(/"(\\.|[^"\\])*"|'(\\.|[^'\\])*'/g, '""');
  if (/(?<![<>=!])=(?!=)/.test(bare)) throw new ExpressionError('compare with ==, <= or >=, not with =');
  let depth = 0;
  for (const character of bare) {
    if (character === ')' || character === ']') depth--;
    if ((character === '(' || character === '[') && ++depth > MAX_DEPTH)
      throw new ExpressionError(`its brackets are more than ${MAX_DEPTH} deep`);
  }
  try {
    return jsep(text) as Node;
  } catch (error) {
    const { message } = error as Error;
    throw new ExpressionError(message[0].toLowerCase() + message.slice(1));
  }
}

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

function compileTerm(node: Node, scope: Scope): Term {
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

/** `values[i]` belongs to the i-th of the names that the condition was compiled for. */
export interface Condition {
  /** The indexes of the names that it reads, in rising order. */
  used: number[];
  /** How many names, numbers and operators it has, which is what it costs. */
  terms: number;
  holds(values: Values): boolean;
  /** 0 where it holds, otherwise how far off it is; Infinity if that is unknown. */
  shortfall(values: Values): number;
}

type Shortfall = Condition['shortfall'];

const MAX_EXPRESSIONS = 100;
/** The shortfall of `x < 1` at 1. */
const BARELY = 1e-300;
/** Computed numbers that differ by less than this share are equal, so that 0.1 + 0.2 <= 0.3 holds. */
const ROUNDING = 1e-13;

/** From the left side less the right. A gap of NaN is dealt with before. */
const COMPARISONS: Record<string, { opposite: string; shortfall(gap: number): number }> = {
  '<': { opposite: '>=', shortfall: (gap) => (gap < 0 ? 0 : gap + BARELY) },
  '<=': { opposite: '>', shortfall: (gap) => (gap <= 0 ? 0 : gap) },
  '>': { opposite: '<=', shortfall: (gap) => (gap > 0 ? 0 : BARELY - gap) },
  '>=': { opposite: '<', shortfall: (gap) => (gap >= 0 ? 0 : -gap) },
  '==': { opposite: '!=', shortfall: Math.abs },
  '!=': { opposite: '==', shortfall: (gap) => (gap === 0 ? BARELY : 0) },
};

/** All of `texts` must hold. An empty value meets no comparison, and not its opposite either. */
export function compileCondition(
  texts: readonly string[],
  names: readonly string[],
  field: string,
): Condition {
  if (texts.length > MAX_EXPRESSIONS)
    throw new InputError(`has ${texts.length} expressions; the limit is ${MAX_EXPRESSIONS}`, field);
  const scope: Scope = { names, used: new Set() };
  let terms = 0;
  const parts = texts.map((text) => {
    try {
      const tree = parseExpression(text);
      terms += countTerms(tree);
      return compileTest(tree, false, scope);
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      throw new InputError(`in ${show(text)}: ${error.message}`, field);
    }
  });
  const shortfall = parts.length > 0 ? parts.reduce(both) : () => 0;
  return {
    used: [...scope.used].sort((a, b) => a - b),
    terms,
    holds: (values) => shortfall(values) === 0,
    shortfall,
  };
}

function countTerms(node: Node): number {
  if (node.type === 'UnaryExpression') return 1 + countTerms(node.argument as Node);
  return node.type === 'BinaryExpression'
    ? 1 + countTerms(node.left as Node) + countTerms(node.right as Node)
    : 1;
}

function both(a: Shortfall, b: Shortfall): Shortfall {
  return (values) => a(values) + b(values);
}

function either(a: Shortfall, b: Shortfall): Shortfall {
  return (values) => Math.min(a(values), b(values));
}

/** Negations are pushed down to the comparisons, where a distance can be measured. */
function compileTest(node: Node, negated: boolean, scope: Scope): Shortfall {
  const [all, any] = negated ? [either, both] : [both, either];
  if (node.type === 'UnaryExpression' && node.operator === '!')
    return compileTest(node.argument as Node, !negated, scope);
  if (node.type === 'BinaryExpression') {
    const left = node.left as Node;
    const right = node.right as Node;
    const operator = node.operator.replace(/^([=!]=)=$/, '$1');
    if (operator === 'not' && left === NOTHING) return compileTest(right, !negated, scope);
    if (['and', '&&', 'or', '||'].includes(operator)) {
      const join = operator === 'and' || operator === '&&' ? all : any;
      return join(compileTest(left, negated, scope), compileTest(right, negated, scope));
    }
    const comparison = COMPARISONS[operator];
    if (comparison) {
      const wanted = negated ? comparison.opposite : operator;
      const chained = left.type === 'BinaryExpression' && [left.operator, operator].every(isOrdering);
      if (!chained) return compare(left, wanted, right, scope);
      return all(compileTest(left, negated, scope), compare(left.right as Node, wanted, right, scope));
    }
  }
  const term = compileTerm(node, scope);
  if (node.type !== 'Identifier' && !(node.type === 'Literal' && typeof node.value === 'boolean'))
    throw new ExpressionError('a value stands where a comparison is needed');
  return (values) => (term(values) === !negated ? 0 : Infinity);
}

function isOrdering(operator: string): boolean {
  return /^[<>]=?$/.test(operator);
}

function compare(left: Node, operator: string, right: Node, scope: Scope): Shortfall {
  const first = compileTerm(left, scope);
  const second = compileTerm(right, scope);
  const { shortfall } = COMPARISONS[operator];
  const rounding = left.type === 'BinaryExpression' || right.type === 'BinaryExpression' ? ROUNDING : 0;
  return (values) => {
    const a = first(values);
    const b = second(values);
    if (typeof a !== 'number' || typeof b !== 'number') return compareOthers(a, operator, b) ? 0 : Infinity;
    const gap = a === b ? 0 : a - b;
    if (Number.isNaN(gap)) return Infinity;
    return shortfall(Math.abs(gap) < rounding * Math.abs(a) ? 0 : gap);
  };
}

function compareOthers(a: Value | null, operator: string, b: Value | null): boolean {
  if ([a, b].some((value) => value === null || value === undefined || Number.isNaN(value))) return false;
  if (typeof a !== typeof b) return operator === '!=';
  return COMPARISONS[operator].shortfall(a === b ? 0 : (a as Value) < (b as Value) ? -1 : 1) === 0;
}
