// The CRC-32 of two pieces end to end, from theirs: the first times x^(8 × the second's length), plus the second.
// These are polynomials over GF(2), with x^0 in the top bit.
const POLYNOMIAL = 0xedb88320;
const ONE_BYTE = 2 ** 23;

function times(a: number, b: number): number {
  let product = 0;
  for (; a !== 0; a <<= 1, b = b & 1 ? (b >>> 1) ^ POLYNOMIAL : b >>> 1) if (a >>> 31) product ^= b;
  return product;
}

export function joinChecksums(first: number, second: number, secondLength: number): number {
  for (let [left, power] = [secondLength, ONE_BYTE]; left > 0; left = Math.floor(left / 2)) {
    if (left % 2 === 1) first = times(first, power);
    power = times(power, power);
  }
  return (first ^ second) >>> 0;
}
