// How often heston-rho's 95% interval holds the true rho, on simulated prices. Takes about ten minutes.
//
//   node scripts/run-ts.js bench/verdicts/rho-coverage.ts [HISTORIES PER SCENARIO]
import { formatPercent } from '@calfarm/core';
import { estimateHestonMoments, mean, Random, returnsOf, simulateHeston } from '@calfarm/numerics';
import { findingsOf } from './findings-of.ts';

interface Interval {
  low: number;
  high: number;
}

const BASE = { mu: 0.0003, kappa: 0.03, theta: 0.00016 };
const SCENARIOS = [
  { rows: 756, xi: 0.0025, rho: -0.7 },
  { rows: 756, xi: 0.0025, rho: 0 },
  { rows: 756, xi: 0.005, rho: -0.7 },
  { rows: 756, xi: 0.0012, rho: 0.4 },
  { rows: 2520, xi: 0.0025, rho: -0.7 },
];

async function intervalOf(prices: Float64Array, seed: number): Promise<Interval> {
  const params = { rho: { from: -1, to: 1, step: 0.1 } };
  return (await findingsOf({ study: 'heston-rho', params, seed }, ['close', ...prices])).rho as Interval;
}

const count = Number(process.argv[2] ?? 200);
console.log('| rows | xi | rho | refused | covered | mean width |\n|---|---|---|---|---|---|');
for (const { rows, xi, rho } of SCENARIOS) {
  const intervals: Interval[] = [];
  for (let seed = 1; seed <= count; seed++) {
    const start = { price: 100, variance: BASE.theta, rows };
    const prices = simulateHeston({ ...BASE, xi, rho }, start, new Random('coverage', rows, xi, rho, seed));
    // The study refuses a history whose moments show no stochastic volatility.
    if (estimateHestonMoments(returnsOf(prices)).dynamics) intervals.push(await intervalOf(prices, seed));
  }
  const covered = formatPercent(mean(intervals.map(({ low, high }) => Number(low <= rho && rho <= high))));
  const width = mean(intervals.map(({ low, high }) => high - low)).toFixed(2);
  console.log(`| ${rows} | ${xi} | ${rho} | ${count - intervals.length} | ${covered} | ${width} |`);
}
