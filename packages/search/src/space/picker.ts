import { InputError } from '@calfarm/core';
import { Random } from '@calfarm/numerics';
import { AllowedCells, type Mask } from './allowed-cells.ts';
import { memberCount, nthMember } from './bit-set.ts';
import type { Space } from './space.ts';

/** How the cells of a round did, in the order in which they were taken. */
export interface RoundResult<State> {
  state: State;
  /** Higher is better. NaN where a cell has no answer. */
  scores: Float64Array;
  /** Above 0 where a cell does not meet `require`. */
  shortfalls: Float64Array;
}

/** A way to pick cells. Its picks depend only on the picker and on what it is told of earlier rounds. */
export interface SearchMethod<State = unknown> {
  name: string;
  maxCells: number;
  /** The cells in a round, unless the spec says. Without this a method picks all of its cells at once. */
  defaultBatch?(cells: number): number;
  /**
   * Takes cells until the picker wants no more, and leaves `previous` as it is. Returns plain data and typed
   * arrays for the next round.
   */
  pick(picker: Picker, previous: RoundResult<State> | null): State;
}

/** What a search has picked so far. */
export interface Picked {
  count: number;
  /** A hash table of the cells' keys, at most three quarters full. 0 is an empty slot. */
  keys: Float64Array;
  /** How far the walk through all allowed cells has come. */
  walked: number;
}

const RANDOM_TRIES = 256;
const MAX_TRIES = 10_000_000;
/** Up to here, a row times the walk's stride is an exact number. */
const MAX_WALKED_ROWS = 2 ** 26;

/** Collects one round's cells, and sees to it that each meets `where` and is new. */
export class Picker {
  /** One column of positions after another. */
  readonly positions: Float64Array;
  /** This round's own stream. */
  readonly random: Random;
  /** How many cells are still wanted. */
  wanted: number;
  readonly #count: number;
  readonly #exactKeys: boolean;
  #allowed: AllowedCells | undefined;

  constructor(
    readonly space: Space,
    readonly seed: number,
    count: number,
    readonly picked: Picked = { count: 0, keys: new Float64Array(16), walked: 0 },
  ) {
    this.positions = new Float64Array(space.axes.length * count);
    this.random = new Random('search', seed, picked.count);
    this.wanted = this.#count = count;
    this.#exactKeys = space.grid.size < 2 ** 53;
  }

  /** Whether `take` would take the cell. */
  isOpen(cell: ArrayLike<number>): boolean {
    return this.picked.keys[slotOf(this.picked.keys, this.#keyOf(cell))] === 0 && this.space.allows(cell);
  }

  /** False, and nothing is taken, if the cell was picked before or does not meet `where`. */
  take(cell: ArrayLike<number>): boolean {
    if (!this.isOpen(cell)) return false;
    const row = this.#count - this.wanted--;
    for (let axis = 0; axis < cell.length; axis++) this.positions[axis * this.#count + row] = cell[axis];
    const { picked } = this;
    if (++picked.count > 0.75 * picked.keys.length) {
      const old = picked.keys;
      picked.keys = new Float64Array(2 * old.length);
      for (const key of old) if (key !== 0) picked.keys[slotOf(picked.keys, key)] = key;
    }
    const key = this.#keyOf(cell);
    picked.keys[slotOf(picked.keys, key)] = key;
    return true;
  }

  /** Takes some cell, however few are left. */
  takeAny(): number[] {
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      const scarce = tries >= RANDOM_TRIES || this.picked.walked > 0;
      const walking = scarce && this.space.mask() !== undefined;
      const cell = walking ? this.#nextAllowed() : this.space.randomCell(this.random);
      if (this.take(cell)) return cell;
    }
    throw new InputError('too few cells meet it to find another', 'where');
  }

  #nextAllowed(): number[] {
    const mask = this.space.mask() as Mask;
    const allowed = (this.#allowed ??= new AllowedCells(this.space.grid, mask));
    const step = this.picked.walked++;
    if (allowed.count <= MAX_WALKED_ROWS) {
      const first = Math.abs(this.seed % allowed.count);
      return allowed.cellAt((first + step * goldenStride(allowed.count)) % allowed.count);
    }
    const cell = this.space.randomCell(this.random);
    let member = nthMember(mask, Math.floor(this.random.uniform() * memberCount(mask)));
    for (const axis of mask.axes.toReversed()) {
      cell[axis] = member % this.space.axes[axis].size;
      member = Math.floor(member / this.space.axes[axis].size);
    }
    return cell;
  }

  /** The cell's number from 1. In a vast grid it is a hash, and a collision only passes one cell over. */
  #keyOf(cell: ArrayLike<number>): number {
    let high = 0;
    let low = 0;
    for (let axis = 0; axis < cell.length; axis++) {
      const position = cell[axis];
      if (this.#exactKeys) low = low * this.space.axes[axis].size + position;
      else {
        low = mixBits(low ^ position) + axis;
        high = mixBits(high + low + Math.floor(position / 2 ** 32));
      }
    }
    return (high >>> 12) * 2 ** 32 + low + 1;
  }
}

function slotOf(keys: Float64Array, key: number): number {
  const last = keys.length - 1;
  let slot = mixBits(key ^ mixBits(key / 2 ** 32)) & last;
  while (keys[slot] !== 0 && keys[slot] !== key) slot = (slot + 1) & last;
  return slot;
}

/** MurmurHash3's finaliser. */
function mixBits(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return (twice ^ (twice >>> 16)) >>> 0;
}

/** A stride that visits each of `count` rows once, and spreads any number of steps evenly. */
function goldenStride(count: number): number {
  const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b));
  let stride = Math.round(count * 0.6180339887498949);
  while (divisor(count, stride) !== 1) stride++;
  return stride;
}
