import { fitPolynomial } from '../../polynomial/trend/polynomial-fit.ts';

/** A point of a log likelihood curve. A curve lists them by rising rho. */
export interface CurvePoint {
  rho: number;
  logLikelihood: number;
}

/** Half the 95% point of chi-squared with one degree of freedom. */
const EXACT_DROP = 1.920729;

/**
 * How far a curve falls from its peak to the ends of a 95% interval, when each point has an error with the
 * standard deviation `noise`. The fall to the truth is then χ²/2, of mean ½, plus the difference of two
 * errors. Their one-sided 95% margins are added in quadrature.
 */
export function intervalDrop(noise: number): number {
  return 0.5 + Math.hypot(EXACT_DROP - 0.5, 1.644854 * Math.SQRT2 * noise);
}

export function highest<Point extends { logLikelihood: number }>(points: Point[]): Point {
  return points.reduce((best, point) => (point.logLikelihood > best.logLikelihood ? point : best));
}

/**
 * The top of a parabola through the points within `drop` of the highest, and at least its neighbours.
 * That interpolates a coarse curve and averages the noise out of a fine one.
 */
export function peakOf(curve: CurvePoint[], drop: number): CurvePoint {
  const { rho, logLikelihood } = highest(curve);
  const top = curve.findIndex((point) => point.rho === rho);
  if (top === 0 || top === curve.length - 1) return { rho, logLikelihood };
  const isNear = (point: CurvePoint): boolean => point.logLikelihood >= logLikelihood - drop;
  const near = curve.slice(
    Math.min(top - 1, curve.findIndex(isNear)),
    Math.max(top + 1, curve.findLastIndex(isNear)) + 1,
  );
  const parabola = fitPolynomial(
    near.map((point) => point.rho),
    near.map((point) => point.logLikelihood),
    2,
  );
  const [, slope, curvature] = parabola.coefficients;
  const vertex = -slope / (2 * curvature);
  const isInside = curvature < 0 && vertex >= near[0].rho && vertex <= near[near.length - 1].rho;
  return isInside ? { rho: vertex, logLikelihood: parabola.at(vertex) } : { rho, logLikelihood };
}

/** The outermost places where the curve is `drop` below its peak, or its ends where it does not fall so far. */
export function intervalOf(curve: CurvePoint[], drop: number): { low: number; high: number } {
  const peak = peakOf(curve, 0);
  const points = [...curve, peak].sort((a, b) => a.rho - b.rho);
  // The root of the fall is linear in rho where the curve is a parabola.
  const depths = points.map((point) =>
    Math.sqrt(Math.max(0, peak.logLikelihood - point.logLikelihood) / drop),
  );
  const crossing = (inside: number, outside: number): number => {
    if (!points[outside]) return points[inside].rho;
    const share = (1 - depths[inside]) / (depths[outside] - depths[inside]);
    return points[inside].rho + share * (points[outside].rho - points[inside].rho);
  };
  const first = depths.findIndex((depth) => depth <= 1);
  const last = depths.findLastIndex((depth) => depth <= 1);
  return { low: crossing(first, first - 1), high: crossing(last, last + 1) };
}
