// exp, log and powers from additions, products and bits, since WebAssembly has none. Good to a few roundings.
import type { Assembler, Register } from './assembler.ts';

// ln 2 in two parts, of which the first has a short fraction, so that its multiples are exact.
const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;
/** Adding it rounds to a whole number, and leaves that number plus an exponent's bias in the lowest bits. */
const ROUNDER = 1.5 * 2 ** 52 + 1023;
const BITS = { one: 0x3ff0000000000000n, rootOfHalf: 0x3fe6a09e667f3bcdn, exponent: 0xfff0000000000000n };

const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));
const EXP_SERIES = Array.from({ length: 12 }, (_, n) => 1 / factorial(n + 1));
const ATANH_SERIES = Array.from({ length: 10 }, (_, n) => 2 / (2 * n + 1));

/** By Estrin's scheme, whose products do not wait for each other. */
function polynomial(code: Assembler, x: Register, terms: (Register | number)[]): Register | number {
  if (terms.length === 1) return terms[0];
  const pairs = Array.from({ length: Math.ceil(terms.length / 2) }, (_, i) =>
    2 * i + 1 < terms.length
      ? code.apply('add', terms[2 * i], code.apply('mul', x, terms[2 * i + 1]))
      : terms[2 * i],
  );
  return pairs.length === 1 ? pairs[0] : polynomial(code, code.apply('mul', x, x), pairs);
}

/** 0 below about −708.7, and infinite above 709.4. */
export function emitExp(code: Assembler, argument: Register): Register {
  const x = code.apply('min', code.apply('max', argument, -709), 709.7);
  const rounded = code.apply('add', code.apply('mul', x, Math.LOG2E), ROUNDER);
  const n = code.apply('sub', rounded, ROUNDER);
  const rest = code.apply(
    'sub',
    code.apply('sub', x, code.apply('mul', n, LN2_HIGH)),
    code.apply('mul', n, LN2_LOW),
  );
  const growth = code.apply('mul', rest, polynomial(code, rest, EXP_SERIES));
  return code.apply('mul', code.apply('add', growth, 1), code.apply('shiftLeft', rounded));
}

/** With x = m·2ⁿ and m near 1, ln m = 2·atanh((m − 1)/(m + 1)). */
export function emitLog(code: Assembler, x: Register): Register {
  const shifted = code.apply('subBits', x, BITS.rootOfHalf);
  const m = code.apply('subBits', x, code.apply('and', shifted, BITS.exponent));
  const biased = code.apply('shiftRight', code.apply('addBits', shifted, BITS.one));
  const n = code.apply('sub', code.apply('or', biased, 2 ** 52), 2 ** 52 + 1023);
  const s = code.apply('div', code.apply('sub', m, 1), code.apply('add', m, 1));
  const series = code.apply('mul', s, polynomial(code, code.apply('mul', s, s), ATANH_SERIES));
  const value = code.apply('add', code.apply('mul', n, Math.LN2), series);
  // A true comparison has all bits set, which is a NaN.
  const special = code.apply(
    'or',
    code.apply('and', code.apply('eq', x, 0), -Infinity),
    code.apply('lt', x, 0),
  );
  const isOrdinary = code.apply('and', code.apply('gt', x, 0), code.apply('lt', x, Infinity));
  return code.apply('select', value, code.apply('or', special, x), isOrdinary);
}

/** NaN for a negative base, unless the exponent is 0. */
export function emitPow(code: Assembler, base: Register, exponent: Register): Register {
  const product = code.apply('mul', exponent, emitLog(code, base));
  return emitExp(code, code.apply('and', product, code.apply('ne', exponent, 0)));
}
