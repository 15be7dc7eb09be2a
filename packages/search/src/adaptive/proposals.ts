// The ways to propose a point.
import type { Random } from '@calfarm/numerics';
import type { Descent } from './descent.ts';
import { type Gaussian, unwhiten } from './gaussian.ts';
import { predict } from './quadratic.ts';
import { clamp, type Encoding, type Point, type Trial } from './trial.ts';

const SCREENED = 8;
const MAX_SCREENING_MISFIT = 0.6;

export const GOLDEN = 0.6180339887498949;

const below = (count: number, random: Random): number => Math.floor(random.uniform() * count);

/** From the descent's distribution. Where its model fits, the most promising of several. */
export function drawPoint({ gaussian, odds, model }: Descent, random: Random): Point {
  const draw = (): number[] =>
    unwhiten(
      gaussian as Gaussian,
      (gaussian as Gaussian).mean.map(() => random.normal()),
    );
  let x = draw();
  if (model && model.misfit < MAX_SCREENING_MISFIT) {
    let least = predict(model, x);
    for (let i = 1; i < SCREENED; i++) {
      const other = draw();
      const predicted = predict(model, other);
      if (predicted < least) [x, least] = [other, predicted];
    }
  }
  const choices = odds.map((chances) => {
    let left = random.uniform();
    return Math.max(
      0,
      chances.findIndex((chance) => (left -= chance) < 0),
    );
  });
  return { x, choices };
}

/**
 * Changes one axis, by a step of any size. That crosses ridges that no small step does. The axes take turns,
 * and the far values on each follow the golden ratio, so that they leave no gap for long.
 */
export function jump(
  from: Point,
  turn: number,
  encoding: Encoding,
  keepChoices: boolean,
  random: Random,
): Point {
  const x = from.x.slice();
  const choices = from.choices.slice();
  const axes = x.length + (keepChoices ? 0 : choices.length);
  const axis = turn % axes;
  const lap = Math.floor(turn / axes);
  if (axis >= x.length) {
    const choice = axis - x.length;
    const { size } = encoding.choices[choice];
    choices[choice] = (choices[choice] + 1 + (lap % (size - 1))) % size;
  } else if (lap % 2 === 0) {
    // Stretched a little, since the best value is often at an end.
    x[axis] = clamp(1.1 * ((GOLDEN * (lap / 2 + axis)) % 1) - 0.05);
  } else {
    const length = Math.max(1 / encoding.ordered[axis].size, 0.25 * Math.exp(-4 * random.uniform()));
    x[axis] = clamp(x[axis] + (random.uniform() < 0.5 ? length : -length));
  }
  return { x, choices };
}

/** Differential evolution (Storn and Price): one of the best, moved by the difference of two others. */
export function cross(elite: Trial[], random: Random): Point {
  const base = elite[below(elite.length * random.uniform() * random.uniform(), random)];
  const a = elite[below(elite.length, random)];
  const b = elite[below(elite.length, random)];
  const scale = random.between(0.2, 0.9);
  return {
    x: base.x.map((value, axis) => clamp(value + scale * (a.x[axis] - b.x[axis]))),
    choices: base.choices.map((choice, axis) => (random.uniform() < 0.7 ? choice : a.choices[axis])),
  };
}

/** `from` with every change that improved on it. Where two changed one axis, the earlier wins. */
export function merge(from: Point, improved: Point[]): Point {
  const merged = (key: keyof Point): number[] =>
    from[key].map(
      (value, axis) => improved.find((point) => point[key][axis] !== value)?.[key][axis] ?? value,
    );
  return { x: merged('x'), choices: merged('choices') };
}
