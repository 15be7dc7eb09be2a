// Written by `npm run types`. Do not edit.
import { TopLevelSpec } from 'vega-lite';
import * as z from 'zod';
import { z as z$1 } from 'zod';
export { z } from 'zod';
export { Random } from './shared.js';

/** The user's input is at fault. `field` is the path of the spec's field, such as `params.lookback`. */
declare class InputError extends Error {
  readonly reason: string;
  readonly field?: string | undefined;
  readonly name = 'InputError';
  constructor(reason: string, field?: string | undefined);
}
/** A cell has no answer. The reason goes into its `error` column and the sweep goes on. */
declare class CellError extends Error {
  readonly name = 'CellError';
}

type Value = number | string | boolean;
type Params = Record<string, Value>;
interface Metric {
  description: string;
  /** Which end is best. A metric without it cannot be an objective. */
  best?: 'highest' | 'lowest';
  /** Shown to people as a percentage. Files always hold the fraction. */
  percent?: boolean;
}
/** A cell's answer. Null leaves a metric empty; NaN or an infinity fails the cell. */
type Metrics<M extends string> = Record<M, number | null>;

/** To `digits` significant digits, keeping the whole part: 0.01235, 3.5, 12,346, 1.2e-7. */
declare function formatNumber(value: number | null, digits?: number): string;
/** A fraction as a percentage: 0.799 is 79.9%. One too small for `decimals` keeps two digits: 0.0012%. */
declare function formatPercent(fraction: number | null, decimals?: number): string;

interface Row<P = Params, M extends string = string> {
  /** The cell's position in the whole sweep, which is its row in results.csv, from 0. */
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
  /** Null without an objective, or when no cell has a value for it. */
  best: Row<P, M> | null;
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
}

/** A picture for the report and the dashboard. The spec carries its data; the page sets its width and theme. */
interface Chart {
  title: string;
  caption?: string;
  spec: TopLevelSpec;
}

interface HeatmapOptions<M extends string = string> {
  title: string;
  /** How cells were reduced to tiles is added to it. */
  caption?: string;
  /** One map each, side by side. */
  metrics: (
    | M
    | {
        metric: M;
        title: string;
      }
  )[];
  /** Red below zero and blue above, equally strong at equal distance. */
  centred?: boolean;
}
/** What a map needs of a group's results. */
type Mapped<P, M extends string> = Pick<GroupResults<P, M>, 'tiles' | 'metrics' | 'best'>;
/** Maps of metrics over a sweep's two main axes, with the best cell ringed. Null without two such axes. */
declare function heatmap<P, M extends string>(
  results: Mapped<P, M>,
  options: HeatmapOptions<NoInfer<M>>,
): Chart | null;

interface MetricChartOptions<M extends string = string> {
  metric: M;
  /** "METRIC by AXES" by default. */
  title?: string;
  /** The metric's description by default. */
  caption?: string;
  /** Keeps the tiles' x across, even where lines over their y would read better. */
  fixedAxes?: boolean;
}
/**
 * One metric over the swept axes: a line over one axis, a line for each value of a short second axis, and
 * otherwise a heatmap. Null when nothing is swept.
 */
declare function metricChart<P, M extends string>(
  typedResults: Mapped<P, M>,
  options: MetricChartOptions<NoInfer<M>>,
): Chart | null;
/** For any sweep: the objective and the first few other metrics that vary, each over the axes. */
declare function defaultCharts<P, M extends string>(results: GroupResults<P, M>): Chart[];

/** A file that cannot be read as asked. `key` names the key under `data` that settles it, if one does. */
declare class DataError extends Error {
  readonly key?: string | undefined;
  readonly name = 'DataError';
  constructor(message: string, key?: string | undefined);
}

