import type { LikelihoodPoint, OuLikelihood, Peak } from './fit-likelihood.ts';
import type { OuProcess } from './transition.ts';

type Name = keyof LikelihoodPoint;

/** A step of the differences lowers the log likelihood by about this: far above rounding, and still local. */
const STEP_DROP = 1e-5;

/**
 * Standard errors from the observed information, by central differences. Observation noise that is
 * estimated at 0 lies on a bound, and counts as known. Null where the peak is flat in some direction.
 */
export function standardErrors(likelihood: OuLikelihood, peak: Peak): OuProcess | null {
  const names: Name[] = ['drift', 'rate', 'sigma'];
  if (peak.noiseRatio > 0) names.push('noiseRatio');
  const dropAt = (...moves: [Name, number][]): number => {
    const point = { ...peak };
    for (const [name, move] of moves) point[name] += move;
    return peak.logLikelihood - likelihood.at(point);
  };
  const steps = names.map((name) => {
    const trial = 1e-3 * (name === 'drift' || name === 'sigma' ? peak.sigma : Math.max(peak[name], 0.01));
    return trial * Math.sqrt((2 * STEP_DROP) / (dropAt([name, trial]) + dropAt([name, -trial])));
  });
  const information = names.map((a, i) =>
    names.map((b, j) => {
      const corner = (p: number, q: number): number => dropAt([a, p * steps[i]], [b, q * steps[j]]);
      return (corner(1, 1) - corner(1, -1) - corner(-1, 1) + corner(-1, -1)) / (4 * steps[i] * steps[j]);
    }),
  );
  const errorOf = (gradient: Partial<LikelihoodPoint>): number =>
    Math.sqrt(
      inverseQuadraticForm(
        information,
        names.map((name) => gradient[name] ?? 0),
      ),
    );
  const errors = {
    mean: errorOf({ drift: 1 / peak.rate, rate: -peak.drift / peak.rate ** 2 }),
    rate: errorOf({ rate: 1 }),
    sigma: errorOf({ sigma: 1 }),
  };
  return Object.values(errors).every(Number.isFinite) ? errors : null;
}

/** vᵀM⁻¹v, by eliminating one variable at a time. Infinite unless M is positive definite. */
function inverseQuadraticForm(matrix: number[][], vector: number[]): number {
  if (vector.length === 0) return 0;
  const [[pivot, ...top], ...rows] = matrix;
  if (!(pivot > 0)) return Infinity;
  const reducedMatrix = rows.map(([first, ...rest]) =>
    rest.map((each, j) => each - (first * top[j]) / pivot),
  );
  const reducedVector = top.map((each, j) => vector[j + 1] - (vector[0] * each) / pivot);
  return vector[0] ** 2 / pivot + inverseQuadraticForm(reducedMatrix, reducedVector);
}
