import { gaussLegendre } from '../methods/special/gauss-legendre.ts';
import { atStart, type Dynamics, type Jump, type Law } from './dynamics.ts';

/** Points at which a jump's draws are tried, one array per draw, and their chances. */
export interface JumpRule {
  draws: Float64Array[];
  weights: Float64Array;
}

const PANEL = gaussLegendre(4);

// Far enough for the mean of exp(J), where a normal J has a deviation of 1 or an exponential one a mean of ½.
const FARTHEST = { normal: 7, exponential: 32 };

/** The trapezoidal rule, or Gauss's on panels of the root. Both are even enough to integrate a kink. */
function ruleOf(law: Law, count: number): [point: number, weight: number][] {
  if (law === 'normal')
    return Array.from({ length: count }, (_, i) => {
      const point = FARTHEST.normal * ((2 * i + 1) / count - 1);
      return [point, Math.exp((-point * point) / 2)];
    });
  const panels = Math.max(Math.ceil(count / PANEL.length), 5);
  return Array.from({ length: panels * PANEL.length }, (_, i) => {
    const { node, weight } = PANEL[i % PANEL.length];
    const root = (Math.sqrt(FARTHEST.exponential) * (Math.floor(i / PANEL.length) + (node + 1) / 2)) / panels;
    return [root * root, weight * root * Math.exp(-root * root)];
  });
}

/** A product rule, with `count` points for a single draw and fewer each for several. */
export function jumpRule({ draws }: Jump, count: number): JumpRule {
  const each = Math.min([1, count, Math.max(24, Math.ceil(count / 6))][draws.length] ?? 12, count);
  let points = [{ at: [] as number[], weight: 1 }];
  for (const law of draws) {
    const rule = ruleOf(law, each);
    points = points.flatMap(({ at, weight }) =>
      rule.map(([point, share]) => ({ at: [...at, point], weight: weight * share })),
    );
  }
  const total = points.reduce((sum, { weight }) => sum + weight, 0);
  return {
    draws: draws.map((_, d) => Float64Array.from(points, ({ at }) => at[d])),
    weights: Float64Array.from(points, ({ weight }) => weight / total),
  };
}

/** The price after a jump from one state, at each of the rule's points. It stops at 0. */
export function landings(jump: Jump, rule: JumpRule, state: readonly number[], time: number): Float64Array {
  const states = state.map((value) => new Float64Array(rule.weights.length).fill(value));
  return jump.sizesAt(states, rule.draws, time)[0].map((size) => Math.max(state[0] + size, 0));
}

/** At today's rates. */
export function expectedJumps(dynamics: Dynamics, maturity: number): number {
  const { rates } = dynamics.coefficientsAt(atStart(dynamics, 1), maturity / 2);
  return maturity * rates.reduce((sum, [rate]) => sum + rate, 0);
}