declare const priceOptionsSchema: z.ZodObject<
  {
    dateFormat: z.ZodOptional<z.ZodString>;
    decimal: z.ZodOptional<
      z.ZodEnum<{
        '.': '.';
        ',': ',';
      }>
    >;
    encoding: z.ZodOptional<z.ZodString>;
    sheet: z.ZodOptional<z.ZodUnion<readonly [z.ZodString, z.ZodNumber]>>;
    from: z.ZodOptional<z.ZodUnion<readonly [z.ZodString, z.ZodNumber]>>;
    to: z.ZodOptional<z.ZodUnion<readonly [z.ZodString, z.ZodNumber]>>;
    symbol: z.ZodOptional<z.ZodUnion<readonly [z.ZodString, z.ZodNumber]>>;
    column: z.ZodOptional<z.ZodUnion<readonly [z.ZodString, z.ZodNumber]>>;
    adjust: z.ZodDefault<z.ZodBoolean>;
    dateColumn: z.ZodOptional<z.ZodUnion<readonly [z.ZodString, z.ZodNumber]>>;
  },
  z.core.$strict
>;
declare const surfaceOptionsSchema: z.ZodObject<
  {
    dateFormat: z.ZodOptional<z.ZodString>;
    decimal: z.ZodOptional<
      z.ZodEnum<{
        '.': '.';
        ',': ',';
      }>
    >;
    encoding: z.ZodOptional<z.ZodString>;
    sheet: z.ZodOptional<z.ZodUnion<readonly [z.ZodString, z.ZodNumber]>>;
    quoteDate: z.ZodOptional<z.ZodUnion<readonly [z.ZodString, z.ZodNumber]>>;
    expiry: z.ZodOptional<z.ZodUnion<readonly [z.ZodString, z.ZodNumber]>>;
    spot: z.ZodOptional<z.ZodNumber>;
    symbol: z.ZodOptional<z.ZodUnion<readonly [z.ZodString, z.ZodNumber]>>;
    rate: z.ZodOptional<z.ZodNumber>;
    dividend: z.ZodOptional<z.ZodNumber>;
    minMaturity: z.ZodOptional<z.ZodNumber>;
    maxMaturity: z.ZodOptional<z.ZodNumber>;
    minMoneyness: z.ZodOptional<z.ZodNumber>;
    maxMoneyness: z.ZodOptional<z.ZodNumber>;
    minPrice: z.ZodOptional<z.ZodNumber>;
    maxQuotesPerExpiry: z.ZodOptional<z.ZodInt>;
  },
  z.core.$strict
>;
type PriceOptions = z.input<typeof priceOptionsSchema>;
type SurfaceOptions = z.input<typeof surfaceOptionsSchema>;
interface ReadLimits {
  /** The most bytes that a file may hold once unpacked. */
  maxBytes: number;
}

/** One symbol's prices, oldest first. */
interface PriceSeries {
  kind: 'prices';
  symbol: string | null;
  /** Milliseconds since 1970 of each date as it is written, read as if in UTC. Null without dates. */
  times: Float64Array | null;
  /** The close, or the column that `column` chose. */
  close: Float64Array;
  open: Float64Array | null;
  /** How the file was read. */
  notes: string[];
  /** What looks wrong in the closes. */
  warnings: string[];
  /** What looks wrong in the opens. It matters only to studies that use them. */
  openWarnings: string[];
}
/** European option quotes, one per index of the columns, ordered by maturity and then strike. */
interface OptionSurface {
  kind: 'surface';
  spot: number;
  /** In years. */
  maturity: Float64Array;
  strike: Float64Array;
  forward: Float64Array;
  discount: Float64Array;
  /** The plain form's volatilities. Null for a raw chain, which gives `price`. */
  impliedVol: Float64Array | null;
  /** A raw chain's mid prices: of the call where strike ≥ forward, else of the put. Null for the plain form. */
  price: Float64Array | null;
  notes: string[];
  warnings: string[];
}
/** How a price file was read. The dates and closes are those of `symbol`. */
interface PricesDescription {
  kind: 'prices';
  rows: number;
  firstDate: string | null;
  lastDate: string | null;
  firstClose: number;
  lastClose: number;
  hasOpen: boolean;
  skippedRows: number;
  /** The symbol described: the chosen one, else the first. */
  symbol: string | null;
  /** Every symbol that the file names. */
  symbols: string[];
  periodsPerYear: number;
  notes: string[];
  warnings: string[];
}
/** How a file of option quotes was read. */
interface SurfaceDescription {
  kind: 'surface';
  /** The file's rows of data. One row may hold both a call and a put. */
  rows: number;
  /** The quotes that were kept. */
  quotes: number;
  expiries: number;
  spot: number;
  quoteDate: string | null;
  /** The number of quotes left out for each reason. */
  dropped: Record<string, number>;
  notes: string[];
  warnings: string[];
}
type DataDescription = PricesDescription | SurfaceDescription;

