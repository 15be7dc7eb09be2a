// The likelihood of one state with jumps. A move either has none, and is the diffusion's, or it is half a step of
// diffusion, the jumps, and another half. Those are added up in the state, or in its logarithm if they scale with it.
import { gaussLegendre, layOut, normalCdf, normalPdf } from '@calfarm/numerics';
import { type ArrayFunction, compile, newMemory } from '../compiler/compile.ts';
import { OverRows } from '../compiler/over-rows.ts';
import { dependsOn, derivative, evaluate, substitute } from '../expression/calculus.ts';
import {
  abs,
  add,
  div,
  exp,
  type Expression,
  ifPositive,
  isZero,
  log,
  max,
  mul,
  ONE,
  square,
  sub,
  symbol,
  ZERO,
} from '../expression/expression.ts';
import { type Draw, type Model, TIME, type Values } from '../language/model.ts';
import { type Atoms, JumpSum, type Lattice, LEAST_NOISE, tiltTowards } from './jump-sum.ts';
import { type Level, levelsOver } from './levels.ts';
import {
  columnsOf,
  type Diffusion,
  diffusionOf,
  FROM,
  type Likelihood,
  MOVE_COLUMNS,
  type Moves,
  NoMethod,
  placer,
  type Residuals,
  scoreOf,
  STEP,
  TO,
} from './likelihood.ts';
import { DiffusionLikelihood, EulerLikelihood } from './one-state.ts';

export const VARIATE = 'standard variate';
/** The standard laws, cut where a share of 10⁻¹⁶ is left. */
const LAWS = {
  normal: { low: -8.3, high: 8.3, density: normalPdf },
  exponential: { low: 0, high: 37, density: (x: number) => Math.exp(-x) },
};
const RULE = gaussLegendre(6);
/** Over the time of a jump within a move. */
const TIMES = gaussLegendre(4);
const PANELS = { least: 16, most: 512, spacings: 5 };
const LARGEST_LATTICE = 8192;
/** A jump this many times the largest move is in no path that ends near a price. */
const LARGEST_JUMP = 4;
/** Where the jumps depend on the state, their law is worked out at so many levels, and interpolated. */
const LEVELS = 12;
const SHARE = 'share of the jump';
/** Of the rate at a level. It keeps the logarithms that are interpolated finite. */
const LEAST_RATE = 0.25;

/** A counter's jump in the first state, or in its logarithm, as a function of a standard variate. */
export function jumpSize(
  model: Model,
  counter: number,
  inLogs: boolean,
): { size: Expression; law?: Draw['law'] } {
  const { name, jumps } = model.states[0];
  const draws = model.draws.filter((draw) => dependsOn(jumps[counter], draw.name));
  if (draws.length > 1) throw new NoMethod(`one jump of ${model.counters[counter].name} uses several draws`);
  const drawn = draws.map(({ name, law, mean, sd }) => [
    name,
    add(law === 'normal' ? mean : 0, mul(sd, symbol(VARIATE))),
  ]);
  const jump = substitute(jumps[counter], Object.fromEntries(drawn));
  return { size: inLogs ? log(add(1, div(jump, symbol(name)))) : jump, law: draws[0]?.law };
}

/** The diffusion's variance and drift in the state or its logarithm, and the derivative by that. */
function inCoordinate(
  { name, drift, volatility }: Diffusion,
  inLogs: boolean,
): { variance: Expression; forwards: Expression; slope(f: Expression): Expression } {
  const unit = inLogs ? symbol(name) : ONE;
  const variance = square(div(volatility, unit));
  const forwards = sub(div(drift, unit), inLogs ? mul(0.5, variance) : 0);
  return { variance, forwards, slope: (f) => mul(unit, derivative(f, name)) };
}

/**
 * Of each move: what the jumps and a normal noise must add up to, the noise's variance, a log weight, and the log
 * chance of no jump. The first half is run forwards and the second backwards, each with its drift taken as linear.
 */
function halves(diffusion: Diffusion, rate: Expression, inLogs: boolean, share: number): Expression[] {
  const at = placer(diffusion.name);
  const { slope, variance, forwards } = inCoordinate(diffusion, inLogs);
  const backwards = sub(slope(variance), forwards);
  const half = mul(0.5, STEP);
  const growth = (x: Expression): Expression =>
    ifPositive(sub(abs(x), 1e-4), div(sub(exp(x), 1), x), add(1, mul(x, add(0.5, mul(x, 1 / 6)))));
  const shift = (pull: Expression): Expression => mul(pull, half, growth(mul(slope(pull), half)));
  const noise = (pull: Expression): Expression => mul(variance, half, growth(mul(slope(pull), STEP)));
  const mass = mul(half, sub(mul(0.5, slope(slope(variance))), slope(forwards)));
  return [
    add(
      inLogs ? log(div(TO, FROM)) : sub(TO, FROM),
      sub(at(shift(backwards), TO), at(shift(forwards), FROM)),
    ),
    add(at(noise(forwards), FROM), at(noise(backwards), TO)),
    sub(at(mass, TO), inLogs ? log(TO) : ZERO),
    mul(-1, STEP, add(mul(1 - share, at(rate, FROM)), mul(share, at(rate, TO)))),
  ];
}

