import { Random, SobolSequence } from '@calfarm/numerics';
import type { Picker, SearchMethod } from './space/picker.ts';

/** After so many points in a row that were picked before or are not allowed, the sequence is given up. */
const MAX_MISSES = 2048;

export const sobol: SearchMethod<null> = {
  name: 'sobol',
  maxCells: 5_000_000,
  pick(picker: Picker) {
    const { axes } = picker.space;
    const sequence = new SobolSequence(axes.length, new Random('sobol', picker.seed));
    for (let misses = 0; picker.wanted > 0 && misses < MAX_MISSES;) {
      const cell = sequence.next().map((share, axis) => Math.floor(share * axes[axis].size));
      misses = picker.take(cell) ? 0 : misses + 1;
    }
    while (picker.wanted > 0) picker.takeAny();
    return null;
  },
};
