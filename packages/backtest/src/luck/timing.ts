import { formatCount, type Params, type Row } from '@calfarm/core';
import { normalQuantile, Random } from '@calfarm/numerics';
import { type Held, TimingTest } from '../statistics/timing-test.ts';
import { Confirmation, FEWEST_SHUFFLES, randomOrder } from './confirm.ts';
import { lastRows, profitsOf, returnsOf } from './replay.ts';
import type { BuiltInBacktest, Replay, Timing } from './types.ts';

export const LEVEL = 0.05;
const POWER = 0.8;

const NEVER_CHANGES = 'The price or the positions never change, so there is no timing to test.';

/** Rows that end `rows - count` before the data's last. */
export interface TestedRows {
  rows: number;
  count: number;
  name: Timing['rows'];
}

export function untested(reason: string, rows: Timing['rows'] = 'train'): Timing {
  return {
    pValue: null,
    qValue: null,
    edge: null,
    delayedPValue: null,
    breakEvenCostBps: null,
    detectableSharpe: null,
    cells: 0,
    shuffles: 0,
    rows,
    reason,
  };
}

export function withQValue(timing: Timing, qValue: number | null): Timing {
  return { ...timing, qValue, edge: qValue === null ? null : qValue <= LEVEL };
}

function checked(
  series: Float64Array | Float64Array[] | undefined,
  what: string,
  rows: number,
): Float64Array[] {
  const columns = Array.isArray(series) ? series : [series];
  for (const column of columns) {
    if (!(column instanceof Float64Array))
      throw new TypeError(`The ${what} must be a Float64Array, or a list of them.`);
    if (column.length < rows)
      throw new RangeError(`A cell trades ${rows} rows but there are ${column.length} ${what}.`);
  }
  return columns as Float64Array[];
}

/** On the last `rows` rows. */
function heldBy<P>(replay: Replay<P>, { params }: Row<P>, rows: number): Held {
  const columns = checked(replay.positions?.(params), 'positions', rows);
  if (replay.spells) return { weights: columns, offset: columns[0].length - rows, spells: replay.spells() };
  const weights = columns.map((column) => lastRows(column, rows));
  return { weights, offset: 0, spells: weights.flatMap((_, asset) => [asset, 0, rows]) };
}

// Rough seconds, which size the work without a clock.
const SHUFFLING = { usual: 2, longest: 20, perCellRow: 10e-9 };
const MOST_SHUFFLES = 128;
const PLAIN = 0.2;

/** How far a test is taken, which depends on the sweep that the group is in. */
export interface Effort {
  groups: number;
  /** Of the tested cells, those that are run on shuffled markets if there is time. */
  few: number;
}

/** The test of up to `mostCells` cells that share the conditions of `best`. */
export class TimingRun<P> {
  readonly #backtest: BuiltInBacktest<P>;
  readonly #best: Row<P>;
  readonly #span: TestedRows;
  readonly #test: TimingTest | null;
  readonly #cells: Row<P>[] = [];

  constructor(backtest: BuiltInBacktest<P>, best: Row<P>, span: TestedRows, mostCells: number) {
    this.#backtest = backtest;
    this.#best = best;
    this.#span = span;
    this.#test = span.count < TimingTest.FEWEST_ROWS ? null : this.#start(backtest, span.rows, mostCells);
  }

