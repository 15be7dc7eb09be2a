import { assetsOf, firstRows, lifeOf, type Market, type Series, withAssets } from '../market.ts';

const PRICES = ['open', 'high', 'low'] as const;

/** For each row from `first`, the row whose move it gets, or −1 where the asset has no move. */
function sourcesOf({ close, missing }: Series, order: Int32Array, first: number): Int32Array {
  const [start, end] = lifeOf(close);
  const hasMove = (row: number): boolean => row > start && row < end && !missing?.[row];
  const sources = new Int32Array(order.length).fill(-1);
  for (let place = 0; place < order.length; place++) {
    if (!hasMove(first + place)) continue;
    // Following the order on from a row that the asset lacks gives an order of its own rows.
    let source = order[place];
    while (!hasMove(first + source)) source = order[source];
    sources[place] = first + source;
  }
  return sources;
}

function shuffledAsset(asset: Series, order: Int32Array): Series {
  const first = asset.close.length - order.length;
  const sources = sourcesOf(asset, order, first);
  const close = asset.close.slice();
  const shuffled = { ...asset, close };
  for (let place = 0, row = first; place < sources.length; place++, row++) {
    const source = sources[place];
    if (source >= 0) close[row] = close[row - 1] * (asset.close[source] / asset.close[source - 1]);
    else if (asset.missing?.[row]) close[row] = close[row - 1];
  }
  for (const name of PRICES) {
    const column = asset[name];
    if (!column) continue;
    const prices = (shuffled[name] = column.slice());
    for (let place = 0, row = first; place < sources.length; place++, row++) {
      const source = sources[place];
      if (source >= 0) prices[row] = close[row] * (column[source] / asset.close[source]);
      else if (asset.missing?.[row]) prices[row] = close[row];
    }
  }
  const { volume } = asset;
  if (volume) shuffled.volume = volume.map((own, row) => volume[sources[row - first]] ?? own);
  return shuffled;
}

/**
 * The market without its last `after` rows, and with the moves of the rows before those in the given order, which is
 * the same for every asset. A row's prices and volume go together; other columns and inputs stay where they are.
 */
export function shuffledMarket(data: Market, order: Int32Array, after: number): Market {
  const cut = firstRows(data, data.close.length - after);
  return withAssets(
    cut,
    assetsOf(cut).map((asset) => shuffledAsset(asset, order)),
  );
}
