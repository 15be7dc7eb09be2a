import {
  type AxisSpec,
  type Context,
  defineStudy,
  type Study,
  type StudyDefinition,
  suggest,
} from '@calfarm/core';
import { type PriceSeries, requirePositive } from '@calfarm/market-data';
import * as z from 'zod';
import {
  type Cell,
  checkConditions,
  conditionParams,
  conditions,
  type Conditions,
  defaultConditions,
  metrics,
  OPTIONAL_CONDITIONS,
} from '../conditions.ts';
import { luckAcross } from '../luck/across.ts';
import { assetsOf, type Market } from '../market.ts';
import { cellCharts } from '../report/cell-charts.ts';
import { rowsTable, tradesTable } from '../report/cell-tables.ts';
import { commonHoldout } from '../split.ts';
import { audit } from './audit.ts';
import { Backtester, type Rule } from './backtester.ts';
import { conclude } from './conclude.ts';
import type { OrderList, Orders } from './signal.ts';
import { measureWarmup } from './warmup.ts';

type Column = string;
type Assets = 2 | 'all' | undefined;

type Series<C extends Column> = PriceSeries & Record<C, Float64Array>;
type DataOf<C extends Column, A extends Assets, I extends string> = Series<C> & {
  inputs: Record<I, Float64Array>;
} & (A extends undefined ? unknown : { assets: Series<C>[] });
type CellOf<Shape extends z.ZodRawShape> = z.output<z.ZodObject<Shape>> & Omit<Conditions, keyof Shape>;
type PositionsOf<A extends Assets> = A extends undefined ? ArrayLike<number> : ArrayLike<number>[];

/** A trading rule. It also gets the parameters of the backtest, such as `warmup`, `holdout` and `costBps`. */
export interface StrategyDefinition<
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
  starter?: { [Name in keyof Shape | keyof Conditions]?: AxisSpec };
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

const KEYS = [
  'name',
  'version',
  'pure',
  'description',
  'params',
  'columns',
  'inputs',
  'assets',
  'where',
  'starter',
  'mapAxes',
  'check',
  'readyAt',
  'cost',
  'positions',
];
const SECONDS = { positionsPerRow: 20e-9, backtestPerRow: 2e-9, cell: 5e-6 };

function faultOf(definition: Record<string, unknown>): string | null {
  const { params, positions } = definition;
  const unknown = Object.keys(definition).find((key) => !KEYS.includes(key));
  if (unknown) return `has an unknown key, ${unknown}. ${suggest(unknown, KEYS)}`;
  if (typeof positions !== 'function') return 'needs a function as its positions.';
  if (positions.constructor.name === 'AsyncFunction')
    return 'cannot have async positions. Await what it needs at the top of the file.';
  if (typeof params !== 'object' || params === null || params instanceof z.ZodType)
    return 'needs params: a plain object with one zod schema per parameter.';
  const taken = conditions.find(
    (name) => name in params && !OPTIONAL_CONDITIONS.some((each) => each === name),
  );
  return taken ? `cannot declare ${taken}: every strategy has that parameter already.` : null;
}

/** A definition, whatever its parameters and data. */
interface Definition extends Pick<Study, 'name' | 'params'>, Pick<Rule, 'positions'> {
  check?(cell: Cell, context: Context<Market>): void;
  readyAt?(cell: Cell): number;
  cost?(cell: Cell, context: Context<Market>): number;
}

