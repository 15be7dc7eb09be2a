// How often the verdict claims an edge, on markets that have none and on markets that have one.
//
//   node scripts/run-ts.js bench/verdicts/edge-claims.ts [HISTORIES PER MARKET] [MARKET]...
import type { LuckFindings } from '@calfarm/backtest';
import { formatPercent } from '@calfarm/core';
import { summaryOf } from './findings-of.ts';
import { marketFile, MARKETS } from './markets.ts';

const ROWS = 2520;
const LEVEL = 0.05;
const SWEEPS = [
  { study: 'sma-cross', params: { warmup: 200, fast: [5, 10, 20, 40], slow: [50, 100, 150, 200] } },
  {
    study: 'ou-kalman',
    params: { lookback: [20, 60, 180], sigmaO: { from: 0.1, to: 100, count: 7, scale: 'log' } },
  },
];

const count = Number(process.argv[2] ?? 200);
const kinds = process.argv.length > 3 ? process.argv.slice(3) : Object.keys(MARKETS);
console.log('| market | sma-cross | ou-kalman | ou-kalman, a row later too | sma-cross, against zero |');
console.log('|---|---|---|---|---|');
for (const kind of kinds as (keyof typeof MARKETS)[]) {
  const lines = marketFile(kind, count, ROWS);
  const found: LuckFindings[][] = [];
  for (const spec of SWEEPS)
    found.push(
      (await summaryOf(spec, lines)).groups.map(({ findings }) => findings as unknown as LuckFindings),
    );
  const share = (sweep: number, test: (findings: LuckFindings) => unknown): string =>
    formatPercent(found[sweep].filter(test).length / count);
  const passes = ({ timing }: LuckFindings): boolean => (timing.pValue ?? 1) <= LEVEL;
  const shares = [
    ...SWEEPS.map((_, sweep) => share(sweep, passes)),
    share(1, (findings) => passes(findings) && (findings.timing.delayedPValue ?? 1) <= LEVEL),
    share(0, ({ overfitting }) => overfitting.edge),
  ];
  console.log(`| ${kind} | ${shares.join(' | ')} |`);
}
