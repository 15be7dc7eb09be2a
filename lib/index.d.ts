// Written by `npm run types`. Do not edit.
import { CashDividend, Value, GroupResults, Metric, AxisSpec, Metrics, Params, Spec } from './shared.js';
export { Random, Row } from './shared.js';
import * as z from 'zod';
import { z as z$1 } from 'zod';
export { z } from 'zod';
import { TopLevelSpec } from 'vega-lite';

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

/** Of a group or a sweep, as summary.json has them. */
interface Faults {
  cells: number;
  /** Names the cell, and gives its error. */
  first: string;
}

/** A file that cannot be read as asked. `key` names the key under `data` that settles it, if one does. */
declare class DataError extends Error {
  readonly key?: string | undefined;
  readonly name = 'DataError';
  constructor(message: string, key?: string | undefined);
}

interface SizeLimit {
  /** The most bytes that a file may hold once unpacked. */
  maxBytes: number;
}

/** To `digits` significant digits, keeping the whole part: 0.01235, 3.5, 12,346, 1.2e-7. */
declare function formatNumber(value: number | null, digits?: number): string;
/** A fraction as a percentage: 0.799 is 79.9%. One too small for `decimals` keeps two digits: 0.0012%. */
declare function formatPercent(fraction: number | null, decimals?: number): string;

/** Bounds on one sweep, set well above real use. */
interface Limits {
  /** With `keep`, this counts the rows kept. */
  maxCells: number;
  /** Of a sweep with `keep`. */
  maxComputedCells: number;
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

/** A symbol, day or file that could not be used, among others that could. */
interface LeftOut {
  data: string;
  reason: string;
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
    bar: z.ZodOptional<z.ZodUnion<readonly [z.ZodString, z.ZodArray<z.ZodString>]>>;
    adjust: z.ZodDefault<z.ZodBoolean>;
    splits: z.ZodOptional<
      z.ZodEnum<{
        adjust: 'adjust';
        keep: 'keep';
      }>
    >;
    spikes: z.ZodOptional<
      z.ZodEnum<{
        keep: 'keep';
        drop: 'drop';
      }>
    >;
    dateColumn: z.ZodOptional<z.ZodUnion<readonly [z.ZodString, z.ZodNumber]>>;
    zone: z.ZodOptional<z.ZodString>;
    stamps: z.ZodOptional<
      z.ZodEnum<{
        end: 'end';
        start: 'start';
      }>
    >;
  },
  z.core.$strict
>;
type PriceOptions = z.input<typeof priceOptionsSchema>;
/** A user's options, and what a study needs beside the close. A file that lacks one of `columns` is refused. */
type PriceRequest = PriceOptions & {
  columns?: readonly string[];
  /** Where `columns` has neither, the highs and lows are read if they are usable, and else left out. */
  takesRange?: boolean;
  /** A file that is only described gets a warning where a run would be asked for `splits`. */
  onlyDescribes?: boolean;
};
interface ReadLimits extends SizeLimit {
  /** Told of each unusable symbol or quote date among usable ones. Without it, the file is refused. */
  leaveOut?(label: string, reason: string): void;
}

/** What a bar may hold beside its close. */
type BarColumn = 'open' | 'high' | 'low' | 'volume';
/** One symbol's prices, oldest first. */
interface PriceSeries {
  kind: 'prices';
  symbol: string | null;
  /** Milliseconds since 1970 of each time on the market's clock, read as if in UTC. Null without dates. */
  times: Float64Array | null;
  /** Of intraday rows, where it is known: from which of `times` on the clock is how far ahead of UTC. */
  offsets?: [from: number, milliseconds: number][];
  /** The close, or the column that `column` chose. */
  close: Float64Array;
  open: Float64Array | null;
  /** These three are there when `columns` asks for them, and are adjusted as the close is. Any other that it names is as written. */
  high?: Float64Array;
  low?: Float64Array;
  /** Of highs and lows that were read without being needed. They matter only to what uses them. */
  rangeWarnings?: string[];
  volume?: Float64Array;
  /** The length of a bar, if `bar` made them. */
  bar?: string;
  /** How the file was read. */
  notes: string[];
  /** What looks wrong in the closes. */
  warnings: string[];
  /** What looks wrong in the opens. It matters only to studies that use them. */
  openWarnings: string[];
}
type MarketData = PriceSeries | OptionSurface;
/** How a price file was read. The dates and closes are those of `symbol`. */
interface PricesDescription {
  kind: 'prices';
  rows: number;
  firstDate: string | null;
  lastDate: string | null;
  firstClose: number;
  lastClose: number;
  hasOpen: boolean;
  /** What the file has beside the close. */
  columns: BarColumn[];
  skippedRows: number;
  /** The symbol described: the chosen one, else the first. */
  symbol: string | null;
  /** Every symbol that the file names. */
  symbols: string[];
  periodsPerYear: number;
  notes: string[];
  warnings: string[];
}
type DataDescription = PricesDescription | SurfaceDescription;
/** One day's European option quotes, one per index of the columns, ordered by maturity and then strike. */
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
  /**
   * A raw chain's mid prices: of the call where strike ≥ forward, else of the put. Null for the plain form.
   * An American quote is given as the European price at its volatility.
   */
  price: Float64Array | null;
  /** The ask's volatility less the bid's. Null or absent where the file has a single price or volatility. */
  spread?: Float64Array | null;
  /** The file's column of weights. Null or absent without one. */
  weight?: Float64Array | null;
  /** Cash dividends by rising years to the ex-date. The forwards allow for them. Absent without any. */
  dividends?: CashDividend[];
  /** The day of the quotes, as 2024-01-05. Null or absent where nothing gives it. */
  quoteDate?: string | null;
  notes: string[];
  warnings: string[];
}
/** How a file of option quotes was read. Of several days, the quotes are those of the first. */
interface SurfaceDescription {
  kind: 'surface';
  /** The file's rows of data. One row may hold both a call and a put. */
  rows: number;
  /** The quotes that were kept. */
  quotes: number;
  expiries: number;
  spot: number;
  quoteDate: string | null;
  /** Every day that gives a surface. */
  quoteDates?: string[];
  /** The number of quotes left out for each reason. */
  dropped: Record<string, number>;
  notes: string[];
  warnings: string[];
}

