import type { MarketData, OptionSurface, PriceSeries } from '@calfarm/market-data';
import type { z } from 'zod';
import type { GroupResults, Metric, Metrics, Params, Value } from '../cells.ts';
import type { AxisSpec } from '../grid/axis.ts';
import type { AcrossConclusion, Chart, ConcludedGroup, Conclusion, SweepShape } from './conclusion.ts';

/** What a study can ask for, and what it then gets as `context.data`. */
export interface DataByNeed {
  none: null;
  series: PriceSeries;
  'optional-series': PriceSeries | null;
  'open-close': PriceSeries & { open: Float64Array };
  surface: OptionSurface;
}

export type DataNeed = keyof DataByNeed;

export interface Context<Data> {
  data: Data;
  /** The spec's seed. Key each random stream by it and by `restart` or `replicate`, and by nothing else. */
  seed: number;
  /** Shares work between cells of a group on one thread. Each slot keeps the value of its latest key only. */
  memo<T>(slot: string, key: Value, compute: () => T): T;
}

/** Where `evaluateRun` writes. Position i belongs to the run's i-th value. */
export interface RunOutput<M extends string> {
  set(position: number, metrics: Metrics<M>): void;
  fail(position: number, reason: string): void;
  /** For kernels that fill whole columns. Here NaN, which every entry starts as, stands for empty. */
  columns: Record<M, Float64Array>;
}

export interface StudyTable {
  columns: string[];
  /** Null and NaN are left empty. */
  rows: Iterable<(Value | null)[]>;
}

/**
 * A model and how to evaluate it. A cell's metrics must be a pure function of its parameters, the data and
 * the seed. `Given` are the parameters as the schemas leave them, and `P` those with `defaults` filled in.
 */
export interface StudyDefinition<Shape extends z.ZodRawShape, Given, P, Data, M extends string> {
  name: string;
  /** Raise it when results change: a worker takes only chunks of the version it has. 1 by default. */
  version?: number;
  /**
   * Whether its results depend on no file, variable or clock, so that a sweep may reuse the cells of earlier ones.
   * By default true only for code that cannot reach any of those.
   */
  pure?: boolean;
  description?: string;
  /** One schema per parameter, each with `.describe()`, from the outermost axis to the innermost. */
  params: Shape;
  metrics: Record<M, Metric>;
  objective?: NoInfer<M>;
  /** Another default, where the objective's values cannot be compared across these swept parameters. */
  objectiveFor?(swept: string[]): NoInfer<M> | undefined;
  /**
   * Parameters that set the conditions of the search, such as a cost, and are not searched themselves: a best
   * cell on their edge gets no warning. `restart` and `replicate` always count as such.
   */
  conditions?: readonly (keyof Shape & string)[];
  /**
   * A useful first sweep, for `calfarm init` and the dashboard's form. It sets every required parameter.
   * Once an optional file is chosen, its values for optional parameters without a default are left out.
   */
  starter?: { [Name in keyof Shape]?: AxisSpec };
  /** The x and y of the tiles, when both are swept. The two longest axes otherwise. */
  mapAxes?: readonly [keyof Shape & string, keyof Shape & string];
  /** Leaves cells out of every sweep, as a spec's `where` does. */
  where?: string;
  /** Columns of a price file that it needs beside the close: open, high, low, volume or any other, by name. */
  columns?: readonly string[];
  /** Whether it also takes the highs and lows of a file that has usable ones, without needing them. */
  takesRange?: boolean;
  /** The parameters that hold the maturity and strike of what it prices. A chain keeps its quotes out to those. */
  optionAxes?: readonly [maturity: keyof Shape & string, strike: keyof Shape & string];
  /** Price series that it reads beside its data, by the names that the spec's `inputs` gives files for. */
  inputs?: readonly string[];
  /** With 2, each pair of the spec's series is a group; with 'all' they are one. `data.assets` then lists them. */
  assets?: 2 | 'all';

