// What the two studies of histories share: their models made ready, and a fit that fails as a cell.
import { CellError, type Context, formatNumber, InputError } from '@calfarm/core';
import type { PriceSeries } from '@calfarm/market-data';
import {
  fitHistory,
  type History,
  type HistoryFit,
  HistoryModel,
  type Model,
  NoMethod,
  type Simulation,
  type Values,
} from '@calfarm/models';
import { Random } from '@calfarm/numerics';
import { formatTime } from '@calfarm/tables';
import type { ChosenModels } from '../model-study.ts';

export const FEWEST_ROWS = 10;
export const DEFAULT_START = 100;
const TRIALS = 8;
/** Of one fit, for each row. */
const SECONDS = { diffusion: 4e-6, jumps: 1e-4, linear: 5e-5, hidden: 2e-4 };

export const errorName = (name: string): string => `${name}Error`;

/** Gives each chosen model by name. A model that has no likelihood here is refused at once. */
export function historyModels({ models }: ChosenModels): (name: string) => HistoryModel {
  const ready = models.map((model) => {
    try {
      return [model.name, new HistoryModel(model)] as const;
    } catch (error) {
      if (!(error instanceof NoMethod)) throw error;
      throw new InputError(
        `there is no method to fit ${model.name} to a history: ${error.message}`,
        'params.model',
      );
    }
  });
  const byName = new Map(ready);
  return (name) => byName.get(name) as HistoryModel;
}

export const secondsPerFit = ({ kind, model }: HistoryModel, rows: number): number =>
  (kind === 'hidden' && model.counters.length > 0 ? 10 : 1) * SECONDS[kind] * (rows + 1000);

export const nameRow = ({ times }: PriceSeries, row: number): string =>
  times ? formatTime(times[row]) : `row ${row + 1}`;

/** Why the model cannot have made the history, which starts at `firstRow` of the data. Null if it may have. */
export function whyUnreachable(
  subject: HistoryModel,
  history: History,
  held: Values,
  data: PriceSeries,
  firstRow = 0,
): string | null {
  const { name, parameters } = subject.model;
  if (history.prices.every((price) => price === history.prices[0])) return 'The price never changes.';
  const random = new Random('reach');
  const trials = Array.from({ length: TRIALS }, (_, trial) => ({
    ...Object.fromEntries(
      parameters.map(({ name, low, high }) => [name, [low, high][trial] ?? random.between(low, high)]),
    ),
    ...held,
  }));
  const row = subject.findUnreachable(history, trials);
  if (row < 0) return null;
  const price = `${formatNumber(history.prices[row])} of ${nameRow(data, firstRow + row)}`;
  return `The model ${name} cannot reach the price ${price}. Choose another model, or other dates with from and to.`;
}

export function fitOrFail(
  subject: HistoryModel,
  history: History,
  held: Values,
  { seed }: Context<unknown>,
  restart = 1,
): HistoryFit {
  const fit = fitHistory(subject, history, held, new Random(seed, 'model-fit', restart));
  if (!fit)
    throw new CellError(
      `No values within the bounds were found at which ${subject.model.name} gives these prices a likelihood.`,
    );
  return fit;
}

/** A value for each of the models' parameters, and null for those that this model lacks. */
export function columnsOf(
  chosen: ChosenModels,
  { parameters }: Model,
  column: (name: string) => string,
  valueOf: (name: string) => number | null,
): Record<string, number | null> {
  return chosen.each(column, (name) =>
    parameters.some((each) => each.name === name) ? valueOf(name) : null,
  );
}

/** The level that the first state reverts to, if there is one. */
export function defaultStart(simulation: Simulation, values: Values): number {
  const level = simulation.restingPoint(0, values);
  return Number.isNaN(level) ? DEFAULT_START : Number(level.toPrecision(12));
}
