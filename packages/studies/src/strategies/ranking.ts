/** Ranks assets by how much they rose between two rows, in a time that follows their number alone. */
export class Ranking {
  readonly #count: number;
  /** Of all assets, row after row. */
  readonly #closes: Float64Array;
  readonly #gains: Float64Array;
  readonly #buckets: Int32Array;
  /** Where each bucket's next asset goes. */
  readonly #places: Int32Array;
  readonly #ranked: Int32Array;

  constructor(assets: { close: Float64Array }[]) {
    const count = (this.#count = assets.length);
    const closes = (this.#closes = new Float64Array(count * assets[0].close.length));
    for (const [asset, { close }] of assets.entries())
      for (let row = 0; row < close.length; row++) closes[row * count + asset] = close[row];
    this.#gains = new Float64Array(count);
    this.#buckets = new Int32Array(count);
    this.#places = new Int32Array(2 * count + 2);
    this.#ranked = new Int32Array(count);
  }

  /** The first `depth` of those that have both prices: the highest first, and the earlier of equals. */
  leaders(from: number, to: number, depth: number): number[] {
    const count = this.#count;
    const closes = this.#closes;
    const gains = this.#gains;
    let highest = 0;
    let lowest = Infinity;
    for (let asset = 0; asset < count; asset++) {
      const gain = (gains[asset] = closes[to * count + asset] / closes[from * count + asset]);
      if (gain > highest) highest = gain;
      if (gain < lowest) lowest = gain;
    }
    const sorted = this.#sortRoughly(highest, lowest, depth);
    const ranked = this.#ranked;
    const leaders: number[] = [];
    for (let next = 0; next < sorted; next++) {
      const asset = ranked[next];
      let place = next;
      for (; place > 0 && gains[leaders[place - 1]] < gains[asset]; place--)
        leaders[place] = leaders[place - 1];
      leaders[place] = asset;
    }
    return leaders.slice(0, depth);
  }

  /** A counting sort into buckets. Gives how many assets are in those that hold the first `depth`. */
  #sortRoughly(highest: number, lowest: number, depth: number): number {
    const count = this.#count;
    const gains = this.#gains;
    const buckets = this.#buckets;
    const places = this.#places.fill(0);
    // 1/(1 + gain) is bounded, so that one soaring asset does not crowd the others into one bucket.
    const first = 1 / (1 + highest);
    const scale = (2 * count) / (1 / (1 + lowest) - first + Number.EPSILON);
    for (let asset = 0; asset < count; asset++) {
      // An asset that lacks either price has a gain of NaN.
      const bucket = gains[asset] >= 0 ? ((1 / (1 + gains[asset]) - first) * scale) | 0 : places.length - 1;
      places[(buckets[asset] = bucket)]++;
    }
    let sorted = 0;
    let needed = 0;
    for (; sorted < depth && needed < places.length - 1; needed++) {
      const size = places[needed];
      places[needed] = sorted;
      sorted += size;
    }
    for (let asset = 0; asset < count; asset++)
      if (buckets[asset] < needed) this.#ranked[places[buckets[asset]]++] = asset;
    return sorted;
  }
}