  /** `profits` are the cell's on the span's rows, and the latest that were asked for. */
  add(cell: Row<P>, profits: Float64Array): void {
    if (this.#test) this.#addTo(this.#test, this.#backtest, cell, profits);
    this.#cells.push(cell);
  }

  /** By the signs alone. */
  result(): Timing {
    const { count, name } = this.#span;
    const test = this.#test;
    if (!test)
      return untested(
        `It takes at least ${TimingTest.FEWEST_ROWS} ${name} rows, and there are ${formatCount(count)}.`,
        name,
      );
    const signs = (): Random => new Random('timing', this.#backtest.seed ?? 1);
    const pValue = test.prompt.pValue(signs());
    if (pValue === null) return untested(NEVER_CHANGES, name);
    const { mean, deviation } = test.prompt.spread(signs(), 64);
    // A statistic far below those of the signs shows a handicap, such as costs, that any edge would have to make up.
    const shortfall = mean - test.prompt.statistic;
    const bar = mean - deviation * normalQuantile(LEVEL) + (shortfall > 2 * deviation ? shortfall : 0);
    const years = count / this.#backtest.periods(this.#best.params).perYear;
    const timing = {
      ...untested('', name),
      pValue,
      delayedPValue: test.delayed?.pValue(signs()) ?? null,
      detectableSharpe: (bar + normalQuantile(POWER)) / Math.sqrt(years),
      cells: this.#cells.length,
      reason: null,
    };
    return withQValue(timing, pValue);
  }

  /** The result, with its small p-values confirmed on shuffled markets where the rule can be run on them. */
  confirm(timing: Timing, effort: Effort): Timing {
    const isSmall = (pValue: number | null): pValue is number => pValue !== null && pValue <= LEVEL;
    const { pValue, delayedPValue } = timing;
    const { shuffled, seed = 1 } = this.#backtest;
    if (!this.#test || !shuffled || !(isSmall(pValue) || isSmall(delayedPValue))) return timing;
    const { cells, most } = this.#planShuffles(effort.few);
    if (cells.length === 0) return timing;

    const { rows, count } = this.#span;
    const real = this.#measure(this.#backtest, rows, cells);
    const [prompt, delayed] = (['prompt', 'delayed'] as const).map((side, i) => {
      const [all, few, own] = [this.#test?.[side], real[side], i === 0 ? pValue : delayedPValue];
      return all && few && isSmall(own) ? new Confirmation(all, own, few, seed) : null;
    });
    const random = new Random('shuffles', seed);
    // Among many groups, a p-value that chance would give to several of them is far from an edge.
    const plain = Math.min(PLAIN, Math.max(LEVEL / 10, 1 / effort.groups));
    let shuffles = 0;
    for (let round = FEWEST_SHUFFLES, isOpen = true; isOpen && round <= most; round *= 2) {
      for (; shuffles < round; shuffles++) {
        const test = this.#attempt(() => shuffled(randomOrder(count, random), rows - count), cells);
        if (!test) return timing;
        prompt?.add(test.prompt);
        if (test.delayed) delayed?.add(test.delayed);
      }
      const open = [
        prompt?.update(LEVEL / 5 / effort.groups, plain),
        delayed?.update(LEVEL / 5, Math.max(plain, LEVEL)),
      ];
      isOpen = open.includes(true);
    }
    const confirmed = { pValue: prompt?.pValue ?? pValue, delayedPValue: delayed?.pValue ?? delayedPValue };
    return withQValue({ ...timing, ...confirmed, shuffles }, confirmed.pValue);
  }

  /** The leading cell and a few drawn by the seed, in their order, and the most shuffles that there is time for. */
  #planShuffles(few: number): { cells: Row<P>[]; most: number } {
    const { cost = 0, shuffleCost = 0, seed = 1 } = this.#backtest;
    const perCell = cost + this.#span.rows * SHUFFLING.perCellRow;
    const fit = (seconds: number): number => Math.floor((seconds / FEWEST_SHUFFLES - shuffleCost) / perCell);
    const count = Math.min(few, Math.max(fit(SHUFFLING.usual), Math.min(fit(SHUFFLING.longest), 4)));
    const order = randomOrder(this.#cells.length, new Random('few', seed));
    const places = [...new Set([this.#test?.prompt.leader ?? 0, ...order])].slice(0, Math.max(0, count));
    const affordable = SHUFFLING.usual / (shuffleCost + places.length * perCell);
    return {
      cells: places.sort((a, b) => a - b).map((place) => this.#cells[place]),
      most: Math.max(FEWEST_SHUFFLES, Math.min(MOST_SHUFFLES, affordable)),
    };
  }

  /** Null where the rule fails on a shuffled market, which its writer never saw. */
  #attempt(shuffle: () => Replay<P>, cells: Row<P>[]): TimingTest | null {
    try {
      return this.#measure(shuffle(), this.#span.count, cells);
    } catch {
      return null;
    }
  }

  /** The tested rows are the first of the replay's last `rows`. */
  #measure(replay: Replay<P>, rows: number, cells: Row<P>[]): TimingTest {
    const test = this.#start(replay, rows, cells.length);
    replay.expect?.(cells.map(({ params }) => params));
    for (const cell of cells) this.#addTo(test, replay, cell, profitsOf(replay, cell, rows));
    return test;
  }

  #start(replay: Replay<P>, rows: number, mostCells: number): TimingTest {
    const { params } = this.#best;
    const moves = checked(replay.moves, 'moves', rows);
    return new TimingTest(
      moves.map((column) => lastRows(column, rows).subarray(0, this.#span.count)),
      mostCells,
      { delay: this.#backtest.tradesAtPriceSeen?.(params), cashRate: this.#backtest.cashRate?.(params) },
    );
  }

  #addTo(test: TimingTest, replay: Replay<P>, cell: Row<P>, profits: Float64Array): void {
    const held = heldBy(replay, cell, profits.length);
    if (held.weights.length !== [replay.moves].flat().length)
      throw new RangeError('Each asset needs both positions and moves.');
    test.add(returnsOf(profits, replay.capital, this.#span.count), held);
  }
}

/** `profits` are the cell's on all its rows, and the latest that were asked for. Null if it never trades. */
export function breakEvenCost<P>(
  backtest: BuiltInBacktest<P>,
  cell: Row<P>,
  profits: Float64Array,
): number | null {
  const { train } = backtest.periods(cell.params);
  const { capital } = returnsOf(profits, backtest.capital);
  let total = 0;
  let turnover = backtest.turnover?.(cell) ?? 0;
  for (let row = 0; row < train; row++) total += capital ? profits[row] / capital[row] : profits[row];
  for (const held of backtest.turnover ? [] : heldBy(backtest, cell, profits.length).weights) {
    for (let row = 0; row < train; row++)
      turnover += Math.abs(backtest.roundTrips || row === 0 ? held[row] : held[row] - held[row - 1]);
  }
  return turnover > 0 ? Number((cell.params as Params).costBps ?? 0) + (1e4 * total) / turnover : null;
}
