// How far a hidden state gets, from its coefficients along a ladder of values.
import type { Dynamics } from '../dynamics.ts';

export interface HiddenRange {
  /** All but certain to hold it. */
  low: number;
  high: number;
  /** It leaves these now and then. */
  likely: [number, number];
  /** Over time, along its drift alone. */
  mean: number;
  /** Towards 0 its shocks fade or its drift grows without bound, so it stays above. */
  isPositive: boolean;
}

/** Logarithms of distances from the start, up to 22. */
export const RUNGS = Float64Array.from({ length: 85 }, (_, k) => 0.01 * Math.sinh(k / 10));

// A tenth of the start, which a state without shocks is given.
const FEWEST_RUNGS = 30;

// Minus the logarithm of the chance to get there.
const COST = { likely: 3, farthest: 10 };

function coefficientsAlong(dynamics: Dynamics, values: Float64Array, time: number): Float64Array[] {
  const { drift, covariance } = dynamics.coefficientsAt([values.map(() => dynamics.start[0]), values], time);
  return [drift[1].slice(), covariance[1][1].slice()];
}

function rangeAt(dynamics: Dynamics, maturity: number, time: number): HiddenRange {
  const start = dynamics.start[1];
  const [[pull, pullAtZero], [own, atZero]] = coefficientsAlong(dynamics, Float64Array.of(start, 0), time);
  const isPositive = start >= 0 && (pullAtZero === Infinity || (!(atZero > 0) && !(pullAtZero < 0)));
  const spread = Math.sqrt(own * maturity);
  const scale = (isPositive ? start : spread) || Math.abs(pull) * maturity || Math.abs(start) || 1;
  const down = RUNGS.map((rung) => (isPositive ? start * Math.exp(-rung) : start - scale * Math.expm1(rung)));
  const ladder = Float64Array.of(
    ...down.reverse(),
    ...RUNGS.slice(1).map((rung) => start + scale * Math.expm1(rung)),
  );
  const [drift, variance] = coefficientsAlong(dynamics, ladder, time);
  const middle = RUNGS.length - 1;

  let end = middle;
  let left = maturity;
  let sum = 0;
  for (const way = Math.sign(pull); way * drift[end] > 0 && left > 0 && end + way in ladder; end += way) {
    const spent = Math.min((ladder[end + way] - ladder[end]) / drift[end], left);
    sum += spent * ladder[end];
    left -= spent;
  }

  // A Gaussian tail in units of the state's own shocks, or that of its long-run law where the drift holds it back.
  const reach = (way: number, cost: number): number => {
    let i = way > 0 ? Math.max(end, middle) : Math.min(end, middle);
    for (let distance = 0, climb = 0; i + way in ladder;) {
      const step = ladder[i + way] - ladder[i];
      const shocks = Math.sqrt(variance[i] * variance[i + way]) || variance[i + way];
      distance += Math.abs(step) / Math.sqrt(shocks);
      const ito = variance[i] > 0 ? Math.log(variance[i + way] / variance[i]) / 2 : 0;
      climb = Math.max(climb + ito - ((drift[i] + drift[i + way]) * step) / shocks, 0);
      i += way;
      if (!(shocks > 0 && Math.max((distance * distance) / (2 * maturity) + climb / 2, climb) < cost)) break;
    }
    return ladder[middle + way * Math.max(way * (i - middle), FEWEST_RUNGS)];
  };
  return {
    low: reach(-1, COST.farthest),
    high: reach(1, COST.farthest),
    likely: [reach(-1, COST.likely), reach(1, COST.likely)],
    mean: (sum + left * ladder[end]) / maturity,
    isPositive,
  };
}

/** Times that stand for all up to a maturity. */
export function sampleTimes({ dependsOnTime, knots = [] }: Dynamics, maturity: number): number[] {
  if (!dependsOnTime) return [0];
  const ends = [...knots.filter((knot) => knot < maturity), maturity];
  const between = ends.slice(1).map((end, i) => (ends[i] + end) / 2);
  return [...[0.1, 0.3, 0.5, 0.7, 0.9].map((share) => share * maturity), ...between];
}

export function hiddenRange(dynamics: Dynamics, maturity: number): HiddenRange {
  const ranges = sampleTimes(dynamics, maturity).map((time) => rangeAt(dynamics, maturity, time));
  const likely = ranges.flatMap((range) => range.likely);
  return {
    low: Math.min(...ranges.map(({ low }) => low)),
    high: Math.max(...ranges.map(({ high }) => high)),
    likely: [Math.min(...likely), Math.max(...likely)],
    mean: ranges.reduce((sum, { mean }) => sum + mean, 0) / ranges.length,
    isPositive: ranges.every(({ isPositive }) => isPositive),
  };
}
