// How often ou-kalman's verdict claims an edge, on random walks and on prices that revert. Takes two minutes.
//
//   node scripts/run-ts.js bench/verdicts/edge-claims.ts [HISTORIES PER RATE]
import { formatPercent } from '@calfarm/cells';
import { Random, simulateOu } from '@calfarm/numerics';
import { findingsOf } from './findings-of.ts';

const ROWS = 1000;
const RATES = [0, 0.1, 0.25, 0.5];
const params = {
  lookback: { from: 20, to: 200, step: 30 },
  sigmaO: { from: 0.01, to: 100, count: 20, scale: 'log' },
};

async function claimsEdge(rate: number, seed: number): Promise<boolean> {
  const halfDays = { start: 1000, steps: new Float64Array(2 * ROWS - 1).fill(0.5), scheme: 'exact' } as const;
  const path = simulateOu({ mean: 1000, rate, sigma: 1 }, halfDays, new Random('edge claims', rate, seed));
  const bars = Array.from({ length: ROWS }, (_, row) => `${path[2 * row]},${path[2 * row + 1]}`);
  const { overfitting } = await findingsOf({ study: 'ou-kalman', params }, ['open,close', ...bars]);
  return (overfitting as { edge: boolean }).edge;
}

const count = Number(process.argv[2] ?? 1000);
console.log('| rate | claims an edge |\n|---|---|');
for (const rate of RATES) {
  let claims = 0;
  for (let seed = 1; seed <= count; seed++) claims += Number(await claimsEdge(rate, seed));
  console.log(`| ${rate} | ${formatPercent(claims / count)} |`);
}