/** The number of rows in a year, as the dates show it. */
declare function periodsPerYear({ times }: PriceSeries): number;

/** Refuses a series with a close of zero or less, naming the first such date. */
declare function requirePositive({ close, times, symbol }: PriceSeries): void;

/** A file's price series: one a symbol, or only the one that `symbol` picks. */
declare function readPrices(
  bytes: Uint8Array,
  options?: PriceOptions,
  limits?: ReadLimits,
): Promise<PriceSeries[]>;
/** A file's option surface, from the plain form or a raw chain. */
declare function readSurface(
  bytes: Uint8Array,
  options?: SurfaceOptions,
  limits?: ReadLimits,
): Promise<OptionSurface>;

type Numbers = ArrayLike<number | null>;

interface ChartAxis {
  title: string;
  /** 'time' takes milliseconds since 1970 and shows them in UTC. 'linear' by default. */
  scale?: 'linear' | 'log' | 'time';
  /** The values are fractions, shown as percentages. */
  percent?: boolean;
  /** Makes a linear axis reach zero. */
  zero?: boolean;
  /** Fixes the ends. What lies outside is clipped. */
  domain?: [number, number];
  /** Names for the values 0, 1, 2, … of an axis of categories. */
  labels?: string[];
}
/** Points with a null, NaN or infinite coordinate are left out, as are those at or below 0 on a log axis. */
interface Series {
  /** Series and bands of one name share a colour and an entry in the legend. */
  name: string;
  x: Numbers;
  y: Numbers;
  /** 'line' by default. */
  style?: 'line' | 'dashed' | 'points' | 'line-points';
  /** Grey and drawn behind the rest: a benchmark, or the raw data behind a fit. */
  muted?: boolean;
  /** With the chart's `colour`: the value that colours this series, or one for each of its points. */
  value?: number | Numbers;
  /** Each point's `Row.index`, so that a click opens that cell. */
  cells?: ArrayLike<number>;
}
interface Band {
  name: string;
  x: Numbers;
  low: Numbers;
  high: Numbers;
}
/** A line across the chart at one x or y, or a shaded interval between two. */
type Rule = (
  | {
      x: number | [number, number];
    }
  | {
      y: number | [number, number];
    }
) & {
  label?: string;
};
interface MarkedPoint {
  x: number | null;
  y: number | null;
  label?: string;
  cell?: number;
}
interface XyChart {
  title: string;
  caption?: string;
  x: ChartAxis;
  y: ChartAxis;
  series: Series[];
  bands?: Band[];
  rules?: Rule[];
  marked?: MarkedPoint[];
  /** Colours by each series' `value`, such as an expiry, rather than by its name. */
  colour?: Pick<ChartAxis, 'title' | 'percent'> & {
    scale?: 'linear' | 'log';
  };
}

/** The x axis for a price series and each row's place on it: its date, or without dates its number from 1. */
declare function timeAxis({ times, close }: Pick<PriceSeries, 'times' | 'close'>): {
  axis: ChartAxis;
  values: Float64Array;
};

