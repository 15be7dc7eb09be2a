import { blockSums } from './block-sums.ts';

const BLOCKS = 6;

/**
 * Cuts the rows into six blocks and trades each of the last five with the cell that has made most before it.
 * Cells are added one at a time, and only the leaders' profits are kept. A tie goes to the earlier cell.
 */
export class WalkForward {
  static readonly FEWEST_ROWS = BLOCKS;

  readonly blockRows: number;
  /** For each traded block, the chosen cell by order of adding. */
  readonly choices = new Array<number>(BLOCKS - 1).fill(0);
  /** By row of the traded blocks, which end at the last row. */
  readonly profits: Float64Array;
  readonly #leads = new Float64Array(BLOCKS - 1).fill(-Infinity);
  #cells = 0;

  constructor(rows: number) {
    this.blockRows = Math.floor(rows / BLOCKS);
    this.profits = new Float64Array((BLOCKS - 1) * this.blockRows);
  }

  /** `profits` end at the last row. The earliest rows that do not fill a block are dropped. */
  add(profits: Float64Array): void {
    const size = this.blockRows;
    const sums = blockSums({ profits }, BLOCKS);
    let total = 0;
    for (let step = 0, row = profits.length - BLOCKS * size; step < BLOCKS - 1; step++) {
      total += sums[2 * step];
      row += size;
      if (total > this.#leads[step]) {
        this.#leads[step] = total;
        this.choices[step] = this.#cells;
        this.profits.set(profits.subarray(row, row + size), step * size);
      }
    }
    this.#cells++;
  }
}
