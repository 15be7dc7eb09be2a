import { InputError } from '@calfarm/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { evaluate } from '../expression/calculus.ts';
import { BUILT_IN_MODELS } from './built-in.ts';
import { covariance, loadings } from './model.ts';
import { parseModel } from './parse-model.ts';

const parameters = { kappa: [0, 5], theta: [0, 5], sigma: [0, 5], rho: [-1, 1] };
const parse = (equations, given = parameters) => parseModel('m', { equations, parameters: given });
const at = { X: 3, X0: 2, v: 4, t: 0.5, kappa: 2, theta: 5, sigma: 0.5, rho: -0.6, J: 0.1 };
const valueOf = (expression) => evaluate(expression, at);

it.each([
  ['-X^2', -9],
  ['(-X)^2', 9],
  ['2^-X^2', 2 ** -9],
  ['2*X**3/4', 13.5],
  ['2^3^2', 512],
  ['X - kappa - 1 + -t', -0.5],
  ['12/X/kappa', 2],
  ['max(X/X0, min(1e-1, abs(-t))) + log(exp(.5)) + sqrt(X + 1)', 4],
])('reads %s as a paper does', (text, value) => {
  expect(valueOf(parse(`dX = (${text})*dt`).states[0].drift)).toBeCloseTo(value, 12);
});

it('multiplies out, in any order of lines, with comments and names that start with d', () => {
  const model = parse(
    [
      'dW2 * dW1 = dt*rho # leverage',
      'dX/X = drift*dt + sqrt(v)*(dW1 + dt) - J*dN/2',
      '',
      'drift = kappa*depth',
      'depth = theta',
      'J ~ exponential(sigma)',
      'N ~ poisson(v)',
      'dv = sigma*(dW2 + 2*dW3)',
    ].join('\r\n'),
  );
  const [{ drift, diffusion, jumps }] = model.states;
  expect(model.states.map(({ name }) => name)).toEqual(['X', 'v']);
  expect([drift, ...diffusion, ...jumps].map(valueOf)).toEqual([36, 6, 0, 0, expect.closeTo(-0.15, 12)]);
  expect(valueOf(covariance(model, 0, 1))).toBeCloseTo(6 * 0.5 * -0.6, 12);
  const [first, second] = loadings(model).map((row) => row.map(valueOf));
  expect(first.reduce((sum, each, k) => sum + each * second[k], 0)).toBeCloseTo(6 * 0.5 * -0.6, 12);
});

const TWO = 'dX = dW1\ndv = dW2\n';

it.each([
  ['dX = sigma*dW\ndv = kapa*dt', 'line 2: unknown name "kapa". Did you mean kappa?'],
  ['dX = Kappa*dt', 'Did you mean kappa?'],
  ['dX = kappa*(theta - X) + sigma*dW', 'line 1: a term has no step. Each needs one of dt'],
  ['dX = kappa', 'a term has no step'],
  ['dX = dt*dW', 'has both dt and dW'],
  ['dX = sqrt(dt)*dW', 'dt cannot stand inside sqrt'],
  ['dX = X/dt', 'in a divisor'],
  ['dX = kappa(theta - X)*dt', 'To multiply, write kappa*(…)'],
  ['dX = sigma dW', 'Write products with *'],
  ['dX = 2X*dt', 'write * between a number and a name'],
  ['dX = (sigma*dW', 'line 1: unclosed ('],
  ['dX = σ*dW', '"σ" cannot be used'],
  ['dX = sigma*dB', 'Brownian steps are dW'],
  ['dX = X*dN', 'Declare the counter: N ~ poisson(rate)'],
  ['dX = J*dW\nJ ~ normal(0, 1)', 'J is drawn at a jump'],
  ['dX = dN\nN ~ poison(1)', 'line 2: unknown law "poison". Did you mean poisson?'],
  ['dX = dW\nJ ~ normal(1)', 'write normal(mean, sd)'],
  ['dX = a*dW\na = b\nb = a', 'is defined by itself'],
  ['dX = dW\ndX = dt', 'line 2: X is defined twice'],
  ['dX = dW\nkappa = 2', 'kappa cannot be both a parameter and an expression'],
  ['dX = dt/0', 'no finite value'],
  ['u = 2', 'it needs a state'],
  [`${TWO}dW1*dW2 = rho`, 'as in rho*dt'],
  [`${TWO}dW1*dW3 = rho*dt`, 'line 3: dW3 is not a Brownian step'],
  [`${TWO}dW1*dW2 = 1.5*dt`, 'line 3: a correlation must lie between -1 and 1'],
  [`${TWO}dW1*dW2 = kappa*dt`, 'kappa is a correlation'],
  [`${TWO}dW1*dW2 = v*dt`, 'not on v'],
  [`${TWO}dw = dW3\ndW1*dW2 = 0.9*dt\ndW1*dW3 = 0.9*dt\ndW2*dW3 = -0.9*dt`, 'cannot hold together'],
  [[...'abcefgh'].map((name) => `d${name} = dW`).join('\n'), 'line 7: a model has at most 6 states'],
  [`dX = dW${' '.repeat(4000)}`, 'the limit is 4000'],
  [`dX = ${'-'.repeat(1500)}dW`, 'nested more than'],
  [
    `u0 = X\n${Array.from({ length: 20 }, (_, i) => `u${i + 1} = u${i} + exp(u${i})\n`).join('')}dX = u20*dW`,
    'more than 2000 parts',
  ],
])('refuses %j', (equations, reason) => {
  expect(() => parse(equations)).toThrow(reason);
  expect(() => parse(equations)).toThrow(/^models\.m\.equations: /);
});

