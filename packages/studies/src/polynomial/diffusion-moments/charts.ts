import { xyChart } from '@calfarm/charts';
import type { Chart } from '@calfarm/core';
import type { Cell } from './params.ts';
import { shapeAt } from './process.ts';

const STEPS = 60;

export function cellCharts(cell: Cell): Chart[] {
  if (cell.maturity === 0) return [];
  // Closer together at first, where the spread grows as the root of time.
  const x = Array.from({ length: STEPS + 1 }, (_, i) => cell.maturity * (i / STEPS) ** 2);
  const shapes = x.map((time) => shapeAt(cell, time));
  const edge = (side: number): number[] =>
    shapes.map(({ mean, variance }) => mean + side * Math.sqrt(variance));
  return [
    xyChart({
      title: `The ${cell.process} process up to its maturity`,
      x: { title: 'time' },
      y: { title: 'X' },
      series: [{ name: 'Mean', x, y: shapes.map(({ mean }) => mean) }],
      bands: [{ name: 'One standard deviation', x, low: edge(-1), high: edge(1) }],
    }),
    xyChart({
      title: 'Its distance from a normal law',
      caption: 'Both are 0 for a normal law.',
      x: { title: 'time' },
      y: { title: 'moment ratio', zero: true },
      series: [
        { name: 'Skewness', x, y: shapes.map(({ skewness }) => skewness) },
        { name: 'Excess kurtosis', x, y: shapes.map(({ excessKurtosis }) => excessKurtosis) },
      ],
    }),
  ];
}
