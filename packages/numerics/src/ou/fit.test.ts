import fc from 'fast-check';
import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { Random } from '../methods/random/random.ts';
import { mean, standardDeviation } from '../methods/statistics/statistics.ts';
import { fitOu, regressOnPrevious } from './fit.ts';
import { OuLikelihood } from './likelihood.ts';
import { simulateOu } from './process.ts';
import { rateInterval, unitRootTest } from './reversion.ts';

const TRUTH = { mean: -3, rate: 0.2, sigma: 0.7 };
const NAMES = ['mean', 'rate', 'sigma'];

const series = (length, at) => new Float64Array(length).map((_, t) => at(t));
const weekdays = (count) => series(count, (t) => (t % 5 === 4 ? 3 : 1));
const simulate = (steps, { seed = 1, observationNoise = 0, ...process } = {}) =>
  simulateOu(
    { ...TRUTH, ...process },
    { start: -3, steps, scheme: 'exact', observationNoise },
    new Random(seed),
  );

describe('OuLikelihood', () => {
  it.each([0, 0.3, 1e4])(
    'is the sum of its terms once the filter has settled, at a noise ratio of %d',
    (noiseRatio) => {
      const gaps = series(20_000, () => 1);
      const likelihood = new OuLikelihood(simulate(gaps, { observationNoise: 0.4 }), gaps);
      for (const rate of [0, 1e-3, 0.2, 10]) {
        const point = { drift: -3 * rate, rate, sigma: 0.7, noiseRatio };
        const byStep = gaps.length * (mean(likelihood.terms(point)) - Math.log(2 * Math.PI) / 2);
        expect(likelihood.at(point) / byStep).toBeCloseTo(1, 10);
      }
    },
  );

  it('is the joint normal density of the later values', () => {
    const { mean, rate, sigma } = TRUTH;
    const noise = 0.4;
    const gaps = weekdays(12);
    const values = simulate(gaps, { observationNoise: noise });
    const times = [...gaps].map((_, t) => gaps.subarray(0, t + 1).reduce((a, b) => a + b));
    const covariance = (s, t) =>
      (sigma ** 2 / (2 * rate)) * (Math.exp(-rate * Math.abs(s - t)) - Math.exp(-rate * (s + t))) +
      noise ** 2 * (Math.exp(-rate * (s + t)) + Number(s === t));
    const cholesky = new CholeskyDecomposition(times.map((s) => times.map((t) => covariance(s, t))));
    const misses = Matrix.columnVector(
      times.map((time, t) => values[t + 1] - mean - (values[0] - mean) * Math.exp(-rate * time)),
    );
    const logRoots = cholesky.lowerTriangularMatrix.diag().reduce((sum, each) => sum + Math.log(each), 0);
    const expected = -6 * Math.log(2 * Math.PI) - logRoots - misses.dot(cholesky.solve(misses)) / 2;
    const point = { drift: mean * rate, rate, sigma, noiseRatio: (noise / sigma) ** 2 };
    expect(new OuLikelihood(values, gaps).at(point)).toBeCloseTo(expected, 11);
  });
});

