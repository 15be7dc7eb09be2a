import { Random } from '@calfarm/numerics';

// Drawn once, as each of thousands of symbols takes several samples.
const shifts: number[] = [];
let random: Random | undefined;

/**
 * All positions below `length`, or one from each of `most` equal stretches, in order and always the same. Two
 * neighbours may be equal. Even steps could fall in with the data's rhythm and meet only Fridays, or only one expiry.
 */
export function samplePositions(length: number, most: number): number[] {
  const [count, positions]: [number, number[]] = [Math.min(length, most), []];
  while (shifts.length < count) shifts.push((random ??= new Random('sample')).uniform());
  for (let i = 0; i < count; i++) positions.push(Math.floor(((i + shifts[i]) * length) / count));
  return positions;
}