/** The number of rows in a year, as the dates show it. */
declare function periodsPerYear({ times }: Pick<PriceSeries, 'times'>): number;

/** Refuses a series with a close of zero or less, naming the first such date. */
declare function requirePositive({ close, times, symbol }: PriceSeries): void;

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
    from: z.ZodOptional<z.ZodUnion<readonly [z.ZodString, z.ZodNumber]>>;
    to: z.ZodOptional<z.ZodUnion<readonly [z.ZodString, z.ZodNumber]>>;
    expiry: z.ZodOptional<z.ZodUnion<readonly [z.ZodString, z.ZodNumber]>>;
    expiryTime: z.ZodOptional<z.ZodString>;
    zone: z.ZodOptional<z.ZodString>;
    spot: z.ZodOptional<z.ZodNumber>;
    symbol: z.ZodOptional<z.ZodUnion<readonly [z.ZodString, z.ZodNumber]>>;
    rate: z.ZodOptional<z.ZodNumber>;
    dividend: z.ZodOptional<z.ZodNumber>;
    dividends: z.ZodOptional<
      z.ZodUnion<
        readonly [
          z.ZodString,
          z.ZodArray<
            z.ZodUnion<
              readonly [
                z.ZodObject<
                  {
                    date: z.ZodUnion<readonly [z.ZodString, z.ZodNumber]>;
                    amount: z.ZodNumber;
                  },
                  z.core.$strict
                >,
                z.ZodString,
              ]
            >
          >,
        ]
      >
    >;
    exercise: z.ZodOptional<
      z.ZodEnum<{
        american: 'american';
        european: 'european';
      }>
    >;
    quoteColumns: z.ZodOptional<
      z.ZodUnion<
        readonly [z.ZodString, z.ZodRecord<z.ZodString, z.ZodUnion<readonly [z.ZodString, z.ZodNumber]>>]
      >
    >;
    units: z.ZodOptional<
      z.ZodUnion<
        readonly [z.ZodString, z.ZodRecord<z.ZodString, z.ZodUnion<readonly [z.ZodString, z.ZodNumber]>>]
      >
    >;
    minMaturity: z.ZodOptional<z.ZodNumber>;
    maxMaturity: z.ZodOptional<z.ZodNumber>;
    minMoneyness: z.ZodOptional<z.ZodNumber>;
    maxMoneyness: z.ZodOptional<z.ZodNumber>;
    minPrice: z.ZodOptional<z.ZodNumber>;
    maxQuotesPerExpiry: z.ZodOptional<z.ZodInt>;
  },
  z.core.$strict
>;
type SurfaceOptions = z.input<typeof surfaceOptionsSchema>;

/** A file's price series: one a symbol, or only the one that `symbol` picks. */
declare function readPrices(
  bytes: Uint8Array,
  options?: PriceRequest,
  limits?: ReadLimits,
): Promise<PriceSeries[]>;
/** A file's option surfaces: one for each quote date, oldest first. */
declare function readSurfaces(
  bytes: Uint8Array,
  options?: SurfaceOptions,
  limits?: ReadLimits,
): Promise<OptionSurface[]>;
/** A file's one option surface. Of several quote dates, `quoteDate` picks one. */
declare function readSurface(
  bytes: Uint8Array,
  options?: SurfaceOptions,
  limits?: ReadLimits,
): Promise<OptionSurface>;

