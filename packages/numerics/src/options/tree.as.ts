// One level of a binomial tree, two nodes at a time. tree.ts has the rest.

/** From `nodes + 1` values of each column to `nodes`, a step earlier. It may use one more of each. */
export function stepBack(
  prices: usize,
  european: usize,
  american: usize,
  nodes: i32,
  back: f64,
  half: f64,
  sign: f64,
  strike: f64,
): void {
  const backs = f64x2.splat(back);
  const halves = f64x2.splat(half);
  const signs = f64x2.splat(sign);
  const strikes = f64x2.splat(strike);
  for (let at: usize = 0; at < usize(8 * nodes); at += 16) {
    const price = f64x2.mul(v128.load(prices + at), backs);
    const plain = f64x2.mul(halves, f64x2.add(v128.load(european + at), v128.load(european + at, 8)));
    const held = f64x2.mul(halves, f64x2.add(v128.load(american + at), v128.load(american + at, 8)));
    v128.store(prices + at, price);
    v128.store(european + at, plain);
    v128.store(american + at, f64x2.pmax(f64x2.mul(signs, f64x2.sub(price, strikes)), held));
  }
}
