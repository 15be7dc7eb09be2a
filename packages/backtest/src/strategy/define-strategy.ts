import { type AxisSpec, type Context, defineStudy, type Study, suggest } from '@calfarm/core';
import { type PriceSeries, requirePositive } from '@calfarm/market-data';
import * as z from 'zod';
import type { AccountHistory } from '../account/history.ts';
import {
  type Cell,
  checkConditions,
  conditionParams,
  conditions,
  type Conditions,
  defaultConditions,
  metrics,
} from '../conditions.ts';
import { luckAcross } from '../luck/across.ts';
import { assetsOf, type Market } from '../market.ts';
import { cellCharts } from '../report/cell-charts.ts';
import { cellTables } from '../report/cell-tables.ts';
import { audit } from './audit.ts';
import { Backtester, type Positions } from './backtester.ts';
import { conclude } from './conclude.ts';

type Column = string;
type Assets = 2 | 'all' | undefined;

type Series<C extends Column> = PriceSeries & Record<C, Float64Array>;
type DataOf<C extends Column, A extends Assets> = A extends undefined
  ? Series<C>
  : Series<C> & { assets: Series<C>[] };
type CellOf<Shape extends z.ZodRawShape> = z.output<z.ZodObject<Shape>> & Conditions;

/** A trading rule. It also gets the parameters `warmup`, `holdout`, `costBps`, `fill` and `periodsPerYear`. */
export interface StrategyDefinition<Shape extends z.ZodRawShape, C extends Column, A extends Assets> {
  name: string;
  /** Raise it when results change. 1 by default. */
  version?: number;
  /** As for `defineStudy`: whether its positions depend on no file, variable or clock. */
  pure?: boolean;
  description?: string;
  /** One schema per parameter, from the outermost axis to the innermost. */
  params: Shape;
  /** What it needs of a price file beside the close. */
  columns?: readonly C[];
  /** With 2, each pair of the spec's series is a group; with 'all' they are one. `data.assets` then lists them. */
  assets?: A;
  /** Leaves cells out of every sweep, as a spec's `where` does. */
  where?: string;
  /** A useful first sweep, for `calfarm init` and the dashboard's form. */
  starter?: { [Name in keyof Shape | keyof Conditions]?: AxisSpec };
  /** The x and y of the map. */
  mapAxes?: readonly [keyof Shape & string, keyof Shape & string];
  /** Throws `new InputError(reason, 'params.NAME')` where parameters do not fit each other or the data. */
  check?(params: CellOf<Shape>, context: Context<DataOf<C, A>>): void;
  /** Rough seconds for one call of `positions`. Give it if that takes far more than 20 ns a row. */
  cost?(params: CellOf<Shape>, context: Context<DataOf<C, A>>): number;
  /**
   * Entry t is the share of equity wanted in the asset once row t has closed: 1 long, −1 short, 0 or NaN out.
   * It may depend only on the rows up to t. With `assets`, give an array for each.
   */
  positions(
    params: CellOf<Shape>,
    context: Context<DataOf<C, A>>,
  ): A extends undefined ? ArrayLike<number> : ArrayLike<number>[];
}

const KEYS = [
  'name',
  'version',
  'pure',
  'description',
  'params',
  'columns',
  'assets',
  'where',
  'starter',
  'mapAxes',
  'check',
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
  const taken = conditions.find((name) => name in params);
  return taken ? `cannot declare ${taken}: every strategy has that parameter already.` : null;
}

/** Makes a study of a function from prices to positions: its backtest, its verdict and its charts. */
export function defineStrategy<
  Shape extends z.ZodRawShape,
  C extends Column = never,
  A extends Assets = undefined,
>(definition: StrategyDefinition<Shape, C, A>): Study {
  const fault = faultOf({ ...definition });
  if (fault) throw new TypeError(`The strategy ${definition.name ? `"${definition.name}" ` : ''}${fault}`);
  const { positions, check, cost, params, ...heading } = definition as unknown as Pick<
    Study,
    'name' | 'params'
  > & {
    positions: Positions;
    check?(cell: Cell, context: Context<Market>): void;
    cost?(cell: Cell, context: Context<Market>): number;
  };
  const secondsOf = (cell: Cell, context: Context<Market>): number => {
    const values = context.data.close.length * assetsOf(context.data).length;
    return (
      (cost?.(cell, context) ?? values * SECONDS.positionsPerRow) +
      values * SECONDS.backtestPerRow +
      SECONDS.cell
    );
  };
  const historyOf = (cell: Cell, context: Context<Market>): AccountHistory =>
    Backtester.of(positions, context).history(cell);
  return defineStudy({
    ...heading,
    data: 'series',
    params: { ...conditionParams, ...params },
    metrics,
    objective: 'trainSharpe',
    conditions,
    defaults: defaultConditions,
    checkData: (data) => assetsOf(data).forEach(requirePositive),
    check(cell, context) {
      checkConditions(cell, context);
      check?.(cell, context);
    },
    audit: (cells, context) =>
      audit({ name: heading.name, positions, names: Object.keys(params) }, cells, context),
    cost: secondsOf,
    evaluate: (cell, context) => Backtester.of(positions, context).score(cell),
    conclude: (results, context) =>
      conclude(results, context, {
        backtester: Backtester.of(positions, context),
        secondsOf: (cell) => secondsOf(cell, context),
      }),
    across: luckAcross,
    cellCharts: (cell, context) => cellCharts(context.data, cell, historyOf(cell, context)),
    cellTables: (cell, context) => cellTables(context.data, cell, () => historyOf(cell, context)),
  });
}
