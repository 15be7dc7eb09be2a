import { defaultCharts } from '@calfarm/charts';
import {
  type Conclusion,
  formatCount,
  formatNumber,
  formatParams,
  formatPercent,
  formatRange,
  type Row,
  sweptNames,
} from '@calfarm/core';
import { localVolatility, PRICE_TOLERANCE, realRoots, rootConfiguration } from '@calfarm/numerics';
import { fitWarnings, historyOf } from '../fitting.ts';
import { slicesOf } from '../slices.ts';
import { smileCharts } from './charts.ts';
import {
  blackScholesVolatility,
  type Cell,
  fitOfData,
  type MetricName,
  type PriceContext,
  type PriceResults,
  solve,
} from './valuation.ts';

type PriceRow = Row<Cell, MetricName>;

const MODEL = ['sigma0', 'q', 's', 'x0'] as const;

export function conclude(results: PriceResults, context: PriceContext): Conclusion {
  const smiles = slicesOf(results, ['strike']);
  const rows = smiles.flatMap((smile) => smile.rows);
  if (rows.length === 0) return {};
  const first = rows[0].params;
  const hasOneCurve = rows.every(({ params }) =>
    [...MODEL, 'spot' as const].every((name) => params[name] === first[name]),
  );
  const widest = rows.reduce((most, row) => (Math.abs(gapOf(row)) > Math.abs(gapOf(most)) ? row : most));
  const curve = hasOneCurve ? describeCurve(first, context) : null;
  const hasSmiles = sweptNames(results).includes('strike');

  return {
    findings: { curve, widestGap: { cell: widest.index, gap: gapOf(widest) } },
    verdict: [
      gapSentence(widest, results, context),
      ...smileSentences(results),
      ...(curve ? [curveSentence(curve)] : []),
    ],
    warnings: [...dataWarnings(rows, context), ...solverWarnings(rows, context)],
    charts: hasSmiles ? smileCharts(smiles, context) : defaultCharts(results),
  };
}

function gapOf({ metrics }: PriceRow): number {
  return Number(metrics.price) - Number(metrics.blackScholesPrice);
}

interface CurveFindings extends Record<
  (typeof MODEL)[number] | 'spot' | 'spotVolatility' | 'blackScholesSigma',
  number
> {
  rootConfiguration: string;
  roots: number[];
}

function describeCurve(cell: Cell, context: PriceContext): CurveFindings {
  const { sigma0, q, s, x0, spot } = cell;
  return {
    sigma0,
    q,
    s,
    x0,
    spot,
    spotVolatility: localVolatility(cell, spot) / spot,
    blackScholesSigma: blackScholesVolatility(cell, context),
    rootConfiguration: rootConfiguration(cell),
    roots: realRoots(cell),
  };
}

function gapSentence(widest: PriceRow, results: PriceResults, context: PriceContext): string {
  const { params, metrics } = widest;
  const swept = sweptNames(results);
  if (swept.length > 0 && Math.abs(gapOf(widest)) <= PRICE_TOLERANCE * params.spot) {
    return "The prices are those of Black-Scholes, to within the solver's error.";
  }
  const setting = formatParams(
    params,
    swept.filter((name) => !['type', 'strike', 'maturity'].includes(name)),
  );
  const option = `${params.type} struck at ${formatNumber(params.strike)} with maturity ${formatNumber(params.maturity)}${setting && ` (${setting})`}`;
  const values =
    `worth ${formatNumber(metrics.price)}, against ${formatNumber(metrics.blackScholesPrice)} by Black-Scholes ` +
    `at ${formatPercent(blackScholesVolatility(params, context))}`;
  return swept.length === 0
    ? `The ${option} is ${values}.`
    : `The curve matters most for the ${option}: it is ${values}.`;
}

function smileSentences(results: PriceResults): string[] {
  const vols = results.statistics('impliedVol');
  return vols.count > 0 ? [`The implied volatility ${formatRange(vols, formatPercent)}.`] : [];
}

function curveSentence(curve: CurveFindings): string {
  const values = MODEL.map((name) => `${name} = ${formatNumber(curve[name])}`).join(', ');
  return `The curve (${values}) has a volatility of ${formatPercent(curve.spotVolatility)} at the spot of ${formatNumber(curve.spot)}.`;
}

function dataWarnings(rows: PriceRow[], { data, ...rest }: PriceContext): string[] {
  if (!data) return [];
  const context = { ...rest, data };
  const fit = fitOfData('quadratic', rows[0].params, context);
  const replaced = MODEL.filter((name) => rows.some(({ params }) => params[name] !== fit?.[name]));
  if (replaced.length === 0)
    return [...fitWarnings(rows[0].params, context), ...rangeWarnings(rows, historyOf(context).levels(2))];
  return [
    `The spec's ${replaced.join(', ')} replaced what the data's fit gives. Leave them out to price on that fit.`,
  ];
}

function rangeWarnings(rows: PriceRow[], [low, high]: number[]): string[] {
  const outside = rows.filter(({ params }) => params.strike < low || params.strike > high).length;
  if (outside === 0) return [];
  return [
    `The data's prices run from ${formatNumber(low)} to ${formatNumber(high)}. The value of ` +
      `${formatCount(outside, 'option')} struck outside that range rests on a part of the curve that no data has tested.`,
  ];
}

function solverWarnings(rows: PriceRow[], context: PriceContext): string[] {
  const warnings: string[] = [];
  const longest = rows.reduce((most, row) =>
    row.params.maturity >= most.params.maturity ? row : most,
  ).params;
  if (longest.s > 0 && solve(longest, context).doublings > 0) {
    warnings.push(
      `At maturity ${formatNumber(longest.maturity)} the value depends on σ(x) at more than six times the spot, ` +
        'where s > 0 makes it explosive. Calls follow from puts by parity, so far calls keep a value that a ' +
        'simulation would not show.',
    );
  }
  const unresolved = rows.filter(({ metrics }) => metrics.impliedVol === null).length;
  if (unresolved > 0) {
    warnings.push(
      `No implied volatility for ${formatCount(unresolved, 'option')}: the time value is too near the solver's error.`,
    );
  }
  return warnings;
}
