import {
  type Conclusion,
  formatCount,
  formatNumber,
  formatShort,
  type GroupResults,
  type Row,
} from '@calfarm/core';
import type { ContractMetric } from '../../contracts/contract.ts';
import {
  daysText,
  disagreementSentences,
  errorWarnings,
  labelOf,
  priceSentence,
  sweepCharts,
} from '../../contracts/remarks.ts';
import { carryTo } from '../carry.ts';
import { closenessOf, closenessSentences } from '../closeness.ts';
import { rmseOf } from '../fitting.ts';
import { marketOf, type SurfaceContext } from '../market.ts';
import { precisionOf } from '../precision.ts';
import { fitWarnings, inputNotes, inputWarnings, type JudgedFit, parameterList } from '../remarks.ts';
import { type Cell, fitFor, type MetricName } from './valuation.ts';

// Leaves room for a maturity or a strike that was typed with fewer digits.
const SLACK = 1e-3;

/** The log strikes that are quoted at the expiries on either side of a maturity. */
function quotedAround(maturity: number, context: SurfaceContext): [number, number] {
  const { expiries } = marketOf(context);
  const before = expiries.findLast((expiry) => expiry.maturity <= maturity * (1 + SLACK));
  const after = expiries.find((expiry) => expiry.maturity >= maturity * (1 - SLACK));
  const ends = [before, after].flatMap((expiry) =>
    expiry ? [expiry.logStrikes[0], expiry.logStrikes[expiry.logStrikes.length - 1]] : [],
  );
  return [Math.min(...ends), Math.max(...ends)];
}

function rangeWarnings(rows: Row<Cell, MetricName>[], context: SurfaceContext): string[] {
  const { expiries } = marketOf(context);
  const first = expiries[0];
  const last = expiries[expiries.length - 1];
  const cells = rows.map(({ params }) => params);
  const offTime = cells.filter(
    ({ maturity }) => maturity < first.maturity * (1 - SLACK) || maturity > last.maturity * (1 + SLACK),
  );
  const offStrike = cells.filter(({ maturity, strike }) => {
    const [low, high] = quotedAround(maturity, context);
    const k = Math.log(strike / carryTo(maturity, context).forward);
    return k < low - SLACK || k > high + SLACK;
  });
  const where = ({ length }: unknown[]): string =>
    cells.length === 1 ? 'The' : `In ${formatCount(length)} of ${formatCount(cells.length, 'cell')} the`;
  const warnings = [];
  if (offTime.length > 0) {
    warnings.push(
      `${where(offTime)} maturity is outside the quoted range, of ${formatShort(first.maturity)} to ${formatShort(last.maturity)} years. Such a price is extrapolated, and so is its forward.`,
    );
  }
  if (offStrike.length > 0) {
    const [cell] = offStrike;
    const [low, high] = quotedAround(cell.maturity, context).map((k) =>
      formatNumber(carryTo(cell.maturity, context).forward * Math.exp(k)),
    );
    warnings.push(
      `${where(offStrike)} strike is outside the quoted range, which at ${daysText(cell)} is ${low} to ${high}. Such a price is extrapolated, and models differ most there.`,
    );
  }
  return warnings;
}

type Results = GroupResults<Cell, MetricName>;

const MOST_ROWS = 50_000;
const MOST_MATURITIES = 100;

function fitSentence(fit: JudgedFit, context: SurfaceContext): string {
  const weighted = fit.weights === 'equal' ? '' : `, weighted by ${fit.weights},`;
  const parameters = fit.model === 'svi' ? '' : `: ${parameterList(fit)}`;
  return `${labelOf(fit.model)}${weighted} fits the ${formatCount(marketOf(context).quoteCount, 'quote')} with an error of ${formatShort(fit.rmse)} volatility points${parameters}.`;
}

export function conclude(results: Results, context: SurfaceContext): Conclusion {
  const rows = results.rows(MOST_ROWS).filter(({ error }) => error === null);
  if (rows.length === 0) return {};
  const cells = rows.map(({ params }) => params);
  // Each model's first cell stands for it.
  const firsts = [...new Set(cells.map(({ model }) => model))].map(
    (model) => cells.find((cell) => cell.model === model) as Cell,
  );
  const fits = firsts.map((cell) => {
    const fit = fitFor(cell, context);
    return { ...fit, rmse: rmseOf(fit, context), ...precisionOf(fit, context), ...closenessOf(fit, context) };
  });
  const maturities = [...new Set(cells.map(({ maturity }) => maturity))].slice(0, MOST_MATURITIES);
  const { quoteDate } = context.data;
  const prices = results as GroupResults<Cell, ContractMetric>;
  return {
    findings: { fits, forwards: maturities.map((maturity) => ({ maturity, ...carryTo(maturity, context) })) },
    verdict: [
      priceSentence(prices, rows),
      ...disagreementSentences(rows, 'fits'),
      ...fits.flatMap((fit) => [fitSentence(fit, context), ...closenessSentences(fit)]),
    ],
    warnings: [
      ...rangeWarnings(rows, context),
      ...errorWarnings(rows, () => context.data.spot),
      ...fits.flatMap((fit) => fitWarnings(fit, context)),
      ...inputWarnings(cells, context),
    ],
    notes: inputNotes(cells, context),
    charts: () => sweepCharts(prices, rows),
    columns: { spot: context.data.spot, fitRmse: fits[0].rmse, ...(results.cells === 1 && rows[0].metrics) },
    rank: quoteDate ? Date.parse(quoteDate) : undefined,
  };
}
