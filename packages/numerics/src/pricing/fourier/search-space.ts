import type { FourierModel } from './model.ts';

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
}

/** The box that a calibration searches. */
export interface SearchSpace<Name extends string> {
  /** The parameter behind each coordinate. */
  free: Name[];
  low: number[];
  high: number[];
  toPoint(model: Record<Name, number>): number[];
  toModel(x: readonly number[]): Record<Name, number>;
  /** Turns rows of derivatives by the model's parameters into rows of derivatives by the coordinates. */
  pullBack(model: Record<Name, number>, jacobian: Float64Array): Float64Array;
}

// As multiples of the limit. The gap to 1 keeps the condition true after rounding.
const TIED = { below: [1e-3, 1 - 1e-12], above: [1 + 1e-12, 1e9] } as const;

/** Positive parameters are searched in their logarithms, where valleys of an equal product or ratio are straight. */
export function searchSpace<Name extends string>(
  { parameters, bounds }: FourierModel<Name>,
  { fixed = {}, tie }: Restrictions<Name>,
): SearchSpace<Name> {
  const free = parameters.filter((name) => fixed[name] === undefined);
  const ranges = free.map((name) => (name === tie?.name ? TIED[tie.side] : bounds[name]));
  const isLog = ranges.map(([low]) => low > 0);
  const coordinate = (value: number, i: number): number => (isLog[i] ? Math.log(value) : value);
  const modelOf = (freeValue: (name: Name) => number): Record<Name, number> =>
    Object.fromEntries(parameters.map((name) => [name, fixed[name] ?? freeValue(name)])) as Record<
      Name,
      number
    >;

  return {
    free,
    low: ranges.map(([low], i) => coordinate(low, i)),
    high: ranges.map(([, high], i) => coordinate(high, i)),
    toPoint(start) {
      const model = modelOf((name) => start[name]);
      return free.map((name, i) => coordinate(model[name] / (name === tie?.name ? tie.limit(model) : 1), i));
    },
    toModel(x) {
      const model = modelOf((name) => {
        const i = free.indexOf(name);
        return isLog[i] ? Math.min(Math.max(Math.exp(x[i]), ranges[i][0]), ranges[i][1]) : x[i];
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
        add(i, name, isLog[i] ? model[name] : 1);
        const power = tie?.powers[name];
        if (tie && power) add(i, tie.name, power * model[tie.name]);
      });
      return slopes;
    },
  };
}
