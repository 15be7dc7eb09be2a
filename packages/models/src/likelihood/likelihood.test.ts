import { mean, normalCdf, standardDeviation } from '@calfarm/numerics';
import { describe, expect, it } from 'vitest';
import {
  cirLogDensity,
  invert,
  likelihoodOf,
  logGamma,
  logNormal,
  logSumExp,
  modelOf,
  simulate,
  sumOverMoves,
} from '../../test/support.ts';
import { HistoryModel } from '../index.ts';

const MONTH = 1 / 12;

function expectLikelihood(model, values, history, exact, within) {
  const gap = likelihoodOf(model, values, history).total - exact;
  expect(Math.abs(gap)).toBeLessThan(within);
}

const ouLogDensity = ({ kappa, theta, sigma }, step, from, to) =>
  logNormal(
    to,
    theta + (from - theta) * Math.exp(-kappa * step),
    (sigma ** 2 * -Math.expm1(-2 * kappa * step)) / (2 * kappa),
  );

describe('one state', () => {
  it.each([0.3, 6, 40])('has the Gaussian density of ou on months, at kappa %d', (kappa) => {
    const values = { kappa, theta: 1, sigma: 2 };
    const history = simulate(modelOf('ou'), values, { start: 2, rows: 400, step: MONTH });
    const exact = sumOverMoves(history, (from, to) => ouLogDensity(values, MONTH, from, to));
    expectLikelihood(modelOf('ou'), values, history, exact, 0.02);
  });

  it.each([
    ['far from 0', { kappa: 0.3, theta: 6, sigma: 0.6 }],
    ['that reverts within months', { kappa: 8, theta: 4, sigma: 3 }],
    ['that reverts within weeks', { kappa: 25, theta: 4, sigma: 6 }],
    ['that is the square of an ou', { kappa: 14, theta: 1, sigma: Math.sqrt(56) }],
    ['that comes near 0', { kappa: 0.5, theta: 1, sigma: 0.9 }],
    ['that reaches 0', { kappa: 0.5, theta: 1, sigma: 1.6 }],
  ])('has the noncentral χ² density of a cir %s', (_, values) => {
    const history = simulate(modelOf('cir'), values, { start: 2, rows: 400, step: MONTH });
    const exact = sumOverMoves(history, (from, to) => cirLogDensity(values, MONTH, from, to));
    expectLikelihood(modelOf('cir'), values, history, exact, 0.02);
  });

  it('follows a level that moves with time, where the state reaches 0', () => {
    const values = { kappa: 0.5, theta: 1, sigma: 1.6, growth: 0.2 };
    // Dividing by exp(growth·t) leaves a cir that reverts faster.
    const model = modelOf('g = exp(growth*t)\ndX = kappa*(theta*g - X)*dt + sigma*sqrt(g*X)*dW', values);
    const plain = { kappa: 0.7, theta: 0.5 / 0.7, sigma: 1.6 };
    const history = simulate(modelOf('cir'), plain, { start: 0.1, rows: 60, step: MONTH });
    const exact = sumOverMoves(
      history,
      (from, to, row) => cirLogDensity(plain, MONTH, from, to) - 0.2 * (row + 1) * MONTH,
    );
    const prices = history.prices.map((price, row) => price * Math.exp(0.2 * row * MONTH));
    expectLikelihood(model, values, { prices, step: MONTH }, exact, 0.05);
  });

  it('has the density of the 3/2 model, whose inverse is a cir', () => {
    const values = { kappa: 0.4, theta: 5, sigma: 0.5 };
    const history = simulate(modelOf('three-halves'), values, { start: 5, rows: 400, step: MONTH });
    const inverse = { kappa: 2, theta: (0.4 + 0.25) / 2, sigma: 0.5 };
    const exact = sumOverMoves(
      history,
      (from, to) => cirLogDensity(inverse, MONTH, 1 / from, 1 / to) - 2 * Math.log(to),
    );
    expectLikelihood(modelOf('three-halves'), values, history, exact, 0.02);
  });

  it('takes a negative volatility, and gives the exact residuals', () => {
    const values = { kappa: 3, theta: 1, sigma: 0.8 };
    const model = modelOf('dX = kappa*(theta - log(X))*X*dt + sigma^2/2*X*dt - sigma*X*dW', values);
    const history = simulate(model, values, { start: 2, rows: 400, step: MONTH });
    const exact = sumOverMoves(
      history,
      (from, to) => ouLogDensity(values, MONTH, Math.log(from), Math.log(to)) - Math.log(to),
    );
    expectLikelihood(model, values, history, exact, 0.01);
    const deviation = 0.8 * Math.sqrt(-Math.expm1(-0.5) / 6);
    const logs = history.prices.map(Math.log);
    likelihoodOf(model, values, history)
      .residuals()
      .scores.forEach((score, row) => {
        expect(score).toBeCloseTo((logs[row + 1] - 1 - (logs[row] - 1) * Math.exp(-0.25)) / deviation, 1);
      });
  });

  it('follows a mean and a volatility that change with time', () => {
    const values = { kappa: 2, slope: 0.3, sigma: 1, growth: 0.05 };
    const model = modelOf('dX = kappa*(slope*t - X)*dt + sigma*exp(growth*t)*dW', values);
    const history = simulate(model, values, { start: 0, rows: 400, step: MONTH });
    const trend = (row) => 0.3 * (row * MONTH - 1 / 2);
    const exact = sumOverMoves(history, (from, to, row) =>
      logNormal(
        to,
        trend(row + 1) + (from - trend(row)) * Math.exp(-2 * MONTH),
        (Math.exp(0.1 * (row + 1) * MONTH) * -Math.expm1(-4.1 * MONTH)) / 4.1,
      ),
    );
    expectLikelihood(model, values, history, exact, 0.03);
  });

  it('has the density of an ou that is written with a kink', () => {
    const values = { kappa: 2, other: 2, sigma: 1 };
    const model = modelOf('dX = -kappa*max(X, 0)*dt - other*min(X, 0)*dt + sigma*dW', values);
    const history = simulate(model, values, { start: 0.3, rows: 400, step: MONTH });
    const exact = sumOverMoves(history, (from, to) => ouLogDensity({ ...values, theta: 0 }, MONTH, from, to));
    expectLikelihood(model, values, history, exact, 0.02);
  });

  it('has the density of a Brownian motion that is pushed towards 0 at a constant speed', () => {
    const model = modelOf('dX = -push*max(min(X*1000, 1), -1)*dt + dW', { push: 2 });
    const history = simulate(model, { push: 2 }, { start: 0.1, rows: 400, step: MONTH });
    const exact = sumOverMoves(history, (from, to) => {
      const direct = 2 * (Math.abs(from) - Math.abs(to)) - 2 * MONTH + logNormal(to, from, MONTH);
      const crossing = normalCdf((2 * MONTH - Math.abs(from) - Math.abs(to)) / Math.sqrt(MONTH));
      return Math.log(Math.exp(direct) + 2 * Math.exp(-4 * Math.abs(to)) * crossing);
    });
    expectLikelihood(model, { push: 2 }, history, exact, 0.05);
  });
});

