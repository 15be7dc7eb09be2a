// A checked model, and what follows directly from it.
import { substitute, symbolsOf } from '../expression/calculus.ts';
import {
  add,
  type Expression,
  mul,
  type Operand,
  sqrt,
  square,
  sub,
  div,
  ifPositive,
  ZERO,
} from '../expression/expression.ts';

/** Time in years, from the first row or from today. */
export const TIME = 't';

/** Where `low` equals `high` the parameter is held. */
export interface Parameter {
  name: string;
  low: number;
  high: number;
}

/** dX = drift·dt + Σ diffusion[i]·dWᵢ + Σ jumps[k]·dNₖ */
export interface State {
  name: string;
  drift: Expression;
  diffusion: Expression[];
  /** Only these may use the draws. */
  jumps: Expression[];
}

export interface Counter {
  name: string;
  /** Jumps a year. */
  rate: Expression;
}

/** Drawn anew at each jump. An exponential's `sd` is its mean. */
export interface Draw {
  name: string;
  law: 'normal' | 'exponential';
  mean: Expression;
  sd: Expression;
}

/** Its expressions use the states, the parameters, `t` and the first state's start. Named ones are written out. */
export interface Model {
  name: string;
  /** The first is observed, the others are hidden. */
  states: State[];
  parameters: Parameter[];
  brownians: string[];
  /** Of the Brownian steps. It depends on parameters alone. */
  correlations: Expression[][];
  counters: Counter[];
  draws: Draw[];
}

export type Values = Readonly<Record<string, number>>;

export const startName = (state: State): string => `${state.name}0`;

/** d⟨Xᵢ, Xⱼ⟩/dt, without the jumps. */
export function covariance({ states, correlations }: Model, i: number, j: number): Expression {
  const terms = states[i].diffusion.flatMap((a, k) =>
    states[j].diffusion.map((b, l) => mul(mul(a, b), correlations[k][l])),
  );
  return add(...terms);
}

/** Cholesky's lower triangle. It has NaN where the correlations cannot hold. */
export function correlationRoot(correlations: Expression[][]): Expression[][] {
  const root: Expression[][] = [];
  correlations.forEach((given, i) => {
    const row = given.map(() => ZERO);
    for (let j = 0; j < i; j++) {
      const rest = sub(given[j], add(...row.slice(0, j).map((entry, k) => mul(entry, root[j][k]))));
      // After a perfect correlation the pivot is 0, and the rest must be 0 too.
      row[j] = ifPositive(root[j][j], div(rest, root[j][j]), sqrt(sub(1e-24, square(rest))));
    }
    const pivot = sub(1, add(...row.map(square)));
    row[i] = sqrt(ifPositive(mul(pivot, add(pivot, 1e-12)), pivot, 0));
    root.push(row);
  });
  return root;
}

/** [state][k]: the state's coefficient of the k-th of as many independent Brownian motions. */
export function loadings({ states, correlations }: Model): Expression[][] {
  const root = correlationRoot(correlations);
  return states.map(({ diffusion }) =>
    diffusion.map((_, k) => add(...diffusion.map((each, i) => mul(each, root[i][k])))),
  );
}

export function mapExpressions(model: Model, change: (expression: Expression) => Expression): Model {
  return {
    ...model,
    states: model.states.map(({ name, drift, diffusion, jumps }) => ({
      name,
      drift: change(drift),
      diffusion: diffusion.map((each) => change(each)),
      jumps: jumps.map((each) => change(each)),
    })),
    correlations: model.correlations.map((row) => row.map((each) => change(each))),
    counters: model.counters.map(({ name, rate }) => ({ name, rate: change(rate) })),
    draws: model.draws.map((draw) => ({ ...draw, mean: change(draw.mean), sd: change(draw.sd) })),
  };
}

/** The model with values in place of some of its names. Those are no longer its parameters. */
export function withValues(model: Model, values: Readonly<Record<string, Operand>>): Model {
  return {
    ...mapExpressions(model, (each) => substitute(each, values)),
    parameters: model.parameters.filter(({ name }) => !Object.hasOwn(values, name)),
  };
}

export function namesUsed({ states, correlations, counters, draws }: Model): Set<string> {
  return symbolsOf(
    ...states.flatMap(({ drift, diffusion, jumps }) => [drift, ...diffusion, ...jumps]),
    ...correlations.flat(),
    ...counters.map(({ rate }) => rate),
    ...draws.flatMap(({ mean, sd }) => [mean, sd]),
  );
}
