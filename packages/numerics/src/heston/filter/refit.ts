import type { HestonLikelihood } from './filter.ts';
import { highest } from './likelihood-curve.ts';
import { KAPPA_RANGE, type VarianceProcess } from './model.ts';

export interface FilterFit extends VarianceProcess {
  rho: number;
  logLikelihood: number;
}

type Direction = Partial<VarianceProcess>;

/** In the logarithms of the parameters. The last follows the ridge on which the variance of V is constant. */
const DIRECTIONS: Direction[] = [{ xi: 1 }, { theta: 1 }, { kappa: 1.5 }, { kappa: 2, xi: 1 }];

/** Wide, so that differences stand above the filter's noise, which would derail a search that narrows. */
const STEP = 0.25;
const MOST_STEPS = 4;
const MOST_ROUNDS = 8;

/** Climbs the likelihood over the `free` parameters at a fixed rho, by a parabola along each direction. */
export function refit(
  likelihood: HestonLikelihood,
  start: VarianceProcess & { rho: number },
  { free, tolerance }: { free: readonly (keyof VarianceProcess)[]; tolerance: number },
): FilterFit {
  const directions = DIRECTIONS.filter((direction) =>
    Object.keys(direction).every((name) => free.includes(name as keyof VarianceProcess)),
  );
  let best = { ...start, logLikelihood: likelihood(start) };
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const before = best.logLikelihood;
    for (const direction of directions) best = climb(likelihood, best, direction);
    if (best.logLikelihood - before < tolerance) break;
  }
  return best;
}

function climb(likelihood: HestonLikelihood, from: FilterFit, direction: Direction): FilterFit {
  const at = (steps: number): FilterFit => {
    const moved = (name: keyof VarianceProcess): number =>
      from[name] * Math.exp(STEP * steps * (direction[name] ?? 0));
    const kappa = direction.kappa
      ? Math.min(KAPPA_RANGE.high, Math.max(KAPPA_RANGE.low, moved('kappa')))
      : from.kappa;
    const model = { kappa, theta: moved('theta'), xi: moved('xi'), rho: from.rho };
    return { ...model, logLikelihood: likelihood(model) };
  };
  const [down, up] = [at(-1), at(1)];
  const slope = (up.logLikelihood - down.logLikelihood) / 2;
  const curvature = 2 * from.logLikelihood - up.logLikelihood - down.logLikelihood;
  const steps = Math.abs(slope) < MOST_STEPS * curvature ? slope / curvature : Math.sign(slope) * MOST_STEPS;
  return highest([from, down, up, at(steps)]);
}
