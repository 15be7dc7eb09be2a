// The five invented shares of the examples. TWIN follows BASE, and the others have trends of their own.
//
//   node scripts/run-ts.js bench/verdicts/example-market.ts > examples/data/five-shares.csv
import { Random } from '@calfarm/numerics';
import { HEADER, marketLines, MARKETS } from './markets.ts';

const start = (kind: keyof typeof MARKETS, key: string): ((share: number) => number) =>
  MARKETS[kind](new Random('example', key));

const base = start('rising', 'BASE');
const gap = start('fastReversion', 'TWIN');
const shares = {
  BASE: start('rising', 'BASE'),
  TWIN: (share: number) => base(share) + 0.5 * gap(share),
  ...Object.fromEntries(['NORTH', 'SOUTH', 'WEST'].map((symbol) => [symbol, start('strongTrend', symbol)])),
};
const lines = Object.entries(shares).flatMap(([symbol, next]) => marketLines(symbol, next, 756, 5));
console.log([HEADER, ...lines].join('\n'));
