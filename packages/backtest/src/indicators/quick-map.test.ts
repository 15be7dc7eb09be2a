import { expect, it } from 'vitest';
import { withQuickMap } from './quick-map.ts';

it('maps as any Float64Array does', () => {
  const plain = Float64Array.of(1, NaN, -0, 4, 5, 6, 7, 8, 9, 10);
  const quick = withQuickMap(plain.slice());
  const callbacks = [
    (x) => x > 2,
    (x, i, all) => x - all[i - 1],
    () => undefined,
    () => null,
    String,
    Math.sign,
  ];
  for (const callback of callbacks)
    expect(quick.map(callback).map(callback)).toEqual(plain.map(callback).map(callback));
  const scaled = quick.map(
    function (x) {
      return this.scale * x;
    },
    { scale: 2 },
  );
  expect([...scaled]).toEqual([2, NaN, -0, 8, 10, 12, 14, 16, 18, 20]);
  expect(() => quick.map(3)).toThrow(TypeError);
  expect(structuredClone(quick)).toEqual(plain);
});