/** Of one group. */
interface Conclusion {
  /** Goes into summary.json as it is. Use null, never NaN, for what is unknown. */
  findings?: Record<string, unknown>;
  /** Plain sentences, the most important first. They replace the default sentence on the best cell. */
  verdict?: string[];
  warnings?: string[];
  /** On how the data was used. They follow the notes of its reader. */
  notes?: string[];
  /**
   * They replace the default charts. Keep each under about 2,000 points.
   * A function is called only for the groups that are charted, which among many are few.
   */
  charts?: Chart[] | (() => Chart[]);
  /** The study's own columns of groups.csv. */
  columns?: Record<string, Value | null>;
  /** Among many groups, the higher are listed and charted first. By default it follows the best cell's objective. */
  rank?: number;
  /** Plain data and typed arrays for `across`, and for nothing else. */
  carry?: unknown;
}
/** A group as `across` sees it. */
interface ConcludedGroup extends Required<Pick<Conclusion, 'findings' | 'verdict' | 'columns'>> {
  /** Its label. */
  data: string | null;
  /** The best cell's row of results.csv. */
  best: Record<string, Value | null> | null;
  bestIndex: number | null;
  carry: unknown;
}
/** What all groups of a sweep have in common. `cells` counts those of one. */
type SweepShape = Pick<GroupResults, 'cells' | 'axes' | 'metrics' | 'objective' | 'search'> & {
  seed: number;
};
/** Of the whole sweep. With one group, only `groups` is used. */
interface AcrossConclusion extends Pick<Conclusion, 'findings' | 'verdict' | 'warnings'> {
  charts?: Chart[];
  /** In the groups' order: what replaces each one's own, now that all are known. */
  groups?: Pick<Conclusion, 'findings' | 'verdict' | 'columns'>[];
}
/** A picture for the report and the dashboard. The spec carries its data; the page sets its width and theme. */
interface Chart {
  title: string;
  caption?: string;
  spec: TopLevelSpec;
  /** Shown in place of the spec. */
  table?: TextTable;
}
interface TextTable {
  header: string[];
  rows: string[][];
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
interface StudyTable {
  columns: string[];
  /** Null and NaN are left empty. */
  rows: Iterable<(Value | null)[]>;
}
/**
 * A model and how to evaluate it. A cell's metrics must be a pure function of its parameters, the data and
 * the seed. `Given` are the parameters as the schemas leave them, and `P` those with `defaults` filled in.
 */
interface StudyDefinition<Shape extends z$1.ZodRawShape, Given, P, Data, M extends string> {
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
  starter?: {
    [Name in keyof Shape]?: AxisSpec;
  };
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
interface Study extends StudyDefinition<z$1.ZodRawShape, Params, Params, DataByNeed[DataNeed], string> {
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
  params: Record<string, z$1.ZodType<Value | undefined>>;
  /** Given all groups' data before a sweep, gives each its own again with what it must know of the others. */
  pool?(groups: MarketData[]): MarketData[];
  /**
   * In a study that takes any model: itself with the parameters and columns of the models that a spec names.
   * It is given the spec's `models` and `params`, unchecked, and throws an InputError for a fault in them.
   */
  forModels?(models: Record<string, unknown>, params: Record<string, unknown>): Study;
}

type Given$1<Shape extends z.ZodRawShape> = z.output<z.ZodObject<Shape>>;
/** Checks a study's declaration and infers the types of its hooks. Write `defaults` above the other hooks. */
declare function defineStudy<
  Shape extends z.ZodRawShape,
  M extends string,
  Need extends DataNeed = 'none',
  Filled = unknown,
>(
  definition: Omit<
    StudyDefinition<Shape, Given$1<Shape>, Given$1<Shape> & NoInfer<Filled>, DataByNeed[Need], M>,
    'defaults'
  > & {
    /** 'none' by default. */
    data?: Need;
    defaults?(given: Given$1<Shape>, context: Context<DataByNeed[Need]>): Filled;
  },
): Study;

/** The JSON Schema of a mapping, with its keys in order. */
interface MappingSchema {
  properties: Record<string, z.core.JSONSchema.JSONSchema>;
  required?: string[];
}
/** A study as plain JSON: what help, the API and the dashboard's form are made from. */
interface StudyDescription extends Pick<Study, 'assets' | 'columns'> {
  name: string;
  version: number;
  /** Of an own study's code. */
  fingerprint?: string;
  description: string;
  data: DataNeed;
  /** The names under the spec's `inputs`, if it has any. */
  inputs?: readonly string[];
  /** True if a spec may have `models`, which then decide its parameters and metrics. */
  takesModels?: boolean;
  /** Of one cell. In a spec, each may also be a list or a range. */
  params: MappingSchema;
  /** The keys under `data` that say how a file is read. Null for a study without data. */
  dataOptions: MappingSchema | null;
  metrics: Record<string, Metric>;
  objective: string | null;
  starter: Record<string, AxisSpec | undefined>;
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
  /** Those of them at which the study threw or was stopped, if there are any. */
  faults?: Faults;
  objective: string | null;
  /** What holds of the whole sweep, if it has several groups. */
  across?: Pick<GroupSummary, 'verdict' | 'findings' | 'warnings'>;
  leftOut?: LeftOut[];
  groups: GroupSummary[];
  provenance: {
    calfarm: string;
    studyVersion: number;
    /** Of an own study's code. */
    fingerprint?: string;
    /** Of a study in Python, the versions of that and of the packages that it imports. */
    environment?: Record<string, string>;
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
  /** Those of them at which the study threw or was stopped, if there are any. */
  faults?: Faults;
  /** The defaults that this group's data gave. */
  defaults: Params;
  best: ResultRow | null;
  /** The best cell's number from 0, which without `keep` is its row in results.csv. */
  bestIndex: number | null;
  /** The ten best. Without an objective, the first ten. */
  top: ResultRow[];
  /** Their numbers, where the cells are not the whole grid. */
  topIndexes?: number[];
  /** Plain sentences, the most important first. */
  verdict: string[];
  findings: Record<string, unknown>;
  /** The study's own columns of groups.csv. */
  columns?: ResultRow;
  /** Its place among several groups, from 1. */
  rank?: number;
  warnings: string[];
  /** How the data was read. */
  notes: string[];
}

declare const sweepStatus: z.ZodObject<
  {
    id: z.ZodString;
    name: z.ZodNullable<z.ZodString>;
    study: z.ZodString;
    data: z.ZodNullable<z.ZodString>;
    fingerprint: z.ZodNullable<z.ZodString>;
    node: z.ZodNullable<z.ZodInt>;
    release: z.ZodNullable<z.ZodString>;
    restarts: z.ZodInt;
    owner: z.ZodNullable<z.ZodString>;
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
        cellsReused: z.ZodInt;
        cellsFaulty: z.ZodInt;
        groupsDone: z.ZodInt;
        groupsTotal: z.ZodInt;
        shareDone: z.ZodNumber;
        cellsPerSecond: z.ZodNullable<z.ZodNumber>;
        secondsRun: z.ZodNullable<z.ZodNumber>;
        secondsLeft: z.ZodNullable<z.ZodNumber>;
      },
      z.core.$strip
    >;
    waitingFor: z.ZodNullable<z.ZodString>;
    error: z.ZodNullable<z.ZodString>;
    retryMayHelp: z.ZodBoolean;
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
          data: z.ZodNullable<z.ZodString>;
          fingerprint: z.ZodNullable<z.ZodString>;
          node: z.ZodNullable<z.ZodInt>;
          release: z.ZodNullable<z.ZodString>;
          restarts: z.ZodInt;
          owner: z.ZodNullable<z.ZodString>;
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
              cellsReused: z.ZodInt;
              cellsFaulty: z.ZodInt;
              groupsDone: z.ZodInt;
              groupsTotal: z.ZodInt;
              shareDone: z.ZodNumber;
              cellsPerSecond: z.ZodNullable<z.ZodNumber>;
              secondsRun: z.ZodNullable<z.ZodNumber>;
              secondsLeft: z.ZodNullable<z.ZodNumber>;
            },
            z.core.$strip
          >;
          waitingFor: z.ZodNullable<z.ZodString>;
          error: z.ZodNullable<z.ZodString>;
          retryMayHelp: z.ZodBoolean;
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
declare const datasetBatch: z.ZodObject<
  {
    datasets: z.ZodArray<
      z.ZodObject<
        {
          id: z.ZodString;
          name: z.ZodNullable<z.ZodString>;
          bytes: z.ZodInt;
        },
        z.core.$strip
      >
    >;
  },
  z.core.$strip
>;
type DatasetBatch = z.infer<typeof datasetBatch>;
declare const datasetPage: z.ZodObject<
  {
    datasets: z.ZodArray<
      z.ZodObject<
        {
          id: z.ZodString;
          name: z.ZodNullable<z.ZodString>;
          bytes: z.ZodInt;
          owner: z.ZodNullable<z.ZodString>;
          usedAt: z.ZodISODateTime;
        },
        z.core.$strip
      >
    >;
    next: z.ZodNullable<z.ZodString>;
  },
  z.core.$strip
>;
type DatasetPage = z.infer<typeof datasetPage>;
declare const sweepPlan: z.ZodObject<
  {
    spec: z.ZodType<
      Record<string, unknown>,
      unknown,
      z.core.$ZodTypeInternals<Record<string, unknown>, unknown>
    >;
    roundedRanges: z.ZodType<
      Record<string, AxisSpec>,
      unknown,
      z.core.$ZodTypeInternals<Record<string, AxisSpec>, unknown>
    >;
    cells: z.ZodInt;
    groups: z.ZodArray<z.ZodNullable<z.ZodString>>;
    leftOut: z.ZodArray<
      z.ZodObject<
        {
          data: z.ZodString;
          reason: z.ZodString;
        },
        z.core.$strip
      >
    >;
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
    selection: z.ZodNullable<z.ZodString>;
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
declare const code: z.ZodObject<
  {
    studies: z.ZodArray<
      z.ZodType<StudyDescription, unknown, z.core.$ZodTypeInternals<StudyDescription, unknown>>
    >;
    fingerprint: z.ZodString;
  },
  z.core.$strip
>;
type Code = z.infer<typeof code>;
declare const identity: z.ZodObject<
  {
    name: z.ZodNullable<z.ZodString>;
    role: z.ZodEnum<{
      view: 'view';
      submit: 'submit';
      code: 'code';
      admin: 'admin';
    }>;
    allowsCode: z.ZodBoolean;
    version: z.ZodString;
    protocol: z.ZodInt;
  },
  z.core.$strip
>;
type Identity = z.infer<typeof identity>;
declare const workerList: z.ZodObject<
  {
    workers: z.ZodArray<
      z.ZodObject<
        {
          id: z.ZodString;
          host: z.ZodString;
          version: z.ZodString;
          node: z.ZodString;
          allowsCode: z.ZodBoolean;
          faults: z.ZodOptional<z.ZodRecord<z.ZodString, z.ZodString>>;
          threads: z.ZodInt;
          busyThreads: z.ZodInt;
          cellsDone: z.ZodInt;
          studies: z.ZodArray<
            z.ZodObject<
              {
                name: z.ZodString;
                version: z.ZodInt;
                fingerprint: z.ZodOptional<z.ZodString>;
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
      folder?: string;
    } & PriceOptions &
      SurfaceOptions);
/** A spec as an object. It has the keys of a spec file. */
interface SweepSpec {
  study: string;
  name?: string;
  data?: DataSpec | DataSpec[];
  /** The series that a strategy reads and never trades, by the names that it gives them. */
  inputs?: Record<string, DataSpec>;
  /** Models by name, each with its equations and the bounds of its parameters. */
  models?: Record<
    string,
    {
      equations: string;
      parameters?: Record<string, readonly number[] | number>;
    }
  >;
  params?: Record<string, AxisSpec>;
  where?: string | string[];
  require?: string | string[];
  search?: {
    method: string;
    cells?: number;
    batch?: number;
  };
  keep?: number;
  seed?: number;
  objective?: string | null;
}

type SweepFile = 'results' | 'groups' | 'summary' | 'report';
interface SubmitOptions {
  /** Repeating a submission with the same key gives the same sweep. */
  idempotencyKey?: string;
  /** Nothing of earlier sweeps is reused. */
  fresh?: boolean;
  /** The fingerprint of the code that has the spec's study. */
  code?: string;
  /** The major version of Node to prefer for a study that is not built in. */
  node?: number;
}
/** Calls a farm's API, one request a method. Each throws a FarmError. */
declare class FarmClient$1 {
  #private;
  readonly url: string;
  /** A request fails once the farm has shown no life for `silenceSeconds`, by default 15. */
  constructor(
    url: string,
    options?: {
      token?: string;
      silenceSeconds?: number;
    },
  );
  get hasToken(): boolean;
  /** The answer's `id` goes into a spec as `data.dataset`. With `describe: false` the file is not parsed. */
  upload(
    bytes: Uint8Array | Blob,
    name?: string,
    options?: {
      describe?: boolean;
    },
  ): Promise<Dataset>;
  /** Up to 1,000 files and 8 MiB in one request. They are not parsed. */
  uploadMany(
    files: readonly {
      bytes: Uint8Array;
      name?: string;
    }[],
  ): Promise<DatasetBatch['datasets']>;
  /** Every upload, the latest used first. */
  datasets(): Promise<DatasetPage['datasets']>;
  deleteDataset(id: string): Promise<void>;
  /** Sends a source file that imports no others, or without its `name` a bundle. `submit` takes the fingerprint. */
  uploadCode(bytes: Uint8Array | Blob, name?: string): Promise<Code>;
  /** Whose token this is, and what it may do. */
  me(): Promise<Identity>;
  submit(spec: SweepSpec, options?: SubmitOptions): Promise<SweepStatus>;
  list(page?: { limit?: number; cursor?: string }): Promise<SweepPage>;
  status(id: string): Promise<SweepStatus>;
  plan(id: string): Promise<SweepPlan>;
  summary(id: string): Promise<SweepSummary>;
  cell(id: string, index: number): Promise<CellDetail>;
  /** One of a cell's tables as CSV, piece by piece. A strategy has `rows` and `trades`. */
  cellTable(id: string, index: number, table: string): AsyncGenerator<Uint8Array>;
  cancel(id: string): Promise<SweepStatus>;
  retry(id: string): Promise<SweepStatus>;
  delete(id: string): Promise<void>;
  workers(): Promise<WorkerList['workers']>;
  /** One of the files, piece by piece. With `partial`, the rows that an unfinished sweep has. `format` is that of the results or the groups. */
  download(
    id: string,
    file: SweepFile,
    options?: {
      partial?: boolean;
      format?: 'csv' | 'parquet';
    },
  ): AsyncGenerator<Uint8Array>;
  /** Resolves when the sweep has completed, failed or been cancelled. */
  wait(id: string, onStatus?: (status: SweepStatus) => void, signal?: AbortSignal): Promise<SweepStatus>;
  /** Any route's answer, piece by piece. */
  stream(path: string, init?: RequestInit): AsyncGenerator<Uint8Array>;
  /** Any route's answer, such as that of `/v1/studies`. */
  json<T>(path: string, init?: RequestInit): Promise<T>;
}

/** Calls a farm's API. Each method throws a FarmError if the farm refuses or cannot be reached. */
declare class FarmClient extends FarmClient$1 {
  #private;
  /** With `studyFiles`, the file that has the spec's study is sent too, unless the farm has that very code. */
  submit(
    spec: SweepSpec,
    options?: SubmitOptions & {
      studyFiles?: readonly (string | URL)[];
    },
  ): Promise<SweepStatus>;
}

interface Progress {
  cellsDone: number;
  cellsTotal: number;
  /** Those that have been concluded. */
  groupsDone: number;
  groupsTotal: number;
  /** Of the work, the concluding included. It is 1 only at the very end. */
  shareDone: number;
  /** Null until there is a measurement to go by. */
  secondsLeft: number | null;
}

interface RunSweepOptions {
  /** The folder for results.csv, summary.json and report.html. Without it nothing is written. */
  out?: string | URL;
  /** Computes everything, whatever earlier runs into `out` have computed. */
  fresh?: boolean;
  /** Hears what is reused of those, and what cannot be. */
  onNote?: (text: string) => void;
  /** With `parquet`, results.parquet and groups.parquet take the place of the CSV files. */
  format?: 'csv' | 'parquet';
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

declare const PERIODS: readonly ['day', 'week', 'month'];
type Period = (typeof PERIODS)[number];
/** 1 on each row that ends a day, a week or a month, and else 0. The calendar is known in advance, so this is no look ahead. */
declare function lastOf(
  {
    times,
  }: {
    times: Float64Array | null;
  },
  period: Period,
): Float64Array;

type Numbers$1 = ArrayLike<number>;
type Indicator = (values: Numbers$1, window: number) => Float64Array;
/** The mean of the window that ends at each row. */
declare const sma: Indicator;
/** The exponential mean with weight 2/(window + 1), started from the plain mean of the first window. */
declare const ema: Indicator;
/** Wilder's relative strength index, from 0 to 100. */
declare const rsi: Indicator;
/** The standard deviation of the window that ends at each row, with divisor `window`. */
declare const rollingStd: Indicator;
/** The highest value of the window that ends at each row. */
declare const highest: Indicator;
/** The lowest value of the window that ends at each row. */
declare const lowest: Indicator;
type Bars = Record<'high' | 'low' | 'close', Numbers$1>;
/** Wilder's average true range. */
declare function atr(
  ...args: [data: Bars, window: number] | [high: Numbers$1, low: Numbers$1, close: Numbers$1, window: number]
): Float64Array;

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
  /** The share of capital held on each row, which earns that row's move; a list for several assets. Called after `profits`. */
  positions?(params: P): Float64Array | Float64Array[];
  /** The asset's return on each row, or each asset's. With `positions` it makes the test of timing possible. */
  moves?: Float64Array | Float64Array[];
  /** Whether a cell trades at the very price that it has just seen. It is then tested a row later too. */
  tradesAtPriceSeen?(params: P): boolean;
  /** Whether each row is a round trip, which pays `costBps` once. Otherwise each change of position pays it. */
  roundTrips?: boolean;
  /** Only cells that agree in these parameters are compared. By default `costBps`, `fill`, `warmup` and `holdout`. */
  conditions?: readonly string[];
  /** The metric that holds a cell's Sharpe ratio on the holdout, for `luckAcross`. */
  holdoutSharpe?: M;
  /** The rows on which the walk-forward chooses each cell, and those that it then trades. */
  walk?(params: P): {
    train?: number;
    test?: number;
  };
  /** The spec's seed, for the random signs of the test of timing. */
  seed?: number;
}
/** Whether cells earn more than holding their average position would. */
interface Timing {
  pValue: number | null;
  /** The p-value adjusted for the number of groups in the sweep. */
  qValue: number | null;
  /** Whether the q-value is at most 0.05. */
  edge: boolean | null;
  /** The p-value with each position taken a row later. Null unless the cells trade at the price seen. */
  delayedPValue: number | null;
  /** The cost at which the best cell's train returns sum to 0. */
  breakEvenCostBps: number | null;
  /** The annualised Sharpe ratio of a cell's timing that would have passed the test four times in five. */
  detectableSharpe: number | null;
  /** How many cells were tested. */
  cells: number;
  /** On how many shuffled markets the p-values were confirmed. 0 if they are large, or the rule cannot be run there. */
  shuffles: number;
  rows: 'train' | 'holdout';
  reason: string | null;
}
/** A statistic that cannot be had is null, and `reason` says why. */
interface Statistics {
  timing: Timing;
  overfitting: {
    /** Whether the profit is above zero by more than luck. The market's drift counts as profit here. */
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
    /** The swept parameters of the cell chosen for each traded block. */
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
/** The statistics of the cells that share the best cell's conditions. */
interface LuckFindings extends Statistics {
  /** The values of those conditions that are swept. */
  conditions: Params;
  /** The same for the other conditions, each with the swept parameters and Sharpe ratio of its own best cell. */
  byCondition: (Statistics & {
    conditions: Params;
    best: Params;
    sharpe: number | null;
  })[];
}
/** A study's `conclude` can return it as it is. The verdict's first sentence is the answer in short. */
interface Luck {
  findings: Pick<LuckFindings, keyof LuckFindings>;
  verdict: string[];
  warnings: string[];
  charts: Chart[];
  /** These three matter among many groups: columns of groups.csv, their order, and what `luckAcross` reads. */
  columns?: Record<string, Value | null>;
  rank?: number;
  carry?: unknown;
}

/** A study's `across`, where its `conclude` returns what `assessLuck` gives for positions. */
declare function luckAcross(groups: ConcludedGroup[], sweep: SweepShape): AcrossConclusion;
declare namespace luckAcross {
  var countsUnmet: boolean;
}

/**
 * Is the best cell luck? Gives the test of timing, the deflated Sharpe ratio, the probability of backtest
 * overfitting and a walk-forward result, as findings, sentences and charts. Call it from a study's `conclude`.
 */
declare function assessLuck<P, M extends string>(
  results: GroupResults<P, M>,
  backtest: Backtest<P, NoInfer<M>>,
): Luck;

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
interface Series$1 {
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
  cells?: ArrayLike<number | null>;
  /** What each point stands for, such as a symbol. It heads the point's tooltip. */
  labels?: readonly string[];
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
  series: Series$1[];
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

interface BarChart extends Pick<Chart, 'title' | 'caption'> {
  x: {
    title: string;
    labels: string[];
  };
  y: Pick<ChartAxis, 'title' | 'percent'>;
  /** Each has one value for each label. */
  series: Pick<Series$1, 'name' | 'y' | 'muted'>[];
}
/** Bars side by side, over a few dozen categories at most. */
declare function barChart({ title, caption, x, y, series }: BarChart): Chart;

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
  /** Red below zero, pale yellow at it and blue above, equally strong at equal distance. */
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

/** A small table among the charts. Pages set it as HTML; its spec draws the same text for other viewers. */
declare function tableChart({
  title,
  caption,
  ...table
}: Pick<Chart, 'title' | 'caption'> & TextTable): Chart;

/** Lines, points and bands over two axes. However long the series, the chart keeps about 2,400 points. */
declare function xyChart(chart: XyChart): Chart;

declare const conditionParams: {
  costBps: z.ZodDefault<z.ZodNumber>;
  cashRate: z.ZodDefault<z.ZodNumber>;
  borrowSpread: z.ZodDefault<z.ZodNumber>;
  fill: z.ZodOptional<
    z.ZodEnum<{
      close: 'close';
      open: 'open';
    }>
  >;
  periodsPerYear: z.ZodOptional<z.ZodNumber>;
  holdout: z.ZodOptional<z.ZodInt>;
  holdoutFrom: z.ZodOptional<z.ZodString>;
  walkTrain: z.ZodOptional<z.ZodInt>;
  walkTest: z.ZodOptional<z.ZodInt>;
  warmup: z.ZodOptional<z.ZodInt>;
};
/** A strategy may have parameters of its own by these names. The account then goes without them. */
declare const OPTIONAL_CONDITIONS: readonly [
  'cashRate',
  'borrowSpread',
  'holdoutFrom',
  'walkTrain',
  'walkTest',
];
type Given = z.output<z.ZodObject<typeof conditionParams>>;
type Optional = (typeof OPTIONAL_CONDITIONS)[number];
type Conditions = Required<Omit<Given, Optional>> & Partial<Pick<Given, Optional>>;

type Column$1 = ArrayLike<number>;
/** Positions with what else a rule asks of the account. `P` is an array, or with several assets a list of them. */
interface Orders<P = Column$1> {
  positions: P;
  /** When to order although no target changed: a flag for each row, a list of row numbers, or true for all rows. */
  rebalance?: ArrayLike<number | boolean> | boolean;
  /** A fraction of the entry price. An array is read on the row that decided the entry. 0 and NaN are no stop. */
  stopLoss?: number | Column$1 | P;
  takeProfit?: number | Column$1 | P;
  /** The same, from the best price since the entry. */
  trailingStop?: number | Column$1 | P;
  /** With false, nothing is held from each day's last close to the next open. */
  overnight?: boolean;
}

type Column = string;
type Assets = 2 | 'all' | undefined;
type Series<C extends Column> = PriceSeries & Record<C, Float64Array>;
type DataOf<C extends Column, A extends Assets, I extends string> = Series<C> & {
  inputs: Record<I, Float64Array>;
} & (A extends undefined
    ? unknown
    : {
        assets: Series<C>[];
      });
type CellOf<Shape extends z.ZodRawShape> = z.output<z.ZodObject<Shape>> & Omit<Conditions, keyof Shape>;
type PositionsOf<A extends Assets> = A extends undefined ? ArrayLike<number> : ArrayLike<number>[];
/** A trading rule. It also gets the parameters of the backtest, such as `warmup`, `holdout` and `costBps`. */
interface StrategyDefinition<
  Shape extends z.ZodRawShape,
  C extends Column,
  A extends Assets,
  I extends string = never,
> {
  name: string;
  /** Raise it when results change. 1 by default. */
  version?: number;
  /** As for `defineStudy`: whether its positions depend on no file, variable or clock. */
  pure?: boolean;
  description?: string;
  /** One schema per parameter, from the outermost axis to the innermost. */
  params: Shape;
  /** What it needs of a price file beside the close: open, high, low, volume or any other column, by name. */
  columns?: readonly C[];
  /** Series that it reads and never trades. The spec's `inputs` names their files, and `data.inputs` has them. */
  inputs?: readonly I[];
  /** With 2, each pair of the spec's series is a group; with 'all' they are one. `data.assets` then lists them. */
  assets?: A;
  /** Leaves cells out of every sweep, as a spec's `where` does. */
  where?: string;
  /** A useful first sweep, for `calfarm init` and the dashboard's form. */
  starter?: {
    [Name in keyof Shape | keyof Conditions]?: AxisSpec;
  };
  /** The x and y of the map. */
  mapAxes?: readonly [keyof Shape & string, keyof Shape & string];
  /** Throws `new InputError(reason, 'params.NAME')` where parameters do not fit each other or the data. */
  check?(params: CellOf<Shape>, context: Context<DataOf<C, A, I>>): void;
  /** The first row on which a cell is ready, for the default `warmup`. Without it, that of its indicators. */
  readyAt?(params: z.output<z.ZodObject<Shape>>): number;
  /** Rough seconds for one call of `positions`. Give it if that takes far more than 20 ns a row. */
  cost?(params: CellOf<Shape>, context: Context<DataOf<C, A, I>>): number;
  /**
   * Entry t is the share of equity wanted in the asset once row t has closed: 1 long, −1 short, 0 or NaN out.
   * It may depend only on the rows up to t. With `assets`, give an array for each. An object can add stops
   * and rows on which to rebalance.
   */
  positions(
    params: CellOf<Shape>,
    context: Context<DataOf<C, A, I>>,
  ): PositionsOf<A> | Orders<PositionsOf<A>>;
}
/** Makes a study of a function from prices to positions: its backtest, its verdict and its charts. */
declare function defineStrategy<
  Shape extends z.ZodRawShape,
  C extends Column = never,
  A extends Assets = undefined,
  I extends string = never,
>(definition: StrategyDefinition<Shape, C, A, I>): Study;

export {
  CellError,
  DataError,
  FarmClient,
  FarmError,
  GroupResults,
  InputError,
  assessLuck,
  atr,
  barChart,
  defaultCharts,
  defineStrategy,
  defineStudy,
  ema,
  formatNumber,
  formatPercent,
  heatmap,
  highest,
  lastOf,
  lowest,
  luckAcross,
  metricChart,
  periodsPerYear,
  readPrices,
  readSurface,
  readSurfaces,
  requirePositive,
  rollingStd,
  rsi,
  runSweep,
  sma,
  tableChart,
  timeAxis,
  xyChart,
};
export type {
  AcrossConclusion,
  Backtest,
  Chart,
  ConcludedGroup,
  Conclusion,
  Context,
  GroupSummary,
  Limits,
  OptionSurface,
  Orders,
  PriceSeries,
  Progress,
  ResultRow,
  RunOutput,
  RunSweepOptions,
  StrategyDefinition,
  Study,
  StudyTable,
  SweepSpec,
  SweepStatus,
  SweepSummary,
};
