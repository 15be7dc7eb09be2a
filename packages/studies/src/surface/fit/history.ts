// What a surface's fits show from day to day.
import {
  type AcrossConclusion,
  type ConcludedGroup,
  formatCount,
  formatList,
  formatPercent,
  formatShort,
  type SweepShape,
  sweptNames,
} from '@calfarm/core';
import { quantile } from '@calfarm/numerics';
import { byModel, labelOf } from '../../contracts/remarks.ts';
import type { Day } from './day.ts';
import { type DatedDay, historyCharts, type Track } from './history-charts.ts';

interface Spread {
  median: number;
  min: number;
  max: number;
  /** The median size of the change from one day to the next. */
  dailyMove: number | null;
}

interface ModelHistory {
  model: string;
  days: number;
  /** On how many it fitted best. */
  daysBest: number;
  rmse: Spread;
  worstDay: string;
  /** The medians of each day's miss at the money, in points, and of its share of quotes within their spread. */
  atTheMoneyRmse: number | null;
  withinSpread: number | null;
  /** The fitted ones. */
  parameters: Record<string, Spread>;
}

const ONE_START =
  'Each day has one start, which cannot show whether a better fit exists: sweep restart to see.';

function spreadOf(values: number[]): Spread {
  const moves = values.slice(1).map((value, i) => Math.abs(value - values[i]));
  const [median, min, max] = [0.5, 0, 1].map((share) => quantile(values, share));
  return { median, min, max, dailyMove: moves.length > 0 ? quantile(moves, 0.5) : null };
}

function medianOf(values: (number | null | undefined)[]): number | null {
  const known = values.filter((value) => typeof value === 'number');
  return known.length > 0 ? quantile(known, 0.5) : null;
}

function summarise({ model, dates, fits }: Track, days: Day[]): ModelHistory {
  const errors = fits.map(({ rmse }) => rmse);
  const rmse = spreadOf(errors);
  const varying = Object.keys(fits[0].parameters).filter((name) =>
    fits.some(({ parameters }) => parameters[name] !== fits[0].parameters[name]),
  );
  return {
    model,
    days: fits.length,
    daysBest: days.filter(({ models }) => models[0].model === model).length,
    rmse,
    worstDay: dates[errors.findLastIndex((error) => error >= rmse.max)],
    atTheMoneyRmse: medianOf(fits.map(({ atTheMoney }) => atTheMoney?.rmse)),
    withinSpread: medianOf(fits.map(({ withinSpread }) => withinSpread)),
    parameters: Object.fromEntries(
      varying.map((name) => [name, spreadOf(fits.map(({ parameters }) => parameters[name] as number))]),
    ),
  };
}

function errorSentences(models: ModelHistory[], span: string): string[] {
  const [best, ...others] = models.toSorted((a, b) => a.rmse.median - b.rmse.median);
  const label = labelOf(best.model);
  const rivals = others.map(({ model, rmse }) => `${formatShort(rmse.median)} for ${labelOf(model)}`);
  const rivalry =
    others.length > 0
      ? `, against ${formatList(rivals)}. It is the closest on ${formatCount(best.daysBest, 'day')}`
      : '';
  const closeness = [
    best.atTheMoneyRmse !== null && `misses by ${formatShort(best.atTheMoneyRmse)} points at the money`,
    best.withinSpread !== null &&
      `prices ${formatPercent(best.withinSpread, 0)} of the quotes within their bid-ask spread`,
  ].filter((part) => part !== false);
  return [
    `${span}, ${label} fits with a median error of ${formatShort(best.rmse.median)} volatility points${rivalry}.`,
    `${label}'s error runs from ${formatShort(best.rmse.min)} to ${formatShort(best.rmse.max)} points, and is largest on ${best.worstDay}.`,
    ...(closeness.length > 0 ? [`On the median day ${label} ${formatList(closeness)}.`] : []),
  ];
}

function parameterSentences({ model, parameters }: ModelHistory): string[] {
  const entries = Object.entries(parameters);
  if (entries.length === 0) return [];
  const ranges = entries.map(
    ([name, { median, min, max }]) =>
      `${name} ${formatShort(median)} (${formatShort(min)} to ${formatShort(max)})`,
  );
  // v0 or a0 is a hidden state, which the model expects to move. The others it takes for constants.
  const moves = entries
    .filter(([name, { median }]) => !/^[a-z]0$/i.test(name) && median !== 0)
    .map(([name, { median, dailyMove }]) => ({ name, share: (dailyMove ?? 0) / Math.abs(median) }))
    .sort((a, b) => b.share - a.share);
  const unsteady =
    moves.length > 1
      ? ` Of its constants, ${moves[0].name} is the least steady: on a typical day it moves by ${formatPercent(moves[0].share, 0)} of its median.`
      : '';
  return [`${labelOf(model)}'s medians and ranges are ${formatList(ranges)}.${unsteady}`];
}

function doubtWarning({ model, dates, fits }: Track): string[] {
  const doubtful = dates.filter((_, i) => fits[i].undetermined.length > 0);
  if (doubtful.length === 0) return [];
  const names = Object.keys(fits[0].parameters).filter((name) =>
    fits.some((fit) => fit.undetermined.includes(name)),
  );
  return [
    `On ${formatCount(doubtful.length, 'day')}, first on ${doubtful[0]}, the quotes do not determine ${names.length > 1 ? 'some of ' : ''}${labelOf(model)}'s ${formatList(names)}. A change there need not be a move of the market.`,
  ];
}

/** Groups are a history when each has a date of its own. */
export function across(groups: ConcludedGroup[], { axes }: SweepShape): AcrossConclusion {
  const all = groups.flatMap(({ carry, bestIndex }) => (carry ? [{ ...(carry as Day), bestIndex }] : []));
  if (all.length < 2 || new Set(all.flatMap(({ date }) => date ?? [])).size < all.length) return {};
  const days = (all as DatedDay[]).sort((a, b) => (a.date < b.date ? -1 : 1));
  const fitted = new Set(
    days
      .flatMap(({ models }) => models)
      .sort(byModel)
      .map(({ model }) => model),
  );
  const tracks = [...fitted].map((model): Track => {
    const own = days.flatMap(({ date, bestIndex, models }) =>
      models.filter((fit) => fit.model === model).map((fit) => ({ date, bestIndex, fit })),
    );
    return {
      model,
      dates: own.map(({ date }) => date),
      cells: own.map(({ bestIndex }) => bestIndex),
      fits: own.map(({ fit }) => fit),
    };
  });
  const models = tracks.map((track) => summarise(track, days));
  const firstDay = days[0].date;
  const lastDay = days[days.length - 1].date;
  return {
    findings: { days: days.length, firstDay, lastDay, models },
    verdict: [
      ...errorSentences(models, `Over ${formatCount(days.length, 'day')} from ${firstDay} to ${lastDay}`),
      ...models.flatMap(parameterSentences),
      ...(sweptNames({ axes }).includes('restart') ? [] : [ONE_START]),
    ],
    warnings: tracks.flatMap(doubtWarning),
    charts: historyCharts(days, tracks),
  };
}
