// From a table of targets to a list of orders.
import { assets, cleaned, positions, rows, stride } from './memory.lib.as';

/**
 * An order is the lines that share a row: the whole portfolio that is wanted once that row has closed, without the
 * assets whose target is 0. The list ends with a line of row i32.MAX_VALUE.
 */
@unmanaged
export class Line {
  row: i32;
  asset: i32;
  weight: f64;
}

export const LINE_BYTES: usize = 16;

function writeLine(at: usize, row: i32, asset: i32, weight: f64): usize {
  const line = changetype<Line>(at);
  line.row = row;
  line.asset = asset;
  line.weight = weight;
  return at + LINE_BYTES;
}

function changesAt(at: usize): i32 {
  return i64x2.bitmask(f64x2.ne(cleaned(v128.load(at)), cleaned(v128.load(at - 8))));
}

/** Sets a row's bit in `marks` where the column's target changes. */
function markChanges(marks: usize, column: usize): void {
  for (let row: usize = 0; row < <usize>rows; row += 8) {
    const at = column + row * 8;
    const before = v128.load64_splat(at - 8);
    const early = v128.or(v128.xor(v128.load(at), before), v128.xor(v128.load(at, 16), before));
    const late = v128.or(v128.xor(v128.load(at, 32), before), v128.xor(v128.load(at, 48), before));
    if (!v128.any_true(v128.or(early, late))) continue;
    const changes =
      changesAt(at) | (changesAt(at + 16) << 2) | (changesAt(at + 32) << 4) | (changesAt(at + 48) << 6);
    store<u8>(marks + (row >> 3), load<u8>(marks + (row >> 3)) | changes);
  }
}

/**
 * Lists an order for each row on which a target changes, or whose bit in `marks` is set, and clears the marks.
 * Gives the first row with an infinite target, or −1.
 */
export function listOrders(list: usize, marks: usize): i32 {
  for (let asset: usize = 0; asset < <usize>assets; asset++)
    markChanges(marks, positions + asset * stride * 8);
  let infinite = -1;
  for (let first = 0; first < rows; first += 64) {
    for (let bits = load<u64>(marks + (first >> 3)); bits !== 0; bits &= bits - 1) {
      const row = first + <i32>ctz(bits);
      if (row >= rows) break;
      const start = list;
      for (let asset = 0, at = positions + <usize>row * 8; asset < assets; asset++, at += stride * 8) {
        const weight = load<f64>(at);
        if (abs(weight) > 0) list = writeLine(list, row, asset, weight);
        if (abs(weight) === Infinity && infinite < 0) infinite = row;
      }
      if (list === start) list = writeLine(list, row, 0, 0);
    }
    store<u64>(marks + (first >> 3), 0);
  }
  writeLine(list, i32.MAX_VALUE, 0, 0);
  return infinite;
}
