import { expect, it } from 'vitest';
import { PairKernel } from './pair-kernel.ts';

it('gives the same positions whatever it has kept, also where few regressions fit', () => {
  const logs = [0.011, 0.017].map((speed) => new Float64Array(1_000_001).map((_, t) => Math.sin(speed * t)));
  const used = new PairKernel();
  const bytesOf = (kernel, window) =>
    Buffer.concat(
      kernel.positions(logs, window, 1, 0.5).map((column) => new Uint8Array(column.slice().buffer)),
    );
  const windows = [20, 30, 40];
  const fresh = windows.map((window) => bytesOf(new PairKernel(), window));
  expect(fresh[1].equals(fresh[2])).toBe(false);
  for (const i of [0, 1, 2, 1, 0, 2]) expect(bytesOf(used, windows[i]).equals(fresh[i])).toBe(true);
});
