import type { Linearization } from '../../methods/optimize/levenberg-marquardt.ts';

/** What a calibration searches. */
export interface Searchable<Name extends string> {
  /** In the order of a gradient's entries. */
  parameters: readonly Name[];
  /** A parameter with a positive lower bound is searched in its logarithm. */
  bounds: Record<Name, readonly [low: number, high: number]>;
  /** Any other that has a unit is searched evenly up to that size, and in its logarithm beyond. */
  units?: Partial<Record<Name, number>>;
}

/** Draws a fit towards given values. Moving a parameter by its own size adds about `weight`² to the sum of squares. */
export interface Pull<Name extends string> {
  towards: Partial<Record<Name, number>>;
  weight: number;
}

/**
 * Makes a condition such as ξ ≤ √(2κθ) a plain bound, by measuring one free parameter against its limit, which
 * is a product of powers of the others.
 */
export interface Tie<Name extends string> {
  name: Name;
  side: 'below' | 'above';
  limit(model: Record<Name, number>): number;
  powers: Partial<Record<Name, number>>;
}

export interface Restrictions<Name extends string> {
  /** These keep their values, and are left out of the search. */
  fixed?: Partial<Record<Name, number>>;
  tie?: Tie<Name>;
  pull?: Pull<Name>;
}

/** The box that a calibration searches. */
export interface SearchSpace<Name extends string> {
  /** The parameter behind each coordinate. */
  free: Name[];
  low: number[];
  high: number[];
  toPoint(model: Record<Name, number>): number[];
  toModel(x: readonly number[]): Record<Name, number>;
  /** A parameter's derivative by its coordinate. */
  slope(model: Record<Name, number>, name: Name): number;
  /** The residuals of the pull, one for each coordinate. */
  pulls(x: readonly number[]): Linearization;
  /** Turns rows of derivatives by the model's parameters into rows of derivatives by the coordinates. */
  pullBack(model: Record<Name, number>, jacobian: Float64Array): Float64Array;
}

// As multiples of the limit. The gap to 1 keeps the condition true after rounding.
const TIED = { below: [1e-3, 1 - 1e-12], above: [1 + 1e-12, 1e9] } as const;

// A pull measures a parameter near 0 against this share of its range.
const LEAST_SIZE = 0.01;

/** Positive parameters are searched in their logarithms, where valleys of an equal product or ratio are straight. */
export function searchSpace<Name extends string>(
  { parameters, bounds, units = {} }: Searchable<Name>,
  { fixed = {}, tie, pull }: Restrictions<Name>,
): SearchSpace<Name> {
  const free = parameters.filter((name) => fixed[name] === undefined);
  const ranges = free.map((name) => (name === tie?.name ? TIED[tie.side] : bounds[name]));
  const isLog = ranges.map(([low]) => low > 0);
  const coordinate = (value: number, i: number): number => {
    const unit = units[free[i]];
    return isLog[i] ? Math.log(value) : unit ? Math.asinh(value / unit) : value;
  };
  const slope = (model: Record<Name, number>, name: Name): number => {
    const unit = units[name];
    return isLog[free.indexOf(name)] ? model[name] : unit ? Math.sqrt(unit * unit + model[name] ** 2) : 1;
  };
  const modelOf = (freeValue: (name: Name) => number): Record<Name, number> =>
    Object.fromEntries(parameters.map((name) => [name, fixed[name] ?? freeValue(name)])) as Record<
      Name,
      number
    >;

  const toPoint = (start: Record<Name, number>): number[] => {
    const model = modelOf((name) => start[name]);
    return free.map((name, i) => coordinate(model[name] / (name === tie?.name ? tie.limit(model) : 1), i));
  };

  return {
    free,
    slope,
    toPoint,
    pulls(x) {
      const residuals = new Float64Array(free.length);
      const jacobian = new Float64Array(free.length * free.length);
      const target = pull?.towards as Record<Name, number>;
      free.forEach((name, i) => {
        if (pull?.towards[name] === undefined) return;
        const size = Math.max(Math.abs(target[name]), (ranges[i][1] - ranges[i][0]) * LEAST_SIZE);
        const weight = isLog[i] ? pull.weight : (pull.weight * slope(target, name)) / size;
        residuals[i] = weight * (x[i] - toPoint(target)[i]);
        jacobian[i * (free.length + 1)] = weight;
      });
      return { residuals, jacobian };
    },
    low: ranges.map(([low], i) => coordinate(low, i)),
    high: ranges.map(([, high], i) => coordinate(high, i)),
    toModel(x) {
      const model = modelOf((name) => {
        const i = free.indexOf(name);
        const unit = units[name];
        const value = isLog[i] ? Math.exp(x[i]) : unit ? unit * Math.sinh(x[i]) : x[i];
        return Math.min(Math.max(value, ranges[i][0]), ranges[i][1]);
      });
      if (tie) model[tie.name] = model[tie.name] * tie.limit(model);
      return model;
    },
    pullBack(model, jacobian) {
      const rows = jacobian.length / parameters.length;
      const slopes = new Float64Array(rows * free.length);
      const add = (i: number, name: Name, factor: number): void => {
        const column = parameters.indexOf(name);
        for (let row = 0; row < rows; row++)
          slopes[row * free.length + i] += jacobian[row * parameters.length + column] * factor;
      };
      free.forEach((name, i) => {
        add(i, name, slope(model, name));
        const power = tie?.powers[name];
        if (tie && power) add(i, tie.name, power * model[tie.name]);
      });
      return slopes;
    },
  };
}

/** The model with one parameter moved by a small share of its scale, away from its nearer bound. */
export function nudged<Name extends string>(
  { bounds, units }: Searchable<Name>,
  model: Record<Name, number>,
  name: Name,
  share: number,
): Record<Name, number> {
  const [low, high] = bounds[name];
  const step = share * Math.max(Math.abs(model[name]), low > 0 ? 0 : (units?.[name] ?? 1));
  return { ...model, [name]: model[name] + (high - model[name] < model[name] - low ? -step : step) };
}
