// One cell of model-fit: its rows of the data, and its fit.
import { CellError, type Context, formatCount, InputError, type Params } from '@calfarm/core';
import type { PriceSeries } from '@calfarm/market-data';
import type { History, HistoryFit, HistoryModel, Residuals, Values } from '@calfarm/models';
import { bisectLeft } from 'd3-array';
import { fixName, valuesOf } from '../model-study.ts';
import { FEWEST_ROWS, fitOrFail, whyUnreachable } from './subjects.ts';

const DAY_MILLISECONDS = 86_400_000;

export interface FitParams extends Partial<Params> {
  model: string;
  periodsPerYear: number;
  restart: number;
  window?: number;
  end?: number | string;
}

/** How many of the data's rows lie up to `end`. */
function rowsUpTo(end: FitParams['end'], { times, close }: PriceSeries): number {
  if (typeof end === 'string') {
    if (!times)
      throw new InputError('is a date, and the data has none. Give the number of a row.', 'params.end');
    return bisectLeft(times, Date.parse(end) + DAY_MILLISECONDS);
  }
  return end ?? close.length;
}

export class FitCell {
  /** The window is the data's rows from `first` up to, but without, `end`. */
  readonly first: number;
  readonly end: number;
  readonly history: History;
  readonly held: Values;

  /** Throws where the window does not lie in the data. */
  constructor(
    readonly subject: HistoryModel,
    readonly params: FitParams,
    readonly context: Context<PriceSeries>,
  ) {
    const { close } = context.data;
    for (const name of ['window', 'end'] as const)
      if (Number(params[name]) > close.length)
        throw new InputError(
          `${params[name]} is more than the data's ${formatCount(close.length, 'row')}.`,
          `params.${name}`,
        );
    this.end = rowsUpTo(params.end, context.data);
    this.first = this.end - (params.window ?? this.end);
    if (this.first < 0 || this.end < FEWEST_ROWS)
      throw new CellError(
        `The window needs ${params.window ?? FEWEST_ROWS} rows, and the data has ${this.end} up to its end.`,
      );
    this.history = { prices: close.subarray(this.first, this.end), step: 1 / params.periodsPerYear };
    this.held = valuesOf(subject.model, params, fixName);
  }

  get unreachable(): string | null {
    return whyUnreachable(this.subject, this.history, this.held, this.context.data, this.first);
  }

  fit(): HistoryFit {
    return this.context.memo('fit', JSON.stringify(this.params), () => {
      const reason = this.unreachable;
      if (reason) throw new CellError(reason);
      return fitOrFail(this.subject, this.history, this.held, this.context, this.params.restart);
    });
  }

  explain(values: Values): Residuals & { logDensities: Float64Array } {
    const { exact, known } = this.subject.open(this.history);
    const all = { ...values, ...known };
    exact.refine(all);
    return { logDensities: exact.logDensities(all).slice(), ...exact.residuals(all) };
  }
}