/** Lines, points and bands over two axes. However long the series, the chart keeps about 2,400 points. */
declare function xyChart(chart: XyChart): Chart;

/** A parameter's values in a spec: one, a list, or a range. */
type AxisSpec = Value | Value[] | RangeSpec;
interface RangeSpec {
  from: number;
  to: number;
  count?: number;
  scale?: 'linear' | 'log';
  step?: number;
}
/** What a study can ask for, and what it then gets as `context.data`. */
interface DataByNeed {
  none: null;
  series: PriceSeries;
  'optional-series': PriceSeries | null;
  'open-close': PriceSeries & {
    open: Float64Array;
  };
  surface: OptionSurface;
}
type DataNeed = keyof DataByNeed;
interface Context<Data> {
  data: Data;
  /** The spec's seed. Key each random stream by it and by `restart` or `replicate`, and by nothing else. */
  seed: number;
  /** Shares work between cells of a group on one thread. Each slot keeps the value of its latest key only. */
  memo<T>(slot: string, key: Value, compute: () => T): T;
}
/** Where `evaluateRun` writes. Position i belongs to the run's i-th value. */
interface RunOutput<M extends string> {
  set(position: number, metrics: Metrics<M>): void;
  fail(position: number, reason: string): void;
  /** For kernels that fill whole columns. Here NaN, which every entry starts as, stands for empty. */
  columns: Record<M, Float64Array>;
}
interface Conclusion {
  /** Goes into summary.json as it is. Use null, never NaN, for what is unknown. */
  findings?: Record<string, unknown>;
  /** Plain sentences, the most important first. They replace the default sentence on the best cell. */
  verdict?: string[];
  warnings?: string[];
  /** They replace the default charts. Keep each under about 2,000 points. */
  charts?: Chart[];
}
/**
 * A model and how to evaluate it. A cell's metrics must be a pure function of its parameters, the data and
 * the seed. `Given` are the parameters as the schemas leave them, and `P` those with `defaults` filled in.
 */
interface StudyDefinition<Shape extends z$1.ZodRawShape, Given, P, Data, M extends string> {
  name: string;
  /** Raise it when results change: a worker takes only chunks of the version it has. 1 by default. */
  version?: number;
  description?: string;
  /** One schema per parameter, each with `.describe()`, from the outermost axis to the innermost. */
  params: Shape;
  metrics: Record<M, Metric>;
  objective?: NoInfer<M>;
  /**
   * Parameters that set the conditions of the search, such as a cost, and are not searched themselves: a best
   * cell on their edge gets no warning. `restart` and `replicate` always count as such.
   */
  conditions?: readonly (keyof Shape & string)[];
  /**
   * A useful first sweep, for `calfarm init` and the dashboard's form. It sets every required parameter.
   * Once an optional file is chosen, its values for optional parameters without a default are left out.
   */
  starter?: {
    [Name in keyof Shape]?: AxisSpec;
  };
  /** The x and y of the tiles, when both are swept. The two longest axes otherwise. */
  mapAxes?: readonly [keyof Shape & string, keyof Shape & string];
  /** Throws an InputError or DataError for data that no cell could use. Called once per group. */
  checkData?(data: Data): void;
  /** Throws `new InputError(reason, 'params.NAME')` where parameters do not fit each other or the data. */
  check?(params: P, context: Context<Data>): void;
  /**
   * Rough seconds of one core per cell, where `runLength` cells share a call of `evaluateRun`.
   * Chunks are sized from it; without it, from the number of cells.
   */
  cost?(params: P, context: Context<Data>, runLength: number): number;
  /** One cell. Throw a CellError where it has no answer. A study has this or `evaluateRun`. */
  evaluate?(params: P, context: Context<Data>): Metrics<NoInfer<M>>;
  /**
   * Cells that differ only in the last parameter, which must be a number and takes `values` in turn.
   * No result may depend on which other values share the run. A CellError fails the whole run.
   * `defaults` and `check` see only the run's first cell, so they must not depend on the last parameter.
   */
  evaluateRun?(params: P, values: Float64Array, output: RunOutput<NoInfer<M>>, context: Context<Data>): void;
  /** What one group's results mean. Without it a sweep gets a plain verdict and default charts. */
  conclude?(results: GroupResults<P, NoInfer<M>>, context: Context<Data>): Conclusion;
  /** One cell's curves. The report shows them for the best cell (without an objective, the first answered). */
  cellCharts?(params: P, context: Context<Data>): Chart[];
  /** Values for optional parameters that depend on the data or on other parameters. What is given wins. */
  defaults?(given: Given, context: Context<Data>): Partial<P>;
}
/** A study as the rest of calfarm sees it, whatever its parameters. */
interface Study extends StudyDefinition<z$1.ZodRawShape, Params, Params, DataByNeed[DataNeed], string> {
  version: number;
  data: DataNeed;
  params: Record<string, z$1.ZodType<Value | undefined>>;
}

