// Tables of each row's move up to the fill, and after it. They spare the accounts of few assets their divisions.
import { assets, closes, fillsAtOpen, opens, rows, stride } from './memory.lib.as';

export let gaps: usize = 0;
export let moves: usize = 0;

/** Call it again when the prices or the fill change. */
export function splitMoves(gapsAt: usize, movesAt: usize): void {
  gaps = gapsAt;
  moves = movesAt;
  const one = f64x2.splat(1);
  const fills = fillsAtOpen ? opens : closes - 8;
  for (let column: usize = 0; column < <usize>assets * stride * 8; column += stride * 8) {
    for (let at = column + 8; at < column + <usize>rows * 8; at += 16) {
      const price = v128.load(fills + at);
      v128.store(gaps + at, f64x2.sub(f64x2.div(price, v128.load(closes + at - 8)), one));
      v128.store(moves + at, f64x2.sub(f64x2.div(v128.load(closes + at), price), one));
    }
  }
}
