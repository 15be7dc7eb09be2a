import { CellError, InputError } from '@calfarm/core';
import { type Reversion, scalarPresets, scalarShape, type Shape } from '@calfarm/numerics';
import type { Cell } from './params.ts';

// Where each process lives. Outside, its variance rate would be negative or its drift would lead there.
const STATE_SPACES: Partial<Record<Cell['process'], { high: number; wording: string }>> = {
  garch: { high: Infinity, wording: 'at least 0' },
  'square-root': { high: Infinity, wording: 'at least 0' },
  jacobi: { high: 1, wording: 'between 0 and 1' },
};

/** Null for Brownian motion, which has none. */
export function reversionOf(cell: Cell): Reversion | null {
  if (cell.process === 'brownian') return null;
  const needed = (name: keyof Reversion): number => {
    if (cell[name] === undefined)
      throw new InputError(`is required for the ${cell.process} process`, `params.${name}`);
    return cell[name];
  };
  return { kappa: needed('kappa'), theta: needed('theta'), sigma: needed('sigma') };
}

export function checkProcess(cell: Cell): void {
  const reversion = reversionOf(cell);
  const space = STATE_SPACES[cell.process];
  if (!reversion || !space) return;
  for (const [name, value] of Object.entries({ theta: reversion.theta, x0: cell.x0 })) {
    if (value < 0 || value > space.high) {
      throw new InputError(
        `must be ${space.wording} for the ${cell.process} process, but is ${value}`,
        `params.${name}`,
      );
    }
  }
}

export function shapeAt(cell: Cell, time: number): Shape {
  const reversion = reversionOf(cell);
  const diffusion = reversion ? scalarPresets[cell.process](reversion) : scalarPresets.brownian();
  const shape = scalarShape(diffusion, cell.x0, time);
  if (!shape) throw new CellError('The fourth moment is beyond the range of floating point.');
  return shape;
}