const logSum = (a: number, b: number): number => Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));

export class JumpLikelihood implements Likelihood {
  readonly #name: string;
  readonly #inLogs: boolean;
  readonly #isPositive: boolean;
  readonly #dependsOnState: boolean;
  /**
   * How far along a move its jumps' law is taken. Taking each jump's rate at the middle of the move less half
   * that jump allows for the earlier jumps and the diffusion. A size that depends on the state needs the start.
   */
  readonly #share: number;
  readonly #rate: Expression;
  readonly #diffusion: DiffusionLikelihood | EulerLikelihood;
  readonly #halves: OverRows;
  /** How fast the drift makes a jump grow, or if negative shrink. */
  readonly #growth: Expression;
  readonly #counters: { law?: Draw['law']; sizeAndRate: ArrayFunction }[];
  readonly #arrays: Record<'variate' | 'size' | 'rate', Float64Array>;
  #moves!: Moves;
  #levels: Level[] = [];
  #results = new Float64Array(0);
  /** Of each move's density, the share without a jump. */
  #logCalmShares = new Float64Array(0);

  constructor(model: Model, isPositive: boolean, isRough = false) {
    const diffusion = diffusionOf(model, 0);
    const name = (this.#name = diffusion.name);
    const inLogs = (this.#inLogs = isPositive && model.states[0].jumps.some((jump) => dependsOn(jump, name)));
    const counters = model.counters.map(({ rate }, k) => ({
      rate: max(rate, 0),
      ...jumpSize(model, k, inLogs),
    }));
    const uses = (used: string): boolean =>
      counters.some(({ rate, size }) => dependsOn(add(rate, size), used));
    if (uses(TIME)) throw new NoMethod('its jumps depend on t');
    this.#isPositive = isPositive;
    this.#dependsOnState = uses(name);
    this.#share = counters.some(({ size }) => dependsOn(size, name)) ? 0 : 0.5;
    this.#rate = add(...counters.map(({ rate }) => rate));
    this.#diffusion = isRough
      ? new EulerLikelihood(diffusion)
      : new DiffusionLikelihood(diffusion, isPositive);
    this.#halves = new OverRows(halves(diffusion, this.#rate, inLogs, this.#share), MOVE_COLUMNS);
    const { slope, forwards } = inCoordinate(diffusion, inLogs);
    this.#growth = isRough ? ZERO : substitute(slope(forwards), { [TIME]: 0 });
    const memory = newMemory();
    this.#counters = counters.map(({ law, size, rate }) => {
      const back = mul(-1, symbol(SHARE), size);
      const before = placer(name)(rate, inLogs ? mul(symbol(name), exp(back)) : add(symbol(name), back));
      const least = mul(LEAST_RATE, rate);
      return {
        law,
        sizeAndRate: compile([size, ifPositive(sub(before, least), before, least)], [VARIATE], memory),
      };
    });
    const most = PANELS.most * RULE.length;
    this.#arrays = layOut(memory, { variate: most, size: most, rate: most });
  }

  load(moves: Moves): void {
    this.#diffusion.load(moves);
    this.#halves.load(columnsOf(moves));
    this.#results = new Float64Array(moves.from.length);
    this.#logCalmShares = new Float64Array(moves.from.length);
    this.#moves = moves;
    this.#levels = this.#levelsAt(this.#share);
  }

  #levelsAt(share: number): Level[] {
    const { from, to } = this.#moves;
    const states = from.map((start, row) =>
      this.#inLogs ? start * Math.exp(share * Math.log(to[row] / start)) : start + share * (to[row] - start),
    );
    return levelsOver(states, this.#dependsOnState ? LEVELS : 1, this.#isPositive);
  }

  /** By Gauss's rule over each draw, on panels that are a few spacings wide. */
  #atoms(given: Values, share: number, spacing: number, largest: number): Atoms {
    const atoms: Atoms = { sizes: [], weights: [] };
    const { variate, size, rate } = this.#arrays;
    // A jump before or after the middle of a move acts like one in the middle that is scaled by what it grows between.
    const growth = (evaluate(this.#growth, given) * given.dt) / 2;
    // By the end of the move a jump has, on average, grown by this factor.
    const values: Values = { ...given, [SHARE]: share * (Math.expm1(2 * growth) / (2 * growth) || 1) };
    const times = (isZero(this.#growth) ? [{ node: 0, weight: 2 }] : TIMES).map(({ node, weight }) => ({
      scale: Math.exp(growth * node),
      portion: weight / 2,
    }));
    for (const { law, sizeAndRate } of this.#counters) {
      const place = (panels: number): number[] => {
        const chances = [1];
        if (law) {
          const { low, high, density } = LAWS[law];
          const half = (high - low) / panels / 2;
          for (let i = 0; i < panels * RULE.length; i++) {
            const { node, weight } = RULE[i % RULE.length];
            variate[i] = low + half * (2 * Math.floor(i / RULE.length) + 1 + node);
            chances[i] = half * weight * density(variate[i]);
          }
        }
        sizeAndRate(chances.length, values, [variate], [size, rate]);
        return chances;
      };
      const last = place(PANELS.least).length - 1;
      const middle = last >> 1;
      const span =
        Math.abs(size[last] - size[0]) ||
        2 * Math.abs(size[last] - size[middle]) ||
        2 * Math.abs(size[0] - size[middle]) ||
        0;
      place(Math.min(PANELS.least + Math.ceil(span / spacing / PANELS.spacings), PANELS.most)).forEach(
        (chance, i) => {
          for (const { scale, portion } of times) {
            if (!(Math.abs(scale * size[i]) <= largest)) continue;
            atoms.sizes.push(scale * size[i]);
            atoms.weights.push(portion * chance * rate[i] * values.dt);
          }
        },
      );
    }
    return atoms;
  }

