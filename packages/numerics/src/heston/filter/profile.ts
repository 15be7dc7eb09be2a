import type { Random } from '../../methods/random/random.ts';
import { standardDeviation } from '../../methods/statistics/statistics.ts';
import { drawFilterNumbers } from './draws.ts';
import { hestonLikelihood, type HestonLikelihood } from './filter.ts';
import { highest, intervalDrop, intervalOf } from './likelihood-curve.ts';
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
function refit(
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
  const down = at(-1);
  const up = at(1);
  const slope = (up.logLikelihood - down.logLikelihood) / 2;
  const curvature = 2 * from.logLikelihood - up.logLikelihood - down.logLikelihood;
  const steps = Math.abs(slope) < MOST_STEPS * curvature ? slope / curvature : Math.sign(slope) * MOST_STEPS;
  return highest([from, down, up, at(steps)]);
}

export interface ProfileSearch {
  start: VarianceProcess & { rho: number };
  /** The parameters that are not known, and so are fitted anew at each rho. */
  free: readonly (keyof VarianceProcess)[];
  /** The filter starts with 250 particles, and doubles them up to this while it is noisy. */
  mostParticles: number;
}

export interface RhoProfile {
  /** By rising rho, from just outside one end of the interval to just outside the other. */
  curve: FilterFit[];
  best: FilterFit;
  /** The standard deviation of one run of the filter. */
  noise: number;
  low: number;
  high: number;
}

const FEWEST_PARTICLES = 250;
const NOISE_RUNS = 6;

/** Noise below this widens the interval by less than 3%. */
const QUIET = 0.25;

/** A Bartlett correction, set by simulation: without it, the interval covers 93% on 756 rows. */
const SHORT_SAMPLE = 110;

function filtersOf(residuals: Float64Array, particles: number, random: Random): HestonLikelihood[] {
  return Array.from({ length: NOISE_RUNS }, () =>
    hestonLikelihood(residuals, drawFilterNumbers(residuals.length, particles, random)),
  );
}

/**
 * A 95% interval for rho from the profile likelihood. Returns reveal mostly the product rho·xi, so an
 * interval that held xi at an estimate would be too narrow.
 */
export function profileRho(residuals: Float64Array, search: ProfileSearch, random: Random): RhoProfile {
  const { start, free, mostParticles } = search;
  let filters = filtersOf(residuals, FEWEST_PARTICLES, random);
  const fitAt = (rho: number, from: VarianceProcess, noise: number): FilterFit =>
    refit(filters[0], { ...from, rho }, { free, tolerance: 0.2 + noise });

  // The noise depends on the parameters, so it is measured near their best values.
  const rough = fitAt(start.rho, start, 0);
  const measureNoise = (): number => standardDeviation(filters.map((filter) => filter(rough)));
  let noise = measureNoise();
  for (let particles = 2 * FEWEST_PARTICLES; noise > QUIET && particles <= mostParticles; particles *= 2) {
    filters = filtersOf(residuals, particles, random);
    noise = measureNoise();
  }

  const first = fitAt(start.rho, rough, noise);
  const drop = intervalDrop(noise) * (free.length > 0 ? 1 + SHORT_SAMPLE / residuals.length : 1);
  // About one standard error of rho.
  const step = Math.min(0.25, Math.max(0.02, 3.5 / Math.sqrt(residuals.length)));
  const curve = [first];
  for (const end of [-1, 1]) {
    let last = first;
    while (last.rho !== end && last.logLikelihood > highest(curve).logLikelihood - drop) {
      // The curve steepens towards ±1, so the steps shorten there.
      const rho = last.rho + end * step * Math.sqrt(Math.max(0.1, 1 - last.rho ** 2));
      last = fitAt(Math.max(-1, Math.min(1, rho)), last, noise);
      curve.push(last);
    }
  }
  curve.sort((a, b) => a.rho - b.rho);
  return { curve, best: highest(curve), noise, ...intervalOf(curve, drop) };
}
