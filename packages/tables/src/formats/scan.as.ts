// AssemblyScript: splits lines of separated values, and parses the numbers and ISO times among the wanted fields.
// It stops at the first line that is not plain, and leaves each field that is not plain as text.

// The tags of fields/vector.ts.
const EMPTY = -1;
const BARE = -2;
const POINT = -3;
const OPEN_POINT = -5;
const TIME = -7;
const OTHER = 0;

// The forms of scan.ts.
const AS_TEXT = 1;
const AS_DATE = 3;
const MUST_BE_EMPTY = 4;

const LINE_FEED: u32 = 10;
const RETURN: u32 = 13;
const SPACE: u32 = 32;
const QUOTE: u32 = 34;
const DOLLAR: u32 = 36;
const PLUS: u32 = 43;
const COMMA: u32 = 44;
const MINUS: u32 = 45;
const DOT: u32 = 46;
const ZERO: u32 = 48;
const COLON: u32 = 58;
const LETTER_T: u32 = 84;
const LETTER_Z: u32 = 90;

const MOST_DIGITS: u32 = 19;
const POWERS = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18,
]);
const MONTH_LENGTHS = memory.data<u8>([0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]);

/** By the hash of a text, the last row that held it. An entry is only a guess, so none is ever cleared. */
const SEEN_BITS = 15;
const SEEN = memory.data(4 << SEEN_BITS, 16);

export const FIRST_FREE_BYTE: usize = __heap_base;

/** The second result of scan: where the first line that it did not take begins. */
export let stoppedAt: usize = 0;
/** The second result of parseNumber and parseTime. */
let parsed: f64 = 0;

function byteAt(at: usize): u32 {
  return load<u8>(at);
}

function isDigit(at: usize): bool {
  return byteAt(at) - ZERO < 10;
}

/** The next `separator`, quote or line end. */
function nextMark(at: usize, separator: v128): usize {
  let mask = 0;
  for (; mask === 0; at += 16) {
    const bytes = v128.load(at);
    const ends = v128.or(i8x16.eq(bytes, i8x16.splat(10)), i8x16.eq(bytes, i8x16.splat(13)));
    const marks = v128.or(i8x16.eq(bytes, separator), i8x16.eq(bytes, i8x16.splat(34)));
    mask = i8x16.bitmask(v128.or(ends, marks));
  }
  return at - 16 + ctz(mask);
}

function upperHalf(x: f64): f64 {
  const spread = 134217729.0 * x;
  return spread - (spread - x);
}

/**
 * The double nearest to digits / power. The remainder of a first division is exact by Dekker's product, and with
 * 19 digits no quotient lies nearer to a tie than 2^-43 of a last place, unless it is one.
 */
function quotient(digits: u64, power: f64): f64 {
  if (digits >> 53 === 0) return f64(i64(digits)) / power;
  const high = f64(digits);
  const first = high / power;
  const product = first * power;
  const a = upperHalf(first);
  const b = upperHalf(power);
  const error = a * b - product + a * (power - b) + (first - a) * b + (first - a) * (power - b);
  return first + (high - product - error + f64(i64(digits - u64(high)))) / power;
}

function parseNumber(start: usize, end: usize): i32 {
  const first = start + usize(byteAt(start) === MINUS);
  let digits: u64 = 0;
  let at = first;
  for (; isDigit(at); at++) digits = 10 * digits + (byteAt(at) - ZERO);
  const whole = u32(at - first);
  if (whole === 0) return OTHER;
  let tag = BARE;
  let decimals: u32 = 0;
  if (at < end) {
    const mark = byteAt(at);
    if (mark !== DOT && mark !== COMMA) return OTHER;
    for (at++; isDigit(at); at++) digits = 10 * digits + (byteAt(at) - ZERO);
    decimals = u32(at - first) - whole - 1;
    if (decimals === 0) return OTHER;
    const isOpen = decimals === 3 && whole <= 3 && byteAt(first) !== ZERO;
    tag = (isOpen ? OPEN_POINT : POINT) - i32(mark === COMMA);
  }
  if (at !== end || whole + decimals > MOST_DIGITS) return OTHER;
  const size = inline.always(quotient(digits, load<f64>(POWERS + 8 * decimals)));
  parsed = first === start ? size : -size;
  return tag;
}

/** Over 9,999 if they are not both digits. */
function twoDigits(at: usize): u32 {
  return isDigit(at) && isDigit(at + 1) ? 10 * byteAt(at) + byteAt(at + 1) - 11 * ZERO : 10000;
}

// The month of the last date: its eight bytes, its first day since 1970, and its days, or 0 if it is none.
let monthText: u64 = 0;
let monthStart = 0;
let monthLength: u32 = 0;

function readMonth(start: usize): void {
  const dash = byteAt(start + 4);
  const year = 100 * twoDigits(start) + twoDigits(start + 2);
  const month = twoDigits(start + 5);
  const isMonth = dash - MINUS <= 2 && byteAt(start + 7) === dash && year - 1600 <= 600 && month <= 12;
  // Hinnant, "chrono-Compatible Low-Level Date Algorithms": a year that starts in March ends in its leap day.
  const years = year - u32(month < 3);
  const dayOfYear = (153 * (month < 3 ? month + 9 : month - 3) + 2) / 5;
  monthText = load<u64>(start);
  monthStart = i32(365 * years + years / 4 - years / 100 + years / 400 + dayOfYear) - 719468;
  monthLength = isMonth ? byteAt(MONTH_LENGTHS + month) : 0;
}

