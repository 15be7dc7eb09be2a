import type { Metrics, Value } from '@calfarm/cells';
import { Grid } from '../grid/grid.ts';
import { chunkRange, type Plan } from '../plan/plan.ts';
import type { Chunk } from './chunk.ts';

/** A row of results.csv as an object, with null for what is empty there. */
export type ResultRow = Record<string, Value | null>;

export function metricsAt(
  names: readonly string[],
  { cells, values }: Chunk,
  position: number,
): Metrics<string> {
  const metrics: Metrics<string> = {};
  names.forEach((name, m) => {
    const value = values[m * cells + position];
    metrics[name] = Number.isNaN(value) ? null : value;
  });
  return metrics;
}

export function columnNames(plan: Plan): string[] {
  const swept = new Grid(plan.spec.params).axes.map(({ name }) => name);
  return [...(plan.groups.length > 1 ? ['data'] : []), ...swept, ...Object.keys(plan.metrics), 'error'];
}

/** Makes the rows of one group from a cell's offset and its answer. */
export function rowMaker(
  plan: Plan,
  group: number,
): (offset: number, answers: Chunk, position: number) => ResultRow {
  const [grid, names] = [new Grid(plan.spec.params), Object.keys(plan.metrics)];
  return (offset, answers, position) => ({
    ...(plan.groups.length > 1 ? { data: plan.groups[group].label } : {}),
    ...grid.sweptAt(offset),
    ...metricsAt(names, answers, position),
    error: answers.errors.get(position) ?? null,
  });
}

export function chunkRows(plan: Plan, chunk: number, answers: Chunk): ResultRow[] {
  const { group, offset, count } = chunkRange(plan, chunk);
  const makeRow = rowMaker(plan, group);
  return Array.from({ length: count }, (_, position) => makeRow(offset + position, answers, position));
}

export function chunkAsNdjson(plan: Plan, chunk: number, answers: Chunk): Uint8Array {
  const lines = chunkRows(plan, chunk, answers).map((row) => `${JSON.stringify(row)}\n`);
  return new TextEncoder().encode(lines.join(''));
}
