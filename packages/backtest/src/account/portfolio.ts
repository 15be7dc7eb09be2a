import { kernelFactory, sharpeFromSums } from '@calfarm/numerics';
import { rollingMeanOn } from '../indicators/formulas.ts';
import { lifeOf } from '../market.ts';
import bytes from './portfolio.wasm';

/** Oldest first, and positive. They are NaN before the asset's first row and after its last. */
export interface Asset {
  close: Float64Array;
  /** Needed to fill at the open. */
  open?: Float64Array | null;
  /** Needed for stops. */
  high?: Float64Array;
  low?: Float64Array;
  /** 1 on the rows that only repeat its last close. */
  missing?: Uint8Array;
}

export interface Terms {
  /** Positions before this row count as 0. */
  warmup: number;
  costBps: number;
  fill: 'open' | 'close';
  /** For one row. */
  cashRate: number;
  borrowSpread: number;
}

/** Calls `add` for each asset of each order, in the order of the rows. An order names all that is to be held. */
export type OrderWriter = (add: (row: number, asset: number, weight: number) => void) => void;

/** One fraction for all entries, or a column for each asset. */
export type Stop = number | readonly ArrayLike<number>[];

/** What a rule asks for. */
export interface Signal {
  /** For each asset and row the share of equity wanted once the row has closed, with NaN for 0. Or the orders alone. */
  positions: readonly ArrayLike<number>[] | OrderWriter;
  /** The rows on which to order although no target changed. */
  rebalance?: readonly number[];
  stops?: readonly [stopLoss: Stop, takeProfit: Stop, trailingStop: Stop];
  /** 1 on the rows at whose close everything is sold until the next open. */
  dayEnds?: ArrayLike<number>;
}

/** Rates and ratios are for one row. The ratios are NaN where their divisor is 0. */
export interface PortfolioScore {
  /** At the end, from 1. */
  equity: number;
  sharpe: number;
  sortino: number;
  volatility: number;
  maxDrawdown: number;
  trades: number;
  turnover: number;
  exposure: number;
}

type Scores = [train: PortfolioScore, test: PortfolioScore | null];

/** By row of the market, from the first that is scored. */
export interface Holdings {
  returns: Float64Array;
  /** Each asset's weight after the row's order. Only the rows of its spells are written. */
  held: Float64Array[];
  /** An asset, a first row and an end for each stretch of rows on which it may be held. */
  spells: Int32Array;
}

/** A purchase or sale, or a position that an order left as it was. */
export interface Fill {
  asset: number;
  /** The row that books it. */
  row: number;
  time: (typeof FILL_TIMES)[number];
  price: number;
  /** Its weight. NaN where the equity was gone. */
  before: number;
  after: number;
}

const FILL_TIMES = ['last close', 'open', 'later'] as const;

type Kernel = Record<'spells' | 'fills', WebAssembly.Global> &
  Record<
    | 'locateMarket'
    | 'locateAccount'
    | 'setTerms'
    | 'setStops'
    | 'addUpCloses'
    | 'cross'
    | 'forgetBlocks'
    | 'openOneOrTwo'
    | 'runOneOrTwo'
    | 'listOrders'
    | 'splitMoves'
    | 'earnLongOrOut'
    | 'scoreLongOrOut'
    | 'openAccount'
    | 'runAccount'
    | 'closeSpells'
    | 'logFillsAt'
    | 'nextWeight',
    (...args: number[]) => number
  >;

const createKernel = kernelFactory<Kernel>(bytes);

// The kernel's records, in doubles.
const SUMMARY = { equity: 0, fall: 3, sum: 4, squares: 5, downside: 6, exposure: 7, turnover: 8, trades: 9 };
const LENGTHS = { summary: 10, holding: 12, line: 2, spell: 1.5, fill: 6 };
const BLOCK_ROWS = 8;
const NO_ROW = 2 ** 31 - 1;
// Zeros before each column of positions, for what was held before the first row.
const LEAD = 2;
// Fills are read back after this many rows. An asset has at most three on one.
const LOGGED_ROWS = 64;
const FEWEST_AVERAGED = 256;

