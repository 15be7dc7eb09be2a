import type { Axis } from '@calfarm/core';

/** The parameters that take more than one value, in the sweep's order. */
export function sweptNames({ axes }: { axes: readonly Axis[] }): string[] {
  return axes.filter(({ size }) => size > 1).map(({ name }) => name);
}
