import {
  formatColumn,
  formatValue,
  Grid,
  locateCell,
  type Metric,
  type Metrics,
  type Plan,
  type ResultsShape,
  textBytes,
  type Value,
} from '@calfarm/core';
import { type Chunk, chunkLayout, keptIndexes, positionsAt } from './chunk.ts';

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

export function columnNames(plan: ResultsShape): string[] {
  const swept = new Grid(plan.spec.params).axes.map(({ name }) => name);
  return [...(plan.groups.length > 1 ? ['data'] : []), ...swept, ...Object.keys(plan.metrics), 'error'];
}

/** Makes the row of the cell at `index`, whose answer is at `position` in a chunk. */
export function rowMaker(plan: Plan): (index: number, answers: Chunk, position: number) => ResultRow {
  const grid = new Grid(plan.spec.params);
  const layout = chunkLayout(plan);
  const names = Object.keys(plan.metrics);
  return (index, answers, position) => {
    const { group, offset } = locateCell(plan, index);
    return {
      ...(plan.groups.length > 1 ? { data: plan.groups[group].label } : {}),
      ...grid.sweptOn(positionsAt(grid, layout, answers, position, offset)),
      ...metricsAt(names, answers, position),
      error: answers.errors.get(position) ?? null,
    };
  };
}

export function chunkRows(plan: Plan, first: number, answers: Chunk): ResultRow[] {
  const makeRow = rowMaker(plan);
  const kept = keptIndexes(chunkLayout(plan), answers);
  return Array.from({ length: answers.cells }, (_, row) => makeRow(kept?.[row] ?? first + row, answers, row));
}

export function chunkAsNdjson(plan: Plan, first: number, answers: Chunk): Uint8Array {
  const lines = chunkRows(plan, first, answers).map((row) => `${JSON.stringify(row)}\n`);
  return textBytes(lines.join(''));
}

export interface Columns {
  metrics: Record<string, Metric>;
  objective: string | null;
}

/** One column of a table for people, in the terminal or on a page. */
export function columnTexts(rows: ResultRow[], name: string, { metrics, objective }: Columns): string[] {
  const values = rows.map((row) => row[name] ?? null);
  return Object.hasOwn(metrics, name)
    ? formatColumn(values as (number | null)[], { ...metrics[name], ranks: name === objective })
    : values.map((value) => formatValue(value ?? ''));
}

/** The same of the table of groups, where a study's own numbers are set as metrics are. */
export function groupColumnTexts(
  values: (Value | null)[],
  name: string,
  { metrics, axes }: { metrics: Columns['metrics']; axes: string[] },
): string[] {
  const isFigure =
    !axes.includes(name) && values.every((value) => value === null || typeof value === 'number');
  return isFigure
    ? formatColumn(values, Object.hasOwn(metrics, name) ? metrics[name] : {})
    : values.map((value) => formatValue(value ?? ''));
}
