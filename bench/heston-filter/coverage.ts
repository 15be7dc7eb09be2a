// How often heston-rho's 95% interval holds the true rho, on simulated prices. Takes a few minutes.
//
//   node scripts/run-ts.js bench/heston-filter/coverage.ts [HISTORIES PER SCENARIO]
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { estimateHestonMoments, mean, Random, returnsOf, simulateHeston } from '@calfarm/numerics';
import { formatPercent, type SweepSummary } from '@calfarm/sweep';
import { projectFile } from '../comparison.ts';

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

function intervalsOf(histories: Float64Array[]): Interval[] {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'calfarm-coverage-'));
  try {
    const data = histories.map((prices, i) => {
      fs.writeFileSync(path.join(folder, `${i}.csv`), ['close', ...prices].join('\n'));
      return `${i}.csv`;
    });
    const spec = { study: 'heston-rho', data, params: { rho: { from: -1, to: 1, step: 0.1 } } };
    const [specFile, out] = [path.join(folder, 'spec.json'), path.join(folder, 'out')];
    fs.writeFileSync(specFile, JSON.stringify(spec));
    execFileSync(process.execPath, [projectFile('bin/calfarm.js'), 'run', specFile, '--out', out], {
      stdio: 'pipe',
    });
    const summary = JSON.parse(fs.readFileSync(path.join(out, 'summary.json'), 'utf8')) as SweepSummary;
    return summary.groups.map(({ findings }) => findings.rho as Interval);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

const count = Number(process.argv[2] ?? 200);
console.log('| rows | xi | rho | refused | covered | mean width |\n|---|---|---|---|---|---|');
for (const { rows, xi, rho } of SCENARIOS) {
  const histories = Array.from({ length: count }, (_, i) =>
    simulateHeston(
      { ...BASE, xi, rho },
      { price: 100, variance: BASE.theta, rows },
      new Random('coverage', rows, xi, rho, i),
    ),
  );
  // The study refuses a history whose moments show no stochastic volatility.
  const intervals = intervalsOf(
    histories.filter((prices) => estimateHestonMoments(returnsOf(prices)).dynamics),
  );
  const covered = formatPercent(mean(intervals.map(({ low, high }) => Number(low <= rho && rho <= high))));
  const width = mean(intervals.map(({ low, high }) => high - low)).toFixed(2);
  console.log(`| ${rows} | ${xi} | ${rho} | ${count - intervals.length} | ${covered} | ${width} |`);
}