/** An entry under `data`, once its file is known by content. The other keys say how it is read. */
interface DataSource {
  /** The SHA-256 of the file's bytes. */
  dataset: string;
  name: string;
  [option: string]: unknown;
}
/** A checked spec. */
interface Spec {
  study: string;
  name?: string;
  data?: DataSource | DataSource[];
  /** In the study's order, from the outermost to the innermost. */
  params: Record<string, AxisSpec>;
  seed: number;
  objective: string | null;
}

/** Bounds on one sweep, set well above real use. */
interface Limits {
  maxCells: number;
  /** A spec is refused if a cell is estimated to take longer, and a cell is stopped once it has. */
  maxCellSeconds: number;
  maxThreadMegabytes: number;
  maxGroups: number;
  maxSpecBytes: number;
  maxSpecDepth: number;
  maxSpecAliases: number;
  /** Of a data file, once unpacked. */
  maxDataBytes: number;
}

/** A row of results.csv as an object, with null for what is empty there. */
type ResultRow = Record<string, Value | null>;

/** summary.json. Nothing in it varies between runs of the same spec. */
interface SweepSummary {
  formatVersion: 1;
  study: string;
  /** With every default filled in that all cells share. Files appear by name and hash. */
  spec: Spec;
  cells: number;
  failedCells: number;
  objective: string | null;
  groups: GroupSummary[];
  provenance: {
    calfarm: string;
    studyVersion: number;
    data: {
      name: string;
      sha256: string;
    }[];
  };
}
interface GroupSummary {
  /** The group's label. Null without data. */
  data: string | null;
  failedCells: number;
  /** The defaults that this group's data gave. */
  defaults: Params;
  best: ResultRow | null;
  /** The best cell's row in results.csv, from 0. */
  bestIndex: number | null;
  /** The ten best. Without an objective, the first ten. */
  top: ResultRow[];
  /** Plain sentences, the most important first. */
  verdict: string[];
  findings: Record<string, unknown>;
  warnings: string[];
  /** How the data was read. */
  notes: string[];
}

interface Progress {
  cellsDone: number;
  cellsTotal: number;
}

type Given<Shape extends z.ZodRawShape> = z.output<z.ZodObject<Shape>>;
/** Checks a study's declaration and infers the types of its hooks. Write `defaults` above the other hooks. */
declare function defineStudy<
  Shape extends z.ZodRawShape,
  M extends string,
  Need extends DataNeed = 'none',
  Filled = unknown,
>(
  definition: Omit<
    StudyDefinition<Shape, Given<Shape>, Given<Shape> & NoInfer<Filled>, DataByNeed[Need], M>,
    'defaults'
  > & {
    /** 'none' by default. */
    data?: Need;
    defaults?(given: Given<Shape>, context: Context<DataByNeed[Need]>): Filled;
  },
): Study;

