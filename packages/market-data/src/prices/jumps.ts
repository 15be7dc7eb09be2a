// Tells bad prices and splits from real jumps, by how they compare with the moves around them.
import { DataError, dayOf, listed, median } from '@calfarm/tables';
import type { PriceSeries } from '../types.ts';
import { rescale } from './rescale.ts';
import { dropRows } from './series-rows.ts';
import { whereIs } from './warnings.ts';

/** The rows on each side of a jump that it is compared with, and the fewest moves whose median counts. */
const NEAR = 20;
const FEWEST_MOVES = 4;

const short = (price: number): number => Number(price.toPrecision(6));
const distance = (a: number, b: number): number => Math.abs(Math.log(a / b));

/** The rows where a positive price is over `ratio` times the one that it is compared with, or under its inverse. */
function rowsApart(values: Float64Array, others: Float64Array, lag: number, ratio: number): number[] {
  const rows: number[] = [];
  for (let row = lag; row < values.length; row++) {
    const value = values[row];
    const other = others[row - lag];
    if ((value > ratio * other || other > ratio * value) && value > 0 && other > 0) rows.push(row);
  }
  return rows;
}

/** The sizes of the moves around those into the rows `first` to `last`. None where prices are not all positive. */
function movesAround(close: Float64Array, first: number, last = first): number[] {
  const moves: number[] = [];
  for (let row = Math.max(1, first - NEAR); row <= Math.min(close.length - 1, last + NEAR); row++) {
    if (!(close[row] > 0 && close[row - 1] > 0)) return [];
    if ((row < first || row > last) && close[row] !== close[row - 1])
      moves.push(distance(close[row], close[row - 1]));
  }
  return moves;
}

/** Fifteen median moves are ten standard deviations. */
const dwarfs = (size: number, moves: number[], times = 15): boolean =>
  moves.length > 0 && size > times * (moves.length < FEWEST_MOVES ? Math.max(...moves) : median(moves));

/** Interest rates, which are written with two decimals, double and halve when they are near zero. */
const isLowRate = (...prices: number[]): boolean =>
  prices.every((price) => price < 1 && Math.abs(100 * price - Math.round(100 * price)) < 1e-6);

/** The least ratio to the closes around it at which a price is doubted. Real highs and lows reach furthest. */
const DOUBTED = { close: 1.25, open: 1.5, high: 3, low: 3 };
const KEEP_SPIKES = 'Set `spikes` to keep if that was traded.';

/** No market moves by this ratio and back, so it is a slip of the decimal mark, or pence for pounds. */
const SLIP = Math.log(8);
const LONGEST_SLIP = 20;

/** The number of rows from `row` on whose closes have leapt away and then come back. 0 if the leap is real. */
function spikeAt({ close, open }: PriceSeries, row: number): number {
  const before = close[row - 1];
  const price = close[row];
  const leap = distance(price, before);
  const longest = leap > SLIP ? LONGEST_SLIP : 1;
  let end = row + 1;
  while (end < row + longest && distance(close[end], price) < leap / 5) end++;
  const size = Math.min(leap, distance(price, close[end]));
  // A price that the next row opens at was real.
  const isConfirmed = leap <= SLIP && open !== null && distance(open[end], price) < size / 2;
  const isUndone = distance(before, close[end]) < size / 5;
  const isSpike = isUndone && !isConfirmed && !isLowRate(before, price);
  return isSpike && dwarfs(size, movesAround(close, row, end)) ? end - row : 0;
}

/** Nothing can undo the first or last close, so it is only doubted where it is off by a power of ten. */
function isSlipAtEnd({ close }: PriceSeries, row: number): boolean {
  const size = distance(close[row], close[row - 1]);
  const tens = size / Math.LN10;
  const isSlip = size > SLIP && Math.abs(tens - Math.round(tens)) < 0.04;
  return isSlip && !isLowRate(close[row - 1], close[row]) && dwarfs(size, movesAround(close, row));
}

/** Leaves out the rows whose close leaps away and comes straight back. */
export function dropSpikes(series: PriceSeries, jumps: number[]): number {
  const { close } = series;
  const spikes: number[] = [];
  for (const row of jumps) {
    // The way back from a spike is no spike.
    if (row - 1 <= (spikes.at(-1) ?? -1)) continue;
    const length = spikeAt(series, row);
    for (let i = 0; i < length; i++) spikes.push(row + i);
    if (length === 0 && (row === 1 || row === close.length - 1) && isSlipAtEnd(series, row))
      spikes.push(row === 1 ? 0 : row);
  }
  if (spikes.length === 0) return 0;
  const places = spikes.map((row) => `${short(close[row])} ${whereIs(series, row)}`);
  series.warnings.push(
    `Left out, as a spike far from the closes around it: ${listed(places, 5)}. ${KEEP_SPIKES}`,
  );
  dropRows(series, spikes);
  return spikes.length;
}

/** The rows whose close is far enough from the one before to be a spike or a split. Most series have none. */
export const findJumps = ({ close }: PriceSeries): number[] => rowsApart(close, close, 1, DOUBTED.close);

