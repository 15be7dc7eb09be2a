import { type Band, type Chart, type Series, xyChart } from '@calfarm/charts';
import type { JudgedFit } from '../remarks.ts';
import { type ModelName, MODELS, type Parameter } from '../setup.ts';
import type { Day } from './day.ts';

/** One model's fits, by rising date. */
export interface Track {
  model: ModelName;
  dates: string[];
  fits: JudgedFit[];
}

const DATE = { title: 'quote date', scale: 'time' as const };
const MOST_DOTS = 70;

// A parameter whose values span more than this factor gets a log axis.
const WIDE = 30;

const TITLES: Record<Parameter, string> = {
  v0: "Today's volatility, √v0",
  theta: 'The long-run volatility, √theta',
  rho: 'The correlation, rho',
  xi: 'The volatility of the variance, xi',
  kappa: 'The speed of reversion, kappa',
  jumpRate: 'Jumps a year, jumpRate',
  jumpMean: 'The mean log jump, jumpMean',
  jumpVol: "The log jump's deviation, jumpVol",
};

function line(name: string, dates: string[], y: (number | null)[]): Series {
  return { name, x: dates.map(Date.parse), y, style: dates.length > MOST_DOTS ? 'line' : 'line-points' };
}

function parameterChart(name: Parameter, tracks: Track[]): Chart[] {
  const own = tracks.filter(({ fits }) => name in fits[0].parameters);
  const values = own
    .flatMap(({ fits }) => fits.map(({ parameters }) => parameters[name] as number))
    .sort((a, b) => a - b);
  const [least, most] = [values[0], values[values.length - 1]];
  if (least === most) return [];
  const isVariance = name === 'v0' || name === 'theta';
  const shown = (fit: JudgedFit, errors: number): number | null => {
    const error = fit.undetermined.includes(name) ? null : (fit.standardErrors[name] ?? null);
    if (errors !== 0 && error === null) return null;
    const value = (fit.parameters[name] as number) + errors * (error ?? 0);
    return isVariance ? Math.sqrt(value) : value;
  };
  const bands = own.map(({ model, dates, fits }): Band => ({
    name: MODELS[model].label,
    x: dates.map(Date.parse),
    low: fits.map((fit) => shown(fit, -2)),
    high: fits.map((fit) => shown(fit, 2)),
  }));
  return [
    xyChart({
      title: TITLES[name],
      caption: 'The band is two standard errors either side.',
      x: DATE,
      y: {
        title: isVariance ? `√${name}` : name,
        percent: isVariance,
        scale: least > 0 && most > WIDE * least ? 'log' : 'linear',
      },
      series: own.map(({ model, dates, fits }) =>
        line(
          MODELS[model].label,
          dates,
          fits.map((fit) => shown(fit, 0)),
        ),
      ),
      bands,
    }),
  ];
}

export function historyCharts(days: (Day & { date: string })[], tracks: Track[]): Chart[] {
  const dates = days.map(({ date }) => date);
  const errors = xyChart({
    title: "The fit's error, day by day",
    caption: "The root mean square over each day's quotes, without weights.",
    x: DATE,
    y: { title: 'rmse in volatility points', zero: true },
    series: tracks.map((track) =>
      line(
        MODELS[track.model].label,
        track.dates,
        track.fits.map(({ rmse }) => rmse),
      ),
    ),
  });
  const levels = [
    line(
      '30 days',
      dates,
      days.map(({ vol30Days }) => vol30Days),
    ),
    line(
      '1 year',
      dates,
      days.map(({ vol1Year }) => vol1Year),
    ),
  ].filter(({ y }) => Array.from(y).some((value) => value !== null));
  const atTheMoney = xyChart({
    title: 'Implied volatility at the money',
    caption: `At ${levels.map(({ name }) => name).join(' and ')}, by each day's best fit.`,
    x: DATE,
    y: { title: 'implied volatility', percent: true },
    series: levels,
  });
  const spot = xyChart({
    title: 'The spot price',
    caption: 'Of the underlying, as each chain gives it.',
    x: DATE,
    y: { title: 'spot' },
    series: [
      line(
        'Spot',
        dates,
        days.map((day) => day.spot),
      ),
    ],
  });
  const parameters = (Object.keys(TITLES) as Parameter[]).flatMap((name) => parameterChart(name, tracks));
  return [errors, ...parameters, ...(levels.length > 0 ? [atTheMoney] : []), spot];
}
