// The statistics that the verdict leaves out.
import { tableChart } from '@calfarm/charts';
import { type Chart, formatPercent, formatValue } from '@calfarm/core';
import { short } from '../../wording.ts';
import { formatConfidence, formatSharpe } from './profit-verdict.ts';
import { formatP } from './timing-verdict.ts';
import type { LuckFindings } from './types.ts';

const show = (value: number | null, format: (value: number) => string): string =>
  value === null ? 'n/a' : format(value);

export function statisticsTable({ timing, overfitting, walkForward }: LuckFindings, notes: string[]): Chart {
  const rows: [string, number | null, (value: number) => string, string][] = [
    ['p-value of timing', timing.pValue, formatP, '0.05 or less'],
    ['The same, a row later', timing.delayedPValue, formatP, '0.05 or less'],
    ['Break-even cost', timing.breakEvenCostBps, (cost) => `${short(cost)} bps`, 'above your cost'],
    ['Best Sharpe ratio by chance', overfitting.luckySharpe, formatSharpe, "below the best cell's"],
    ['Deflated Sharpe ratio', overfitting.deflatedSharpe, formatConfidence, '0.95 or more'],
    [
      'Probability of overfitting',
      overfitting.probability,
      (share) => formatPercent(share, 0),
      'well under 50%',
    ],
    ['Walk-forward return', walkForward.return, formatPercent, 'a profit'],
    ['Walk-forward Sharpe ratio', walkForward.sharpe, formatSharpe, 'above 0'],
    ['Walk-forward t statistic', walkForward.tStatistic, formatSharpe, '2.58 or more'],
  ];
  const reasons = new Set([timing.reason, overfitting.reason, walkForward.reason].filter(Boolean));
  return tableChart({
    title: 'Statistics of luck',
    caption: [
      "Only the test of timing allows for the market's drift. The others compare with zero.",
      ...(reasons.size > 0 ? ['Some are missing.', ...reasons] : []),
      ...notes,
    ].join(' '),
    header: ['Statistic', 'Value', 'Good is'],
    rows: rows.flatMap(([name, value, format, good]) =>
      value === null ? [] : [[name, format(value), good]],
    ),
  });
}

export function conditionsTable(findings: LuckFindings, sharpe: number | null): Chart {
  const names = Object.keys(findings.conditions);
  return tableChart({
    title: 'Each condition by itself',
    caption: "Cells are compared only with those of the same conditions. The first row has the best cell's.",
    header: [...names, 'Best Sharpe', 'p-value', 'Deflated Sharpe'],
    rows: [{ ...findings, sharpe }, ...findings.byCondition].map((each) => [
      ...names.map((name) => formatValue(each.conditions[name])),
      formatSharpe(each.sharpe),
      show(each.timing.pValue, formatP),
      show(each.overfitting.deflatedSharpe, formatConfidence),
    ]),
  });
}
