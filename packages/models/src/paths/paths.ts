// Many paths of a model, moved one step at a time by normals that the caller supplies.
import { layOut, type Random } from '@calfarm/numerics';
import { type ArrayFunction, compile, newMemory } from '../compiler/compile.ts';
import { bottomUp, substitute } from '../expression/calculus.ts';
import {
  add,
  BUILD,
  div,
  exp,
  type Expression,
  isZero,
  max,
  mul,
  sqrt,
  square,
  sub,
  symbol,
} from '../expression/expression.ts';
import { loadings, mapExpressions, type Model, TIME, type Values } from '../language/model.ts';

const STEP = symbol('dt');
const normalName = (k: number): string => `normal ${k}`;
const clockName = (k: number): string => `clock ${k}`;
/** In one step of one path. More means that a rate has exploded. */
const MOST_JUMPS = 1000;

/** A step may overshoot a state's boundary. Roots and powers then see 0, as in full truncation for Heston. */
const truncated = (expression: Expression): Expression =>
  bottomUp<Expression>((node, args) => {
    if (!('args' in node)) return node;
    const [first, ...rest] = args;
    if (node.op === 'sqrt' || node.op === 'pow') return BUILD[node.op](max(first, 0), ...rest);
    return node.op === 'log' ? BUILD.log(max(first, 1e-300)) : BUILD[node.op](...args);
  })(expression);

/**
 * Each state after a step, jumps apart. One whose shocks are proportional to it steps in its logarithm, which
 * keeps its sign and, without a drift, its mean. Any other takes Euler's step with the drift averaged over it.
 */
function nextStates(model: Model): Expression[] {
  const loading = loadings(model);
  const shock = (row: Expression[]): Expression =>
    add(...row.map((each, k) => mul(each, mul(sqrt(STEP), symbol(normalName(k))))));
  return model.states.map(({ name, drift, diffusion }, i) => {
    const x = symbol(name);
    const cancels = (each: Expression): boolean => isZero(each) || div(each, x).size < each.size + 2;
    if (!diffusion.every(isZero) && [drift, ...diffusion].every(cancels)) {
      const relative = loading[i].map((each) => div(each, x));
      const growth = sub(div(drift, x), mul(0.5, add(...relative.map(square))));
      return mul(x, exp(add(mul(growth, STEP), shock(relative))));
    }
    const shocked = add(x, shock(loading[i]));
    const later = substitute(drift, { [name]: add(shocked, mul(drift, STEP)) });
    return add(shocked, mul(add(drift, later), mul(0.5, STEP)));
  });
}

export class Paths {
  /** [state][path]. A state can be a little past its boundary. */
  readonly states: Float64Array[];
  /** [Brownian motion][path]: independent standard normals, to be filled before each step. */
  readonly normals: Float64Array[];
  readonly #model: Model;
  /** [counter][path]: how much of the rate's integral is left until the next jump. */
  readonly #clocks: Float64Array[];
  readonly #inputs: Float64Array[];
  readonly #outputs: Float64Array[];
  readonly #step: ArrayFunction;
  readonly #jumps: ArrayFunction[];
  /** Of the one path that jumps: its states, then a standard variate for each draw. */
  readonly #jumper: Float64Array[];
  #values: Record<string, number> = {};
  #random?: Random;

  /** It compiles the model, so keep it for other values of the parameters. `memory` is laid out anew. */
  constructor(
    given: Model,
    readonly count: number,
    memory = newMemory(),
  ) {
    const model = (this.#model = mapExpressions(given, truncated));
    const { states, brownians, counters, draws } = model;
    const names = states.map(({ name }) => name);
    const inputs = [
      ...names,
      ...counters.map((_, k) => clockName(k)),
      ...brownians.map((_, k) => normalName(k)),
    ];
    const jumper = [...names, ...draws.map(({ name }) => name)];
    const arrays = layOut(memory, {
      ...Object.fromEntries(inputs.map((name) => [name, count])),
      ...Object.fromEntries(jumper.map((name) => [`one ${name}`, 1])),
    });
    this.#inputs = inputs.map((name) => arrays[name]);
    this.#outputs = this.#inputs.slice(0, names.length + counters.length);
    this.states = this.#outputs.slice(0, names.length);
    this.#clocks = this.#outputs.slice(names.length);
    this.normals = this.#inputs.slice(this.#outputs.length);
    this.#jumper = jumper.map((name) => arrays[`one ${name}`]);

    const clocks = counters.map(({ rate }, k) => sub(symbol(clockName(k)), mul(max(rate, 0), STEP)));
    this.#step = compile([...nextStates(model), ...clocks], inputs, memory);
    const drawn = Object.fromEntries(
      draws.map(({ name, law, mean, sd }) => [name, add(law === 'normal' ? mean : 0, mul(sd, symbol(name)))]),
    );
    this.#jumps = counters.map((_, k) =>
      compile(
        states.map(({ name, jumps }) => add(symbol(name), substitute(jumps[k], drawn))),
        jumper,
        memory,
      ),
    );
  }

  /** `values` has the parameters, and each state's start under its name with a 0. `random` draws the jumps. */
  start(values: Values, random: Random): void {
    this.#values = { ...values, [TIME]: 0, dt: 0 };
    this.#random = random;
    this.#model.states.forEach(({ name }, i) => this.states[i].fill(values[`${name}0`]));
    for (const clock of this.#clocks)
      for (let path = 0; path < this.count; path++) clock[path] = -Math.log(random.uniform());
  }

  /** From `time` to `time + length`, in years. Coefficients see the middle of the step, and jumps come at its end. */
  step(time: number, length: number): void {
    this.#values[TIME] = time + length / 2;
    this.#values.dt = length;
    this.#step(this.count, this.#values, this.#inputs, this.#outputs);
    for (let k = 0; k < this.#clocks.length; k++) {
      const clock = this.#clocks[k];
      for (let path = 0; path < this.count; path++) if (clock[path] < 0) this.#jump(k, path);
    }
  }

  #jump(counter: number, path: number): void {
    const random = this.#random as Random;
    const clock = this.#clocks[counter];
    const jumper = this.#jumper;
    const { states } = this;
    states.forEach((state, i) => (jumper[i][0] = state[path]));
    for (let jumps = 0; clock[path] < 0 && jumps < MOST_JUMPS; jumps++) {
      this.#model.draws.forEach(({ law }, i) => {
        jumper[states.length + i][0] = law === 'normal' ? random.normal() : -Math.log(random.uniform());
      });
      this.#jumps[counter](1, this.#values, jumper, jumper);
      clock[path] -= Math.log(random.uniform());
    }
    const hasExploded = clock[path] < 0;
    states.forEach((state, i) => (state[path] = hasExploded ? NaN : jumper[i][0]));
    if (hasExploded) clock[path] = NaN;
  }
}
