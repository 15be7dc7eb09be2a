// The loops of block-sums.ts.

/** xs[i] /= ys[i]. It may run one entry past `count`. */
export function divide(xs: usize, ys: usize, count: i32): void {
  for (let at: usize = 0; at < <usize>count * 8; at += 16) {
    v128.store(xs + at, f64x2.div(v128.load(xs + at), v128.load(ys + at)));
  }
}

/** Writes Σx and Σx·y for each of `blocks` blocks of `size` entries, and then for the `spare` entries before them. */
export function sumBlocks(target: usize, xs: usize, ys: usize, spare: i32, size: i32, blocks: i32): void {
  for (let block = 0; block <= blocks; block++) {
    let at = block < blocks ? <usize>(spare + block * size) * 8 : 0;
    const end = at + <usize>(block < blocks ? size : spare) * 8;
    let sums = f64x2.splat(0);
    let products = sums;
    for (; at + 32 <= end; at += 32) {
      const first = v128.load(xs + at);
      const second = v128.load(xs + at, 16);
      const pair = f64x2.add(f64x2.mul(first, v128.load(ys + at)), f64x2.mul(second, v128.load(ys + at, 16)));
      sums = f64x2.add(sums, f64x2.add(first, second));
      products = f64x2.add(products, pair);
    }
    for (; at < end; at += 8) {
      const x = v128.load64_zero(xs + at);
      sums = f64x2.add(sums, x);
      products = f64x2.add(products, f64x2.mul(x, v128.load64_zero(ys + at)));
    }
    const both = f64x2.add(v128.shuffle<f64>(sums, products, 0, 2), v128.shuffle<f64>(sums, products, 1, 3));
    v128.store(target + <usize>block * 16, both);
  }
}
