import { mean, Random, variance } from '@calfarm/numerics';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { atr, ema, highest, lowest, rollingStd, rsi, SharedIndicators, sma } from './indicators.ts';

const close = [10, 11, 10.5, 12, 12, 11.25, 13, 12.5, 14, 13.5];
const high = [10.5, 11.25, 11.5, 12.5, 12, 11.75, 13.25, 13.5, 14.5, 13.75];
const low = [9.75, 10.5, 10.25, 11, 12, 10.75, 12.5, 12.25, 13, 13];

const near = (values, digits) =>
  values.map((value) => (Number.isNaN(value) ? NaN : expect.closeTo(value, digits)));

describe('indicators', () => {
  // What TA-Lib 0.6.4 gives: how many NaNs, the first value and the last.
  it.each([
    ['sma', sma(close, 3), 2, 10.5, 13.3333333333],
    ['ema', ema(close, 3), 2, 10.5, 13.33984375],
    ['ema of sma', ema(sma(close, 3), 3), 4, 11.0555555556, 12.9574652778],
    ['rsi', rsi(close, 3), 3, 83.3333333333, 65.5288337212],
    ['rsi of a constant', rsi([1, 1, 1, 1, 1, 1], 3), 3, 0, 0],
    ['atr', atr(high, low, close, 3), 3, 1.5, 1.3744855967],
    ['atr of bars', atr({ high, low, close }, 3), 3, 1.5, 1.3744855967],
    ['rollingStd', rollingStd(close, 3), 2, 0.4082482905, 0.6236095645],
  ])('%s agrees with TA-Lib', (_, values, unready, first, last) => {
    expect([...values.subarray(0, unready + 1), values.at(-1)]).toEqual(
      near([...Array(unready).fill(NaN), first, last], 9),
    );
  });

  it('give each window its own statistic, and NaN where it holds one', () => {
    const value = fc.oneof({ weight: 20, arbitrary: fc.integer({ min: -50, max: 50 }) }, fc.constant(NaN));
    const deviation = (part) => Math.sqrt(mean(part.map((each) => (each - mean(part)) ** 2)));
    const plain = [
      [sma, mean],
      [rollingStd, deviation],
      [highest, (part) => Math.max(...part)],
      [lowest, (part) => Math.min(...part)],
    ];
    fc.assert(
      fc.property(
        fc.array(value, { maxLength: 30, size: 'max' }),
        fc.integer({ min: 1, max: 12 }),
        (values, window) => {
          for (const [indicator, statistic] of plain) {
            const expected = values.map((_, t) =>
              t < window - 1 ? NaN : statistic(values.slice(t + 1 - window, t + 1)),
            );
            expect([...indicator(values, window)]).toEqual(near(expected, 10));
          }
        },
      ),
      { numRuns: 40 },
    );
  });

  it('keep their digits after a million rows and a bad tick, and a constant exact', () => {
    const random = new Random('long');
    const values = new Float64Array(1_000_000);
    for (let t = 0; t < values.length; t++) values[t] = t === 5 ? 1e18 : 1e6 + 1e-3 * random.uniform();
    const last = values.subarray(-20);
    expect(sma(values, 20).at(-1)).toBeCloseTo(mean(last), 9);
    expect(rollingStd(values, 20).at(-1) ** 2 / ((variance(last) * 19) / 20)).toBeCloseTo(1, 10);
    expect(sma(Array(50).fill(0.1), 7).at(-1)).toBe(0.1);
  });

  it.each([
    [() => sma(close, 2.5), /sma needs a whole window of 1 or more, not 2.5/],
    [() => highest(undefined, 3), /list them in its columns/],
    [() => atr(close, 3), /atr\(data, window\)/],
    [() => atr(high, low, close.slice(1), 3), /one length/],
  ])('name a wrong call', (call, message) => {
    expect(call).toThrow(message);
  });

  it("are shared for the data's columns and their indicators, never for an array that may change", () => {
    const column = Float64Array.from(close);
    const own = Float64Array.from(close);
    new SharedIndicators([column]).during(() => {
      expect(ema(sma(column, 2), 3)).toBe(ema(sma(column, 2), 3));
      expect(sma(column, 2)).not.toEqual(sma(column, 3));
      expect([sma(own, 2)[1], sma(own.fill(1), 2)[1]]).toEqual([10.5, 1]);
    });
  });
});
