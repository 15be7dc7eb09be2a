// What can be said of any sweep, whatever its study.
import {
  type Axis,
  extremePositions,
  formatCount,
  formatList,
  formatMetric,
  formatValue,
  type GroupResults,
  type Row,
  type Spec,
  type Study,
  type Value,
  type Params,
} from '@calfarm/core';
import type { OpenSweep } from '../results/open-group.ts';

const REPETITION_AXES = ['restart', 'replicate'];
const NEAR_EDGE = 0.02;

export function plainVerdict(
  { cells, failedCells, axes, metrics, objective, best }: GroupResults,
  spec: Spec,
): string {
  if (failedCells === cells) return 'No cell has an answer.';
  if (!objective)
    return `Computed ${formatCount(cells - failedCells, 'cell')}. No metric is an objective, so none is best.`;
  if (!best) return `No cell has a value for ${objective}, so none is best.`;
  const where = axes.map(({ name }) => `${name} ${formatValue(best.params[name])}`).join(', ');
  const value = formatMetric(best.metrics[objective], metrics[objective]);
  const among = spec.require
    ? `the cells with ${[spec.require].flat().join(' and ')}`
    : formatCount(cells, 'cell');
  return `The ${metrics[objective].best} ${objective} of ${among} is ${value}${where && `, at ${where}`}.`;
}

/** For a group where no cell meets `require`. */
export function unmetVerdict(
  { plan, study, grid, requirement }: OpenSweep,
  { params, metrics }: Row,
): string {
  const names = Object.keys({ ...study.params, ...plan.metrics });
  const text = (name: string): string =>
    `${name} ${name in metrics ? formatMetric(metrics[name], plan.metrics[name]) : formatValue(params[name] ?? 'n/a')}`;
  const has = requirement?.used.map((at) => names[at]) ?? [];
  const where = grid.axes.map(({ name }) => name);
  const nearest = `The nearest has ${formatList(has.map(text))}${where.length > 0 ? `, at ${where.map(text).join(', ')}` : ''}.`;
  return `No cell meets require (${[plan.spec.require].flat().join(' and ')}), so none is best. ${nearest}`;
}

export function failureWarnings({ cells, failedCells }: GroupResults, firstFailure: string | null): string[] {
  if (failedCells === 0) return [];
  return [
    `No answer for ${formatCount(failedCells)} of ${formatCount(cells, 'cell')}. The first reason: ${firstFailure}`,
  ];
}

/**
 * An axis of two values has nothing but edges, and conditions and repetitions are not searched: none is warned
 * about. Nor is an edge that won only because ties go to the earlier row.
 */
export function edgeWarnings(results: GroupResults, study: Study): string[] {
  const { axes, best, objective } = results;
  if (!best || !objective) return [];
  const { min, max, count } = results.statistics(objective);
  if (count > 1 && min === max) return [];
  const tied = results.top.filter(({ metrics }) => metrics[objective] === best.metrics[objective]);
  const unsearched = [...REPETITION_AXES, ...(study.conditions ?? [])];
  return axes
    .filter(({ name, size }) => size > 2 && !unsearched.includes(name))
    .filter(({ name }) => tied.every(({ params }) => params[name] === best.params[name]))
    .flatMap((axis) => {
      const value = best.params[axis.name];
      return (
        edgeWarning(axis, value, study) ?? (results.search === 'sobol' ? nearEdgeWarning(axis, value) : [])
      );
    });
}

/** Cells that are spread evenly over a fine axis hardly ever fall on its very end. */
function nearEdgeWarning({ name, size, scale, at }: Axis, value: Value): string[] {
  const margin = Math.floor(size * NEAR_EDGE);
  if (scale === 'list' || margin === 0) return [];
  const [low, high] = [at(margin), at(size - 1 - margin)].map(Number).sort((a, b) => a - b);
  if (Number(value) >= low && Number(value) <= high) return [];
  const end = Number(value) < low ? 'lowest' : 'highest';
  return [
    `The best cell is near the edge of the grid, at almost the ${end} ${name} (${formatValue(value)}). A better one may lie beyond it.`,
  ];
}

function edgeWarning(axis: Axis, value: Value, study: Study): string | null {
  const ends = extremePositions(axis).map((position) => axis.at(position));
  if (ends.some((end) => typeof end !== 'number') || !ends.includes(value) || ends[0] === ends[1])
    return null;
  const lowest = value === Math.min(...(ends as number[]));
  const outward = (lowest ? -1 : 1) * Math.max(Math.abs(Number(value)) * 1e-9, Number.MIN_VALUE);
  const canWiden = [outward, Math.sign(outward)].some(
    (step) => study.params[axis.name].safeParse(Number(value) + step).success,
  );
  const advice = canWiden
    ? 'A better one may lie beyond it: widen the range.'
    : 'The study allows nothing beyond it.';
  return `The best cell is on the edge of the grid, at the ${lowest ? 'lowest' : 'highest'} ${axis.name} (${formatValue(value)}). ${advice}`;
}

/** For any study whose `periodsPerYear` was left to the dates, where there are none. */
export function yearWarnings(
  { periodsPerYear }: Params,
  data: { kind: string; times?: unknown } | null,
): string[] {
  if (typeof periodsPerYear !== 'number' || data?.kind !== 'prices' || data.times) return [];
  return [
    `The rows have no dates, so yearly figures assume ${periodsPerYear} rows a year. Set \`periodsPerYear\` under \`params\` for another number.`,
  ];
}