declare const sweepStatus: z.ZodObject<
  {
    id: z.ZodString;
    name: z.ZodNullable<z.ZodString>;
    study: z.ZodString;
    state: z.ZodEnum<{
      queued: 'queued';
      running: 'running';
      completed: 'completed';
      failed: 'failed';
      cancelled: 'cancelled';
    }>;
    progress: z.ZodObject<
      {
        cellsDone: z.ZodInt;
        cellsTotal: z.ZodInt;
        cellsPerSecond: z.ZodNullable<z.ZodNumber>;
        secondsLeft: z.ZodNullable<z.ZodNumber>;
      },
      z.core.$strip
    >;
    waitingFor: z.ZodNullable<z.ZodString>;
    error: z.ZodNullable<z.ZodString>;
    createdAt: z.ZodISODateTime;
    startedAt: z.ZodNullable<z.ZodISODateTime>;
    finishedAt: z.ZodNullable<z.ZodISODateTime>;
  },
  z.core.$strip
>;
type SweepStatus = z.infer<typeof sweepStatus>;
declare const sweepPage: z.ZodObject<
  {
    sweeps: z.ZodArray<
      z.ZodObject<
        {
          id: z.ZodString;
          name: z.ZodNullable<z.ZodString>;
          study: z.ZodString;
          state: z.ZodEnum<{
            queued: 'queued';
            running: 'running';
            completed: 'completed';
            failed: 'failed';
            cancelled: 'cancelled';
          }>;
          progress: z.ZodObject<
            {
              cellsDone: z.ZodInt;
              cellsTotal: z.ZodInt;
              cellsPerSecond: z.ZodNullable<z.ZodNumber>;
              secondsLeft: z.ZodNullable<z.ZodNumber>;
            },
            z.core.$strip
          >;
          waitingFor: z.ZodNullable<z.ZodString>;
          error: z.ZodNullable<z.ZodString>;
          createdAt: z.ZodISODateTime;
          startedAt: z.ZodNullable<z.ZodISODateTime>;
          finishedAt: z.ZodNullable<z.ZodISODateTime>;
        },
        z.core.$strip
      >
    >;
    next: z.ZodNullable<z.ZodString>;
  },
  z.core.$strip
>;
type SweepPage = z.infer<typeof sweepPage>;
declare const dataset: z.ZodObject<
  {
    id: z.ZodString;
    name: z.ZodNullable<z.ZodString>;
    bytes: z.ZodInt;
    reading: z.ZodNullable<
      z.ZodType<DataDescription, unknown, z.core.$ZodTypeInternals<DataDescription, unknown>>
    >;
    needs: z.ZodNullable<
      z.ZodObject<
        {
          key: z.ZodString;
          detail: z.ZodString;
        },
        z.core.$strip
      >
    >;
  },
  z.core.$strip
>;
type Dataset = z.infer<typeof dataset>;
declare const sweepPlan: z.ZodObject<
  {
    spec: z.ZodType<
      Record<string, unknown>,
      unknown,
      z.core.$ZodTypeInternals<Record<string, unknown>, unknown>
    >;
    cells: z.ZodInt;
    groups: z.ZodArray<z.ZodNullable<z.ZodString>>;
    axes: z.ZodArray<
      z.ZodObject<
        {
          name: z.ZodString;
          size: z.ZodInt;
        },
        z.core.$strip
      >
    >;
    metrics: z.ZodType<
      Record<string, Metric>,
      unknown,
      z.core.$ZodTypeInternals<Record<string, Metric>, unknown>
    >;
    objective: z.ZodNullable<z.ZodString>;
    estimatedSeconds: z.ZodNullable<z.ZodNumber>;
  },
  z.core.$strip
>;
type SweepPlan = z.infer<typeof sweepPlan>;
declare const cellDetail: z.ZodObject<
  {
    index: z.ZodInt;
    row: z.ZodType<ResultRow, unknown, z.core.$ZodTypeInternals<ResultRow, unknown>>;
    charts: z.ZodArray<z.ZodType<Chart, unknown, z.core.$ZodTypeInternals<Chart, unknown>>>;
  },
  z.core.$strip