/** 2024-01-31, with or without 09:30, seconds, their fraction and an offset. */
function parseTime(start: usize, end: usize): i32 {
  if (end - start < 10) return OTHER;
  if (load<u64>(start) !== monthText) readMonth(start);
  const day = inline.always(twoDigits(start + 8));
  if (day - 1 >= monthLength) return OTHER;
  const days = monthStart + i32(day) - 1;
  let at = start + 10;
  let clock: u32 = 0;
  let tag = TIME;
  if (at < end) {
    const hour = twoDigits(at + 1);
    const minute = twoDigits(at + 4);
    if (byteAt(at) !== SPACE && byteAt(at) !== LETTER_T) return OTHER;
    if (byteAt(at + 3) !== COLON || hour > 23 || minute > 59) return OTHER;
    clock = 60000 * (60 * hour + minute);
    at += 6;
    if (byteAt(at) === COLON) {
      if (twoDigits(at + 1) > 59) return OTHER;
      clock += 1000 * twoDigits(at + 1);
      at += 3;
      if (byteAt(at) === DOT && isDigit(at + 1))
        for (let unit: u32 = 100; isDigit(++at); unit /= 10) clock += unit * (byteAt(at) - ZERO);
    }
    const sign = byteAt(at);
    if (sign === LETTER_Z) {
      tag -= 1;
      at++;
    } else if ((sign === PLUS || sign === MINUS) && byteAt(at + 3) === COLON) {
      if (twoDigits(at + 1) > 23 || twoDigits(at + 4) > 59) return OTHER;
      tag -= i32(sign + 4 * (60 * twoDigits(at + 1) + twoDigits(at + 4)));
      at += 6;
    }
  }
  parsed = 86400000.0 * f64(days) + f64(clock);
  return at === end ? tag : OTHER;
}

/** The first `length` bytes, or eight of them. */
function word(at: usize, length: usize): u64 {
  return length < 8 ? load<u64>(at) << (64 - 8 * u64(length)) : load<u64>(at);
}

/** An earlier row with the same text, or else this one. `bounds` has a start and an end for each row. */
function sameText(start: usize, length: usize, bounds: usize, row: u32): i32 {
  let hash = u64(bounds);
  for (let i: usize = 0; i < length; i += 8) hash = (hash ^ word(start + i, length - i)) * 0x1f3d5b79a7c15;
  const entry = SEEN + 4 * usize(hash >> (64 - SEEN_BITS));
  const guess = load<u32>(entry);
  if (guess < row) {
    const other = load<u32>(bounds + 8 * guess);
    let same = load<u32>(bounds + 8 * guess, 4) - other === u32(length);
    for (let i: usize = 0; same && i < length; i += 8)
      same = word(start + i, length - i) === word(usize(other) + i, length - i);
    if (same) return guess;
  }
  store<u32>(entry, row);
  return row;
}

/**
 * Takes up to `capacity` lines of `width` fields, and returns how many. The text must end in a line end.
 * `columns` has each column's form and the address of its output: `capacity` values, then bounds, then tags.
 */
export function scan(at: usize, end: usize, separator: u32, columns: usize, width: u32, capacity: u32): u32 {
  const separators = i8x16.splat(i8(separator));
  const lineFeeds = i8x16.splat(10);
  let row: u32 = 0;
  for (stoppedAt = at; row < capacity && at < end; row++) {
    // Titles, headers and rows of empty fields have no field that starts as a number does.
    let holdsData = false;
    for (let column: u32 = 0; column < width; column++) {
      const isQuoted = byteAt(at) === QUOTE;
      let start = at + usize(isQuoted);
      let stop = inline.always(nextMark(start, isQuoted ? lineFeeds : separators));
      if (isQuoted && byteAt(stop) !== QUOTE) return row;
      at = stop + usize(isQuoted);
      const mark = byteAt(at++);
      if (column + 1 < width ? mark !== separator : mark !== LINE_FEED && mark !== RETURN) return row;
      if (mark === RETURN && byteAt(at) === LINE_FEED) at++;

      const form = load<i32>(columns + 8 * column);
      if (form === 0) continue;
      while (start < stop && byteAt(start) === SPACE) start++;
      while (start < stop && byteAt(stop - 1) === SPACE) stop--;
      if (form === MUST_BE_EMPTY) {
        if (start < stop) return row;
        continue;
      }
      const output = load<u32>(columns + 8 * column, 4);
      const bounds = output + 8 * capacity;
      let tag = start === stop ? EMPTY : form === AS_DATE ? inline.always(parseTime(start, stop)) : OTHER;
      if (tag === OTHER && form !== AS_TEXT) tag = inline.always(parseNumber(start, stop));
      holdsData = holdsData || tag < EMPTY || (tag === OTHER && (isDigit(start) || byteAt(start) === DOLLAR));
      if (tag === OTHER) {
        if (form === AS_DATE && !isDigit(start) && !isDigit(stop - 1)) return row;
        tag = sameText(start, stop - start, bounds, row);
      }
      store<f64>(output + 8 * row, parsed);
      store<u64>(bounds + 8 * row, u64(start) | (u64(stop) << 32));
      store<i32>(output + 16 * capacity + 4 * row, tag);
    }
    if (!holdsData) return row;
    stoppedAt = at;
  }
  return row;
}

/** How often `byte` occurs. What follows the text, up to a multiple of 16 bytes, must differ from it. */
export function countByte(at: usize, end: usize, byte: u32): u32 {
  const wanted = i8x16.splat(i8(byte));
  let count = 0;
  for (; at < end; at += 16) count += popcnt(i8x16.bitmask(i8x16.eq(v128.load(at), wanted)));
  return count;
}
