import { type Series, xyChart } from '@calfarm/charts';
import { type Chart, formatCount } from '@calfarm/core';
import { localVolatility, realRoots } from '@calfarm/numerics';
import { curveChart } from '../curve.ts';
import { CURVE_POINTS } from '../fitting.ts';
import type { Slice } from '../slices.ts';
import { blackScholesVolatility, type Cell, type MetricName, type PriceContext } from './valuation.ts';

type Smile = Slice<Cell, MetricName>;

const MOST_SMILES = 6;

export function smileCharts(all: Smile[], context: PriceContext): Chart[] {
  const smiles = all.slice(0, MOST_SMILES);
  const note =
    all.length > smiles.length
      ? ` These are the first ${MOST_SMILES} of ${formatCount(all.length)} settings.`
      : '';
  const lines = (model: MetricName, benchmark: (row: Smile['rows'][number]) => number | null): Series[] =>
    smiles
      .flatMap((smile): Series[] => {
        const rows = smile.rows.toSorted((a, b) => a.params.strike - b.params.strike);
        const x = rows.map(({ params }) => params.strike);
        const name = smile.label || 'quadratic volatility';
        return [
          { name, x, y: rows.map(({ metrics }) => metrics[model]), cells: rows.map(({ index }) => index) },
          { name: 'Black-Scholes', x, y: rows.map(benchmark), style: 'dashed', muted: true },
        ];
      })
      .sort((a, b) => Number(a.muted ?? false) - Number(b.muted ?? false));
  const spots = new Set(smiles.map(({ rows }) => rows[0].params.spot));
  const rules = spots.size === 1 ? [...spots].map((x) => ({ x, label: 'spot' })) : [];
  return [
    xyChart({
      title: 'The smile',
      caption: `Calls and puts of one strike share their implied volatility.${note}`,
      x: { title: 'strike' },
      y: { title: 'implied volatility', percent: true },
      series: lines('impliedVol', ({ params }) => blackScholesVolatility(params, context)),
      rules,
    }),
    xyChart({
      title: 'Prices beside Black-Scholes',
      caption: `Each dashed line prices the same options at one constant volatility.${note}`,
      x: { title: 'strike' },
      y: { title: 'price', zero: true },
      series: lines('price', ({ metrics }) => metrics.blackScholesPrice),
      rules,
    }),
  ];
}

export function pricedCurveCharts(cell: Cell, context: PriceContext): Chart[] {
  const { spot } = cell;
  const reach = Math.min((2 * localVolatility(cell, spot) * Math.sqrt(cell.maturity)) / spot, 1);
  const low = spot * Math.exp(-reach);
  const high = Math.min(spot * Math.exp(reach), ...realRoots(cell).filter((root) => root > spot));
  const blackScholes = { sigma0: blackScholesVolatility(cell, context), q: 1, s: 0, x0: spot };
  return [
    curveChart({
      caption: 'The local volatility at the prices that the spot is likely to reach by expiry.',
      prices: Array.from({ length: CURVE_POINTS + 1 }, (_, i) => low + ((high - low) * i) / CURVE_POINTS),
      curves: [
        { name: 'quadratic volatility', model: cell },
        { name: 'Black-Scholes', model: blackScholes, style: 'dashed', muted: true },
      ],
      rules: [{ x: spot, label: 'spot' }],
    }),
  ];
}