  /** Null where the values give some move no noise. */
  #open(
    values: Values,
    share: number,
  ): { lattice: Lattice; atomsAt(state: number): Atoms; columns: Float64Array[] } | null {
    const columns = this.#halves.at(values);
    const [moves, variances] = columns;
    let narrowest = Infinity;
    let farthest = 0;
    for (let row = 0; row < moves.length; row++) {
      const noise = Math.sqrt(variances[row]);
      narrowest = Math.min(narrowest, noise);
      farthest = Math.max(farthest, Math.abs(moves[row]) + 2 * noise);
    }
    if (!(narrowest > 0 && farthest < Infinity)) return null;
    const period = (LARGEST_JUMP + 1) * farthest;
    const spacing = Math.max(narrowest / LEAST_NOISE, period / LARGEST_LATTICE);
    const size = Math.max(1 << Math.ceil(Math.log2(period / spacing)), 64);
    const atomsAt = (state: number): Atoms =>
      this.#atoms({ ...values, [this.#name]: state }, share, spacing, LARGEST_JUMP * farthest);
    return { lattice: { spacing, size }, atomsAt, columns };
  }

  logDensities(values: Values): Float64Array {
    const results = this.#results;
    const open = this.#open(values, this.#share);
    if (!open) return results.fill(NaN);
    const [moves, variances, logWeights, logCalm] = open.columns;
    const calm = this.#diffusion.logDensities(values);
    results.fill(0);
    const found = new Float64Array(results.length);
    const highest = this.#logCalmShares.fill(-Infinity);
    for (const { state, rows, weights } of this.#levels) {
      const atoms = open.atomsAt(state);
      const sum = new JumpSum(atoms, open.lattice);
      // A crash can lie so far out that it is drowned. A law that is tilted towards it finds it.
      const least = sum.logLeastSure(0, 0);
      const lost: number[] = [];
      for (let i = 0; i < rows.length; i++) {
        const row = rows[i];
        found[i] = sum.logDensity(moves[row], variances[row]);
        if (found[i] < least && calm[row] - logWeights[row] < least) lost.push(i);
      }
      for (const side of [-1, 1]) {
        const ofSide = lost.filter((i) => side * moves[rows[i]] > 0);
        if (ofSide.length === 0) continue;
        const worst = rows[ofSide.reduce((a, b) => (side * moves[rows[a]] > side * moves[rows[b]] ? a : b))];
        const tilted = new JumpSum(
          atoms,
          open.lattice,
          tiltTowards(atoms, variances[worst], 0.8 * moves[worst]),
        );
        for (const i of ofSide)
          if (tilted.logLeastSure(moves[rows[i]], variances[rows[i]]) < least)
            found[i] = tilted.logDensity(moves[rows[i]], variances[rows[i]]);
      }
      for (let i = 0; i < rows.length; i++) {
        results[rows[i]] += weights[i] * found[i];
        highest[rows[i]] = Math.max(highest[rows[i]], found[i]);
      }
    }
    for (let row = 0; row < results.length; row++) {
      // A cubic overshoots where the law ends between two levels.
      results[row] = logSum(calm[row], Math.min(results[row], highest[row] + 0.5) + logWeights[row]);
      this.#logCalmShares[row] = calm[row] - results[row];
      results[row] += logCalm[row];
    }
    return results;
  }

  refine(values: Values): boolean {
    this.logDensities(values);
    return (this.#diffusion as DiffusionLikelihood).refine(values, this.#logCalmShares.map(Math.exp));
  }

  residuals(values: Values): Residuals {
    const { scores } = (this.#diffusion as DiffusionLikelihood).residuals(values);
    const open = this.#open(values, 0);
    if (!open) return { scores: scores.fill(NaN) };
    const [moves, variances] = open.columns;
    const chances = new Float64Array(scores.length);
    // A quantile is of the law that is known at the start of the move.
    for (const { state, rows, weights } of this.#levelsAt(0)) {
      const sum = new JumpSum(open.atomsAt(state), open.lattice);
      const calm = Math.exp(-values.dt * evaluate(this.#rate, { ...values, [this.#name]: state }));
      rows.forEach((row, i) => {
        chances[row] +=
          weights[i] * calm * (normalCdf(scores[row]) + sum.oddsBelow(moves[row], variances[row]));
      });
    }
    return { scores: chances.map(scoreOf) };
  }
}
