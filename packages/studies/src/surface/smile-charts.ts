import { type Series, tableChart, xyChart } from '@calfarm/charts';
import { type Chart, formatColumn, formatNumber, formatPercent, spreadPositions } from '@calfarm/core';
import { daysTo, labelOf } from '../contracts/remarks.ts';
import { errorsOf, type Fit, pointsOfError, smilesOf } from './fitting.ts';
import { localVolatilityChart } from './local-volatility.ts';
import { type Expiry, marketOf, type SurfaceContext } from './market.ts';
import { POINT } from './setup.ts';

const MOST_SMILES = 6;
const SMILE_POINTS = 60;

export const MONEYNESS = { title: 'strike / forward' };
export const VOLATILITY = { title: 'implied volatility', percent: true };
export const BY_EXPIRY = { title: 'days to expiry', scale: 'log' as const };

/** At most `most` expiries, from the first to the last. */
export function spreadOut(expiries: Expiry[], most: number): Expiry[] {
  return spreadPositions(expiries.length, most).map((i) => expiries[i]);
}

export function modelLine(
  fit: Fit,
  { maturity, logStrikes: quoted }: Pick<Expiry, 'maturity' | 'logStrikes'>,
  context: SurfaceContext,
): Series {
  const low = quoted[0];
  const high = quoted[quoted.length - 1];
  const logStrikes = Array.from(
    { length: SMILE_POINTS },
    (_, i) => low + ((high - low) * i) / (SMILE_POINTS - 1),
  );
  return {
    name: labelOf(fit.model),
    x: logStrikes.map(Math.exp),
    y: smilesOf(fit, [{ maturity, logStrikes }], context),
  };
}

export function quoteDots({ logStrikes, volatilities }: Expiry): Series {
  return { name: 'Market', x: logStrikes.map(Math.exp), y: volatilities, style: 'points' };
}

function smileChart(fit: Fit, context: SurfaceContext): Chart {
  const { expiries } = marketOf(context);
  const shown = spreadOut(expiries, MOST_SMILES);
  const selection =
    shown.length < expiries.length
      ? ` These are ${shown.length} of the ${expiries.length} expiries fitted.`
      : '';
  return xyChart({
    title: 'Market and model smiles',
    caption: `Dots are the quotes, and lines are ${labelOf(fit.model)}.${selection}`,
    x: MONEYNESS,
    y: VOLATILITY,
    series: shown.flatMap((expiry) =>
      [modelLine(fit, expiry, context), quoteDots(expiry)].map((series) => ({
        ...series,
        value: daysTo(expiry),
      })),
    ),
    colour: BY_EXPIRY,
  });
}

function errorChart(fit: Fit, context: SurfaceContext): Chart {
  const { expiries } = marketOf(context);
  return xyChart({
    title: 'The error of each quote',
    caption: `Model less market. A pattern is a shape that ${labelOf(fit.model)} cannot take, and a lone dot is more likely a stale quote.`,
    x: MONEYNESS,
    y: { title: 'error in volatility points' },
    series: [
      {
        name: 'Error',
        x: expiries.flatMap(({ logStrikes }) => logStrikes.map(Math.exp)),
        y: errorsOf(fit, context).flatMap((errors) => errors.map((error) => error / POINT)),
        value: expiries.flatMap((expiry) => expiry.strikes.map(() => daysTo(expiry))),
        style: 'points',
      },
    ],
    rules: [{ y: 0 }],
    colour: BY_EXPIRY,
  });
}

function expiryTable(fit: Fit, context: SurfaceContext): Chart {
  const { expiries } = marketOf(context);
  const aligned = (values: number[]): string[] => formatColumn(values, {});
  const columns: Record<string, string[]> = {
    days: expiries.map((expiry) => formatNumber(daysTo(expiry))),
    forward: aligned(expiries.map(({ forward }) => forward)),
    rate: expiries.map(({ rate }) => formatPercent(Number(rate.toFixed(4)), 2)),
    quotes: expiries.map(({ strikes }) => String(strikes.length)),
    rmse: errorsOf(fit, context).map((errors) => pointsOfError(errors).toFixed(3)),
  };
  for (const name of ['a', 'b', 'rho', 'm', 'sigma'] as const)
    if (fit.slices) columns[name] = aligned(fit.slices.map((slice) => slice[name]));
  return tableChart({
    title: 'The expiries',
    caption: `The rate is continuously compounded, and the rmse is in volatility points.${fit.slices ? " The last five are SVI's." : ''}`,
    header: Object.keys(columns),
    rows: expiries.map((_, i) => Object.values(columns).map((texts) => texts[i])),
  });
}

export const fitCharts = (fit: Fit, context: SurfaceContext): Chart[] => [
  smileChart(fit, context),
  errorChart(fit, context),
  localVolatilityChart(fit, spreadOut(marketOf(context).expiries, MOST_SMILES), context),
  expiryTable(fit, context),
];
