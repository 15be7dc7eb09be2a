// How often the verdict claims an edge, on markets that have none and on markets that have one.
//
//   node scripts/run-ts.js bench/verdicts/edge-claims.ts [HISTORIES PER MARKET] [MARKET]...
import { defineStrategy, type LuckFindings } from '@calfarm/backtest';
import { formatPercent } from '@calfarm/core';
import * as z from 'zod';
import { summaryOf } from './findings-of.ts';
import { marketFile, MARKETS } from './markets.ts';

type Timing = LuckFindings['timing'];

const ROWS = 2520;
const WITHOUT_EDGE = ['flat', 'rising', 'clustered', 'correlated'];

/** It holds more the further the price is below its peak, and all at `depth`. */
const dips = defineStrategy({
  name: 'dips',
  params: { depth: z.number() },
  positions({ depth }, { data: { close } }) {
    const positions = new Float64Array(close.length);
    for (let t = 0, peak = 0; t < close.length; t++)
      positions[t] = Math.min((1 - close[t] / (peak = Math.max(peak, close[t]))) / depth, 1);
    return positions;
  },
});

const SWEEPS = [
  { study: 'sma-cross', params: { fast: [5, 10, 20, 40], slow: [50, 100, 150, 200] } },
  { study: 'dips', params: { depth: [0.05, 0.1, 0.2, 0.4] } },
  { study: 'pairs', params: { window: [30, 60, 120], entry: [1, 2] } },
  {
    study: 'ou-kalman',
    params: { lookback: [20, 60, 180], sigmaO: { from: 0.1, to: 100, count: 7, scale: 'log' } },
  },
];

const count = Number(process.argv[2] ?? 200);
const kinds = process.argv.length > 3 ? process.argv.slice(3) : Object.keys(MARKETS);
const shareOf = (tests: Timing[], level: number, key: 'pValue' | 'delayedPValue' = 'pValue'): string =>
  formatPercent(
    tests.filter((test) => Math.max(test.pValue ?? 1, test[key] ?? 1) <= level).length / tests.length,
  );

const withoutEdge = SWEEPS.map((): Timing[] => []);
console.log(`| market | ${SWEEPS.map(({ study }) => study).join(' | ')} | ou-kalman, a row later too |`);
for (const kind of kinds as (keyof typeof MARKETS)[]) {
  const lines = marketFile(kind, count, ROWS);
  const found: Timing[][] = [];
  for (const spec of SWEEPS) {
    // All pairs of a few symbols would pass or fail together, so each symbol is paired with the next alone.
    const rowsOf = (symbol: number): string[] => lines.slice(1 + symbol * ROWS, 1 + (symbol + 1) * ROWS);
    const pairOf = (_: unknown, symbol: number): string[] => [
      lines[0],
      ...rowsOf(symbol),
      ...rowsOf((symbol + 1) % count),
    ];
    const tests: Timing[] = [];
    for (const file of spec.study === 'pairs' ? Array.from({ length: count }, pairOf) : [lines])
      for (const { findings } of (await summaryOf({ ...spec, data: { splits: 'keep' } }, file, [dips]))
        .groups)
        tests.push(findings.timing as Timing);
    found.push(tests);
  }
  if (WITHOUT_EDGE.includes(kind)) found.forEach((tests, sweep) => withoutEdge[sweep].push(...tests));
  const shares = [...found.map((tests) => shareOf(tests, 0.05)), shareOf(found[3], 0.05, 'delayedPValue')];
  console.log(`| ${kind} | ${shares.join(' | ')} |`);
}

console.log('\n| without an edge | tests | at 0.05 | at 0.01 | at 0.001 |');
for (const [sweep, tests] of withoutEdge.entries()) {
  const shares = [0.05, 0.01, 0.001].map((level) => shareOf(tests, level));
  console.log(`| ${[SWEEPS[sweep].study, tests.length, ...shares].join(' | ')} |`);
}
