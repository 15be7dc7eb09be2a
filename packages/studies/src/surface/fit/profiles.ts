import { xyChart } from '@calfarm/charts';
import { type Chart, formatValue } from '@calfarm/core';
import { byModel, labelOf } from '../../contracts/remarks.ts';
import { fixName } from '../../models/model-study.ts';
import { marketOf, type SurfaceContext } from '../market.ts';
import { type Setup, setupOf } from '../setup.ts';
import { bestBy, type FitResults, type FitRow, sseOf } from './results.ts';

/** The best fit at each value of a fixed parameter. */
export interface Profile {
  model: string;
  parameter: string;
  /** By rising value. `error` is √(sse/quotes), which with equal weights is the rmse. */
  points: { value: number; error: number; cell: number }[];
  best: number;
  /** The lowest and highest value whose error is within 10% of the least. */
  within: [number, number];
}

const NEAR = 1.1;

/** From rows that are best first, and share their weights. */
export function profilesOf(rows: FitRow[], context: SurfaceContext): Profile[] {
  const { quoteCount } = marketOf(context);
  const models = [...new Set(rows.map(({ params }) => setupOf(params, context).model))];
  const rowsByModel = models.map((model) => ({
    model,
    own: rows.filter(({ params }) => setupOf(params, context).model === model),
  }));
  return context.models.parameters.flatMap((parameter) =>
    rowsByModel.flatMap(({ model, own }): Profile[] => {
      const best = bestBy(own, ({ params }) => setupOf(params, context).fixed[parameter] as number);
      if (best.size < 2) return [];
      const points = [...best].map(([value, row]) => ({
        value,
        error: Math.sqrt(sseOf(row) / quoteCount),
        cell: row.index,
      }));
      const [lowest] = points;
      points.sort((a, b) => a.value - b.value);
      const near = points.filter(({ error }) => error <= NEAR * lowest.error);
      return [
        {
          model,
          parameter,
          points,
          best: lowest.value,
          within: [near[0].value, near[near.length - 1].value],
        },
      ];
    }),
  );
}

export function profileSentence({ model, parameter, points, best, within: [low, high] }: Profile): string {
  const start = `${labelOf(model)}'s error is least with ${parameter} at ${formatValue(best)}`;
  if (low === high) return `${start}, and no other value tried comes within 10% of that.`;
  const range = `from ${formatValue(low)} to ${formatValue(high)}`;
  const openEnds = Number(low === points[0].value) + Number(high === points[points.length - 1].value);
  const reach = ['', ', which reaches an end of the values tried', ', which is all that was tried'][openEnds];
  return `${start}, and within 10% of that ${range}${reach}.`;
}

const errorTitle = ({ weights }: Pick<Setup, 'weights'>): string =>
  `${weights === 'equal' ? 'rmse' : 'weighted error'} in volatility points`;

export function profileCharts(profiles: Profile[], setup: Setup, { axes }: FitResults): Chart[] {
  return [...new Set(profiles.map(({ parameter }) => parameter))].map((parameter) => {
    const own = profiles.filter((profile) => profile.parameter === parameter);
    const [{ model, points, best, within }] = own;
    const lowest = points.find(({ value }) => value === best) ?? points[0];
    const isLog = axes.some(({ name, scale }) => name === fixName(parameter) && scale === 'log');
    const whose = own.length > 1 ? `${labelOf(model)}'s` : 'the';
    return xyChart({
      title: `The profile of ${parameter}`,
      caption: `The best fit with ${parameter} held at each value. The flatter the curve, the less the quotes say about ${parameter}.`,
      x: { title: parameter, scale: isLog ? 'log' : 'linear' },
      y: { title: errorTitle(setup), zero: true },
      series: own.toSorted(byModel).map((profile) => ({
        name: labelOf(profile.model),
        x: profile.points.map(({ value }) => value),
        y: profile.points.map(({ error }) => error),
        cells: profile.points.map(({ cell }) => cell),
        style: 'line-points',
      })),
      rules: within[0] < within[1] ? [{ x: within, label: `within 10% of ${whose} best` }] : [],
      marked: [{ x: best, y: lowest.error, cell: lowest.cell, label: 'best' }],
    });
  });
}