const viewOf = <View>(
  Type: new (buffer: ArrayBufferLike, byteOffset: number, length: number) => View,
  { buffer, byteOffset }: Float64Array,
  length: number,
): View => new Type(buffer, byteOffset, length);

export class InfinitePosition extends RangeError {
  constructor(readonly row: number) {
    super(`A position is infinite at row ${row}.`);
  }
}

type Memory = Record<
  | ('total' | 'holdings' | 'list' | 'fills' | 'spells' | 'returns' | 'held')
  | ('opens' | 'closes' | 'highs' | 'lows' | 'missing' | 'endRows')
  | ('positions' | 'marks' | 'orders' | 'stops' | 'dayEnds' | 'totals')
  | ('gaps' | 'moves' | 'summaries'),
  Float64Array
>;

/** Only what is written takes up memory, so the room for the most orders and spells costs nothing. */
function lengthsFor(assets: number, stride: number, hasStops: boolean): Record<keyof Memory, number> {
  const table = assets * stride;
  const single = assets === 1 ? stride : 0;
  return {
    total: LENGTHS.summary,
    holdings: LENGTHS.holding * assets,
    list: assets,
    endRows: assets,
    fills: LENGTHS.fill * 3 * assets * LOGGED_ROWS,
    marks: stride / BLOCK_ROWS,
    dayEnds: stride / BLOCK_ROWS,
    missing: table / BLOCK_ROWS,
    returns: stride,
    opens: table,
    closes: table,
    positions: LEAD + table,
    held: table,
    gaps: assets <= 2 ? table : 0,
    moves: assets <= 2 ? table : 0,
    summaries: (2 * LENGTHS.summary * single) / BLOCK_ROWS,
    totals: single,
    orders: LENGTHS.line * table,
    spells: LENGTHS.spell * table,
    highs: hasStops ? table : 0,
    lows: hasStops ? table : 0,
    stops: hasStops ? 3 * table : 0,
  };
}

/**
 * Books a rule's orders as a broker would: shares are held between them. One instance serves any number of markets
 * in turn. The arrays that it gives last until its next `hold`.
 */
export class Portfolio {
  readonly #kernel = createKernel();
  #memory!: Memory;
  #assets: readonly Asset[] = [];
  #lives: [start: number, end: number][] = [];
  #columns: Float64Array[] = [];
  #held: Float64Array[] = [];
  #rows = 0;
  #stride = 0;
  #isAddedUp = false;
  /** Every asset has a price on every row. */
  #isWhole = false;
  /** The terms for which the moves were split. */
  #split: Terms | null = null;
  #signal!: Signal;
  #terms!: Terms;
  #isListed = false;