describe('fitOu', () => {
  it.each([
    ['even steps', series(4000, () => 0.5), 0],
    ['uneven steps', weekdays(4000), 0],
    ['observation noise', weekdays(4000), 0.5],
  ])('finds the truth within three standard errors under %s', (_, dt, observationNoise) => {
    const fit = fitOu(simulate(dt, { observationNoise }), { dt, estimateNoise: observationNoise > 0 });
    for (const name of NAMES) {
      expect(Math.abs(fit[name] - TRUTH[name])).toBeLessThan(3 * fit.errors[name]);
      expect(fit.errors[name] / Math.abs(TRUTH[name])).toBeLessThan(0.1);
    }
    expect(fit.observationNoise).toBeCloseTo(observationNoise, 1);
  });

  it.each([0.01, 0.2, 2])('agrees between the search and the closed form at the rate %d', (rate) => {
    const values = simulate(
      series(1500, () => 1),
      { rate },
    );
    const closed = fitOu(values, { dt: 1 });
    const searched = fitOu(values, { dt: series(1500, (t) => 1 + (t % 2) * 1e-12) });
    for (const name of NAMES) {
      expect(searched[name] / closed[name]).toBeCloseTo(1, 5);
      expect(searched.errors[name] / closed.errors[name]).toBeCloseTo(1, 3);
    }
    expect(searched.logLikelihood).toBeCloseTo(closed.logLikelihood, 7);
  });

  it.each([false, true])(
    'gives errors as wide as the scatter of fits to wild shocks (noise: %s)',
    (estimateNoise) => {
      const fits = Array.from({ length: 60 }, (_, seed) => {
        const random = new Random('wild', seed);
        let logSize = 0;
        let value = 0;
        const values = series(1500, () => {
          logSize = 0.9 * logSize + 0.25 * random.normal();
          return (value = 0.8 * value + Math.exp(logSize) * random.normal());
        });
        return fitOu(values, { dt: 1, estimateNoise });
      });
      // Errors for normal shocks are a quarter of sigma's scatter here.
      for (const name of NAMES) {
        const ratio =
          mean(fits.map(({ errors }) => errors[name])) / standardDeviation(fits.map((fit) => fit[name]));
        expect(Math.abs(Math.log(ratio))).toBeLessThan(0.3);
      }
    },
  );

  it('puts the noise at exactly 0 when the series is smoother than the process', () => {
    const rough = simulate(series(400, () => 1));
    const values = rough.subarray(1).map((value, t) => value + rough[t]);
    const fit = fitOu(values, { dt: 1, estimateNoise: true });
    expect(fit.observationNoise).toBe(0);
    expect(fit.rate).toBeCloseTo(fitOu(values, { dt: 1 }).rate, 6);
  });

  it('follows a change of level, scale and unit of time', () => {
    const values = simulate(series(200, () => 1));
    const base = fitOu(values, { dt: 1 });
    fc.assert(
      fc.property(
        fc.integer({ min: -150, max: 150 }),
        fc.nat(1e8),
        fc.integer({ min: 1, max: 999 }),
        (power, level, dt) => {
          const scale = 10 ** power;
          const fit = fitOu(
            values.map((value) => (value + level) * scale),
            { dt },
          );
          expect(fit.mean / scale - level).toBeCloseTo(base.mean, 6);
          expect(fit.rate * dt).toBeCloseTo(base.rate, 6);
          expect((fit.sigma * Math.sqrt(dt)) / scale).toBeCloseTo(base.sigma, 6);
        },
      ),
    );
  });

  const random = new Random(2);
  describe.each([
    ['even steps', () => ({ dt: 1 })],
    ['uneven steps', (count) => ({ dt: weekdays(count) })],
    ['estimated noise', () => ({ dt: 1, estimateNoise: true })],
  ])('with %s', (_, options) => {
    it.each([
      ['constant', series(50, () => 0.1), /constant/],
      ['two-point', Float64Array.of(1, 2), /at least \d values, not 2/],
      ['alternating', series(50, (t) => t % 2), /alternates/],
      ['roughly alternating', series(50, (t) => (t % 2) + 0.01 * random.normal()), /alternates/],
      ['explosive', series(50, (t) => 1.1 ** t), /explodes/],
      ['roughly explosive', series(50, (t) => 1.1 ** t + 0.1 * random.normal()), /explodes/],
      ['shockless', series(50, (t) => 0.9 ** t), /no random part/],
    ])('gives the reason for a %s series', (_, values, reason) => {
      expect(fitOu(values, options(values.length - 1)).reason).toMatch(reason);
    });

    it('gives a reason or finite numbers for any short series', () => {
      fc.assert(
        fc.property(fc.array(fc.integer({ min: -5, max: 5 }), { minLength: 1, maxLength: 9 }), (values) => {
          const { reason, errors, ...fit } = fitOu(Float64Array.from(values), options(values.length - 1));
          if (reason) expect(reason).not.toMatch(/NaN/);
          else
            expect([...Object.values(fit), ...Object.values(errors ?? {})].every(Number.isFinite)).toBe(true);
        }),
      );
    });
  });
});

describe('unitRootTest', () => {
  it('is the t ratio of slope − 1', () => {
    const values = simulate(series(100, () => 1));
    const { slope, residualVariance, previousSumOfSquares } = regressOnPrevious(values);
    const ratio = (slope - 1) / Math.sqrt((residualVariance * 100) / 98 / previousSumOfSquares);
    expect(unitRootTest(fitOu(values, { dt: 1 }).likelihoodRatio, 100).statistic).toBeCloseTo(ratio, 9);
  });

  it.each([
    ['even', 1000, series(200, () => 1)],
    ['uneven', 300, weekdays(200)],
  ])('rejects about one random walk in twenty with %s steps', (_, walks, dt) => {
    const fits = Array.from({ length: walks }, (_, seed) => fitOu(simulate(dt, { rate: 0, seed }), { dt }));
    const rejected = fits.filter(
      (fit) => !fit.reason && unitRootTest(fit.likelihoodRatio, 200).rejectsRandomWalk,
    );
    expect(Math.abs(rejected.length / walks - 0.05)).toBeLessThan(3 * Math.sqrt((0.05 * 0.95) / walks));
  });
});

describe('rateInterval', () => {
  it.each([60, 15, 2])(
    'holds a half-life of %d on 252 rows 19 times in 20, and centres on it',
    (halfLife) => {
      const rate = Math.LN2 / halfLife;
      const gaps = series(251, () => 1);
      const intervals = Array.from({ length: 400 }, (_, seed) => {
        const values = simulate(
          series(551, () => 1),
          { rate, seed },
        ).subarray(300);
        const fit = fitOu(values, { dt: 1 });
        return fit.reason ? [] : rateInterval(values, gaps, fit, false);
      }).flat();
      const share = (test) => intervals.filter(test).length / intervals.length;
      expect(Math.abs(share(({ low, high }) => low <= rate && rate <= high) - 0.95)).toBeLessThan(0.033);
      expect(Math.abs(share(({ median }) => median > rate) - 0.5)).toBeLessThan(0.075);
    },
  );
});
