/** Weights of consecutive nodes, from `first` on. */
export interface Stencil {
  first: number;
  weights: Float64Array;
}

/** The last index whose node is at most x, or 0. */
export function cellOf(nodes: ArrayLike<number>, x: number): number {
  let low = 0;
  for (let high = nodes.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (nodes[middle] <= x) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The polynomial through the `size` rising nodes around x: its value there, or its first or second derivative. */
export function lagrangeStencil(nodes: Float64Array, x: number, size: number, order: 0 | 1 | 2 = 0): Stencil {
  const first = Math.max(Math.min(cellOf(nodes, x) + 1 - (size >> 1), nodes.length - size), 0);
  const weights = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    let value = 1;
    let slope = 0;
    let bend = 0;
    let divisor = 1;
    for (let j = 0; j < size; j++) {
      if (j === i) continue;
      const distance = x - nodes[first + j];
      bend = bend * distance + 2 * slope;
      slope = slope * distance + value;
      value *= distance;
      divisor *= nodes[first + i] - nodes[first + j];
    }
    weights[i] = (order === 0 ? value : order === 1 ? slope : bend) / divisor;
  }
  return { first, weights };
}

export function applyStencil({ first, weights }: Stencil, values: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < weights.length; i++) sum += weights[i] * values[first + i];
  return sum;
}
