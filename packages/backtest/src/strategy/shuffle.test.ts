import { Random } from '@calfarm/numerics';
import { expect, it } from 'vitest';
import { simulatedBars } from '../../../numerics/test/bars.ts';
import { randomOrder } from '../luck/confirm.ts';
import { shuffledMarket } from './shuffle.ts';

const rowsOf = ({ open, close }) =>
  [...close].map((price, t) =>
    [open[t] / close[t - 1], price / open[t]].map((move) => move.toFixed(10)).join(),
  );

it('gives each asset its own rows in the one order, and leaves the rest where it is', () => {
  const whole = { ...simulatedBars(60, 1), signal: Float64Array.from({ length: 60 }, (_, t) => t) };
  const late = simulatedBars(60, 2);
  for (const column of [late.open, late.close]) column.fill(NaN, 0, 25);
  const order = randomOrder(40, new Random(1));
  const [first, second] = shuffledMarket({ ...whole, assets: [whole, late] }, order, 10).assets;

  expect(rowsOf(first)).toEqual([
    ...rowsOf(whole).slice(0, 10),
    ...[...order].map((source) => rowsOf(whole)[10 + source]),
  ]);
  expect(first.signal).toEqual(whole.signal.subarray(0, 50));
  expect(second.close.subarray(0, 26)).toEqual(late.close.subarray(0, 26));
  expect(rowsOf(second).sort()).toEqual(rowsOf(late).slice(0, 50).sort());
  for (let t = 26; t < 50; t++)
    if (order[t - 10] > 15) expect(rowsOf(second)[t]).toBe(rowsOf(late)[10 + order[t - 10]]);
});