  /** Turns to these assets, which have equally many rows and are known again by the list's identity. */
  open(assets: readonly Asset[]): this {
    if (assets !== this.#assets) this.#layOut(assets, false);
    return this;
  }

  /** One asset's positions, made in place: 1 where the `sma` of `fast` rows is above that of `slow`, `below` where it is below, else 0. */
  cross(fast: number, slow: number, below: number): Float64Array {
    const { addUpCloses, cross } = this.#kernel.exports;
    const totals = this.#memory.totals.byteOffset;
    const [{ close }] = this.#assets;
    const [positions] = this.#columns;
    const longest = Math.max(fast, slow);
    if (!this.#isAddedUp) addUpCloses(totals);
    this.#isAddedUp = true;
    positions.fill(0, 0, longest - 1);
    for (let row = longest - 1; row < this.#rows;) {
      row = cross(totals, fast, slow, below, row);
      if (row === this.#rows) break;
      // Near a tie the averages themselves decide, for long enough to be worth computing them.
      const end = Math.min(row + Math.max(longest, FEWEST_AVERAGED), this.#rows);
      const quick = rollingMeanOn(close, fast, row, end);
      const steady = rollingMeanOn(close, slow, row, end);
      for (let i = 0; row < end; i++, row++)
        positions[row] = quick[i] > steady[i] ? 1 : quick[i] < steady[i] ? below : 0;
    }
    return positions;
  }

  /** Takes the signal that the methods below then speak of. They may throw an InfinitePosition. */
  hold(signal: Signal, terms: Terms): this {
    const { positions, stops, dayEnds } = signal;
    if (stops && this.#memory.stops.length === 0) this.#layOut(this.#assets, true);
    this.#signal = signal;
    this.#terms = terms;
    this.#isListed = false;
    const { warmup, costBps, fill, cashRate, borrowSpread } = terms;
    this.#kernel.exports.setTerms(Number(fill === 'open'), costBps * 1e-4, cashRate, borrowSpread);
    this.#placeStops(stops);
    if (dayEnds) viewOf(Uint8Array, this.#memory.dayEnds, this.#rows).set(dayEnds);
    for (let asset = 0; typeof positions !== 'function' && asset < positions.length; asset++) {
      const column = this.#columns[asset];
      const [start, end] = this.#lives[asset];
      if (column !== positions[asset]) column.set(positions[asset]);
      column.fill(0, 0, Math.max(start, warmup)).fill(0, end);
    }
    return this;
  }

  /** The rows after the warmup up to `split`, and the rest if there are any. */
  score(split: number): Scores {
    const { scoreLongOrOut, runOneOrTwo, runAccount } = this.#kernel.exports;
    const start = this.#terms.warmup + 1;
    const rows = this.#rows;
    const total = this.#memory.total.byteOffset;
    const scoreBy = (run: (start: number, end: number) => number): Scores | null => {
      if (!run(start, split)) return null;
      const train = this.#scoreOf(split - start);
      if (split === rows) return [train, null];
      return run(split, rows) ? [train, this.#scoreOf(rows - split)] : null;
    };
    const quickly =
      (this.#mayBeLongOrOut() && scoreBy((from, to) => scoreLongOrOut(total, from, to))) ||
      (this.#openOneOrTwo() && scoreBy((from, to) => runOneOrTwo(total, from, to, 0)));
    if (quickly) return quickly;
    this.#openAccount(0);
    runAccount(total, start, split);
    const train = this.#scoreOf(split - start);
    runAccount(total, split, rows);
    return [train, split < rows ? this.#scoreOf(rows - split) : null];
  }

  holdings(): Holdings {
    const { exports } = this.#kernel;
    const { total, returns, spells } = this.#memory;
    const start = this.#terms.warmup + 1;
    const rows = this.#rows;
    const lent = { returns: returns.subarray(0, rows), held: this.#held };
    if (
      (this.#mayBeLongOrOut() && exports.earnLongOrOut(total.byteOffset, start, rows)) ||
      (this.#openOneOrTwo() && exports.runOneOrTwo(total.byteOffset, start, rows, 1))
    ) {
      const whole = Int32Array.of(0, start, rows, 1, start, rows);
      return { ...lent, spells: whole.subarray(0, 3 * this.#assets.length) };
    }
    this.#openAccount(spells.byteOffset);
    exports.runAccount(total.byteOffset, start, rows);
    exports.closeSpells(rows);
    const written = ((exports.spells.value as number) >>> 0) - spells.byteOffset;
    return { ...lent, spells: viewOf(Int32Array, spells, written / Int32Array.BYTES_PER_ELEMENT) };
  }

  /** In the order of the rows. Read them all before any other use of the portfolio. */
  *fills(): Generator<Fill> {
    const { exports } = this.#kernel;
    const { total, fills } = this.#memory;
    this.#openAccount(0);
    for (let row = this.#terms.warmup + 1; row < this.#rows; row += LOGGED_ROWS) {
      exports.logFillsAt(fills.byteOffset);
      exports.runAccount(total.byteOffset, row, Math.min(row + LOGGED_ROWS, this.#rows));
      const end = ((exports.fills.value as number) - fills.byteOffset) / Float64Array.BYTES_PER_ELEMENT;
      for (let at = 0; at < end; at += LENGTHS.fill) {
        const [asset, booked, time, price, before, after] = fills.subarray(at, at + LENGTHS.fill);
        yield { asset, row: booked, time: FILL_TIMES[time], price, before, after };
      }
    }
  }

  /** Each asset's target after the last row. It is 0 while a stop keeps the asset out. */
  nextWeights(): number[] {
    const { runAccount, nextWeight } = this.#kernel.exports;
    this.#openAccount(0);
    runAccount(this.#memory.total.byteOffset, this.#terms.warmup + 1, this.#rows);
    return this.#lives.map(([, end], asset) => (end < this.#rows ? 0 : nextWeight(this.#rows, asset)));
  }

  #scoreOf(rows: number): PortfolioScore {
    const { total } = this.#memory;
    const sum = total[SUMMARY.sum];
    const squares = total[SUMMARY.squares];
    const downside = total[SUMMARY.downside];
    return {
      equity: total[SUMMARY.equity],
      sharpe: sharpeFromSums(rows, sum, squares),
      sortino: downside > 0 ? sum / Math.sqrt(downside * rows) : NaN,
      volatility: rows > 1 ? Math.sqrt(Math.max(0, squares - (sum * sum) / rows) / (rows - 1)) : NaN,
      maxDrawdown: 1 - total[SUMMARY.fall],
      trades: total[SUMMARY.trades],
      turnover: total[SUMMARY.turnover] / rows,
      exposure: total[SUMMARY.exposure] / rows,
    };
  }

  /** Whether the kernel's quickest way, for one asset's targets of 0 and 1, may be tried. It is then made ready. */
  #mayBeLongOrOut(): boolean {
    return this.#assets.length === 1 && this.#splitMoves();
  }

  /** The same for its way with any targets in one or two assets. */
  #openOneOrTwo(): boolean {
    if (this.#assets.length > 2 || !this.#isWhole || this.#signal.rebalance?.length) return false;
    this.#kernel.exports.openOneOrTwo();
    return this.#splitMoves();
  }

  /** False where the signal is more than a table of targets. */
  #splitMoves(): boolean {
    const { positions, stops, dayEnds } = this.#signal;
    if (typeof positions === 'function' || stops || dayEnds) return false;
    if (this.#terms.fill !== this.#split?.fill || this.#terms.cashRate !== this.#split.cashRate) {
      const { gaps, moves, summaries } = this.#memory;
      this.#kernel.exports.splitMoves(gaps.byteOffset, moves.byteOffset);
      if (summaries.length > 0) this.#kernel.exports.forgetBlocks(summaries.byteOffset);
      this.#split = this.#terms;
    }
    return true;
  }

  #openAccount(spellsAt: number): void {
    const { orders, dayEnds } = this.#memory;
    if (!this.#isListed) this.#listOrders();
    this.#isListed = true;
    this.#kernel.exports.openAccount(
      orders.byteOffset,
      this.#signal.dayEnds ? dayEnds.byteOffset : 0,
      spellsAt,
    );
  }

  #listOrders(): void {
    const { positions, rebalance = [] } = this.#signal;
    const { orders, marks } = this.#memory;
    if (typeof positions === 'function') {
      const integers = viewOf(Int32Array, orders, 2 * orders.length);
      let at = 0;
      positions((row, asset, weight) => {
        integers[2 * at] = row;
        integers[2 * at + 1] = asset;
        orders[at + 1] = weight;
        at += LENGTHS.line;
      });
      integers[2 * at] = NO_ROW;
      return;
    }
    if (rebalance.length > 0) {
      const bits = viewOf(Uint8Array, marks, this.#stride);
      for (const row of rebalance) bits[row >> 3] |= 1 << (row & 7);
    }
    const row = this.#kernel.exports.listOrders(orders.byteOffset, marks.byteOffset);
    if (row >= 0) throw new InfinitePosition(row);
  }

  #placeStops(stops: Signal['stops']): void {
    const tables = this.#memory.stops;
    const length = tables.length / 3;
    let byRow = 0;
    stops?.forEach((stop, table) => {
      if (typeof stop === 'number') tables[table * length] = stop;
      else stop.forEach((column, asset) => tables.set(column, table * length + asset * this.#stride));
      byRow |= Number(typeof stop !== 'number') << table;
    });
    this.#kernel.exports.setStops(stops ? tables.byteOffset : 0, length * tables.BYTES_PER_ELEMENT, byRow);
  }

  #layOut(assets: readonly Asset[], hasStops: boolean): void {
    const rows = assets[0].close.length;
    const stride = BLOCK_ROWS * Math.ceil((rows + LEAD + 1) / BLOCK_ROWS);
    const memory = this.#kernel.allocate(lengthsFor(assets.length, stride, hasStops));
    const columnsOf = (table: Float64Array): Float64Array[] =>
      assets.map((_, asset) => table.subarray(asset * stride, asset * stride + rows));
    this.#memory = memory;
    this.#assets = assets;
    this.#rows = rows;
    this.#stride = stride;
    this.#lives = assets.map(({ close }) => lifeOf(close));
    this.#columns = columnsOf(memory.positions.subarray(LEAD));
    this.#held = columnsOf(memory.held);
    this.#split = null;
    this.#isAddedUp = false;
    this.#isWhole = assets.every(
      ({ close, missing }) => close[0] > 0 && close[rows - 1] > 0 && !missing?.includes(1),
    );
    memory.marks.fill(0);
    memory.missing.fill(0);
    assets.forEach((_, asset) => this.#placeAsset(asset));

    const { opens, closes, highs, lows, missing, endRows, returns, held, holdings, list } = memory;
    const places = [opens, closes, highs, lows, missing, endRows, this.#columns[0], returns, held];
    this.#kernel.exports.locateMarket(assets.length, rows, stride, ...places.map((each) => each.byteOffset));
    this.#kernel.exports.locateAccount(holdings.byteOffset, list.byteOffset, assets.length);
  }

  #placeAsset(asset: number): void {
    const { opens, closes, highs, lows, positions, missing, endRows } = this.#memory;
    const { open, high, low, close, missing: repeats } = this.#assets[asset];
    const [start, end] = this.#lives[asset];
    const first = asset * this.#stride;
    const place = (table: Float64Array, column: Float64Array): void => {
      table.set(column, first);
      table.fill(close[start], first, first + start).fill(close[end - 1], first + end, first + this.#stride);
    };
    positions.fill(0, first, first + LEAD).fill(0, first + LEAD + this.#rows, first + LEAD + this.#stride);
    viewOf(Int32Array, endRows, this.#assets.length)[asset] = end;
    viewOf(Uint8Array, missing, missing.byteLength)
      .fill(1, first + end, first + this.#rows)
      .set(repeats?.subarray(0, end) ?? [], first);
    place(closes, close);
    place(opens, open ?? close);
    if (highs.length === 0) return;
    place(highs, high ?? close);
    place(lows, low ?? close);
    for (let row = Math.max(1, start), at = first + row; row < end; row++, at++) {
      if (!(lows[at] > 0)) lows[at] = close[row];
      if (!(highs[at] > 0)) highs[at] = close[row];
      // Without an open, the row is taken to start as near to the last close as its range allows.
      if (!open || !(opens[at] > 0)) opens[at] = Math.min(Math.max(closes[at - 1], lows[at]), highs[at]);
    }
  }
}
