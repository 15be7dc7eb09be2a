// The inner loops of cross-validation.ts, four cells to a vector. Single precision is ample to rank by.
// A row holds, for each four cells, their sums and then their sums of squares.

/** Adds up the rows from `blocks` on whose bits are set in `subset`, always in the same order. */
export function sumBlocks(target: usize, blocks: usize, subset: i32, rowBytes: usize): void {
  memory.fill(target, 0, rowBytes);
  for (let rest = subset; rest !== 0; rest &= rest - 1) {
    const block = blocks + <usize>ctz(rest) * rowBytes;
    for (let at: usize = 0; at < rowBytes; at += 16) {
      v128.store(target + at, f32x4.add(v128.load(target + at), v128.load(block + at)));
    }
  }
}

/** Over equally many returns, sum·|sum|/squares has the order of the Sharpe ratio and needs no root. */
function scoreOf(first: usize, second: usize): v128 {
  const sum = f32x4.add(v128.load(first), v128.load(second));
  return f32x4.div(f32x4.mul(sum, f32x4.abs(sum)), f32x4.add(v128.load(first, 16), v128.load(second, 16)));
}

/** The score on the other half of the first cell that has the highest on the half at offset `own`, 0 or 16. */
function winnersOther(scores: usize, highest: v128, own: usize): v128 {
  highest = f32x4.pmax(highest, v128.shuffle<f32>(highest, highest, 2, 3, 0, 1));
  highest = f32x4.pmax(highest, v128.shuffle<f32>(highest, highest, 1, 0, 3, 2));
  let at = scores + own;
  let found = i32x4.bitmask(f32x4.eq(v128.load(at), highest));
  while (found === 0) {
    at += 32;
    found = i32x4.bitmask(f32x4.eq(v128.load(at), highest));
  }
  return v128.load32_splat((at ^ 16) + 4 * <usize>ctz(found));
}

function rankFrom(count: v128): f64 {
  count = i32x4.add(count, v128.shuffle<i32>(count, count, 2, 3, 0, 1));
  return <f64>(i32x4.extract_lane(count, 0) + i32x4.extract_lane(count, 1) + 1) / 2;
}

/**
 * A split is two rows: the blocks of a half, and the rest. This joins each of `count` early splits with the late one,
 * and writes for both halves the rank of its winner on the other, from 1 and with ties averaged, over `divisor`.
 */
export function rankWinners(
  ranks: usize,
  earlies: usize,
  count: i32,
  late: usize,
  scores: usize,
  rowBytes: usize,
  divisor: f64,
): void {
  for (let split: usize = 0; split < <usize>count; split++) {
    const early = earlies + 2 * split * rowBytes;
    let highestInside = f32x4.splat(-Infinity);
    let highestOutside = highestInside;
    for (let at: usize = 0; at < rowBytes; at += 32) {
      const inside = scoreOf(early + at, late + at);
      const outside = scoreOf(early + rowBytes + at, late + rowBytes + at);
      v128.store(scores + at, inside);
      v128.store(scores + at, outside, 16);
      highestInside = f32x4.pmax(highestInside, inside);
      highestOutside = f32x4.pmax(highestOutside, outside);
    }

    // A true comparison is −1, so this counts a cell below twice and an equal one once.
    const ownOutside = winnersOther(scores, highestInside, 0);
    const ownInside = winnersOther(scores, highestOutside, 16);
    let belowOutside = i32x4.splat(0);
    let belowInside = belowOutside;
    for (let at = scores; at < scores + rowBytes; at += 32) {
      const inside = v128.load(at);
      const outside = v128.load(at, 16);
      belowInside = i32x4.sub(
        belowInside,
        i32x4.add(f32x4.lt(inside, ownInside), f32x4.le(inside, ownInside)),
      );
      belowOutside = i32x4.sub(
        belowOutside,
        i32x4.add(f32x4.lt(outside, ownOutside), f32x4.le(outside, ownOutside)),
      );
    }
    store<f64>(ranks + 16 * split, rankFrom(belowOutside) / divisor);
    store<f64>(ranks + 16 * split, rankFrom(belowInside) / divisor, 8);
  }
}
