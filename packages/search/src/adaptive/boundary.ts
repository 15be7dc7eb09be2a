import { cholesky, dot, solve } from './cholesky.ts';
import { type Gaussian, whiten } from './gaussian.ts';

/** A point that fails `where` or `require`, and by how much. */
export interface Violation {
  x: number[];
  shortfall: number;
}

/** A plane in whitened units, beyond which cells are expected to fail: where normal · z + offset > 0. */
export interface Boundary {
  normal: number[];
  offset: number;
}

const MAX_MISFIT = 0.2;

/** The latest that a fit can use. */
export function latestViolations(earlier: Violation[], later: Violation[]): Violation[] {
  const measured = later.filter(({ shortfall }) => shortfall > 0 && shortfall < Infinity);
  return measured.length === 0 ? earlier : earlier.concat(measured).slice(-2 * later[0].x.length - 4);
}

/** Where a least-squares plane through the shortfalls reaches 0. Null if no plane fits them. */
export function fitBoundary(violations: Violation[], frame: Gaussian): Boundary | null {
  const count = frame.mean.length + 1;
  if (violations.length < count + 2) return null;
  const points = violations.map(({ x }) => [1, ...whiten(frame, x)]);
  const columns = Array.from({ length: count }, (_, i) => points.map((point) => point[i]));
  const shortfalls = violations.map(({ shortfall }) => shortfall);
  const factor = cholesky(
    columns.flatMap((a) => columns.map((b) => dot(a, b))),
    count,
    1e-9,
  );
  if (!factor) return null;
  const targets = columns.map((column) => dot(column, shortfalls));
  const coefficients = solve(factor, targets);
  const squares = dot(shortfalls, shortfalls);
  const variance = squares - (targets[0] * targets[0]) / violations.length;
  const [offset, ...normal] = coefficients;
  const length = Math.sqrt(dot(normal, normal));
  if (!(squares - dot(coefficients, targets) < MAX_MISFIT * variance && length > 0)) return null;
  return { normal: normal.map((value) => value / length), offset: offset / length };
}

/** Above 0 beyond the boundary. */
export function distanceBeyond(boundary: Boundary | null, z: number[]): number {
  return boundary ? dot(boundary.normal, z) + boundary.offset : -Infinity;
}
