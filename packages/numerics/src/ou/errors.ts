// Standard errors that hold for shocks with fat tails, and with a size that clusters in time.
import { BandMatrix } from '../methods/linear/band-matrix.ts';
import type { LikelihoodPoint, OuLikelihood, Peak } from './likelihood.ts';
import type { OuProcess } from './process.ts';

/** One estimate's error for normal shocks, and how far each step moves the estimate. */
export interface Sensitivity {
  normal: number;
  influence: Float64Array;
}

export type Sensitivities = Record<keyof OuProcess, Sensitivity>;

/** Newey and West's variance of a sum, whose weights are those of a moving sum over `width` terms. */
function varianceOfSum(terms: Float64Array, width: number): number {
  let sum = 0;
  let squares = 0;
  for (let t = 0; t < terms.length + width - 1; t++) {
    if (t < terms.length) sum += terms[t];
    if (t >= width) sum -= terms[t - width];
    squares += sum * sum;
  }
  return squares / width;
}

/**
 * The sandwich errors (White, "Maximum Likelihood Estimation of Misspecified Models"). In a short sample they are
 * too low, so those for normal shocks are their floor. Only sigma's influences are correlated in time.
 */
export function robustErrors({ mean, rate, sigma }: Sensitivities): OuProcess {
  const errorOf = ({ normal, influence }: Sensitivity, width: number): number =>
    Math.max(normal, Math.sqrt(varianceOfSum(influence, width)));
  const width = Math.ceil(Math.sqrt(sigma.influence.length));
  return { mean: errorOf(mean, 1), rate: errorOf(rate, 1), sigma: errorOf(sigma, width) };
}

type Name = keyof LikelihoodPoint;

/** A step of the differences lowers the log likelihood by about this: far above rounding, and still local. */
const STEP_DROP = 1e-5;

/**
 * From the observed information and each step's score, by central differences. Observation noise that is
 * estimated at 0 lies on a bound, and counts as known. Null where the peak is flat in some direction.
 */
export function sensitivitiesAt(likelihood: OuLikelihood, peak: Peak): Sensitivities | null {
  const names: Name[] = ['drift', 'rate', 'sigma'];
  if (peak.noiseRatio > 0) names.push('noiseRatio');
  const moved = (...moves: [Name, number][]): LikelihoodPoint => {
    const point = { ...peak };
    for (const [name, move] of moves) point[name] += move;
    return point;
  };
  const dropAt = (...moves: [Name, number][]): number => peak.logLikelihood - likelihood.at(moved(...moves));
  const steps = names.map((name) => {
    const trial = 1e-3 * (name === 'drift' || name === 'sigma' ? peak.sigma : Math.max(peak[name], 0.01));
    return trial * Math.sqrt((2 * STEP_DROP) / (dropAt([name, trial]) + dropAt([name, -trial])));
  });
  const information = new BandMatrix(names.length, names.length);
  names.forEach((a, i) =>
    names.slice(0, i + 1).forEach((b, j) => {
      const corner = (p: number, q: number): number => dropAt([a, p * steps[i]], [b, q * steps[j]]);
      information.entries[i * names.length + i - j] =
        (corner(1, 1) - corner(1, -1) - corner(-1, 1) + corner(-1, -1)) / (4 * steps[i] * steps[j]);
    }),
  );
  const scores = names.map((name, i) => {
    const up = likelihood.terms(moved([name, steps[i]]));
    const down = likelihood.terms(moved([name, -steps[i]]));
    for (let t = 0; t < up.length; t++) up[t] = (up[t] - down[t]) / (2 * steps[i]);
    return up;
  });
  const sensitivityOf = (gradient: Partial<LikelihoodPoint>): Sensitivity => {
    const slopes = names.map((name) => gradient[name] ?? 0);
    const weights = information.solve(slopes) ?? slopes.map(() => NaN);
    const influence = new Float64Array(scores[0].length);
    scores.forEach((score, i) => {
      for (let t = 0; t < score.length; t++) influence[t] += weights[i] * score[t];
    });
    return { normal: Math.sqrt(weights.reduce((sum, weight, i) => sum + weight * slopes[i], 0)), influence };
  };
  const found = {
    mean: sensitivityOf({ drift: 1 / peak.rate, rate: -peak.drift / peak.rate ** 2 }),
    rate: sensitivityOf({ rate: 1 }),
    sigma: sensitivityOf({ sigma: 1 }),
  };
  const isSharp = Object.values(found).every(
    ({ normal, influence }) => Number.isFinite(normal) && influence.every(Number.isFinite),
  );
  return isSharp ? found : null;
}