describe('jumps', () => {
  const DAY = 1 / 252;
  const mertonLogDensity = ({ mu, sigma, jumpRate, jumpMean, jumpVol }, from, to) =>
    logSumExp(
      Array.from(
        { length: 80 },
        (_, n) =>
          n * Math.log(jumpRate * DAY) -
          jumpRate * DAY -
          logGamma(n + 1) +
          logNormal(
            Math.log(to / from),
            (mu - sigma ** 2 / 2) * DAY + n * jumpMean,
            sigma ** 2 * DAY + n * jumpVol ** 2,
          ),
      ),
    ) - Math.log(to);

  it.each([
    ['rare and large', { mu: 0.1, sigma: 0.15, jumpRate: 3, jumpMean: -0.05, jumpVol: 0.1 }],
    ['frequent and small', { mu: 0.1, sigma: 0.06, jumpRate: 200, jumpMean: -0.001, jumpVol: 0.01 }],
    ['of one size', { mu: 0.1, sigma: 0.1, jumpRate: 20, jumpMean: -0.03, jumpVol: 0 }],
  ])("are Merton's Poisson mixture when they are %s, even on a day that loses a quarter", (_, values) => {
    const history = simulate(modelOf('merton'), values, { start: 100, rows: 1000 });
    history.prices = history.prices.map((price, row) => (row > 500 ? 0.75 * price : price));
    const exact = sumOverMoves(history, (from, to) => mertonLogDensity(values, from, to));
    expectLikelihood(modelOf('merton'), values, history, exact, 1e-3);
  });

  it("have Kou's density", () => {
    const values = { mu: 0.1, sigma: 0.1, jumpRate: 100, upShare: 0.4, upMean: 0.008, downMean: 0.015 };
    const history = simulate(modelOf('kou'), values, { start: 100, rows: 500 });
    const characteristic = (u) => {
      const up = 40 / (1 + (0.008 * u) ** 2);
      const down = 60 / (1 + (0.015 * u) ** 2);
      return [DAY * (up + down - 100 - 0.005 * u * u), DAY * u * (0.095 + 0.008 * up - 0.015 * down)];
    };
    const exact = sumOverMoves(history, (from, to) =>
      Math.log(invert(characteristic, Math.log(to / from), 5, 300) / to),
    );
    expectLikelihood(modelOf('kou'), values, history, exact, 1e-3);
  });

  it.each([DAY, MONTH])('decay with a state that reverts, over steps of %d', (step) => {
    const values = { kappa: 6, theta: 15, sigma: 10, rate: 12, size: 4 };
    const model = modelOf(
      'dX = kappa*(theta - X)*dt + sigma*dW + J*dN\nN ~ poisson(rate)\nJ ~ exponential(size)',
      values,
    );
    const history = simulate(model, values, { start: 20, rows: 1000, step });
    const decay = Math.exp(-6 * step);
    const characteristic = (u) => [
      (-100 * (1 - decay ** 2) * u * u) / 24 + Math.log((1 + (4 * decay * u) ** 2) / (1 + 16 * u * u)),
      2 * (Math.atan(4 * u) - Math.atan(4 * decay * u)),
    ];
    const exact = sumOverMoves(history, (from, to) =>
      Math.log(invert(characteristic, to - 15 - (from - 15) * decay, 0.04, 400)),
    );
    expectLikelihood(model, values, history, exact, 0.01);
  });

  it('do not explain a fall, if they only go up', () => {
    const values = { sigma: 1, rate: 0.4, size: 5 };
    const model = modelOf('dX = sigma*dW + J*dN\nN ~ poisson(rate)\nJ ~ exponential(size)', values);
    // A jump matters only if it is small, so two are negligible.
    const withJump =
      Math.log((0.4 * MONTH) / 5) +
      3 / 5 +
      MONTH / 50 +
      Math.log(normalCdf((-3 - MONTH / 5) / Math.sqrt(MONTH)));
    const exact = logSumExp([logNormal(-3, 0, MONTH), withJump]) - 0.4 * MONTH;
    expectLikelihood(model, values, { prices: Float64Array.of(0, -3), step: MONTH }, exact, 1e-3);
  });

  it('come faster as the state rises, as the Riccati equations say', () => {
    const values = { kappa: 36, theta: 12, sigma: 14, rate: 4, size: 1.7 };
    const model = modelOf(
      'dX = kappa*(theta - X)*dt + sigma*dW + J*dN\nN ~ poisson(rate*X)\nJ ~ exponential(size)',
      values,
    );
    const history = simulate(model, values, { start: 15, rows: 1000 });
    // The characteristic function is exp(A + B·from). The state is [A, B], as real and imaginary parts.
    const slope = ([, , re, im]) => {
      const modulus = (1 - 1.7 * re) ** 2 + (1.7 * im) ** 2;
      return [
        432 * re + 98 * (re * re - im * im),
        432 * im + 196 * re * im,
        -36 * re + 4 * ((1 - 1.7 * re) / modulus - 1),
        -36 * im + (4 * 1.7 * im) / modulus,
      ];
    };
    const solved = Array.from({ length: 200 }, (_, k) => {
      let state = [0, 0, 0, 0.05 * k];
      const along = (rates, time) => state.map((each, i) => each + time * rates[i]);
      for (let i = 0; i < 50; i++) state = along(slope(along(slope(state), DAY / 100)), DAY / 50);
      return state;
    });
    const exact = sumOverMoves(history, (from, to) => {
      const characteristic = (u) => {
        const [a, b, re, im] = solved[Math.round(u / 0.05)];
        return [a + re * from, b + im * from];
      };
      return Math.log(invert(characteristic, to, 0.05, 200));
    });
    expectLikelihood(model, values, history, exact, 0.3);
    const { scores } = likelihoodOf(model, values, history).residuals();
    expect(Math.max(...scores)).toBeLessThan(4.5);
  });

  it('give a density with the right mass and mean where the volatility, the rate and the size depend on the state', () => {
    const values = { kappa: 6, theta: 15, sigma: 3, rate: 1, size: 0.6 };
    const model = modelOf(
      'dX = kappa*(theta - X)*dt + sigma*sqrt(X)*dW + sqrt(X)*J*dN\nN ~ poisson(rate*X)\nJ ~ exponential(size)',
      values,
    );
    const ends = Array.from({ length: 400 }, (_, i) => 12 + 0.15 * i);
    const { rows } = likelihoodOf(model, values, {
      prices: Float64Array.from(ends.flatMap((end) => [20, end])),
      step: DAY,
    });
    const moment = (f) => ends.reduce((sum, end, i) => sum + 0.15 * f(end) * Math.exp(rows[2 * i]), 0);
    const speed = 6 * (15 - 20) + 20 * Math.sqrt(20) * 0.6;
    expect(moment(() => 1)).toBeCloseTo(1, 3);
    expect(moment((end) => end - 20) / DAY / speed).toBeCloseTo(1, 1);
  });
});