function studyOf(definition: Definition, isBuiltIn: boolean, readyRow?: Rule['readyRow']): Study {
  const fault = faultOf({ ...definition });
  if (fault) throw new TypeError(`The strategy ${definition.name ? `"${definition.name}" ` : ''}${fault}`);
  const { positions, check, readyAt, cost, params, ...heading } = definition;
  const own = conditions.filter((name) => name in params);
  const shared = conditions.filter((name) => !(name in params));
  const withoutOwn = Object.fromEntries(own.map((name) => [name, undefined]));
  const conditionsOf = (cell: Cell): Conditions => (own.length > 0 ? { ...cell, ...withoutOwn } : cell);
  const rule: Rule = { name: heading.name, names: Object.keys(params), positions, readyRow, conditionsOf };
  const defaults = (given: Cell, context: Context<Market>): ReturnType<typeof defaultConditions> =>
    defaultConditions(conditionsOf(given), context);
  const warmupOf = (cells: Cell[], groups: Iterable<Context<Market>>): number => {
    if (cells[0].warmup !== undefined) return Math.max(...cells.map(({ warmup }) => warmup));
    if (readyAt) return Math.max(0, ...cells.map((cell) => Math.ceil(readyAt(cell))));
    return measureWarmup(rule, cells, groups, (cell, context) => ({ ...defaults(cell, context), ...cell }));
  };
  const secondsOf = (cell: Cell, context: Context<Market>): number => {
    const values = context.data.close.length * assetsOf(context.data).length;
    const backtest = isBuiltIn ? 0 : values * SECONDS.backtestPerRow;
    return (cost?.(cell, context) ?? values * SECONDS.positionsPerRow) + backtest + SECONDS.cell;
  };
  const schemas = Object.entries(conditionParams).filter(([name]) => !(name in params));
  const hooks: Partial<StudyDefinition<z.ZodRawShape, Cell, Cell, Market, string>> = {
    defaults,
    sweepDefaults(cells, groups) {
      const warmup = warmupOf(cells, groups);
      if (!Number.isInteger(warmup)) throw new TypeError('readyAt must give a number of rows');
      return { warmup, ...(!own.includes('holdoutFrom') && commonHoldout(cells[0], warmup + 1, groups)) };
    },
    checkData: (data) => assetsOf(data).forEach(requirePositive),
    check(cell, context) {
      // First, as it may name the parameter that made the default warmup too long.
      check?.(cell, context);
      checkConditions(cell, context);
    },
    audit: isBuiltIn ? undefined : (cells, context) => audit(rule, cells, context),
    cost: secondsOf,
    evaluate: (cell, context) => Backtester.of(rule, context).score(cell),
    conclude: (results, context) =>
      conclude(results, context, { rule, conditions: shared, secondsOf: (cell) => secondsOf(cell, context) }),
    across: luckAcross,
    cellCharts(cell, context) {
      const backtester = Backtester.of(rule, context);
      return cellCharts(context.data, backtester.history(cell), backtester.trades(cell));
    },
    cellTables: (cell, context) => ({
      rows: rowsTable(context.data, () => Backtester.of(rule, context).history(cell)),
      trades: tradesTable(context.data, () => Backtester.of(rule, context).trades(cell)),
    }),
  };
  return defineStudy({
    ...heading,
    ...(hooks as object),
    data: 'series',
    // For stops, which nothing declares.
    takesRange: !isBuiltIn,
    params: { ...Object.fromEntries(schemas), ...params },
    metrics,
    objective: 'trainSharpe',
    conditions: shared,
  });
}

/** Makes a study of a function from prices to positions: its backtest, its verdict and its charts. */
export function defineStrategy<
  Shape extends z.ZodRawShape,
  C extends Column = never,
  A extends Assets = undefined,
  I extends string = never,
>(definition: StrategyDefinition<Shape, C, A, I>): Study {
  return studyOf(definition as unknown as Definition, false);
}

/** A rule in another language, which says itself what its indicators need. */
export function defineHostedStrategy({
  readyRow,
  ...definition
}: Definition & Pick<Rule, 'readyRow'>): Study {
  return studyOf(definition, false, readyRow);
}

/** Its tests show that it does not look ahead, so no sweep waits for that check. Its `cost` includes the backtest. */
export function defineBuiltInStrategy<Shape extends z.ZodRawShape, A extends Assets = undefined>(
  definition: Omit<StrategyDefinition<Shape, never, A>, 'positions'> & {
    positions(params: CellOf<Shape>, context: Context<DataOf<never, A, never>>): PositionsOf<A> | OrderList;
  },
): Study {
  return studyOf(definition as unknown as Definition, true);
}
