import type { Axis, Value } from '../cells.ts';

/** A parameter's values in a spec: one, a list, or a range. */
export type AxisSpec = Value | Value[] | RangeSpec;

export interface RangeSpec {
  from: number;
  to: number;
  count?: number;
  scale?: 'linear' | 'log';
  step?: number;
}

/** The most values of one axis that are checked before a sweep starts. */
export const VALUES_PER_AXIS = 256;

// Powers of ten are exact up to here, so dividing an integer by one gives the nearest double.
const MAX_EXACT_DECIMALS = 22;
const POWERS_OF_TEN = Array.from({ length: MAX_EXACT_DECIMALS + 1 }, (_, i) => Number(`1e${i}`));

/** Values are computed from their position, so an axis of any length takes no memory. */
export function makeAxis(name: string, spec: Value[] | RangeSpec): Axis {
  if (Array.isArray(spec))
    return { name, size: spec.length, scale: 'list', at: (position) => spec[position] };
  return spec.count === undefined ? steppedAxis(name, spec) : countedAxis(name, spec, spec.count);
}

function countedAxis(name: string, { from, to, scale = 'linear' }: RangeSpec, size: number): Axis {
  const last = size - 1;
  const magnitude = Math.max(Math.abs(from), Math.abs(to));
  const logFrom = Math.log(from);
  const logTo = Math.log(to);
  const inside = (share: number): number => {
    if (scale === 'linear') return snap(from + (to - from) * share, magnitude);
    const value = Math.exp(logFrom + (logTo - logFrom) * share);
    return snap(value, value);
  };
  return {
    name,
    size,
    scale,
    at: (position) => (position === 0 ? from : position === last ? to : inside(position / last)),
  };
}

function steppedAxis(name: string, { from, to, step = 1 }: RangeSpec): Axis {
  const magnitude = Math.max(Math.abs(from), Math.abs(to), Math.abs(step));
  const roundingSlack = Math.min(0.25, 1e-9 + (4 * Number.EPSILON * magnitude) / Math.abs(step));
  const size = Math.floor((to - from) / step + roundingSlack) + 1;
  // Counting in units of the last decimal place is exact, so 0.1 steps reach 0.3 and not 0.30000000000000004.
  const unit = POWERS_OF_TEN.find(
    (power) => magnitude * power < 2 ** 51 && [from, step].every((x) => Math.round(x * power) / power === x),
  );
  const unclamped = unit
    ? (position: number) => (Math.round(from * unit) + position * Math.round(step * unit)) / unit
    : (position: number) => (position === 0 ? from : snap(from + position * step, magnitude));
  const stopAtEnd = step > 0 ? Math.min : Math.max;
  return { name, size, scale: 'linear', at: (position) => stopAtEnd(unclamped(position), to) };
}

/** The nearby ten-digit decimal, if only rounding error separates them: 127.99999999999997 is 128. */
function snap(value: number, magnitude: number): number {
  const unit = POWERS_OF_TEN[Math.max(0, 9 - Math.floor(Math.log10(magnitude)))] as number | undefined;
  if (!unit) return value;
  const short = Math.round(value * unit) / unit + 0;
  return Math.abs(short - value) <= 1e-14 * magnitude ? short : value;
}

/** At most `count` positions below `size`, evenly spread, with both ends. */
export function spreadPositions(size: number, count: number): number[] {
  const length = Math.min(size, count);
  return Array.from({ length }, (_, i) => (i === 0 ? 0 : Math.round((i * (size - 1)) / (length - 1))));
}

/** Where the lowest and highest values are, or every value of an axis that is not numeric. */
export function extremePositions(axis: Axis): number[] {
  if (axis.scale !== 'list') return spreadPositions(axis.size, 2);
  const positions = spreadPositions(axis.size, axis.size);
  if (positions.some((position) => typeof axis.at(position) !== 'number'))
    return positions.slice(0, VALUES_PER_AXIS);
  positions.sort((a, b) => Number(axis.at(a)) - Number(axis.at(b)));
  return spreadPositions(axis.size, 2).map((rank) => positions[rank]);
}