it.each([
  [{ sigma: [2, 1] }, 'parameters.sigma: its bounds must rise'],
  [{ sigma: 'big' }, 'parameters.sigma: must be its bounds'],
  [{ sigma: [0, 1], X0: [0, 1] }, 'X0 is the first price'],
  [{ sigma: [0, 1], t: 1 }, 't cannot be both the time and a parameter'],
  [{ constructor: 1 }, 'cannot name a parameter'],
])('refuses the parameters %j', (given, reason) => {
  expect(() => parse('dX = sigma*dW', given)).toThrow(reason);
});

it('gives any expression the value that JavaScript gives it', () => {
  const { sum } = fc.letrec((tie) => ({
    sum: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom('X', 'kappa', 't', '2', '0.5', '1'),
      fc.tuple(tie('sum'), fc.constantFrom(' + ', ' - ', '*'), tie('sum')).map((parts) => parts.join('')),
      fc.tuple(tie('sum'), fc.constantFrom('X', 'kappa', '2')).map(([a, b]) => `(${a})/${b}`),
      fc.tuple(tie('sum'), tie('sum')).map(([a, b]) => `max(${a}, -(${b}))`),
      tie('sum').map((a) => `sqrt(abs(${a}) + 1)*(${a})**2`),
    ),
  }));
  fc.assert(
    fc.property(sum, (text) => {
      const expected = new Function('X', 'kappa', 't', `const { max, abs, sqrt } = Math; return ${text}`)(
        3,
        2,
        0.5,
      );
      const { drift } = parse(`dX = dt*(${text.replaceAll('**', '^')})`).states[0];
      expect(Math.abs(valueOf(drift) - expected)).toBeLessThan(1e-9 * (1 + Math.abs(expected)));
    }),
  );
});

it('gives any edit of a built-in model a model, or a refusal on one line', () => {
  const piece = fc.oneof(
    fc.constantFrom(...'()*^-/=~,.#\n0e', 'dt', 'dW', 'dN', 'exp(', 'this', 'not ', 'null', ''),
    fc.string({ unit: 'binary', maxLength: 2 }),
  );
  const edits = fc.array(fc.tuple(fc.nat(200), fc.nat(4), piece), { maxLength: 3 });
  fc.assert(
    fc.property(fc.constantFrom(...Object.values(BUILT_IN_MODELS)), edits, (model, changes) => {
      const text = changes.reduce(
        (each, [place, cut, put]) =>
          each.slice(0, place % each.length) + put + each.slice((place % each.length) + cut),
        model.equations,
      );
      try {
        expect(parse(text, model.parameters).states.length).toBeGreaterThan(0);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        expect(error.message).toMatch(/^[^\n]{20,400}$/);
      }
    }),
    { numRuns: 500 },
  );
});
