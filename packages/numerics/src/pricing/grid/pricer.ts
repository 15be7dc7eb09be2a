// Finite differences for one or two states, refined until the price has settled.
import { applyStencil, cellOf, lagrangeStencil } from '../../methods/special/lagrange.ts';
import { mean } from '../../methods/statistics/statistics.ts';
import { type ContractValue, type Dynamics, fixingDates, payoffOf, type PricingTask } from '../dynamics.ts';
import { traitsOf } from '../traits.ts';
import { americanSolver, averageSolver, type BackwardSolver } from './backward.ts';
import { priceLaws, READING_NODES } from './forward.ts';
import { type Layout, planLayout } from './layout.ts';

/** At one level: the price, its first two derivatives by the spot, and any error that other levels would not show. */
type Solve = (level: number) => number[];

/** By the number of states. */
export const LEVELS = [[], [8, 12, 16, 24, 32, 48, 64, 96, 128], [3, 4, 6, 8, 12, 16, 24, 32]];

// No level is tried that takes more operations than this, which is some seconds.
const MOST_WORK = 3e10;

// What cutting the mesh off may cost, as a share of the spot. No level shows it.
const CUT_OFF = 1e-6;

// Delta, and gamma as a share of itself, are refined until they move less, but only so far: at an exercise boundary
// gamma has a step.
const SETTLED = { delta: 1e-3, gamma: 0.02 };
const LEVELS_FOR_GREEKS = 3;

/** Richardson's limit, for an error that falls with the square of the level. */
export const extrapolate = (coarse: number, fine: number, ratio: number): number =>
  fine + (fine - coarse) / (ratio * ratio - 1);

export function isAffordable(
  { jumps }: Dynamics,
  layout: Layout,
  level: number,
  maturities: readonly number[],
): boolean {
  const { prices, hidden } = layout.meshAt(level);
  const perNode = 100 + prices.length * jumps.length;
  return prices.length * hidden.length * perNode * layout.timesAt(level, maturities).length < MOST_WORK;
}

function remembered<Value>(compute: (level: number) => Value): (level: number) => Value {
  const known = new Map<number, Value>();
  return (level) => known.get(level) ?? (known.set(level, compute(level)).get(level) as Value);
}

function settle({ dynamics, terms, tolerance }: PricingTask, layout: Layout, solve: Solve): ContractValue {
  const levels = LEVELS[dynamics.start.length];
  const solved = remembered(solve);
  const limit = (k: number): number[] =>
    solved(levels[k]).map((fine, n) =>
      extrapolate(solved(levels[k - 1])[n], fine, levels[k] / levels[k - 1]),
    );
  const [spot] = dynamics.start;
  // An exercise boundary between nodes makes the coarsest levels erratic.
  const first = terms.exercise === 'american' ? 3 : 2;
  for (let k = first; ; k++) {
    const [price, delta, gamma] = limit(k);
    const [byPrice, byDelta, byGamma] = limit(k - 1).map((before, n) => Math.abs(limit(k)[n] - before));
    // Two limits can agree by chance, so a share of the last correction counts too.
    const [finest, , , unseen = 0] = solved(levels[k]);
    const moved = 2 * byPrice + Math.abs(price - finest) / 3 + unseen;
    const hasGreeks = byDelta < SETTLED.delta && byGamma < SETTLED.gamma * (Math.abs(gamma) + 0.1 / spot);
    const isSettled = moved <= tolerance / 2 && (hasGreeks || k >= first + LEVELS_FOR_GREEKS);
    if (
      isSettled ||
      k + 1 === levels.length ||
      !isAffordable(dynamics, layout, levels[k + 1], fixingDates(terms))
    )
      return { price, priceError: moved + CUT_OFF * spot, delta, gamma };
  }
}

/** European exercise, with or without a barrier that knocks out. */
export function forwardValues(task: PricingTask, strikes: readonly number[]): ContractValue[] {
  const { dynamics, carry, terms } = task;
  const { maturity, type, knockOut } = terms;
  const request = { shortest: maturity, longest: maturity, centre: dynamics.start[0], barrier: knockOut };
  const layout = planLayout(dynamics, carry, request);
  const lawsAt = remembered((level) =>
    priceLaws(dynamics, carry, layout, { level, maturities: [maturity], orders: 3 }),
  );
  const { discount } = carry(maturity);
  return strikes.map((strike) =>
    settle(task, layout, (level) => lawsAt(level).map(([law]) => discount * law.value(type, strike))),
  );
}

