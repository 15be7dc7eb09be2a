// Where portfolio.ts has put the market and the rule, and the terms of the account.
// A table has a column for each asset, `stride` rows apart.

export let assets: i32 = 0;
export let rows: i32 = 0;
export let stride: usize = 0;

// Tables of prices. Before an asset's first row and after its last they repeat the nearest close.
export let opens: usize = 0;
export let closes: usize = 0;
export let highs: usize = 0;
export let lows: usize = 0;
/** A table of bytes: 1 where the asset has no row of its own, and repeats its last close. */
export let missing: usize = 0;
/** The row after each asset's last, as 32-bit integers. */
export let endRows: usize = 0;

/** A table of the rule's targets. */
export let positions: usize = 0;
/** Each row's return. */
export let returns: usize = 0;
/** A table of the weights after each row's order. */
export let held: usize = 0;

export function locateMarket(
  assetCount: i32,
  rowCount: i32,
  columnRows: usize,
  opensAt: usize,
  closesAt: usize,
  highsAt: usize,
  lowsAt: usize,
  missingAt: usize,
  endRowsAt: usize,
  positionsAt: usize,
  returnsAt: usize,
  heldAt: usize,
): void {
  assets = assetCount;
  rows = rowCount;
  stride = columnRows;
  opens = opensAt;
  closes = closesAt;
  highs = highsAt;
  lows = lowsAt;
  missing = missingAt;
  endRows = endRowsAt;
  positions = positionsAt;
  returns = returnsAt;
  held = heldAt;
}

export let fillsAtOpen = false;
/** Of what is traded. */
export let costRate: f64 = 0;
// For one row.
export let cashRate: f64 = 0;
export let borrowSpread: f64 = 0;

export function setTerms(atOpen: bool, cost: f64, cash: f64, spread: f64): void {
  fillsAtOpen = atOpen;
  costRate = cost;
  cashRate = cash;
  borrowSpread = spread;
}

/** A position of NaN is out of the market. */
export function cleaned(position: v128): v128 {
  return v128.and(position, f64x2.eq(position, position));
}

/** A mask of both lanes, and 8 bytes on of the first alone. */
export const LANES: usize = memory.data<i64>([-1, -1, 0], 16);

const PIN: usize = memory.data(16, 16);

/** Both lanes, by way of memory. V8 would otherwise work the value out again in each turn of the loop that uses it. */
export function pinned(value: f64): v128 {
  store<f64>(PIN, value);
  return v128.load64_splat(PIN);
}

export function sumOf(lanes: v128): f64 {
  return f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1);
}
