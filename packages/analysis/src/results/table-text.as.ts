// AssemblyScript: writes columns of doubles as CSV, each number exactly as JavaScript's String() would.
// The shortest digits come from Giulietti, "The Schubfach way to render doubles".

const COMMA: u8 = 44;
const NEWLINE: u8 = 10;
const MINUS: u8 = 45;
const PLUS: u8 = 43;
const POINT: u8 = 46;
const LETTER_E: u8 = 101;
const ZERO: u8 = 48;
const EIGHT_ZEROS: u64 = (u64(0x30303030) << 32) | 0x30303030;
const LOW_HALF: u64 = 0xffffffff;

const LOWEST_POWER = -292;
/** 10^k for k from −292 to 324, rounded up to 128 bits, low word first. The caller fills it. */
export const POWERS: usize = memory.data(617 * 16, 16);

const MAX_DIGITS = 17;
const DIGITS: usize = memory.data(64, 16);

// The second result of shortestDecimal: the number is its digits times ten to this.
let decimalExponent = 0;

function multiplyHigh(a: u64, b: u64): u64 {
  const low = (a & LOW_HALF) * (b & LOW_HALF);
  const cross = (a >> 32) * (b & LOW_HALF) + (low >> 32);
  const middle = (a & LOW_HALF) * (b >> 32) + (cross & LOW_HALF);
  return (a >> 32) * (b >> 32) + (cross >> 32) + (middle >> 32);
}

/** The top 64 bits of a power times x, made odd if they are inexact. */
function scaleToOdd(power: usize, x: u64): u64 {
  const high = load<u64>(power, 8);
  const carried = inline.always(multiplyHigh(load<u64>(power), x));
  const fraction = high * x + carried;
  return (inline.always(multiplyHigh(high, x)) + u64(fraction < carried)) | u64(fraction > 1);
}

/** The fewest decimal digits that read back as this positive double, and among those the closest. */
function shortestDecimal(bits: u64): u64 {
  const fraction = bits & 0xfffffffffffff;
  const biased = i32(bits >> 52);
  const significand = biased > 0 ? fraction | 0x10000000000000 : fraction;
  const exponent = max(biased, 1) - 1075;
  const narrowBelow = fraction === 0 && biased > 1;
  // floor(log10(2^exponent)), of three quarters of it where the interval is narrow below.
  const k = (exponent * 1262611 - (narrowBelow ? 524031 : 0)) >> 22;
  const shift = u64(exponent + ((-k * 1741647) >> 19) + 1);
  const power = POWERS + (usize(-k - LOWEST_POWER) << 4);

  // In quarters of the last digit: the number, and the ends of the interval that rounds to it.
  const open = significand & 1;
  const middle = inline.always(scaleToOdd(power, (4 * significand) << shift));
  const lower = inline.always(scaleToOdd(power, (4 * significand - 2 + u64(narrowBelow)) << shift)) + open;
  const upper = inline.always(scaleToOdd(power, (4 * significand + 2) << shift)) - open;

  decimalExponent = k;
  const digits = middle >> 2;
  const shorter = (digits / 10) * 10;
  const shorterAbove = 4 * shorter + 40 <= upper;
  const hasShorter = i32(digits >= 10) & (i32(lower <= 4 * shorter) ^ i32(shorterAbove));
  const above = 4 * digits + 4 <= upper;
  const nearerAbove = middle + (digits & 1) > 4 * digits + 2;
  const roundUp = select<bool>(above, nearerAbove, lower <= 4 * digits !== above);
  return select<u64>(shorter + 10 * u64(shorterAbove), digits + u64(roundUp), hasShorter);
}

/** The eight digits of x < 10^8, one a byte and the first lowest, by dividing every lane at once. */
function eightDigits(x: u32): u64 {
  const fours = u64(x / 10000) | (u64(x % 10000) << 32);
  const hundreds = ((fours * 10486) >> 20) & 0x7f0000007f;
  const pairs = hundreds | ((fours - 100 * hundreds) << 16);
  const tens = ((pairs * 103) >> 10) & 0xf000f000f000f;
  return tens | ((pairs - 10 * tens) << 8);
}

