// The draws of sign-test.ts, eight cells to a vector of 16-bit integers.
// A vector of cells has 64 block sums. Each four of them get a table of their 16 signed totals.

const TABLE_BYTES = 256;
const TABLES_BYTES = 16 * TABLE_BYTES;

export function tabulate(tables: usize, sums: usize, vectors: i32): void {
  for (let table: usize = 0; table < <usize>vectors * 16; table++) {
    for (let signs: usize = 0; signs < 16; signs++) {
      let total = i16x8.splat(0);
      for (let block: usize = 0; block < 4; block++) {
        const sum = v128.load(sums + 64 * table + 16 * block);
        total = (signs >> block) & 1 ? i16x8.sub(total, sum) : i16x8.add(total, sum);
      }
      v128.store(tables + TABLE_BYTES * table + 16 * signs, total);
    }
  }
}

function totalOf(tables: usize, signs: u32): v128 {
  const first = i16x8.add(
    i16x8.add(v128.load(tables + ((signs << 4) & 240)), v128.load(tables + (signs & 240), 256)),
    i16x8.add(v128.load(tables + ((signs >> 4) & 240), 512), v128.load(tables + ((signs >> 8) & 240), 768)),
  );
  const second = i16x8.add(
    i16x8.add(
      v128.load(tables + ((signs >> 12) & 240), 1024),
      v128.load(tables + ((signs >> 16) & 240), 1280),
    ),
    i16x8.add(
      v128.load(tables + ((signs >> 20) & 240), 1536),
      v128.load(tables + ((signs >> 24) & 240), 1792),
    ),
  );
  return i16x8.add(first, second);
}

/**
 * Each draw is 64 bits, a set one for a block that is negated. Writes the highest total of any cell in each draw, as
 * the first lane of a vector. The draws are the inner loop, so that a vector's tables stay in the first-level cache.
 */
export function highestTotals(highest: usize, draws: usize, count: usize, tables: usize, vectors: i32): void {
  for (let draw: usize = 0; draw < count; draw++) v128.store(highest + 16 * draw, i16x8.splat(i16.MIN_VALUE));
  for (let at = tables; at < tables + <usize>vectors * TABLES_BYTES; at += TABLES_BYTES) {
    for (let draw: usize = 0; draw < count; draw++) {
      const early = totalOf(at, load<u32>(draws + 8 * draw));
      const late = totalOf(at + TABLES_BYTES / 2, load<u32>(draws + 8 * draw, 4));
      v128.store(highest + 16 * draw, i16x8.max_s(v128.load(highest + 16 * draw), i16x8.add(early, late)));
    }
  }
  for (let at = highest; at < highest + 16 * count; at += 16) {
    let most = v128.load(at);
    most = i16x8.max_s(most, v128.shuffle<i64>(most, most, 1, 0));
    most = i16x8.max_s(most, v128.shuffle<i32>(most, most, 1, 0, 2, 3));
    v128.store(at, i16x8.max_s(most, i32x4.shr_s(most, 16)));
  }
}