>;
type CellDetail = z.infer<typeof cellDetail>;
declare const workerList: z.ZodObject<
  {
    workers: z.ZodArray<
      z.ZodObject<
        {
          id: z.ZodString;
          host: z.ZodString;
          version: z.ZodString;
          threads: z.ZodInt;
          busyThreads: z.ZodInt;
          cellsDone: z.ZodInt;
          studies: z.ZodArray<
            z.ZodObject<
              {
                name: z.ZodString;
                version: z.ZodInt;
              },
              z.core.$strip
            >
          >;
        },
        z.core.$strip
      >
    >;
  },
  z.core.$strip
>;
type WorkerList = z.infer<typeof workerList>;

/** `runSweep` takes `file`; a farm takes `dataset`, the id of an upload. */
type DataSpec =
  | string
  | ({
      file?: string;
      dataset?: string;
      name?: string;
    } & PriceOptions &
      SurfaceOptions);
/** A spec as an object. It has the keys of a spec file. */
interface SweepSpec {
  study: string;
  name?: string;
  data?: DataSpec | DataSpec[];
  params?: Record<string, AxisSpec>;
  seed?: number;
  objective?: string | null;
}

/** The farm refused a request, or with status 0 could not be reached. */
declare class FarmError extends Error {
  readonly status: number;
  /** The path of the spec's field at fault. */
  readonly field?: string | undefined;
  readonly name = 'FarmError';
  constructor(
    message: string,
    status: number,
    /** The path of the spec's field at fault. */
    field?: string | undefined,
  );
  /** The message without the field's path. */
  get reason(): string;
  /** Whether the same request may succeed later. */
  get isPassing(): boolean;
}
type SweepFile = 'results' | 'summary' | 'report';
/** Calls a farm's API, one request a method. Each throws a FarmError. */
declare class FarmClient {
  #private;
  readonly url: string;
  constructor(
    url: string,
    options?: {
      token?: string;
    },
  );
  get hasToken(): boolean;
  /** The answer's `id` goes into a spec as `data.dataset`. */
  upload(bytes: Uint8Array | Blob, name?: string): Promise<Dataset>;
  submit(
    spec: SweepSpec,
    options?: {
      idempotencyKey?: string;
    },
  ): Promise<SweepStatus>;
  list(page?: { limit?: number; cursor?: string }): Promise<SweepPage>;
  status(id: string): Promise<SweepStatus>;
  plan(id: string): Promise<SweepPlan>;
  summary(id: string): Promise<SweepSummary>;
  cell(id: string, index: number): Promise<CellDetail>;
  cancel(id: string): Promise<SweepStatus>;
  retry(id: string): Promise<SweepStatus>;
  delete(id: string): Promise<void>;
  workers(): Promise<WorkerList['workers']>;
  /** One of the three files, piece by piece. With `partial`, the rows that an unfinished sweep has. */
  download(
    id: string,
    file: SweepFile,
    options?: {
      partial?: boolean;
    },
  ): AsyncGenerator<Uint8Array>;
  /** Resolves when the sweep has completed, failed or been cancelled. */
  wait(id: string, onStatus?: (status: SweepStatus) => void): Promise<SweepStatus>;
  /** Any route's answer, piece by piece. */
  stream(path: string, init?: RequestInit): AsyncGenerator<Uint8Array>;
  /** Any route's answer, such as that of `/v1/studies`. */
  json<T>(path: string, init?: RequestInit): Promise<T>;
}