  /** Throws an InputError or DataError for data that no cell could use. Called once per group. */
  checkData?(data: Data): void;
  /** Throws `new InputError(reason, 'params.NAME')` where parameters do not fit each other or the data. */
  check?(params: P, context: Context<Data>): void;
  /**
   * Called before a sweep with some of its cells, on its first groups. What `checkData` and `check` refuse among
   * several groups is left out; an InputError from this refuses the sweep.
   */
  audit?(cells: P[], context: Context<Data>): void;
  /**
   * Rough seconds of one core per cell, where `runLength` cells share a call of `evaluateRun`.
   * It sizes the first jobs; later ones follow the measured time.
   */
  cost?(params: P, context: Context<Data>, runLength: number): number;

  /** One cell. Throw a CellError where it has no answer. A study has this or `evaluateRun`. */
  evaluate?(params: P, context: Context<Data>): Metrics<NoInfer<M>>;
  /**
   * Cells that differ only in the last parameter, which must be a number and takes `values` in turn.
   * No result may depend on which other values share the run. After a CellError each value is tried alone.
   * `defaults` and `check` see only the run's first cell, so they must not depend on the last parameter.
   */
  evaluateRun?(params: P, values: Float64Array, output: RunOutput<NoInfer<M>>, context: Context<Data>): void;

  /** What one group's results mean. Without it a sweep gets a plain verdict and default charts. */
  conclude?(results: GroupResults<P, NoInfer<M>>, context: Context<Data>): Conclusion;
  /** What the groups mean together. It is called for a single group too. */
  across?: {
    (groups: ConcludedGroup[], sweep: SweepShape): AcrossConclusion;
    /** With it, `conclude` is called also where no cell meets `require`, for its findings, columns and carry. */
    countsUnmet?: boolean;
  };
  /** One cell's curves. The report shows them for the best cell (without an objective, the first answered). */
  cellCharts?(params: P, context: Context<Data>): Chart[];
  /** One cell's tables by name, for download as CSV. Give the rows by generators, so that only those asked for are made. */
  cellTables?(params: P, context: Context<Data>): Record<string, StudyTable>;
  /** Values for optional parameters that depend on the data or on other parameters. What is given wins. */
  defaults?(given: Given, context: Context<Data>): Partial<P>;
  /**
   * Values for optional parameters that all cells of all groups share. It is called once, with the grid's corners and
   * some more cells. The spec wins over them, and they win over `defaults`.
   */
  sweepDefaults?(cells: Given[], groups: Iterable<Context<Data>>): Partial<P>;
}

/** A study as the rest of calfarm sees it, whatever its parameters. */
export interface Study extends StudyDefinition<z.ZodRawShape, Params, Params, DataByNeed[DataNeed], string> {
  version: number;
  /** The hash of an own study's code, which its loader sets. */
  fingerprint?: string;
  /** Of a study in Python, the versions of that and of the packages that it imports. The fingerprint covers them. */
  environment?: Record<string, string>;
  /**
   * Of a study in Python, where a call costs more than a cheap cell. It stands in for `evaluate`, and answers the
   * first of the cells and as many more as it has time for. What a cell threw is its answer.
   */
  evaluateCells?(cells: Params[], context: Context<unknown>): (Metrics<string> | Error)[];
  data: DataNeed;
  params: Record<string, z.ZodType<Value | undefined>>;
  /** Given all groups' data before a sweep, gives each its own again with what it must know of the others. */
  pool?(groups: MarketData[]): MarketData[];
  /**
   * In a study that takes any model: itself with the parameters and columns of the models that a spec names.
   * It is given the spec's `models` and `params`, unchecked, and throws an InputError for a fault in them.
   */
  forModels?(models: Record<string, unknown>, params: Record<string, unknown>): Study;
}

/** Its value is an error whose stack says where the study was defined. */
export const MADE_BY_DEFINE_STUDY = Symbol.for('calfarm.study');

export const originOf = (study: Study): unknown => Reflect.get(study, MADE_BY_DEFINE_STUDY);

/** Apart from defineStudy, so that the command can ask this without loading zod. */
export function isStudy(value: unknown): value is Study {
  return typeof value === 'object' && value !== null && MADE_BY_DEFINE_STUDY in value;
}
