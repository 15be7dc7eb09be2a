// Written by `npm run types`. Do not edit.
type Value = number | string | boolean;
type Params = Record<string, Value>;
interface Metric {
  description: string;
  /** Which end is best. A metric without it cannot be an objective. */
  best?: 'highest' | 'lowest';
  /** Shown to people as a percentage. Files always hold the fraction. */
  percent?: boolean;
  /** A cell whose value reaches this has lost everything, and is never best, whatever the objective. */
  ruin?: number;
}
/** A cell's answer. Null leaves a metric empty; NaN or an infinity fails the cell. */
type Metrics<M extends string> = Record<M, number | null>;
interface Row<P = Params, M extends string = string> {
  /** The cell's position in the whole sweep, from 0. Without `keep` it is its row in results.csv. */
  index: number;
  /** Every parameter, swept or not, with defaults filled in. */
  params: P;
  metrics: Metrics<M>;
  error: string | null;
}
/** A parameter that the spec gives as a list or a range. */
interface Axis {
  name: string;
  size: number;
  scale: 'linear' | 'log' | 'list';
  at(position: number): Value;
}
/** Over every cell of the group that has the metric. Without any, all but `count` are NaN. */
interface MetricStatistics {
  count: number;
  mean: number;
  /** Divisor count − 1; 0 for one cell. */
  standardDeviation: number;
  min: number;
  max: number;
}
/** A map of bounded size. Each tile shows one cell: its best by the objective, else its first answered. */
interface Tiles<P = Params, M extends string = string> {
  x: Axis;
  /** Null when only one parameter has several values. */
  y: Axis | null;
  columns: number;
  rows: number;
  /** Tile (column, row) covers the positions p of x with floor(p · columns / x.size) = column; y likewise. */
  cells: {
    column: number;
    row: number;
    cell: Row<P, M>;
  }[];
  /** A sentence on how cells were reduced to tiles. Null when every cell has its own. */
  reduction: string | null;
  /** The same for a chart that draws each tile as a point. `reduction` by default. */
  pointReduction?: string | null;
}
/** One group's results, in a form whose size does not grow with the sweep. */
interface GroupResults<P = Params, M extends string = string> {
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

/** A parameter's values in a spec: one, a list, or a range. */
type AxisSpec = Value | Value[] | RangeSpec;
interface RangeSpec {
  from: number;
  to: number;
  count?: number;
  scale?: 'linear' | 'log';
  step?: number;
}

/** An entry under `data`, once its file is known by content. The other keys say how it is read. */
interface DataSource {
  /** The SHA-256 of the file's bytes. */
  dataset: string;
  name: string;
  /** The folder or pattern that it is one of several files of. */
  folder?: string;
  [option: string]: unknown;
}
/** A spec's checked `search`. It has `batch` if, and only if, the method works in rounds. */
interface SearchSpec {
  method: string;
  cells: number;
  batch?: number;
}
/** An entry under `models`. A parameter has its bounds, or one value at which it is held. */
interface ModelText {
  equations: string;
  parameters: Record<string, [number, number] | number>;
}
/** A checked spec. */
interface Spec {
  study: string;
  name?: string;
  data?: DataSource | DataSource[];
  /** In the study's order. */
  inputs?: Record<string, DataSource>;
  models?: Record<string, ModelText>;
  /** In the study's order, from the outermost to the innermost. */
  params: Record<string, AxisSpec>;
  where?: string | string[];
  require?: string | string[];
  search?: SearchSpec;
  keep?: number;
  seed: number;
  objective: string | null;
}

/**
 * A stream of random numbers named by its keys: the same keys give the same numbers on every machine.
 * seedrandom turns the keys into the state of xoshiro128** (Blackman and Vigna, "Scrambled Linear
 * Pseudorandom Number Generators"), which is several times faster to draw from.
 */
declare class Random {
  #private;
  constructor(...keys: (string | number)[]);
  /** 32 random bits, as an unsigned integer. */
  bits(): number;
  /** Uniform on (0, 1), with 52 bits. Never 0 or 1, so its logarithm is finite. */
  uniform(): number;
  between(low: number, high: number): number;
  /** Standard normal, by Marsaglia's polar method. */
  normal(): number;
}

/** A cash dividend, `time` years before the share goes without it. */
interface CashDividend {
  time: number;
  amount: number;
}

export { Random };
export type { AxisSpec, CashDividend, GroupResults, Metric, Metrics, ModelText, Params, Row, Spec, Value };
