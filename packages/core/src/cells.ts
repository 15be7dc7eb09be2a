// What a cell is, and a group's results as a study sees them.

export type Value = number | string | boolean;
export type Params = Record<string, Value>;

export interface Metric {
  description: string;
  /** Which end is best. A metric without it cannot be an objective. */
  best?: 'highest' | 'lowest';
  /** Shown to people as a percentage. Files always hold the fraction. */
  percent?: boolean;
  /** A cell whose value reaches this has lost everything, and is never best, whatever the objective. */
  ruin?: number;
}

/** A cell's answer. Null leaves a metric empty; NaN or an infinity fails the cell. */
export type Metrics<M extends string> = Record<M, number | null>;

export interface Row<P = Params, M extends string = string> {
  /** The cell's position in the whole sweep, from 0. Without `keep` it is its row in results.csv. */
  index: number;
  /** Every parameter, swept or not, with defaults filled in. */
  params: P;
  metrics: Metrics<M>;
  error: string | null;
}

/** A parameter that the spec gives as a list or a range. */
export interface Axis {
  name: string;
  size: number;
  scale: 'linear' | 'log' | 'list';
  at(position: number): Value;
}

/** Over every cell of the group that has the metric. Without any, all but `count` are NaN. */
export interface MetricStatistics {
  count: number;
  mean: number;
  /** Divisor count − 1; 0 for one cell. */
  standardDeviation: number;
  min: number;
  max: number;
}

/** A map of bounded size. Each tile shows one cell: its best by the objective, else its first answered. */
export interface Tiles<P = Params, M extends string = string> {
  x: Axis;
  /** Null when only one parameter has several values. */
  y: Axis | null;
  columns: number;
  rows: number;
  /** Tile (column, row) covers the positions p of x with floor(p · columns / x.size) = column; y likewise. */
  cells: { column: number; row: number; cell: Row<P, M> }[];
  /** A sentence on how cells were reduced to tiles. Null when every cell has its own. */
  reduction: string | null;
  /** The same for a chart that draws each tile as a point. `reduction` by default. */
  pointReduction?: string | null;
}

/** One group's results, in a form whose size does not grow with the sweep. */
export interface GroupResults<P = Params, M extends string = string> {
  cells: number;
  failedCells: number;
  /** From the outermost to the innermost. */
  axes: Axis[];
  metrics: Record<M, Metric>;
  objective: M | null;
  /** How the cells were chosen: 'grid', or the method of the spec's `search`. */
  search: string;
  /** Null without an objective, or when no cell has a value for it and meets `require`. */
  best: Row<P, M> | null;
  /** Where no cell meets `require`, the one that comes nearest. */
  nearest?: Row<P, M>;
  /** How many groups the sweep has. */
  groups: number;
  /** The ten best, best first. */
  top: Row<P, M>[];
  /** Null when no parameter has several values. */
  tiles: Tiles<P, M> | null;
  statistics(metric: M): MetricStatistics;
  /**
   * Every cell in order, failed ones too, or `limit` of them drawn by the seed.
   * A group of more than 250,000 cells gives at most 25,000.
   */
  rows(limit?: number): Row<P, M>[];
  /** As `rows`, but only cells that have an answer, and whose swept parameters agree with `held`. */
  sample(limit: number, held?: Partial<P>): Row<P, M>[];
}

/** The parameters that take more than one value, in the sweep's order. */
export function sweptNames({ axes }: { axes: readonly Axis[] }): string[] {
  return axes.filter(({ size }) => size > 1).map(({ name }) => name);
}

export function isRuined(metrics: Record<string, Metric>, values: Metrics<string>): boolean {
  for (const name in metrics) if ((values[name] ?? NaN) >= (metrics[name].ruin ?? NaN)) return true;
  return false;
}
