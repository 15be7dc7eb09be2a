// How often heston-rho's 95% interval holds the true rho, on simulated prices. Takes about ten minutes.
//
//   node scripts/run-ts.js bench/heston-filter/coverage.ts [HISTORIES PER SCENARIO]
import { createHash } from 'node:crypto';
import { estimateHestonMoments, mean, Random, returnsOf, simulateHeston } from '@calfarm/numerics';
import { studies } from '@calfarm/studies';
import { DEFAULT_LIMITS, formatPercent, InlineRunner, runLocally } from '@calfarm/sweep';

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
  const file = Buffer.from(['close', ...prices].join('\n'));
  const dataset = createHash('sha256').update(file).digest('hex');
  const params = { rho: { from: -1, to: 1, step: 0.1 } };
  const runner = new InlineRunner(studies);
  const planned = await runner.run('plan', {
    document: { study: 'heston-rho', data: { dataset }, params, seed },
    datasets: new Map([[dataset, file]]),
    limits: DEFAULT_LIMITS,
  });
  const { summary } = await runLocally(planned, runner, {});
  return summary.groups[0].findings.rho as Interval;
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
