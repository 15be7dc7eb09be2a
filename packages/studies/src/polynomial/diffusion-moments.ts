import { xyChart } from '@calfarm/charts';
import {
  CellError,
  type Chart,
  type Conclusion,
  defineStudy,
  formatCount,
  formatNumber,
  formatRange,
  formatValue,
  type GroupResults,
  InputError,
  type Row,
} from '@calfarm/core';
import { type Reversion, scalarPresets, scalarShape, type Shape } from '@calfarm/numerics';
import * as z from 'zod';

const params = {
  process: z
    .enum(['brownian', 'ou', 'garch', 'square-root', 'jacobi'])
    .describe(
      'The variance rate: σ² (ou), σ²X² (garch), σ²X (square-root) or σ²X(1 − X) (jacobi). brownian is standard.',
    ),
  kappa: z.number().min(0).optional().describe('The speed in the drift κ(θ − X). Not for brownian.'),
  theta: z.number().optional().describe('The level that X reverts to. Not for brownian.'),
  sigma: z.number().min(0).optional().describe('The size of the noise. Not for brownian.'),
  x0: z.number().describe('Where X starts.'),
  maturity: z.number().min(0).describe('The time at which the moments are taken.'),
};

const metrics = {
  mean: { description: 'The mean of X at maturity.' },
  variance: { description: 'The variance of X at maturity.' },
  skewness: { description: 'The skewness of X at maturity. Empty without variance.' },
  excessKurtosis: { description: 'The kurtosis of X at maturity, less 3. Empty without variance.' },
};

type Cell = z.output<z.ZodObject<typeof params>>;
type MetricName = keyof typeof metrics;

// Where each process lives. Outside, its variance rate would be negative or its drift would lead there.
const STATE_SPACES: Partial<Record<Cell['process'], { high: number; wording: string }>> = {
  garch: { high: Infinity, wording: 'at least 0' },
  'square-root': { high: Infinity, wording: 'at least 0' },
  jacobi: { high: 1, wording: 'between 0 and 1' },
};

/** Null for Brownian motion, which has none. */
function reversionOf(cell: Cell): Reversion | null {
  if (cell.process === 'brownian') return null;
  const needed = (name: keyof Reversion): number => {
    if (cell[name] === undefined)
      throw new InputError(`is required for the ${cell.process} process`, `params.${name}`);
    return cell[name];
  };
  return { kappa: needed('kappa'), theta: needed('theta'), sigma: needed('sigma') };
}

function checkProcess(cell: Cell): void {
  const reversion = reversionOf(cell);
  const space = STATE_SPACES[cell.process];
  if (!reversion || !space) return;
  for (const [name, value] of Object.entries({ theta: reversion.theta, x0: cell.x0 })) {
    if (value < 0 || value > space.high) {
      throw new InputError(
        `must be ${space.wording} for the ${cell.process} process, but is ${value}`,
        `params.${name}`,
      );
    }
  }
}

function shapeAt(cell: Cell, time: number): Shape {
  const reversion = reversionOf(cell);
  const diffusion = reversion ? scalarPresets[cell.process](reversion) : scalarPresets.brownian();
  const shape = scalarShape(diffusion, cell.x0, time);
  if (!shape) throw new CellError('The fourth moment is beyond the range of floating point.');
  return shape;
}

const STEPS = 60;

function cellCharts(cell: Cell): Chart[] {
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

const MOST_ROWS = 50_000;

function describeCell({ params, metrics }: Row<Cell, MetricName>): string {
  const start = `At time ${formatValue(params.maturity)} the ${params.process} process`;
  if (metrics.skewness === null) return `${start} is certain to be at ${formatNumber(metrics.mean)}.`;
  return (
    `${start} has the mean ${formatNumber(metrics.mean)} and the variance ${formatNumber(metrics.variance)}, ` +
    `with a skewness of ${formatNumber(metrics.skewness)} and an excess kurtosis of ${formatNumber(metrics.excessKurtosis)}.`
  );
}

function describeRanges(results: GroupResults<Cell, MetricName>): string[] {
  const range = (metric: MetricName): string => formatRange(results.statistics(metric));
  const cells = formatCount(results.statistics('mean').count, 'cell');
  const sentences = [`Over ${cells} the mean ${range('mean')}, and the variance ${range('variance')}.`];
  if (results.statistics('skewness').count > 0) {
    sentences.push(
      `The skewness ${range('skewness')}, and the excess kurtosis ${range('excessKurtosis')}. A normal law has 0 for both.`,
    );
  }
  return sentences;
}

/** Feller's test: the drift at an edge must outweigh the noise near it. */
function reachesEdge(cell: Cell): boolean {
  const reversion = reversionOf(cell);
  if (!reversion || (cell.process !== 'square-root' && cell.process !== 'jacobi')) return false;
  const { kappa, theta, sigma } = reversion;
  return 2 * kappa * (cell.process === 'jacobi' ? Math.min(theta, 1 - theta) : theta) < sigma * sigma;
}

/** GARCH's n-th moment grows at the rate n·((n − 1)σ²/2 − κ). */
function growsWithoutBound(cell: Cell): boolean {
  const reversion = reversionOf(cell);
  return cell.process === 'garch' && reversion !== null && 3 * reversion.sigma ** 2 > 2 * reversion.kappa;
}

function describeMoments(results: GroupResults<Cell, MetricName>): Conclusion {
  const rows = results.rows(MOST_ROWS).filter(({ error }) => error === null);
  if (rows.length === 0) return {};
  const findings = {
    reachesEdge: rows.some(({ params }) => reachesEdge(params)),
    unboundedKurtosis: rows.some(({ params }) => growsWithoutBound(params)),
  };
  const verdict = results.cells === 1 ? [describeCell(rows[0])] : describeRanges(results);
  if (findings.reachesEdge) {
    verdict.push(
      'Where 2κθ < σ² the process reaches 0, and a jacobi process reaches 1 where 2κ(1 − θ) < σ². The moments hold there too.',
    );
  }
  if (findings.unboundedKurtosis) {
    verdict.push(
      'Where 3σ² > 2κ the fourth moment of the garch process never settles: it grows exponentially with the maturity.',
    );
  }
  return { findings, verdict };
}

export const diffusionMoments = defineStudy({
  name: 'diffusion-moments',
  description: 'The exact mean, variance, skewness and kurtosis of a scalar polynomial diffusion.',
  params,
  metrics,
  starter: {
    process: ['ou', 'garch', 'square-root', 'jacobi'],
    kappa: 2,
    theta: 0.3,
    sigma: 0.4,
    x0: 0.1,
    maturity: { from: 0.1, to: 2, step: 0.1 },
  },
  mapAxes: ['maturity', 'process'],

  check: checkProcess,
  cost: () => 4e-4,
  evaluate: (cell) => shapeAt(cell, cell.maturity),
  conclude: describeMoments,
  cellCharts,
});
