// A model with one hidden state v, taken apart for the filter. The observed state's volatility must be g(x)·s(v).
// Then z = ∫dx/g moves by b·dt + c(v)·dy + √w(v)·dB, where y is v at unit volatility and B is independent of it.
import { Random } from '@calfarm/numerics';
import { dependsOn, derivative, evaluate, substitute, symbolsOf } from '../../expression/calculus.ts';
import {
  abs,
  add,
  div,
  type Expression,
  max,
  mul,
  ONE,
  sqrt,
  square,
  sub,
  symbol,
} from '../../expression/expression.ts';
import { covariance, type Model, startName, TIME, type Values } from '../../language/model.ts';
import { jumpSize, VARIATE } from '../jumps.ts';
import { type Diffusion, diffusionOf, NoMethod, unitDrift } from '../likelihood.ts';

/** The name of a value of v at which s is not 0. */
export const TYPICAL = 'typical hidden';

export interface Structure {
  observed: string;
  hidden: Diffusion;
  /** The parameter at which v starts. Without one it starts from its long-run law. */
  start?: string;
  g: Expression;
  b: Expression;
  c: Expression;
  w: Expression;
  /** Normal jumps in z. */
  jumps?: { rate: Expression; mean: Expression; sd: Expression };
}

const TRIALS = 24;

/** Whether two expressions agree wherever both have a value, at random values of their names. */
function agree(model: Model, a: Expression, b: Expression): boolean {
  const random = new Random('agree');
  return Array.from({ length: TRIALS }).every(() => {
    const values: Values = Object.fromEntries(
      [...symbolsOf(a, b)].map((name) => {
        const { low = 0.1, high = 3 } = model.parameters.find((each) => each.name === name) ?? {};
        return [name, random.between(low, high)];
      }),
    );
    const [first, second] = [a, b].map((each) => evaluate(each, values));
    return !(Math.abs(first - second) > 1e-9 * (Math.abs(first) + Math.abs(second)) + 1e-12);
  });
}

function normalJumps(model: Model, g: Expression): Structure['jumps'] {
  if (model.counters.length === 0) return undefined;
  const [observed, hidden] = model.states;
  const { size, law } = jumpSize(model, 0, g !== ONE);
  const at = (variate: number): Expression => substitute(size, { [VARIATE]: variate });
  const sd = sub(at(1), at(0));
  const { rate } = model.counters[0];
  const isSimple =
    model.counters.length === 1 &&
    law !== 'exponential' &&
    (g === ONE || g.op === 'symbol') &&
    !dependsOn(add(size, rate), observed.name, TIME) &&
    !dependsOn(size, hidden.name) &&
    agree(model, size, add(at(0), mul(sd, symbol(VARIATE))));
  if (!isSimple)
    throw new NoMethod('beside a hidden state it may have only one counter of normal jumps, as bates has');
  return { rate: max(rate, 0), mean: at(0), sd };
}

export function structureOf(model: Model): Structure {
  const [observed, other] = model.states;
  const x = observed.name;
  const v = other.name;
  diffusionOf(model, 0);
  const hidden = diffusionOf(model, 1);
  const intruder = [x, TIME].find((name) => dependsOn(add(hidden.drift, hidden.volatility), name));
  if (intruder) throw new NoMethod(`the hidden state ${v} depends on ${intruder}`);
  if (other.jumps.some((jump) => jump.op !== 'constant' || jump.value !== 0))
    throw new NoMethod(`the hidden state ${v} jumps`);

  const isFree = (shocks: Expression[]): boolean => !shocks.some((each) => dependsOn(each, x, TIME));
  const relative = observed.diffusion.map((each) => div(each, symbol(x)));
  const atStart = { [x]: symbol(startName(observed)), [TIME]: 0 };
  const typical = substitute(covariance(model, 0, 0), { [v]: symbol(TYPICAL) });
  let g = sqrt(div(typical, substitute(typical, atStart)));
  let shocks = observed.diffusion.map((each) => substitute(each, atStart));
  if (isFree(observed.diffusion)) g = ONE;
  else if (isFree(relative)) {
    g = symbol(x);
    shocks = relative;
  }
  const scaled = { ...model, states: [{ ...observed, diffusion: shocks }, other] };
  const variance = covariance(scaled, 0, 0);
  if (
    !agree(model, covariance(model, 0, 0), mul(square(g), variance)) ||
    !agree(model, square(covariance(model, 0, 1)), square(mul(g, covariance(scaled, 0, 1))))
  )
    throw new NoMethod(`the volatility of ${x} is not a function of ${x} times one of ${v}`);

  const volatility = abs(hidden.volatility);
  const c = div(covariance(scaled, 0, 1), volatility);
  // By Itô's formula ∫c dW is ∫c dy, as an ordinary integral, less the integral of this over time.
  const correction = add(
    mul(c, unitDrift({ ...hidden, volatility })),
    mul(0.5, volatility, derivative(c, v)),
  );
  const b = sub(sub(div(observed.drift, g), mul(0.5, derivative(g, x), variance)), correction);
  const start = model.parameters.find(({ name }) => name === startName(other))?.name;
  return { observed: x, hidden, start, g, b, c, w: sub(variance, square(c)), jumps: normalJumps(model, g) };
}
