import { kernelFactory } from '@calfarm/numerics';
import bytes from './pair-kernel.wasm';

const createKernel =
  kernelFactory<Record<'sumWindows' | 'regress' | 'takeSides', (...args: number[]) => void>>(bytes);

const COLUMNS = { logs: 2, positions: 2, sums: 5, older: 5, fits: 3 };
const MOST_KEPT_VALUES = 6_000_000;

/** The positions of the pairs rule. One instance serves any number of pairs in turn, and keeps the latest's regressions. */
export class PairKernel {
  readonly #kernel = createKernel();
  /** Where each window's regression is kept. */
  readonly #slots = new Map<number, number>();
  #memory!: Record<keyof typeof COLUMNS, Float64Array>;
  #logs: Float64Array[] = [];
  #positions: Float64Array[] = [];
  #latest = 0;

  /** `logs` are those of the two closes, and are known again by the list's identity. The result lasts until the next call. */
  positions(logs: Float64Array[], window: number, entry: number, exit: number): Float64Array[] {
    if (logs !== this.#logs) this.#open(logs);
    const { positions } = this.#memory;
    const apart = positions.byteLength / COLUMNS.positions;
    const fits = this.#slots.get(window) ?? this.#regress(window, apart);
    this.#kernel.exports.takeSides(positions.byteOffset, fits, apart, logs[0].length, entry, exit);
    return this.#positions;
  }

  #regress(window: number, apart: number): number {
    const { logs, sums, older, fits } = this.#memory;
    const rows = this.#logs[0].length;
    // When all are taken, the last slot serves each further window in turn.
    if (this.#slots.size * COLUMNS.fits * apart === fits.byteLength) this.#slots.delete(this.#latest);
    const slot = fits.byteOffset + this.#slots.size * COLUMNS.fits * apart;
    const { sumWindows, regress } = this.#kernel.exports;
    sumWindows(sums.byteOffset, logs.byteOffset, older.byteOffset, apart, rows, window, 1 / window);
    regress(slot, sums.byteOffset, apart, rows, window, Math.sqrt(window - 2));
    this.#slots.set((this.#latest = window), slot);
    return slot;
  }

  #open(logs: Float64Array[]): void {
    const rows = logs[0].length;
    const stride = rows + 1;
    const slots = Math.ceil(MOST_KEPT_VALUES / (COLUMNS.fits * stride));
    this.#memory = this.#kernel.allocate({
      logs: COLUMNS.logs * stride,
      positions: COLUMNS.positions * stride,
      sums: COLUMNS.sums * stride,
      older: COLUMNS.older * stride,
      fits: COLUMNS.fits * stride * slots,
    });
    logs.forEach((column, asset) => this.#memory.logs.set(column, asset * stride));
    this.#positions = logs.map((_, asset) =>
      this.#memory.positions.subarray(asset * stride, asset * stride + rows),
    );
    this.#logs = logs;
    this.#slots.clear();
  }
}
