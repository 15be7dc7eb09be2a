import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Random } from '../methods/random/random.ts';
import { blackScholesPrice } from '../options/black-scholes.ts';
import { unitOption } from '../options/smiles.ts';
import { butterflyBetween, raiseClear } from './arbitrage.ts';
import { fitSvi } from './fit.ts';
import { curveAt, durrleman, sviVolatility, totalVariance } from './slice.ts';

// Axel Vogt's slice, as Gatheral and Jacquier give it: it looks harmless, and has a negative density.
const VOGT = { maturity: 1, a: -0.041, b: 0.1331, rho: 0.306, m: 0.3586, sigma: 0.4153 };

const SLICES = [
  { maturity: 0.25, a: 0.004, b: 0.04, rho: -0.6, m: 0.02, sigma: 0.12 },
  { maturity: 1, a: 0.02, b: 0.09, rho: -0.5, m: 0.05, sigma: 0.25 },
];

const evenly = (low, high, count) =>
  Array.from({ length: count }, (_, i) => low + ((high - low) * i) / (count - 1));

const quotesOf = (slice, logStrikes) => ({
  maturity: slice.maturity,
  logStrikes,
  volatilities: logStrikes.map((k) => Math.sqrt(totalVariance(slice, k) / slice.maturity)),
});

const densityAt = (slice, k) => durrleman(curveAt(slice, k), k);

/** From prices alone: at, between and beyond the expiries, calls fall with the strike, bend up and rise with time. */
function expectNoArbitrage(slices) {
  const logStrikes = evenly(-7, 7, 701).map((u) => 0.02 * Math.sinh(u));
  const strikes = logStrikes.map(Math.exp);
  const ends = [0, ...slices.map(({ maturity }) => maturity), 10 * slices.at(-1).maturity];
  const maturities = ends
    .slice(1)
    .flatMap((end, i) => [0.02, 0.3, 0.7, 1].map((t) => ends[i] + t * (end - ends[i])));
  let before = strikes.map(() => 0);
  for (const maturity of maturities) {
    const values = logStrikes.map((k) =>
      blackScholesPrice(unitOption(maturity, k), sviVolatility(slices, maturity, k)),
    );
    // Of the put: parity adds 1 to the slope of the calls.
    const slopes = values
      .slice(1)
      .map((value, i) => (value - values[i]) / (strikes[i + 1] - strikes[i]) + (logStrikes[i] >= 0 ? 1 : 0));
    const bounded = [0, ...slopes, 1];
    expect(Math.min(...bounded.slice(1).map((slope, i) => slope - bounded[i]))).toBeGreaterThan(-1e-11);
    expect(Math.min(...values.map((value, i) => value - before[i]))).toBeGreaterThan(-1e-14);
    before = values;
  }
}

describe('a slice', () => {
  it("has Durrleman's g as its butterfly's price over the lognormal one's", () => {
    for (const k of [-0.5, 0.1, 0.9]) {
      const butterfly = (volatilityAt) =>
        [-1e-3, 0, 1e-3].reduce((sum, move, i) => {
          const strike = Math.exp(k) + move;
          return (
            sum +
            [1, -2, 1][i] * blackScholesPrice({ ...unitOption(1, k), strike }, volatilityAt(Math.log(strike)))
          );
        }, 0);
      const smile = (at) => sviVolatility([VOGT], 1, at);
      expect(butterfly(smile) / butterfly(() => smile(k))).toBeCloseTo(densityAt(VOGT, k), 4);
    }
    expect(densityAt(VOGT, 0.9)).toBeLessThan(0);
  });

  it('is joined to the next by total variance', () => {
    const [first, second] = SLICES.map((slice) => totalVariance(slice, -0.2));
    const varianceAt = (maturity) => sviVolatility(SLICES, maturity, -0.2) ** 2 * maturity;
    const expected = [
      first / 2,
      first,
      (2 * first + second) / 3,
      second,
      second + totalVariance(SLICES[1], 0),
    ];
    expect([0.125, 0.25, 0.5, 1, 2].map(varianceAt)).toEqual(expected.map((w) => expect.closeTo(w, 14)));
  });

  it('has the least density on the way to the next, as a fine search finds it', () => {
    const later = { maturity: 2, a: 0.01, b: 0.6, rho: 0.6, m: 0.5, sigma: 0.1 };
    for (const k of [0.7, 0.9, 1.2]) {
      const [from, to] = [VOGT, later].map((slice) => curveAt(slice, k));
      const blend = (t) =>
        Object.fromEntries(Object.keys(from).map((key) => [key, from[key] + t * (to[key] - from[key])]));
      const least = Math.min(...evenly(0, 1, 2001).map((t) => durrleman(blend(t), k)));
      expect(butterflyBetween(later, VOGT, k)).toBeCloseTo(least, 6);
    }
  });

  it('is raised only where it allows arbitrage', () => {
    expect(raiseClear(SLICES)).toEqual(SLICES);
    expectNoArbitrage(raiseClear([VOGT, { ...SLICES[1], maturity: 2 }]));
  });
});

