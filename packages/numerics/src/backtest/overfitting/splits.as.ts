// The inner loops of cross-validation.ts, two cells to a vector.
// A row holds, for each pair of cells, their two sums and then their two sums of squares.

/** Adds up the rows from `blocks` on whose bits are set in `subset`, always in the same order. */
export function sumBlocks(target: usize, blocks: usize, subset: i32, pairs: i32): void {
  const rowBytes = <usize>pairs * 32;
  memory.fill(target, 0, rowBytes);
  for (let rest = subset; rest !== 0; rest &= rest - 1) {
    const block = blocks + <usize>ctz(rest) * rowBytes;
    for (let at: usize = 0; at < rowBytes; at += 16) {
      v128.store(target + at, f64x2.add(v128.load(target + at), v128.load(block + at)));
    }
  }
}

/**
 * Scores each cell on the blocks of two rows together, and gives the highest score. Over equally many
 * returns, sum·|sum|/squares has the order of the Sharpe ratio and needs no root.
 */
export function score(scores: usize, first: usize, second: usize, pairs: i32): f64 {
  let highest = f64x2.splat(-Infinity);
  for (let at: usize = 0; at < <usize>pairs * 32; at += 32) {
    const sum = f64x2.add(v128.load(first + at), v128.load(second + at));
    const squares = f64x2.add(v128.load(first + at, 16), v128.load(second + at, 16));
    const value = f64x2.div(f64x2.mul(sum, f64x2.abs(sum)), squares);
    v128.store(scores + (at >> 1), value);
    highest = f64x2.pmax(highest, value);
  }
  return max(f64x2.extract_lane(highest, 0), f64x2.extract_lane(highest, 1));
}

/** The rank in `others`, from 1 and with ties averaged, of the first cell that has `highest` in `scores`. */
export function rankOfWinner(scores: usize, highest: f64, others: usize, pairs: i32): f64 {
  const end = <usize>pairs * 16;
  const wanted = f64x2.splat(highest);
  let winner: usize = 0;
  while (winner < end && !v128.any_true(f64x2.eq(v128.load(scores + winner), wanted))) winner += 16;
  if (load<f64>(scores + winner) !== highest) winner += 8;

  // A true comparison is −1, so this counts a cell below twice and an equal one once.
  const own = v128.load64_splat(others + winner);
  let count = i64x2.splat(0);
  for (let at: usize = 0; at < end; at += 16) {
    const other = v128.load(others + at);
    count = i64x2.sub(count, i64x2.add(f64x2.lt(other, own), f64x2.le(other, own)));
  }
  return <f64>(i64x2.extract_lane(count, 0) + i64x2.extract_lane(count, 1) + 1) / 2;
}
