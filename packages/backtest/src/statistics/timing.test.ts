import { mean, Random } from '@calfarm/numerics';
import { describe, expect, it } from 'vitest';
import { qValues } from './q-values.ts';
import { TimingTest } from './timing-test.ts';

const ROWS = 64 * 3 + 11;
const total = (values) => values.reduce((sum, value) => sum + value, 0);

/** Cells that hold each asset at random, and know `skill` of its next move. */
function sweepOf(seed, { cells = 11, assets = 1, skill = 0 } = {}) {
  const random = new Random('field', seed);
  const column = (make) => Float64Array.from({ length: ROWS }, (_, row) => make(row));
  const moves = Array.from({ length: assets }, () => column(() => 0.003 + 0.01 * random.normal()));
  const helds = Array.from({ length: cells }, () =>
    moves.map((move) => column((row) => Number(random.normal() + 100 * skill * move[row] > 0))),
  );
  const returnsOf = (held) =>
    column((row) => total(held.map((share, a) => share[row] * moves[a][row])) - 1e-4);
  return { moves, helds, returnsOf };
}

/** Spells of the rows that are not 0, as a basket gives them, or else one for each asset. */
function spellsOf(held, isSparse) {
  return held.flatMap((weights, asset) => {
    if (!isSparse) return [asset, 0, ROWS];
    const edges = [...Array(ROWS + 1).keys()].filter((row) => !weights[row] !== !weights[row - 1]);
    return edges.flatMap((row, i) => (i % 2 ? [] : [asset, row, edges[i + 1]]));
  });
}

function pValuesOf({ moves, helds, returnsOf }, isSparse = false) {
  const test = new TimingTest(moves, helds.length, { delay: true });
  for (const held of helds)
    test.add({ profits: returnsOf(held) }, { weights: held, offset: 0, spells: spellsOf(held, isSparse) });
  const [pValue, delayedPValue] = [test.prompt, test.delayed].map((each) =>
    each.pValue(new Random('timing', 1)),
  );
  return { pValue, delayedPValue };
}

/** The manual's steps in double precision, with the same signs. */
function plainPValue({ moves, helds, returnsOf }) {
  const cells = helds.map((held) => {
    const meanHeld = held.map(mean);
    const meanMove = moves.map(mean);
    const drift = (row, a) => meanHeld[a] * moves[a][row] + (held[a][row] - meanHeld[a]) * meanMove[a];
    const timing = returnsOf(held).map((value, row) => value - total(held.map((_, a) => drift(row, a))));
    const sums = Array.from({ length: 64 }, (_, block) =>
      total(timing.subarray(11 + 3 * block, 14 + 3 * block)),
    );
    return sums.map((sum) => sum / Math.hypot(...sums));
  });
  const statistic = Math.max(...cells.map(total));
  const random = new Random('timing', 1);
  for (let draw = 1, reached = 0; ; draw++) {
    const bits = [random.bits(), random.bits()];
    const signed = (sum, block) => ((bits[block >> 5] >>> block) & 1 ? -sum : sum);
    reached += Number(cells.some((sums) => total(sums.map(signed)) >= statistic));
    if (reached === 20) return 20 / draw;
  }
}

describe('the test of timing', () => {
  it.each([
    [1, { cells: 1 }],
    [2, { cells: 11 }],
    [3, { cells: 16, assets: 2 }],
    [4, { cells: 3, skill: -0.3 }],
  ])('gives the p-values of its definition (seed %i, %o)', (seed, options) => {
    const prompt = sweepOf(seed, options);
    const later = (held) => held.map((_, row) => held[Math.max(0, row - 1)]);
    const delayed = { ...prompt, helds: prompt.helds.map((held) => held.map(later)) };
    expect(pValuesOf(prompt)).toEqual({ pValue: plainPValue(prompt), delayedPValue: plainPValue(delayed) });
    expect(pValuesOf(prompt, true)).toEqual(pValuesOf(prompt));
  });

  it('keeps its level on a rising market', () => {
    const alarms = Array.from(
      { length: 200 },
      (_, seed) => pValuesOf(sweepOf(seed, { cells: 3 })).pValue <= 0.1,
    );
    // At most 20 are expected, give or take 4.2.
    expect(alarms.filter(Boolean).length).toBeLessThan(32);
  });

  it('stops at 20,000 draws, and a repeated cell changes nothing', () => {
    const skilled = sweepOf(1, { skill: 3 });
    const plain = sweepOf(1);
    expect(pValuesOf(skilled).pValue).toBe(1 / 20_001);
    expect(pValuesOf({ ...plain, helds: [...plain.helds, ...plain.helds] })).toEqual(pValuesOf(plain));
  });

  it('has nothing to test in a position that never changes', () => {
    const { moves } = sweepOf(1);
    const helds = [0, 0.3].map((share) => [moves[0].map(() => share)]);
    const returnsOf = ([held]) => moves[0].map((move, row) => move * held[row]);
    expect(pValuesOf({ moves, helds, returnsOf })).toEqual({ pValue: null, delayedPValue: null });
  });

  it('sees no timing in holding an asset for as long as it is listed', () => {
    const moves = [sweepOf(1).moves[0].fill(NaN, 0, 70).fill(NaN, 150)];
    const helds = [[moves[0].map((move) => Number(!Number.isNaN(move)))]];
    const returnsOf = () => moves[0].map((move) => move || 0);
    expect(pValuesOf({ moves, helds, returnsOf }).pValue).toBeNull();
  });
});

it('adjusts p-values as Benjamini and Hochberg do, and passes over nulls', () => {
  const expected = [0.04, null, 0.02, 0.5, 0.04].map((q) => q && expect.closeTo(q, 15));
  expect(qValues([0.03, null, 0.005, 0.5, 0.025])).toEqual(expected);
});
