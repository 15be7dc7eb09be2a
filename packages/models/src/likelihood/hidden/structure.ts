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

const TRIALS = 64;

/** Of either sign and many sizes, since `abs`, `min` and `max` can change a model anywhere. */
const anyState = (random: Random): number =>
  Math.sign(random.between(-1, 3)) * Math.exp(random.between(-5, 7));

/** Whether two expressions agree wherever both have a value, at random values of their names. */
export function agree(model: Model, a: Expression, b: Expression): boolean {
  const random = new Random('agree');
  return Array.from({ length: TRIALS }).every(() => {
    const values: Values = Object.fromEntries(
      [...symbolsOf(a, b)].map((name) => {
        const bounds = model.parameters.find((each) => each.name === name);
        return [name, bounds ? random.between(bounds.low, bounds.high) : anyState(random)];
      }),
    );
    const [first, second] = [a, b].map((each) => evaluate(each, values));
    return !(Math.abs(first - second) > 1e-9 * (Math.abs(first) + Math.abs(second)) + 1e-12);
  });
}

/** The parameter at which the hidden state starts. Throws if it has neither that nor a long-run law of its own. */
export function hiddenStart({ states: [observed, hidden], parameters }: Model): string | undefined {
  const start = startName(hidden);
  if (parameters.some(({ name }) => name === start)) return start;
  if (dependsOn(hidden.drift, hidden.name) && !dependsOn(hidden.drift, observed.name, TIME)) return undefined;
  throw new NoMethod(
    `${hidden.name} has no long-run law to start from. Give it a start: add the parameter ${start}`,
  );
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
  const hidden = diffusionOf(model, 1);
  const intruder = [x, TIME].find((name) => dependsOn(add(hidden.drift, hidden.volatility), name));
  if (intruder)
    throw new NoMethod(`the hidden state ${v} depends on ${intruder}, which it may only in a linear model`);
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
  const start = hiddenStart(model);
  return { observed: x, hidden, start, g, b, c, w: sub(variance, square(c)), jumps: normalJumps(model, g) };
}
