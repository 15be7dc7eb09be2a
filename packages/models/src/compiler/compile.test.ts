import { layOut } from '@calfarm/numerics';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { derivative, evaluate } from '../expression/calculus.ts';
import {
  abs,
  add,
  constant,
  div,
  exp,
  ifPositive,
  log,
  max,
  min,
  mul,
  neg,
  pow,
  sqrt,
  square,
  sub,
  symbol,
} from '../expression/expression.ts';
import { compile, newMemory } from './compile.ts';
import { OverRows } from './over-rows.ts';

const [x, a] = ['x', 'a'].map(symbol);
const memory = newMemory();

function run(expression, points, values = {}) {
  const arrays = layOut(memory, { x: points.length, y: points.length + 1 });
  arrays.x.set(points);
  arrays.y.fill(7);
  compile([expression], ['x'], memory)(points.length, values, [arrays.x], [arrays.y]);
  expect(arrays.y.at(-1)).toBe(7);
  return [...arrays.y.subarray(0, -1)];
}

const positive = (each) => add(square(each), 0.5);
const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(x, a, constant(2), constant(-0.3)),
    fc
      .tuple(fc.constantFrom(add, sub, mul, min, max), tie('tree'), tie('tree'))
      .map(([join, p, q]) => join(p, q)),
    fc.tuple(tie('tree'), tie('tree')).map(([p, q]) => div(p, positive(q))),
    fc.tuple(tie('tree'), fc.constantFrom(a, x, -1.5)).map(([p, q]) => pow(positive(p), q)),
    fc.tuple(fc.constantFrom(sqrt, log), tie('tree')).map(([apply, p]) => apply(positive(p))),
    tie('tree').map((p) => ifPositive(x, exp(neg(abs(p))), div(mul(p, x), x))),
  ),
}));
const POINTS = [-1.37, 0.21, 1.73];
const expectNear = (found, expected, share) =>
  expect(Math.abs(found - expected)).toBeLessThan(share * (1 + Math.abs(expected)));

it('computes any expression as JavaScript does, also when the rows are fixed', () => {
  fc.assert(
    fc.property(tree, (expression) => {
      const [fixed] = new OverRows([expression], ['x']).load([Float64Array.from(POINTS)]).at({ a: 0.71 });
      run(expression, POINTS, { a: 0.71 }).forEach((value, i) => {
        const expected = evaluate(expression, { x: POINTS[i], a: 0.71 });
        expectNear(value, expected, 1e-11);
        expectNear(fixed[i], expected, 1e-11);
      });
    }),
  );
});

it('differentiates any expression as differences do', () => {
  fc.assert(
    fc.property(tree, fc.constantFrom(...POINTS), (expression, point) => {
      const at = (each, shift) => evaluate(each, { x: point + shift, a: 0.71 });
      expectNear(
        at(derivative(expression, 'x'), 0),
        (at(expression, 1e-6) - at(expression, -1e-6)) / 2e-6,
        1e-4,
      );
    }),
  );
});

it('has exp and log to a few roundings over their whole range', () => {
  const points = Array.from({ length: 2001 }, (_, i) => 0.7 * (i - 1000) + 1 / (i + 1));
  const powers = points.map(Math.exp);
  const worst = (found, expected) => Math.max(...found.map((value, i) => Math.abs(value / expected[i] - 1)));
  expect(worst(run(exp(x), points), powers)).toBeLessThan(5e-16);
  expect(worst(run(log(x), powers), powers.map(Math.log))).toBeLessThan(5e-16);
});

it('keeps the special values of exp, log, powers and max', () => {
  const points = [0, -1, Infinity, NaN];
  expect(run(exp(x), [0, -800, 800, -Infinity, NaN])).toEqual([1, 0, Infinity, 0, NaN]);
  expect(run(log(x), points)).toEqual([-Infinity, NaN, Infinity, NaN]);
  expect(run(pow(x, a), points, { a: 0.7 })).toEqual([0, NaN, Infinity, NaN]);
  expect(run(pow(x, a), points, { a: 0 })).toEqual([1, 1, 1, 1]);
  expect(run(max(0, x), points)).toEqual([0, 0, Infinity, NaN]);
});

it('refuses an expression that is too large for one function', () => {
  const terms = Array.from({ length: 500 }, (_, i) => pow(add(x, i), a));
  expect(() => compile(terms, ['x'], memory)).toThrow('too large');
});
