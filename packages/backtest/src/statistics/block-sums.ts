import { type Kernel, kernelFactory, NOT_FINITE, type ReturnSeries } from '@calfarm/numerics';
import bytes from './block-sums.wasm';

interface Exports {
  divide(xs: number, ys: number, count: number): void;
  sumBlocks(target: number, xs: number, ys: number, spare: number, size: number, blocks: number): void;
}

const MOST_BLOCKS = 64;

const createKernel = kernelFactory<Exports>(bytes);
let kernel: Kernel<Exports> | undefined;
let memory: Record<'sums' | 'xs' | 'ys', Float64Array> | undefined;

/**
 * Cuts a series x into equal blocks that end at its last row. Entries 2b and 2b + 1 of the result are Σx and Σx·y
 * over block b, with y = x by default. The pair after the last is that of the earliest rows, which fill no block.
 * The next call overwrites the result.
 */
export function blockSums(
  { profits, capital }: ReturnSeries,
  blocks: number,
  y?: Float64Array,
): Float64Array {
  const rows = profits.length;
  kernel ??= createKernel();
  if (!memory || memory.xs.length <= rows)
    memory = kernel.allocate({ sums: 2 * (MOST_BLOCKS + 1), xs: rows + 1, ys: rows + 1 });
  const { sums, xs, ys } = memory;
  xs.set(profits);
  if (capital) {
    ys.set(capital.subarray(0, rows));
    kernel.exports.divide(xs.byteOffset, ys.byteOffset, rows);
  }
  if (y) ys.set(y);
  const size = Math.floor(rows / blocks);
  kernel.exports.sumBlocks(
    sums.byteOffset,
    xs.byteOffset,
    (y ? ys : xs).byteOffset,
    rows % blocks,
    size,
    blocks,
  );
  let products = 0;
  for (let block = 0; block < blocks; block++) products += sums[2 * block + 1];
  if (!Number.isFinite(products)) throw new RangeError(NOT_FINITE);
  return sums;
}
