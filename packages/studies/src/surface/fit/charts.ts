import type { GroupResults } from '@calfarm/cells';
import { type Chart, type Series, xyChart } from '@calfarm/charts';
import type { OptionSurface } from '@calfarm/market-data';
import { HestonPricer, hestonSmile, type HestonModel } from '@calfarm/numerics';
import type { Context } from '@calfarm/sweep';
import { quoteErrors } from './findings.ts';
import { fitCell, type Market, marketOf } from './fit.ts';
import { type Cell, DAYS_PER_YEAR, type MetricName, POINT } from './params.ts';
import type { Expiry } from './quotes.ts';

const MOST_SMILES = 6;
const SMILE_POINTS = 40;
const MOST_RESTARTS = 2000;

const MONEYNESS = { title: 'strike / forward' };
const BY_EXPIRY = { title: 'days to expiry', scale: 'log' as const };

const daysTo = ({ maturity }: Expiry): number => Number((maturity * DAYS_PER_YEAR).toPrecision(3));

export function cellCharts(cell: Cell, context: Context<OptionSurface>): Chart[] {
  const market = marketOf(context);
  const { model } = fitCell(cell, context);
  return [smileChart(market.expiries, model), errorChart(market, model)];
}

function smileChart(expiries: Expiry[], model: HestonModel): Chart {
  const count = Math.min(expiries.length, MOST_SMILES);
  const shown = Array.from(
    { length: count },
    (_, i) => expiries[Math.round((i * (expiries.length - 1)) / Math.max(count - 1, 1))],
  );
  const pricer = new HestonPricer();
  const series = shown.flatMap((expiry): Series[] => {
    const [low, high] = [expiry.logStrikes[0], expiry.logStrikes[expiry.logStrikes.length - 1]];
    const logStrikes = Array.from(
      { length: SMILE_POINTS },
      (_, i) => low + ((high - low) * i) / (SMILE_POINTS - 1),
    );
    const value = daysTo(expiry);
    return [
      {
        name: 'Heston',
        x: logStrikes.map(Math.exp),
        y: hestonSmile(pricer, model, { maturity: expiry.maturity, logStrikes }),
        value,
      },
      { name: 'Market', x: expiry.logStrikes.map(Math.exp), y: expiry.volatilities, style: 'points', value },
    ];
  });
  const selection =
    count < expiries.length ? ` These are ${count} of the ${expiries.length} expiries fitted.` : '';
  return xyChart({
    title: 'Market and model smiles',
    caption: `Dots are the quotes, and lines the model.${selection}`,
    x: MONEYNESS,
    y: { title: 'implied volatility', percent: true },
    series,
    colour: BY_EXPIRY,
  });
}

function errorChart(market: Market, model: HestonModel): Chart {
  const { expiries } = market;
  return xyChart({
    title: 'The error of each quote',
    caption:
      'Model less market. A pattern is a shape that Heston cannot take, and a lone dot is more likely a stale quote.',
    x: MONEYNESS,
    y: { title: 'error in volatility points' },
    series: [
      {
        name: 'Error',
        x: expiries.flatMap(({ logStrikes }) => logStrikes.map(Math.exp)),
        y: quoteErrors(market, model).flatMap((quotes) => quotes.map(({ error }) => error / POINT)),
        value: expiries.flatMap((expiry) => expiry.strikes.map(() => daysTo(expiry))),
        style: 'points',
      },
    ],
    rules: [{ y: 0 }],
    colour: BY_EXPIRY,
  });
}

export function restartChart(results: GroupResults<Cell, MetricName>): Chart {
  const rows = results.rows(MOST_RESTARTS);
  const series = [false, true].flatMap((feller): Series[] => {
    const fits = rows.filter(({ params }) => params.feller === feller);
    if (fits.length === 0) return [];
    const [x, y] = [fits.map(({ params }) => params.restart), fits.map(({ metrics }) => metrics.rmse)];
    return [
      {
        name: feller ? 'Feller enforced' : 'Unconstrained',
        x,
        y,
        cells: fits.map(({ index }) => index),
        style: 'points',
      },
    ];
  });
  return xyChart({
    title: 'Where each restart ended',
    caption: 'Restarts on one level found equally good fits.',
    x: { title: 'restart' },
    y: { title: 'rmse in volatility points', zero: true },
    series,
  });
}
