import {
  type Conclusion,
  formatCount,
  formatNumber,
  formatPercent,
  formatRange,
  formatValue,
  type GroupResults,
  type Row,
} from '@calfarm/core';
import { quantile } from '@calfarm/numerics';
import type { Cell, MetricName } from './valuation.ts';

type PricedRow = Row<Cell, MetricName>;

const MOST_ROWS = 50_000;

// One volatility point, which is wider than most quoted spreads.
const USABLE_ERROR_BPS = 100;

interface OrderAccuracy {
  order: number;
  cells: number;
  /** Cells whose law has no bilateral gamma weight. */
  withoutExpansion: number;
  /** Cells whose expansion price has no implied volatility. */
  outsideBounds: number;
  medianErrorBps: number | null;
  maxErrorBps: number | null;
  worstStrike: number | null;
}

function accuracyOf(order: number, rows: PricedRow[]): OrderAccuracy {
  const compared = rows.filter(({ metrics }) => metrics.expansionErrorBps !== null);
  const errors = compared.map(({ metrics }) => Math.abs(metrics.expansionErrorBps as number));
  const worst = errors.reduce((best, error, i) => (error > errors[best] ? i : best), 0);
  const expanded = rows.filter(({ metrics }) => metrics.expansionPrice !== null);
  return {
    order,
    cells: rows.length,
    withoutExpansion: rows.length - expanded.length,
    outsideBounds: expanded.filter(({ metrics }) => metrics.expansionImpliedVol === null).length,
    medianErrorBps: errors.length > 0 ? quantile(errors, 0.5) : null,
    maxErrorBps: errors[worst] ?? null,
    worstStrike: compared[worst]?.params.strike ?? null,
  };
}

function priceSentence(results: GroupResults<Cell, MetricName>, [{ params, metrics }]: PricedRow[]): string {
  const price = results.statistics('price');
  const vol = results.statistics('impliedVol');
  if (price.count === 1) {
    const atVol = vol.count > 0 ? `, an implied volatility of ${formatPercent(vol.min, 2)}` : '';
    return `The ${params.type} struck at ${formatValue(params.strike)} is worth ${formatNumber(metrics.price, 6)}${atVol}.`;
  }
  const vols = vol.count > 0 ? `, and its implied volatility ${formatRange(vol, formatPercent)}` : '';
  return `The Fourier price ${formatRange(price)}${vols}.`;
}

function accuracySentence({ order, cells, medianErrorBps, maxErrorBps, worstStrike }: OrderAccuracy): string {
  const gap = `${formatNumber(maxErrorBps, 2)} bp`;
  if (cells === 1) return `The expansion of order ${order} misses that volatility by ${gap}.`;
  return (
    `At order ${order} the expansion misses the implied volatility by ${formatNumber(medianErrorBps, 2)} bp ` +
    `in the median, and by at most ${gap}, at the strike ${formatNumber(worstStrike)}.`
  );
}

function warningsOf(orders: OrderAccuracy[]): string[] {
  const total = (key: 'cells' | 'withoutExpansion' | 'outsideBounds'): number =>
    orders.reduce((sum, entry) => sum + entry[key], 0);
  const share = (count: number): string => `${formatCount(count)} of ${formatCount(total('cells'), 'cell')}`;
  const warnings: string[] = [];
  if (total('withoutExpansion') > 0) {
    warnings.push(
      `There is no expansion in ${share(total('withoutExpansion'))}: the log price has no excess kurtosis, or so much that the weight would give the price no mean. The Fourier prices stand.`,
    );
  }
  if (total('outsideBounds') > 0) {
    warnings.push(
      `In ${share(total('outsideBounds'))} the expansion's price is on or outside the no-arbitrage bounds, so it has no implied volatility and is not among the errors above.`,
    );
  }
  if (orders.some(({ maxErrorBps }) => (maxErrorBps ?? 0) > USABLE_ERROR_BPS)) {
    warnings.push(
      'The expansion is off by more than a volatility point in places. It suits short maturities, small xi and strikes near the money, and a higher order need not help. Use the Fourier price there.',
    );
  }
  return warnings;
}

/** How near the expansion comes to the Fourier price, order by order. */
export function judgeExpansion(results: GroupResults<Cell, MetricName>): Conclusion {
  const rows = results.rows(MOST_ROWS).filter(({ error }) => error === null);
  if (rows.length === 0) return {};
  const orders = [...new Set(rows.map(({ params }) => params.order))]
    .sort((a, b) => a - b)
    .map((order) =>
      accuracyOf(
        order,
        rows.filter(({ params }) => params.order === order),
      ),
    );
  return {
    findings: { expansion: orders },
    verdict: [
      priceSentence(results, rows),
      ...orders.filter(({ maxErrorBps }) => maxErrorBps !== null).map(accuracySentence),
      ...(results.cells > MOST_ROWS
        ? [`The errors are those of ${formatCount(MOST_ROWS)} cells drawn by the seed.`]
        : []),
    ],
    warnings: warningsOf(orders),
  };
}
