import { type Band, type Series, xyChart } from '@calfarm/charts';
import type { Chart } from '@calfarm/core';
import { labelOf } from '../../contracts/remarks.ts';
import type { JudgedFit } from '../remarks.ts';
import type { Day } from './day.ts';

export type DatedDay = Day & { date: string; bestIndex: number | null };

/** One model's fits, by rising date. */
export interface Track {
  model: string;
  dates: string[];
  /** Each day's best cell, which a click on the day opens. */
  cells: (number | null)[];
  fits: JudgedFit[];
}

const DATE = { title: 'quote date', scale: 'time' as const };
const MOST_DOTS = 70;

// A parameter whose values span more than this factor gets a log axis.
const WIDE = 30;

const TITLES: Record<string, string> = {
  v0: "Today's volatility, √v0",
  theta: 'The long-run volatility, √theta',
  rho: 'The correlation, rho',
  xi: 'The volatility of the variance, xi',
  kappa: 'The speed of reversion, kappa',
  jumpRate: "Bates's jumps a year, jumpRate",
  jumpMean: "Bates's mean log jump, jumpMean",
  jumpVol: "The deviation of Bates's log jump, jumpVol",
};

function line(name: string, { dates, cells }: Pick<Track, 'dates' | 'cells'>, y: (number | null)[]): Series {
  return {
    name,
    x: dates.map(Date.parse),
    y,
    cells,
    style: dates.length > MOST_DOTS ? 'line' : 'line-points',
  };
}

/** The runs of days, each up to but not including its end, on which a parameter has a standard error that holds. */
function determinedSpells(name: string, fits: JudgedFit[]): [number, number][] {
  const spells: [number, number][] = [];
  fits.forEach(({ undetermined, onBound, standardErrors }, i) => {
    if (undetermined.includes(name) || onBound.includes(name) || !standardErrors[name]) return;
    const last = spells.at(-1);
    if (last?.[1] === i) last[1]++;
    else spells.push([i, i + 1]);
  });
  return spells.filter(([from, to]) => to - from > 1);
}

function parameterChart(name: string, tracks: Track[]): Chart[] {
  const own = tracks.filter(({ fits }) => name in fits[0].parameters);
  const values = own
    .flatMap(({ fits }) => fits.map(({ parameters }) => parameters[name] as number))
    .sort((a, b) => a - b);
  const least = values[0];
  const most = values[values.length - 1];
  if (least === most) return [];
  const isKnown =
    own.every(({ model }) => model === 'heston' || model === 'bates') && Object.hasOwn(TITLES, name);
  const isVariance = isKnown && (name === 'v0' || name === 'theta');
  const shown = ({ parameters, standardErrors }: JudgedFit, errors: number): number => {
    const value = (parameters[name] as number) + errors * (standardErrors[name] ?? 0);
    return isVariance ? Math.sqrt(value) : value;
  };
  const bands = own.flatMap(({ model, dates, fits }) =>
    determinedSpells(name, fits).map(([from, to]): Band => ({
      name: labelOf(model),
      x: dates.slice(from, to).map(Date.parse),
      low: fits.slice(from, to).map((fit) => shown(fit, -2)),
      high: fits.slice(from, to).map((fit) => shown(fit, 2)),
    })),
  );
  return [
    xyChart({
      title: isKnown
        ? TITLES[name]
        : `${own.length === 1 ? `${labelOf(own[0].model)}'s` : 'The fitted'} ${name}`,
      caption: 'The band is two standard errors either side, on the days when they hold.',
      x: DATE,
      y: {
        title: isVariance ? `√${name}` : name,
        percent: isVariance,
        scale: least > 0 && most > WIDE * least ? 'log' : 'linear',
      },
      series: own.map(({ model, fits, ...days }) =>
        line(
          labelOf(model),
          days,
          fits.map((fit) => shown(fit, 0)),
        ),
      ),
      bands,
    }),
  ];
}

export function historyCharts(days: DatedDay[], tracks: Track[]): Chart[] {
  const every = { dates: days.map(({ date }) => date), cells: days.map(({ bestIndex }) => bestIndex) };
  const errors = xyChart({
    title: "The fit's error, day by day",
    caption: "The root mean square over each day's quotes, without weights.",
    x: DATE,
    y: { title: 'rmse in volatility points', zero: true },
    series: tracks.map((track) =>
      line(
        labelOf(track.model),
        track,
        track.fits.map(({ rmse }) => rmse),
      ),
    ),
  });
  const levels = [
    line(
      '30 days',
      every,
      days.map(({ vol30Days }) => vol30Days),
    ),
    line(
      '1 year',
      every,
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
        every,
        days.map((day) => day.spot),
      ),
    ],
  });
  const parameters = [
    ...new Set([...Object.keys(TITLES), ...tracks.flatMap(({ fits }) => Object.keys(fits[0].parameters))]),
  ].flatMap((name) => parameterChart(name, tracks));
  return [errors, ...parameters, ...(levels.length > 0 ? [atTheMoney] : []), spot];
}