/** In a model that is free of scale, another strike is another spot, so one solve serves them all. */
function backwardValues(
  task: PricingTask,
  strikes: readonly number[],
  solve: BackwardSolver,
): ContractValue[] {
  const { dynamics, carry, terms } = task;
  const { maturity, knockOut, knockIn } = terms;
  const [spot] = dynamics.start;
  const solverOf = (centre: number): { layout: Layout; valuesAt: (level: number) => Float64Array } => {
    const request = { shortest: maturity, longest: maturity, centre, barrier: knockOut, node: knockIn };
    const layout = planLayout(dynamics, carry, request);
    return { layout, valuesAt: remembered((level) => solve(layout, level, centre)) };
  };
  const atSpot = solverOf(spot);
  const { prices } = atSpot.layout.meshAt(1);
  const canShare = (knockOut ?? knockIn) === undefined && traitsOf(dynamics, maturity).isScaleFree;
  return strikes.map((strike) => {
    const reach = spot * (spot / strike) ** 2;
    const isShared = canShare && reach > prices[0] && reach < prices[prices.length - 1];
    const { layout, valuesAt } = isShared ? atSpot : solverOf(strike);
    const ratio = isShared ? spot / strike : 1;
    return settle(task, layout, (level) => {
      // A value has a kink at a barrier that knocks in, so it is read from the spot's side.
      const nodes = layout.meshAt(level).prices;
      const at = nodes.indexOf(knockIn ?? NaN);
      const side = at < 0 ? [0] : nodes[at] < spot ? [at] : [0, at + 1];
      const values = valuesAt(level).subarray(...side);
      const read = (order: 0 | 1 | 2, price = spot * ratio): number =>
        applyStencil(lagrangeStencil(nodes.subarray(...side), price, READING_NODES, order), values);
      const found = [read(0) / ratio, read(1), read(2) * ratio];
      if (terms.exercise !== 'american' || dynamics.start.length > 1) return found;
      // The exercise boundary snaps to a node, unless a hidden state blurs it. That costs up to gamma·cell²/2.
      const cell = cellOf(nodes, spot * ratio);
      const width = nodes[cell + 1] - nodes[cell];
      const gammas = [-1, 0, 1].map((n) => Math.abs(read(2, spot * ratio + n * width)));
      return [...found, (Math.max(...gammas) * width * width) / (2 * ratio)];
    });
  });
}

/** With or without a barrier of either kind. */
export function americanValues(task: PricingTask, strikes: readonly number[]): ContractValue[] {
  const { type, knockIn } = task.terms;
  const [spot] = task.dynamics.start;
  return backwardValues(task, strikes, americanSolver(task)).map((value, i) => {
    const now = knockIn === undefined ? payoffOf(type, spot, strikes[i]) : 0;
    // Just inside the exercise boundary, a polynomial through the nodes ripples.
    const isDue = now > 0 && value.price <= now + (value.gamma < 0 ? value.priceError / 2 : 1e-9 * spot);
    return isDue ? { ...value, price: now, delta: type === 'call' ? 1 : -1, gamma: 0 } : value;
  });
}

/** With fixings and no barrier, in a model that is free of scale. A call follows from the put by parity. */
export function averageValues(task: PricingTask, strikes: readonly number[]): ContractValue[] {
  const { carry, terms } = task;
  const [spot] = task.dynamics.start;
  const growth = mean(fixingDates(terms).map((date) => carry(date).forward)) / spot;
  const scale = growth * carry(terms.maturity).discount;
  const parity = Number(terms.type === 'call');
  const driftless = { ...task, carry: () => carry(0), tolerance: task.tolerance / scale };
  const levels = strikes.map((strike) => strike / growth);
  return backwardValues(driftless, levels, averageSolver(task)).map((put, i) => ({
    price: scale * (put.price + parity * (spot - levels[i])),
    priceError: scale * put.priceError,
    delta: scale * (put.delta + parity),
    gamma: scale * put.gamma,
  }));
}