/** Copies at most 32 bytes, and may write that many. */
function copyShort(to: usize, from: usize): void {
  const first = v128.load(from);
  const second = v128.load(from, 16);
  v128.store(to, first);
  v128.store(to, second, 16);
}

function writeExponent(at: usize, exponent: i32): usize {
  const size = abs(exponent);
  const length = 1 + i32(size >= 10) + i32(size >= 100);
  store<u8>(at, LETTER_E);
  store<u8>(at, exponent < 0 ? MINUS : PLUS, 1);
  store<u64>(at, (eightDigits(size) | EIGHT_ZEROS) >> u64(64 - 8 * length), 2);
  return at + 2 + length;
}

/** Lays out `count` digits with the point after `point` of them, by the rules of ECMAScript's Number::toString. */
function layOut(at: usize, digits: usize, count: i32, point: i32): usize {
  if (point <= 0 && point > -6) {
    store<u64>(at, EIGHT_ZEROS);
    store<u8>(at, POINT, 1);
    copyShort(at + 2 - point, digits);
    return at + 2 - point + count;
  }
  const plain = point > 0 && point <= 21;
  const whole = plain ? point : 1;
  let end = at + whole;
  copyShort(at, digits);
  if (count > whole) {
    store<u8>(end, POINT);
    copyShort(end + 1, digits + whole);
    end = at + count + 1;
  }
  return plain ? end : writeExponent(end, point - 1);
}

function writeNumber(at: usize, value: f64): usize {
  if (value === 0) {
    store<u8>(at, ZERO);
    return at + 1;
  }
  store<u8>(at, MINUS);
  const decimal = inline.always(shortestDecimal(reinterpret<u64>(abs(value))));
  const leading = u32(decimal / 100000000);
  const top = leading / 100000000;
  const middle = inline.always(eightDigits(leading % 100000000));
  const bottom = inline.always(eightDigits(u32(decimal - u64(leading) * 100000000)));
  store<u8>(DIGITS, ZERO + top);
  store<u64>(DIGITS, middle | EIGHT_ZEROS, 1);
  store<u64>(DIGITS, bottom | EIGHT_ZEROS, 9);

  const skipped = select<i32>(0, 1 + i32((middle !== 0 ? ctz(middle) : 64 + ctz(bottom)) >> 3), top > 0);
  const trailing = i32((bottom !== 0 ? clz(bottom) : 64 + clz(middle)) >> 3);
  const length = MAX_DIGITS - skipped;
  return inline.always(
    layOut(at + usize(value < 0), DIGITS + skipped, length - trailing, length + decimalExponent),
  );
}

/**
 * `values` holds `columns` columns of `rows` doubles, NaN for empty. `fields` has three int32 per column, of which
 * the caller sets the first to 1 where the values are indexes of texts. Text i lies between the addresses
 * `texts[i]` and `texts[i + 1]`. Returns the end of the output, and may write 64 bytes beyond it.
 */
export function writeTable(
  values: usize,
  rows: i32,
  columns: i32,
  fields: usize,
  texts: usize,
  output: usize,
): usize {
  // Whole numbers take their trailing zeros from here.
  memory.fill(DIGITS + MAX_DIGITS, ZERO, 32);
  let at = output;
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const place = values + (usize(column * rows + row) << 3);
      const field = fields + 12 * column;
      const value = load<f64>(place);
      if (load<i32>(field)) {
        const text = texts + (usize(value) << 2);
        const length = load<u32>(text, 4) - load<u32>(text);
        if (length > 0) memory.copy(at, load<u32>(text), length);
        at += length;
      } else if (row > 0 && value === load<f64>(place - 8)) {
        // Outer axes repeat, and so do the metrics of neighbours that make the same trades.
        copyShort(at, load<u32>(field, 4));
        at += load<u32>(field, 8);
      } else if (!isNaN(value)) {
        const start = at;
        at = writeNumber(at, value);
        store<u32>(field, start, 4);
        store<u32>(field, at - start, 8);
      }
      store<u8>(at++, COMMA);
    }
    store<u8>(at - 1, NEWLINE);
  }
  return at;
}