interface RunSweepOptions {
  /** The folder for results.csv, summary.json and report.html. Without it nothing is written. */
  out?: string | URL;
  /** Every core by default. */
  threads?: number;
  /** Files that export studies of your own, as `--study` takes them. */
  studyFiles?: readonly (string | URL)[];
  /** Those left out keep their defaults. */
  limits?: Partial<Limits>;
  /** Hears every row of results.csv, in order. It is not awaited. */
  onRow?: (row: ResultRow) => void;
  onProgress?: (progress: Progress) => void;
  /** Stops the sweep, even inside a cell. `runSweep` then rejects with the signal's reason. */
  signal?: AbortSignal;
}
/**
 * Runs a sweep on this machine's threads, as `calfarm run` does, and gives its summary. `spec` is a spec file or
 * an object with the same keys, whose paths are relative to the working folder. Bad input is an InputError.
 */
declare function runSweep(spec: SweepSpec | string | URL, options?: RunSweepOptions): Promise<SweepSummary>;

/** How `assessLuck` gets at a study's returns. Every series ends at the data's last row. */
interface Backtest<P = Params, M extends string = string> {
  /** The metric that holds a cell's annualised Sharpe ratio on its train rows. */
  sharpe: M;
  /** A cell trades `train` rows and then `holdout` rows. It is called for many cells, so keep it quick. */
  periods(params: P): {
    train: number;
    holdout: number;
    perYear: number;
  };
  /** A cell's profit on each row that it trades. It is read before the next call, so one array will do. */
  profits(params: P): Float64Array;
  /** What is at stake on each row: a return is profit / capital. Without it the profits are returns. */
  capital?: Float64Array;
  /** Each row's date, in milliseconds since 1970. */
  times?: Float64Array | null;
  /** Rough seconds for one call of `profits`, which decides how many cells fit in a second. 30 ns a row by default. */
  cost?: number;
}
/** A statistic that cannot be had is null, and `reason` says why. */
interface LuckFindings {
  overfitting: {
    /** Whether the verdict is that the profit is unlikely to be luck. */
    edge: boolean | null;
    deflatedSharpe: number | null;
    /** The annualised Sharpe ratio to expect of the best cell if none had any skill. */
    luckySharpe: number | null;
    /** The probability of backtest overfitting. */
    probability: number | null;
    /** How many cells `probability` compares. */
    cells: number;
    reason: string | null;
  };
  walkForward: {
    /** The swept parameters of the cell chosen for each of the five traded blocks. */
    choices: Params[];
    /** Each traded block's first date, or without dates its first row, from 1. */
    starts: (string | number)[];
    return: number | null;
    sharpe: number | null;
    /** The mean return over its standard error. */
    tStatistic: number | null;
    /** How many cells it chose from. */
    cells: number;
    reason: string | null;
  };
}
/** A study's `conclude` can return it as it is. The verdict's first sentence is the answer in short. */
interface Luck {
  findings: Pick<LuckFindings, keyof LuckFindings>;
  verdict: string[];
  warnings: string[];
  charts: Chart[];
}

/**
 * Is the best cell luck? Gives the deflated Sharpe ratio, the probability of backtest overfitting and a
 * walk-forward result, as findings, sentences and charts. Call it from a study's `conclude`.
 */
declare function assessLuck<P, M extends string>(
  results: GroupResults<P, M>,
  backtest: Backtest<P, NoInfer<M>>,
): Luck;

export {
  CellError,
  DataError,
  FarmClient,
  FarmError,
  InputError,
  assessLuck,
  defaultCharts,
  defineStudy,
  formatNumber,
  formatPercent,
  heatmap,
  metricChart,
  periodsPerYear,
  readPrices,
  readSurface,
  requirePositive,
  runSweep,
  timeAxis,
  xyChart,
};
export type {
  Backtest,
  Chart,
  Conclusion,
  Context,
  GroupResults,
  GroupSummary,
  Limits,
  OptionSurface,
  PriceSeries,
  Progress,
  ResultRow,
  Row,
  RunOutput,
  RunSweepOptions,
  Study,
  SweepSpec,
  SweepStatus,
  SweepSummary,
};
