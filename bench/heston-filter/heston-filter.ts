import {
  drawFilterNumbers,
  drawFirstVariances,
  hestonLikelihood,
  Random,
  returnsOf,
  simulateHeston,
} from '@calfarm/numerics';
import { type Comparison, fastestSeconds, formatSeconds, runPeer } from '../comparison.ts';

const MODEL = { mu: 3e-4, kappa: 0.03, theta: 1.6e-4, xi: 0.0025, rho: -0.6 };
const ROWS = 756;
const PARTICLES = 1000;
const REPEATS = 60;

export const hestonFilter: Comparison = () => {
  const prices = simulateHeston(MODEL, { price: 100, variance: MODEL.theta, rows: ROWS }, new Random('path'));
  const { residuals } = returnsOf(prices);
  const draws = drawFilterNumbers(residuals.length, PARTICLES, new Random('filter'));
  const likelihood = hestonLikelihood(residuals, draws);
  const seconds = fastestSeconds(REPEATS, () => likelihood(MODEL));
  const peer = runPeer<{ logLikelihood: number; seconds: number }>('heston-filter/numba_filter.py', {
    residuals: [...residuals],
    first: [...drawFirstVariances(MODEL, draws)],
    shocks: [...draws.shocks],
    offsets: [...draws.offsets],
    uniforms: [...draws.uniforms],
    model: MODEL,
    repeats: REPEATS,
  });
  const perStep = (time: number): string => formatSeconds(time / (residuals.length * PARTICLES));
  return [
    {
      what: 'Heston particle filter, speed',
      against: 'the same filter in Numba',
      ratio: peer.seconds / seconds,
      goal: { atLeast: 1 },
      detail:
        `${perStep(seconds)} and ${perStep(peer.seconds)} per particle and row; ` +
        `log likelihoods ${likelihood(MODEL).toFixed(2)} and ${peer.logLikelihood.toFixed(2)}`,
    },
  ];
};