describe('a hidden state', () => {
  const LEVEL = 'dX = (m - a*X)*dt + sigma*dW1\ndm = kappa*(theta - m)*dt + xi*dW2\ndW1*dW2 = rho*dt';

  /** Kalman's filter for dX = (m − a·X)dt + σ dW₁ and dm = κ(θ − m)dt + ξ dW₂, with the exact step. */
  function kalman({ a, sigma, kappa, theta, xi, rho }, history) {
    const { step } = history;
    const integral = (rate) => (rate === 0 ? step : -Math.expm1(-rate * step) / rate);
    // Of e^−as and e^−κs, the integrals of their squares and their product.
    const [own, hidden, mixed] = [2 * a, 2 * kappa, a + kappa].map(integral);
    const through = xi / (kappa - a);
    const moveVariance =
      sigma ** 2 * own +
      through ** 2 * (own - 2 * mixed + hidden) +
      2 * rho * sigma * through * (own - mixed);
    const shared = xi * (through * (mixed - hidden) + rho * sigma * mixed);
    const decay = Math.exp(-kappa * step);
    const b = (Math.exp(-a * step) - decay) / (kappa - a);
    let level = 0;
    let variance = xi ** 2 / (2 * kappa);
    return sumOverMoves(history, (from, to) => {
      const surprise = to - from * Math.exp(-a * step) - theta * integral(a) - b * level;
      const total = b * b * variance + moveVariance;
      const covariance = b * decay * variance + shared;
      level = decay * level + (covariance / total) * surprise;
      variance = decay ** 2 * variance + xi ** 2 * hidden - covariance ** 2 / total;
      return logNormal(surprise, 0, total);
    });
  }

  it.each([
    ['a trend, on days', 1 / 252, { a: 0, sigma: 1, kappa: 3, xi: 8 }],
    ['a trend, on months', MONTH, { a: 0, sigma: 1, kappa: 3, xi: 8 }],
    ['a level that is slowly reached', MONTH, { a: 1.5, sigma: 1, kappa: 0.3, xi: 3 }],
    ['a level that is closely followed', MONTH, { a: 15, sigma: 0.3, kappa: 0.5, xi: 50 }],
  ])("has the likelihood of Kalman's filter for %s", (_, step, others) => {
    const values = { ...others, theta: 0.5, rho: -0.5 };
    const model = modelOf(LEVEL, values);
    const history = simulate(model, values, { start: 0, rows: 1000, step });
    const exact = kalman(values, history);
    expectLikelihood(model, values, history, exact, 1e-6);
    // A term that is nearly 0 and not linear sends it to the grid.
    const bent = modelOf(LEVEL.replace('- a*X', '- a*X + 1e-8*abs(m)'), values);
    expect(new HistoryModel(bent).kind).toBe('hidden');
    expectLikelihood(bent, values, history, exact, 0.1);
  });

  it.each(['(X - 2)^0.7', 'max(X, 50)', '1/(X - 1)'])(
    'is not taken for linear beside a volatility of %s',
    (volatility) => {
      expect(new HistoryModel(modelOf(`dX = m*dt + ${volatility}*dW1\ndm = -m*dt + dW2`)).kind).toBe(
        'hidden',
      );
    },
  );

  it('may, in a linear model, depend on the price and on time, and move the log of the price', () => {
    const values = { a: 15, sigma: 0.01, kappa: 0.5, theta: 0.5, xi: 3, rho: -0.5, m0: 1 };
    const history = simulate(modelOf(LEVEL, values), values, { start: 0, rows: 400, step: MONTH });
    // The same model for S = exp(X) and u = m − a·X + t/100.
    const other = modelOf(
      `pull = u - t/100
      dS = (pull + sigma^2/2)*S*dt + sigma*S*dW1
      du = (kappa*(theta - pull - a*log(S)) - a*pull + 1/100)*dt + xi*dW2 - a*sigma*dW1
      dW1*dW2 = rho*dt`,
      { ...values, u0: 1 },
    );
    const plain = likelihoodOf(modelOf(LEVEL, values), values, history);
    const found = likelihoodOf(
      other,
      { ...values, u0: 1 },
      { ...history, prices: history.prices.map(Math.exp) },
    );
    expect(found.total + sumOverMoves(history, (_, to) => to)).toBeCloseTo(plain.total, 1);
    expect(standardDeviation(found.residuals().scores)).toBeCloseTo(1, 0.7);
  });

  it.each([
    ['heston', { xi: 0.5 }],
    ['heston', { xi: 1.4 }],
    ['bates', { xi: 0.5, jumpRate: 10, jumpMean: -0.02, jumpVol: 0.03 }],
  ])('gives %s at %j the Fourier density of two days, summed over the price between', (name, others) => {
    const values = { mu: 0.05, v0: 0.03, kappa: 5, theta: 0.04, rho: -0.7, ...others };
    const { xi, jumpRate = 0, jumpMean = 0, jumpVol = 0 } = values;
    const step = 1 / 252;
    // The Riccati equations, by Euler's method on fine steps.
    const characteristic = (u) => {
      let [real, imaginary, logModulus, angle] = [0, 0, 0, 0];
      for (let i = 0, h = (2 * step) / 1000; i < 1000; i++) {
        logModulus += h * 0.2 * real;
        angle += h * 0.2 * imaginary;
        [real, imaginary] = [
          real +
            h *
              ((-u * u) / 2 -
                5 * real +
                0.7 * xi * u * imaginary +
                (xi * xi * (real ** 2 - imaginary ** 2)) / 2),
          imaginary + h * (-u / 2 - 5 * imaginary - 0.7 * xi * u * real + xi * xi * real * imaginary),
        ];
      }
      const jumps = 2 * step * jumpRate;
      const size = Math.exp(-((u * jumpVol) ** 2) / 2);
      return [
        logModulus + 0.03 * real + jumps * (size * Math.cos(u * jumpMean) - 1),
        angle + 0.03 * imaginary + 0.1 * step * u + jumps * size * Math.sin(u * jumpMean),
      ];
    };
    const middles = Array.from({ length: 25 }, (_, i) => 0.008 * (i - 12));
    const subject = modelOf(name);
    for (const end of [-0.04, 0, 0.025]) {
      const filtered = middles.reduce((sum, middle) => {
        const prices = Float64Array.of(1, Math.exp(middle), Math.exp(end));
        return sum + 0.008 * Math.exp(likelihoodOf(subject, values, { prices, step }).total + middle + end);
      }, 0);
      expect(Math.abs(filtered / invert(characteristic, end, 12, 80) - 1)).toBeLessThan(0.02);
    }
  });

  it('gives a crash in monthly rows a density that is smooth in the parameters', () => {
    const prices = Float64Array.of(100, 102, 104, 106, 108, 81);
    const { exact, known } = new HistoryModel(modelOf('garch-diffusion')).open({ prices, step: MONTH });
    const values = { mu: 0.08, v0: 0.015, kappa: 1.4, theta: 0.056, rho: -0.93, ...known };
    const heights = Array.from(
      { length: 12 },
      (_, i) => exact.logDensities({ ...values, xi: 3.1 + 0.04 * i })[4],
    );
    const bends = heights.slice(2).map((height, i) => Math.abs(height - 2 * heights[i + 1] + heights[i]));
    expect(Math.max(...bends)).toBeLessThan(0.01);
  });

  it('gives the same likelihood however the hidden state is written', () => {
    const values = { mu: 0.1, kappa: 6, theta: -3.5, xi: 3, rho: -0.6 };
    const rest = 'dW1*dW2 = rho*dt';
    const inLogs = modelOf(
      `dS = mu*S*dt + exp(h/2)*S*dW1\ndh = kappa*(theta - h)*dt + xi*dW2\n${rest}`,
      values,
    );
    const inLevels = modelOf(
      `dS = mu*S*dt + sqrt(v)*sqrt(S^2)*dW1\ndv = (kappa*(theta - log(v)) + xi^2/2)*v*dt + xi*v*dW2\n${rest}`,
      values,
    );
    const history = simulate(inLogs, values, { start: 100, rows: 1000 });
    expectLikelihood(inLevels, values, history, likelihoodOf(inLogs, values, history).total, 0.01);
  });
});

it.each([
  ['cir', { kappa: 3, theta: 1, sigma: 3 }, 1],
  ['kou', { mu: 0, sigma: 0.1, jumpRate: 100, upShare: 0.4, upMean: 0.008, downMean: 0.015 }, 100],
  ['heston', { mu: 0, v0: 0.04, kappa: 5, theta: 0.04, xi: 0.8, rho: -0.7 }, 100],
  ['sabr', { a0: 2, beta: 0.5, nu: 0.3, rho: -0.5 }, 100],
])('gives standard normal residuals on a history of %s itself', (name, values, start) => {
  const history = simulate(modelOf(name), values, { start, rows: 1500 });
  const { scores } = likelihoodOf(modelOf(name), values, history).residuals();
  expect(Math.abs(mean(scores))).toBeLessThan(3 / Math.sqrt(1500));
  expect(Math.abs(standardDeviation(scores) - 1)).toBeLessThan(3 / Math.sqrt(3000));
});
