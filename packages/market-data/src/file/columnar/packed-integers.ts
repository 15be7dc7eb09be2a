/**
 * `count` integers of `width` bits in Parquet's hybrid of repeats and packed bits. hyparquet's own takes a
 * repeat's length on trust, so that one damaged byte can fill the heap.
 */
export function unpackIntegers(bytes: Uint8Array, width: number, count: number): Int32Array {
  const values = new Int32Array(count);
  let at = 0;
  for (let done = 0; done < count;) {
    let header = 0;
    for (let shift = 0; ; shift += 7) {
      header |= (bytes[at] & 127) << shift;
      if (!(bytes[at++] & 128)) break;
    }
    const length = Math.min(count - done, header & 1 ? 8 * (header >>> 1) : header >>> 1);
    const end = at + Math.ceil(((header & 1 ? length : 1) * width) / 8);
    if (!(width <= 25 && end <= bytes.length)) throw new Error('a page ends early');
    const widthMask = (1 << width) - 1;
    if (header & 1) {
      for (let i = done, held = 0, bits = 0; i < done + length; i++) {
        for (; bits < width; bits += 8) held |= bytes[at++] << bits;
        values[i] = held & widthMask;
        held >>>= width;
        bits -= width;
      }
    } else {
      let value = 0;
      for (let shift = 0; at < end; shift += 8) value |= bytes[at++] << shift;
      values.fill(value & widthMask, done, done + length);
    }
    done += length;
  }
  return values;
}

/** Whether the bytes start with one repeat of `count` ones, which is how a page says that no value is missing. */
export function isAllOnes(bytes: Uint8Array, count: number): boolean {
  let [at, header] = [0, 2 * count];
  for (; header > 127; header >>>= 7) if (bytes[at++] !== ((header & 127) | 128)) return false;
  return bytes[at] === header && bytes[at + 1] === 1;
}
