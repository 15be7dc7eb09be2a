const NEWTON_STEPS = 6;

/** P₀(x) to P_degree(x), by Bonnet's recursion. */
export function legendrePolynomials(degree: number, x: number): number[] {
  const values = [1, x];
  for (let n = 1; n < degree; n++) values.push(((2 * n + 1) * x * values[n] - n * values[n - 1]) / (n + 1));
  return values;
}

/** The Gauss-Legendre rule on [−1, 1], with rising nodes. */
export function gaussLegendre(size: number): { node: number; weight: number }[] {
  return Array.from({ length: size }, (_, i) => {
    let node = -Math.cos((Math.PI * (i + 0.75)) / (size + 0.5));
    let slope = NaN;
    for (let step = 0; step < NEWTON_STEPS; step++) {
      const values = legendrePolynomials(size, node);
      slope = (size * (values[size - 1] - node * values[size])) / (1 - node * node);
      node -= values[size] / slope;
    }
    return { node, weight: 2 / ((1 - node * node) * slope * slope) };
  });
}