/** Replaces each open, high and low that lies far from both its own close and the one before. */
export function mendBars(series: PriceSeries): void {
  const { close } = series;
  for (const name of ['open', 'high', 'low'] as const) {
    const values = series[name];
    if (!values) continue;
    const wrong = rowsApart(values, close, 0, DOUBTED[name]).filter((row) => {
      // Only a slip of the decimal mark is sure on a first day of trading.
      const ratio = row > 0 ? DOUBTED[name] : 5;
      const closes = close.subarray(Math.max(row - 1, 0), row + 1);
      const size = Math.log(Math.max(values[row] / Math.max(...closes), Math.min(...closes) / values[row]));
      return size > Math.log(ratio) && dwarfs(size, movesAround(close, row));
    });
    if (wrong.length === 0) continue;
    const places = wrong.map((row) => `${short(values[row])} ${whereIs(series, row)}`);
    const end = name === 'high' ? Math.max : Math.min;
    for (const row of wrong)
      values[row] = name === 'open' ? close[row] : end(close[row], (series.open ?? close)[row]);
    (name === 'open' ? series.openWarnings : (series.rangeWarnings ?? series.warnings)).push(
      `Left out, as far from the closes around it: the ${name} of ${listed(places, 5)}. The row's other prices stand in. ${KEEP_SPIKES}`,
    );
  }
}

const RATIOS = [
  1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 9, 10, 12, 15, 20, 25, 30, 35, 40, 50, 60, 75, 100, 150, 200, 250, 500, 1000,
];
/** Beyond it the ratios lie too close together to rule a split out. */
const ANY_RATIO = 3.5;

const isOnGrid = (price: number, ticks: number, slack: number): boolean =>
  Math.abs(Math.round(price * ticks) / ticks / price - 1) < slack;

/**
 * No exchange quotes finer than four decimals or 256ths, so other prices have been adjusted for something.
 * Cents may have passed through single precision.
 */
const isQuotable = (price: number): boolean =>
  isOnGrid(price, 100, 2e-7) || isOnGrid(price, 1e4, 1e-12) || isOnGrid(price, 256, 1e-12);

/** What a split on this row would multiply the price by. Null if the prices show that it is none. */
function splitAt({ times, close, open }: PriceSeries, row: number): number | null {
  // A split takes effect overnight, so the open shows it.
  if (times && dayOf(times[row]) === dayOf(times[row - 1])) return null;
  const before = close[row - 1];
  const after = (open ?? close)[row];
  const size = distance(before, after);
  const missOf = (ratio: number): number => Math.abs(size - Math.log(ratio));
  const ratio = RATIOS.reduce((best, each) => (missOf(each) < missOf(best) ? each : best));
  const moves = movesAround(close, row);
  const asTraded = close.subarray(Math.max(0, row - NEAR), row).every(isQuotable);
  if (!dwarfs(size, moves, asTraded ? 12 : 25) || isLowRate(after)) return null;
  if (size < Math.log(ANY_RATIO)) {
    const [least, most] = Number.isInteger(ratio) ? [0.05, 0.12] : [0.03, asTraded ? 0.05 : 0.03];
    const isNear = missOf(ratio) < Math.min(Math.max(6 * median(moves), least), most);
    // Real jumps come in turmoil, and reverse splits in whole ratios.
    const isAlone = moves.filter((move) => move > size / 3).length < 2;
    if (!isNear || !isAlone || (after > before && !Number.isInteger(ratio))) return null;
  }
  return after < before ? 1 / ratio : ratio;
}

/** News brings several times the usual trade. A split only changes the number of shares that make it up. */
function isNews(volumes: Float64Array | undefined, row: number, factor: number): boolean {
  const usual = median(volumes?.subarray(Math.max(0, row - NEAR), row).filter(Number.isFinite) ?? []);
  const times = Number(volumes?.[row]) / usual / Math.max(1, 1 / factor);
  return times > 3 && times < Infinity && Math.abs(Math.log(factor)) < Math.log(50);
}

export interface SplitOptions {
  /** `warn` is for a file that is only being described. */
  splits?: 'adjust' | 'keep' | 'warn';
  /** Whether the file has an adjusted close or a column of splits, so that only a change of unit is left to ask about. */
  showsSplits: boolean;
  /** Read only if there is a jump to explain. */
  volumes(): Float64Array | undefined;
}

/** Adjusts, keeps or refuses the jumps that may be splits. */
export function settleSplits(
  series: PriceSeries,
  jumps: number[],
  { splits, showsSplits, volumes }: SplitOptions,
): void {
  if (splits === 'keep') return;
  const found = jumps.flatMap((row): [number, number][] => {
    const factor = splitAt(series, row);
    return factor === null || isNews(volumes(), row, factor) ? [] : [[row, factor]];
  });
  if (found.length === 0) return;
  const { close, symbol } = series;
  const places = found.map(([row, factor]) => {
    const ratio =
      factor > 1
        ? `1:${factor}`
        : (1 / factor) % 1 === 0.5
          ? `${2 / factor}:2`
          : `${Math.round(1 / factor)}:1`;
    return `from ${short(close[row - 1])} to ${short(close[row])} ${whereIs(series, row)} (${ratio})`;
  });
  if (splits === 'adjust') {
    rescale(series, new Map(found), series.volume);
    series.notes.push(`Adjusted as a split: the jump ${listed(places)}.`);
    return;
  }
  const question = `jumps ${listed(places, 3)}, which may be a split. Set \`splits\` to adjust if it is, or to keep if the price really moved so.`;
  const isOpen = !showsSplits || found.some(([, factor]) => factor >= 10 || factor <= 1 / 50);
  if (splits === undefined && isOpen) throw new DataError(`${symbol ?? 'The price'} ${question}`, 'splits');
  series.warnings.push(`The price ${question}`);
}