describe('fitSvi', () => {
  it('recovers the slices behind exact quotes', () => {
    const { slices } = fitSvi(SLICES.map((slice) => quotesOf(slice, evenly(-0.5, 0.4, 12))));
    slices.forEach((slice, i) => {
      for (const name in slice) expect(slice[name]).toBeCloseTo(SLICES[i][name], 5);
    });
  });

  it("takes the arbitrage out of Vogt's slice at far less cost than raising it", () => {
    const logStrikes = evenly(-1.5, 1.5, 31);
    const [quotes, raised] = [VOGT, ...raiseClear([VOGT])].map((slice) => quotesOf(slice, logStrikes));
    const { slices, sumOfSquares } = fitSvi([quotes]);
    expectNoArbitrage(slices);
    const gaps = raised.volatilities.map((vol, i) => vol - quotes.volatilities[i]);
    expect(sumOfSquares).toBeLessThan(Math.hypot(...gaps) ** 2 / 4);
  });

  it('allows no arbitrage at any strike or maturity, whatever the quotes', () => {
    const counts = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1, maxLength: 4 });
    fc.assert(
      fc.property(counts, fc.constantFrom(0.01, 0.3, 1.5), fc.nat(), (counts, noise, seed) => {
        const random = new Random('quotes', seed);
        let maturity = 0;
        const smiles = counts.map((length) => ({
          maturity: (maturity += Math.exp(random.between(-7, 1))),
          logStrikes: Array.from({ length }, () => random.between(-1, 0.6)),
          volatilities: Array.from({ length }, () => 0.3 * Math.exp(noise * random.normal())),
        }));
        const { slices, sumOfSquares } = fitSvi(smiles);
        expect(sumOfSquares).toBeLessThan(Infinity);
        expectNoArbitrage(slices);
      }),
      { numRuns: 20 },
    );
  });

  it('keeps calls falling beyond the quotes of a smile that turns up sharply at its end', () => {
    const logStrikes = evenly(-0.3, 0.12, 15);
    const volatilities = logStrikes.map((k) => 0.11 - 0.6 * k + 40 * Math.max(k - 0.06, 0) ** 2);
    expectNoArbitrage(fitSvi([{ maturity: 0.2, logStrikes, volatilities }]).slices);
  });

  it('meets in the middle where total variance falls from one expiry to the next', () => {
    const logStrikes = evenly(-0.3, 0.3, 7);
    const flat = (maturity, vol) => ({ maturity, logStrikes, volatilities: logStrikes.map(() => vol) });
    const { slices } = fitSvi([flat(1, 0.3), flat(4, 0.1)]);
    // (s − 0.3)² + (s/2 − 0.1)² is least at s = 0.28.
    for (const k of logStrikes) expect(sviVolatility(slices, 1, k)).toBeCloseTo(0.28, 3);
  });

  it('refuses smiles that are out of order', () => {
    expect(() => fitSvi(SLICES.toReversed().map((slice) => quotesOf(slice, [0])))).toThrow('rise');
  });
});
