// The right side of a line, multiplied out into a coefficient for each step.
import { show, suggest, type SyntaxNode } from '@calfarm/core';
import { bottomUp } from '../expression/calculus.ts';
import { add, BUILD, constant, div, type Expression, mul, neg, pow, ZERO } from '../expression/expression.ts';
import { Fault } from './lines.ts';

/** Coefficients by step, such as `dt` or `dW1`. */
export type Terms = Map<string, Expression>;
export const NO_STEP = '';

export const FUNCTIONS = { sqrt: 1, exp: 1, log: 1, abs: 1, min: 2, max: 2 } as const;

// With the named expressions written out. They bound the time and the stack that any later step takes.
const MAX_SIZE = 2000;
const MAX_DEPTH = 100;

export interface Scope {
  line: number;
  resolve(name: string, depth: number): Terms;
}

export const plainTerms = (value: Expression): Terms => new Map([[NO_STEP, value]]);
const stepOf = (terms: Terms): string | undefined => [...terms.keys()].find((step) => step !== NO_STEP);

function mapTerms(terms: Terms, change: (coefficient: Expression) => Expression): Terms {
  return new Map([...terms].map(([step, coefficient]) => [step, change(coefficient)]));
}

/** The value of terms that may have no step. `where` ends the sentence "dt cannot stand …". */
export function withoutStep(terms: Terms, where: string, line: number): Expression {
  const step = stepOf(terms);
  if (step) throw new Fault(`${step} cannot stand ${where}`, line);
  return terms.get(NO_STEP) ?? ZERO;
}

function combine(operator: string, left: Terms, right: Terms, line: number): Terms {
  if (operator === '+' || operator === '-') {
    const sum = new Map(left);
    for (const [step, value] of right)
      sum.set(step, (operator === '+' ? add : BUILD.sub)(sum.get(step) ?? ZERO, value));
    return sum;
  }
  if (operator === '/') {
    const divisor = withoutStep(right, 'in a divisor', line);
    return mapTerms(left, (each) => div(each, divisor));
  }
  if (operator === '**')
    return plainTerms(pow(withoutStep(left, 'in a power', line), withoutStep(right, 'in a power', line)));
  if (operator !== '*') throw new Fault(`there is no operator ${operator}. There are: + - * / ^`, line);
  if (stepOf(left) && stepOf(right))
    throw new Fault(`a term has both ${stepOf(left)} and ${stepOf(right)}, and may have only one`, line);
  return stepOf(left)
    ? mapTerms(left, (each) => mul(each, right.get(NO_STEP) ?? ZERO))
    : mapTerms(right, (each) => mul(left.get(NO_STEP) ?? ZERO, each));
}

function call(node: SyntaxNode & { type: 'CallExpression' }, scope: Scope, depth: number): Terms {
  const callee = node.callee as SyntaxNode;
  if (callee.type !== 'Identifier') throw new Fault('write * before the bracket', scope.line);
  const { name } = callee;
  if (!Object.hasOwn(FUNCTIONS, name))
    throw new Fault(
      `unknown function ${show(name)}. To multiply, write ${name}*(…). ${suggest(name, Object.keys(FUNCTIONS))}`,
      scope.line,
    );
  const known = name as keyof typeof FUNCTIONS;
  if (node.arguments.length !== FUNCTIONS[known])
    throw new Fault(`${name} takes ${FUNCTIONS[known] === 1 ? 'one value' : 'two values'}`, scope.line);
  const args = node.arguments.map((each) =>
    withoutStep(termsOf(each as SyntaxNode, scope, depth), `inside ${name}(…)`, scope.line),
  );
  return plainTerms(BUILD[known](...args));
}

function convert(node: SyntaxNode, scope: Scope, depth: number): Terms {
  switch (node.type) {
    case 'Literal':
      return typeof node.value === 'number'
        ? plainTerms(constant(node.value))
        : scope.resolve(node.raw, depth);
    case 'Identifier':
      return scope.resolve(node.name, depth);
    case 'CallExpression':
      return call(node, scope, depth);
    case 'UnaryExpression': {
      const terms = termsOf(node.argument as SyntaxNode, scope, depth);
      return node.operator === '-' ? mapTerms(terms, neg) : terms;
    }
    case 'BinaryExpression': {
      const left = node.left as SyntaxNode;
      if (node.operator === '**' && left.type === 'UnaryExpression')
        return termsOf({ ...left, argument: { ...node, left: left.argument } }, scope, depth);
      const right = termsOf(node.right as SyntaxNode, scope, depth);
      return combine(node.operator, termsOf(left, scope, depth), right, scope.line);
    }
    default:
      throw new Fault(
        'an operator is missing or misplaced. Write products with *, as in sigma*dW',
        scope.line,
      );
  }
}

export function termsOf(node: SyntaxNode, scope: Scope, depth = 0): Terms {
  const tooDeep = (): Fault => new Fault(`it is nested more than ${MAX_DEPTH} deep`, scope.line);
  if (depth > MAX_DEPTH) throw tooDeep();
  const terms = convert(node, scope, depth + 1);
  for (const each of terms.values()) {
    if (each.size > MAX_SIZE) throw new Fault(`written out, it has more than ${MAX_SIZE} parts`, scope.line);
    if (depth === 0 && bottomUp<number>((_, args) => 1 + Math.max(0, ...args))(each) > MAX_DEPTH)
      throw tooDeep();
    if (each.op === 'constant' && !Number.isFinite(each.value))
      throw new Fault('a part of it has no finite value', scope.line);
  }
  return terms;
}
