// Keeps a chart's data small: few points, few digits, and columns rather than one object a point.
import { samplePositions } from '@calfarm/tables';
import type { InlineData, Transform } from './vega-lite.ts';

const DIGITS = 5;

export type Numbers = ArrayLike<number | null>;

export function extent(values: Iterable<number | null>): [number, number] {
  let low = Infinity;
  let high = -Infinity;
  for (const value of values) {
    if (value === null) continue;
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return [low, high];
}

/** Five significant digits, and more where the values are small moves on a high level. */
export function rounded<T extends number | null>(values: T[]): T[] {
  const [low, high] = extent(values);
  const level = high > low ? Math.max(-low, high) / (high - low) : 1;
  const digits = Math.min(17, DIGITS + Math.max(0, Math.round(Math.log10(level))));
  return values.map((value) =>
    value === null || Number.isSafeInteger(value) ? value : (Number(value.toPrecision(digits)) as T),
  );
}

/** At most `limit` of the positions, in order: both ends, and each curve's extremes in every stretch. */
export function thinned(positions: number[], curves: Numbers[], limit: number): number[] {
  if (positions.length <= limit) return positions;
  const stretches = Math.floor((limit - 2) / (2 * curves.length));
  const edge = (stretch: number): number => Math.floor((stretch * positions.length) / stretches);
  const kept = new Set([positions[0], positions[positions.length - 1]]);
  for (const curve of curves as ArrayLike<number>[]) {
    for (let stretch = 0; stretch < stretches; stretch++) {
      const members = positions.slice(edge(stretch), edge(stretch + 1));
      kept.add(members.reduce((lowest, i) => (curve[i] < curve[lowest] ? i : lowest)));
      kept.add(members.reduce((highest, i) => (curve[i] > curve[highest] ? i : highest)));
    }
  }
  return [...kept].sort((a, b) => a - b);
}

/** At most `limit` positions from all over, and the outermost ones. Unlike `thinned`, it keeps a cloud's density. */
export function sampled(positions: number[], coordinates: Numbers[], limit: number): number[] {
  if (positions.length <= limit) return positions;
  const outermost = thinned(positions, coordinates, 2 + 2 * coordinates.length);
  const sample = samplePositions(positions.length, limit - outermost.length).map((i) => positions[i]);
  return [...new Set([...outermost, ...sample])].sort((a, b) => a - b);
}

/** Columns of equal length as Vega-Lite data. `constants` are added to every row. */
export function columnData(
  columns: Record<string, unknown[]>,
  constants: Record<string, unknown> = {},
): { data: InlineData; transform: Transform[] } {
  return { data: { values: [{ ...constants, ...columns }] }, transform: [{ flatten: Object.keys(columns) }] };
}
