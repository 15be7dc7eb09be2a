// Writes a WebAssembly module with one function: a loop over arrays, two doubles at a time.
import { InputError } from '@calfarm/core';

/** The SIMD instructions in use. There is no relaxed one, so the bits are the same on every processor. */
const SIMD = {
  load: 0,
  loadSplat: 10,
  store: 11,
  const: 12,
  eq: 71,
  ne: 72,
  lt: 73,
  gt: 74,
  and: 78,
  or: 80,
  select: 82,
  storeLane: 91,
  shiftLeft: 203,
  shiftRight: 205,
  addBits: 206,
  subBits: 209,
  abs: 236,
  neg: 237,
  sqrt: 239,
  add: 240,
  sub: 241,
  mul: 242,
  div: 243,
  min: 246,
  max: 247,
};
const OP = { loop: 3, if: 4, else: 5, end: 11, brIf: 13, get: 32, set: 33, tee: 34, global: 35 };
const I32 = { type: 0x7f, load: 0x28, const: 0x41, lessThan: 0x49, add: 0x6a };
const V128 = 0x7b;
const NO_RESULT = 0x40;
const SECTION = { type: 1, import: 2, function: 3, global: 6, export: 7, code: 10 };

/** Where a call finds its arrays' addresses and its scalars: in the first page, above a kernel's constants. */
export const ADDRESSES_AT = 32_768;
export const SCALARS_AT = 49_152;

// The function's first locals: its argument, the bytes to do; then the bytes done; then the arrays' addresses.
const END = 0;
const DONE = 1;
/** Engines refuse a function with more than 50,000 locals, and are slow well before. */
const MOST_REGISTERS = 20_000;

/** A local that holds two doubles. One that does not vary along the arrays is computed before the loop. */
export interface Register {
  local: number;
  varies: boolean;
}

const unsigned = (n: number): number[] => (n < 128 ? [n] : [(n & 127) | 128, ...unsigned(n >>> 7)]);
const sized = (bytes: number[]): number[] => unsigned(bytes.length).concat(bytes);
const text = (word: string): number[] => sized([...word].map((letter) => letter.charCodeAt(0)));
const simd = (name: keyof typeof SIMD): number[] => [0xfd, ...unsigned(SIMD[name])];
const get = (local: number): number[] => [OP.get, ...unsigned(local)];
const section = (id: number, entries: number[][]): number[] =>
  [id].concat(sized(unsigned(entries.length).concat(...entries)));

export class Assembler {
  readonly #arrays: number;
  readonly #globals: number[][] = [];
  readonly #before: number[] = [];
  readonly #loop: number[] = [];
  /** Each instruction is emitted once for the same operands. */
  readonly #registers = new Map<string, Register>();

  /** `arrays` counts inputs and outputs. */
  constructor(arrays: number) {
    this.#arrays = arrays;
    for (let i = 0; i < arrays; i++) {
      const address = [I32.const, 0, I32.load, 2, ...unsigned(ADDRESSES_AT + 4 * i)];
      this.#before.push(...address, OP.set, ...unsigned(DONE + 1 + i));
    }
  }

  #assign(key: string, varies: boolean, code: () => number[]): Register {
    let register = this.#registers.get(key);
    if (!register) {
      if (this.#registers.size === MOST_REGISTERS)
        throw new InputError('The model is too large to compile. Simplify its equations.');
      register = { local: DONE + 1 + this.#arrays + this.#registers.size, varies };
      this.#registers.set(key, register);
      (varies ? this.#loop : this.#before).push(...code(), OP.set, ...unsigned(register.local));
    }
    return register;
  }

  #place(array: number): number[] {
    return [...get(DONE + 1 + array), ...get(DONE), I32.add];
  }

  /** A bigint gives the bits. It is a mutable global because V8 would build a true constant anew at each use. */
  constant(value: number | bigint): Register {
    return this.#assign(`${typeof value} ${value}`, false, () => {
      const lanes =
        typeof value === 'number' ? Float64Array.of(value, value) : BigUint64Array.of(value, value);
      const index = this.#globals.push([V128, 1, ...simd('const'), ...new Uint8Array(lanes.buffer), OP.end]);
      return [OP.global, ...unsigned(index - 1)];
    });
  }

  scalar(index: number): Register {
    const code = (): number[] => [I32.const, 0, ...simd('loadSplat'), 3, ...unsigned(SCALARS_AT + 8 * index)];
    return this.#assign(`scalar ${index}`, false, code);
  }

  element(array: number): Register {
    return this.#assign(`array ${array}`, true, () => [...this.#place(array), ...simd('load'), 3, 0]);
  }

  apply(name: keyof typeof SIMD, ...operands: (Register | number | bigint)[]): Register {
    const registers = operands.map((each) => (typeof each === 'object' ? each : this.constant(each)));
    const locals = registers.map(({ local }) => local);
    if (name === 'add' || name === 'mul') locals.sort((a, b) => a - b);
    const varies = registers.some((each) => each.varies);
    // A shift is always by the width of a double's fraction.
    const count = name.startsWith('shift') ? [I32.const, 52] : [];
    return this.#assign(`${name} ${locals.join()}`, varies, () => [
      ...locals.flatMap(get),
      ...count,
      ...simd(name),
    ]);
  }

  /** The module, which imports `env.memory` and exports `run`. The results go to the last arrays. */
  finish(results: Register[]): Uint8Array<ArrayBuffer> {
    const store = (instruction: number[]): number[] =>
      results.flatMap(({ local }, i) => [
        ...this.#place(this.#arrays - results.length + i),
        ...get(local),
        ...instruction,
      ]);
    const body = [2, ...unsigned(1 + this.#arrays), I32.type, ...unsigned(this.#registers.size), V128].concat(
      this.#before,
      [OP.loop, NO_RESULT],
      this.#loop,
      // Of an odd count's last pair only the first lane is stored.
      [...get(DONE), I32.const, 8, I32.add, ...get(END), I32.lessThan, OP.if, NO_RESULT],
      store([...simd('store'), 3, 0]),
      [OP.else],
      store([...simd('storeLane'), 3, 0, 0]),
      [OP.end, ...get(DONE), I32.const, 16, I32.add, OP.tee, DONE, ...get(END), I32.lessThan, OP.brIf, 0],
      [OP.end, OP.end],
    );
    return new Uint8Array(
      [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0].concat(
        section(SECTION.type, [[0x60, 1, I32.type, 0]]),
        section(SECTION.import, [[...text('env'), ...text('memory'), 2, 0, 0]]),
        section(SECTION.function, [[0]]),
        section(SECTION.global, this.#globals),
        section(SECTION.export, [[...text('run'), 0, 0]]),
        section(SECTION.code, [sized(body)]),
      ),
    );
  }
}
