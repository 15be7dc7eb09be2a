export interface SimplexSearch {
  start: number[];
  /** The first simplex's extent along each axis. */
  steps: number[];
  /** The search ends when the simplex's values lie this close together. */
  tolerance: number;
}

export interface Vertex {
  position: number[];
  value: number;
}

const MAX_ITERATIONS_PER_DIMENSION = 300;
const MAX_FRESH_STARTS = 10;
const FRESH_STEP_SHARE = 0.01;

/**
 * A local minimum without derivatives (Nelder and Mead, "A Simplex Method for Function Minimization").
 * NaN counts as infinitely high. A simplex can collapse at a kink, so it starts afresh until that gains nothing.
 */
export function nelderMead(f: (position: number[]) => number, search: SimplexSearch): Vertex {
  const probe = (position: number[]): Vertex => {
    const value = f(position);
    return { position, value: Number.isNaN(value) ? Infinity : value };
  };
  const descendFrom = (origin: Vertex, share: number): Vertex => {
    const others = search.steps.map((step, axis) =>
      probe(origin.position.with(axis, origin.position[axis] + share * step)),
    );
    return descend(probe, [origin, ...others], search.tolerance);
  };

  let best = descendFrom(probe(search.start), 1);
  for (let i = 0; i < MAX_FRESH_STARTS; i++) {
    const before = best.value;
    best = descendFrom(best, FRESH_STEP_SHARE);
    if (!(best.value < before - search.tolerance)) break;
  }
  return best;
}

function descend(probe: (position: number[]) => Vertex, first: Vertex[], tolerance: number): Vertex {
  const dimension = first.length - 1;
  const byValue = (a: Vertex, b: Vertex): number => a.value - b.value || 0;
  const along = (from: number[], to: Vertex, share: number): Vertex =>
    probe(from.map((x, axis) => x + share * (to.position[axis] - x)));

  let simplex = first.toSorted(byValue);
  for (let i = 0; i < MAX_ITERATIONS_PER_DIMENSION * dimension; i++) {
    const kept = simplex.slice(0, dimension);
    const best = simplex[0];
    const worst = simplex[dimension];
    if (!(worst.value - best.value > tolerance)) break;
    const centre = best.position.map(
      (_, axis) => kept.reduce((sum, { position }) => sum + position[axis], 0) / dimension,
    );

    const reflected = along(centre, worst, -1);
    if (reflected.value < best.value) {
      const expanded = along(centre, worst, -2);
      simplex = [...kept, expanded.value < reflected.value ? expanded : reflected];
    } else if (reflected.value < kept[dimension - 1].value) {
      simplex = [...kept, reflected];
    } else {
      const contracted = along(centre, worst, reflected.value < worst.value ? -0.5 : 0.5);
      simplex =
        contracted.value < Math.min(reflected.value, worst.value)
          ? [...kept, contracted]
          : [best, ...simplex.slice(1).map((vertex) => along(best.position, vertex, 0.5))];
    }
    simplex.sort(byValue);
  }
  return simplex[0];
}
