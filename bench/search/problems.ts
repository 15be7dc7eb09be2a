// Test functions to minimise, as in Jamil and Yang, "A literature survey of benchmark functions for global
// optimisation problems". Each is moved, so that its optimum is not at the centre or on the diagonal.
import type { AxisSpec, Params } from '@calfarm/core';
import { OuKalmanBacktester, Random } from '@calfarm/numerics';
import { rule } from '../ou-kalman/ou-kalman.ts';
import { randomWalk } from '../ou-kalman/random-walk.ts';

export interface Problem {
  name: string;
  params: Record<string, AxisSpec>;
  /** NaN where a cell has no answer. */
  loss(params: Params): number;
}

type Shape = (x: number[], params: Params) => number;

const { abs, cos, exp, PI, sin, sqrt } = Math;
const sum = (x: number[], term: (value: number, i: number) => number): number =>
  x.reduce((total, value, i) => total + term(value, i), 0);

/** On 10,001 values an axis, from -reach to reach, moved by up to `shift` of that. */
function problem(
  name: string,
  dimensions: number,
  reach: number,
  shape: Shape,
  { shift = 0.4, choices = {} } = {},
): Problem {
  const random = new Random(name);
  const names = Array.from({ length: dimensions }, (_, i) => `x${i}`);
  const centre = names.map(() => random.between(-shift, shift) * reach);
  const axes = names.map((axis) => [axis, { from: -reach, to: reach, count: 10_001 }]);
  return {
    name: `${name} ${dimensions}`,
    params: { ...choices, ...(Object.fromEntries(axes) as Problem['params']) },
    loss: (params) =>
      shape(
        names.map((axis, i) => Number(params[axis]) - centre[i]),
        params,
      ),
  };
}

const sphere = (x: number[]): number => sum(x, (v) => v * v);
const rastrigin = (x: number[]): number => sum(x, (v) => 10 + v * v - 10 * cos(2 * PI * v));
const rosenbrock = (x: number[]): number =>
  sum(x.slice(1), (v, i) => 100 * (v - x[i] ** 2) ** 2 + (1 - x[i]) ** 2);

function branin([u, v]: number[]): number {
  const x = u + 2.5;
  const y = v + 7.5;
  const valley = y - (5.1 * x * x) / (4 * PI * PI) + (5 * x) / PI - 6;
  return valley ** 2 + 10 * (1 - 1 / (8 * PI)) * cos(x) + 10 - 5 / (4 * PI);
}

function ackley(x: number[]): number {
  const ripples = sum(x, (v) => cos(2 * PI * v)) / x.length;
  return 20 + Math.E - 20 * exp(-0.2 * sqrt(sphere(x) / x.length)) - exp(ripples);
}

function levy(x: number[]): number {
  const w = x.map((v) => 1 + (v - 1) / 4);
  const last = w.pop() as number;
  const inner = sum(w, (v) => (v - 1) ** 2 * (1 + 10 * sin(PI * v + 1) ** 2));
  return sin(PI * w[0]) ** 2 + inner + (last - 1) ** 2 * (1 + sin(2 * PI * last) ** 2);
}

function zakharov(x: number[]): number {
  const tilt = sum(x, (v, i) => 0.5 * (i + 1) * v);
  return sphere(x) + tilt ** 2 + tilt ** 4;
}

/** A Householder reflection, which mixes every axis with every other. */
function turned(x: number[]): number[] {
  const along = (2 * sum(x, (v, i) => v * cos(i + 1))) / sum(x, (_, i) => cos(i + 1) ** 2);
  return x.map((v, i) => v - along * cos(i + 1));
}

/** The same for a cell each time, as a study's own noise is. */
const noiseAt = (x: number[]): number => (abs(1e4 * sin(sum(x, (v, i) => 1e3 * v * sqrt(i + 2)))) % 1) - 0.5;

const LETTERS = ['a', 'b', 'c', 'd', 'e'];

/** Each choice has its own floor, and moves the optimum of one axis. */
function withChoices(x: number[], params: Params): number {
  const picked = ['p', 'q', 'r'].map((name, i) => (LETTERS.indexOf(String(params[name])) + 2 * i + 1) % 5);
  return sum(picked, (choice) => choice) + sum(x, (v, i) => abs(v - (i < 3 ? sin(3 * picked[i]) : 0)) ** 1.5);
}

function strategy(): Problem {
  const backtester = new OuKalmanBacktester(randomWalk(1000));
  const columns = (): Record<'return' | 'sharpe' | 'maxDrawdown', Float64Array> => ({
    return: new Float64Array(1),
    sharpe: new Float64Array(1),
    maxDrawdown: new Float64Array(1),
  });
  const train = columns();
  const test = columns();
  return {
    name: 'ou-kalman 5',
    params: {
      variant: ['described', 'published'],
      refit: ['rolling', 'once'],
      minRate: { from: 0.001, to: 1, count: 100, scale: 'log' },
      lookback: { from: 5, to: 300 },
      sigmaO: { from: 0.01, to: 100, count: 1000, scale: 'log' },
    },
    loss({ sigmaO, ...params }) {
      backtester.score({ ...rule, lookback: 0, ...params }, Float64Array.of(Number(sigmaO)), { train, test });
      return -train.sharpe[0];
    },
  };
}

export const PROBLEMS: Problem[] = [
  problem('Branin', 2, 7.5, branin, { shift: 0 }),
  problem('Rastrigin', 2, 5.12, rastrigin),
  problem('Schwefel', 3, 500, (x) => sum(x, (v) => 418.9829 - v * sin(sqrt(abs(v)))), { shift: 0 }),
  problem('Rosenbrock', 4, 5, rosenbrock),
  problem('Rastrigin, turned', 5, 5.12, (x) => rastrigin(turned(x))),
  problem('Styblinski-Tang', 6, 5, (x) => sum(x, (v) => 39.16617 + (v ** 4 - 16 * v * v + 5 * v) / 2), {
    shift: 0.2,
  }),
  problem('Ackley', 8, 32, ackley),
  problem('Ellipsoid, turned', 10, 5, (x) => sum(turned(x), (v, i) => 1e4 ** (i / 9) * v * v)),
  problem('Levy', 20, 10, levy),
  problem('Steps', 5, 20, (x) => sum(turned(x), (v, i) => (i + 1) * Math.round(v) ** 2)),
  problem('Sphere with noise', 4, 5, (x) => sphere(x) + 1 + 2 * noiseAt(x)),
  problem('Zakharov with holes', 4, 5, (x) => (x[0] > 0.2 || cos(3 * x[1]) < -0.5 ? NaN : zakharov(x))),
  problem('Three choices and', 4, 5, withChoices, { choices: { p: LETTERS, q: LETTERS, r: LETTERS } }),
  strategy(),
];
