/** A set of whole numbers that can count its members below a number, and find its n-th member. */
export interface BitSet {
  words: Uint32Array;
  /** How many members come before each block of words, and last how many there are. */
  counts: Uint32Array;
}

const WORDS_PER_BLOCK = 16;

/** `has` is called for each number below `length`, in order. */
export function makeBitSet(length: number, has: () => boolean): BitSet {
  const words = new Uint32Array((length >>> 5) + 1);
  for (let i = 0; i < length; i++) if (has()) words[i >>> 5] |= 1 << i;
  const counts = new Uint32Array(Math.ceil(words.length / WORDS_PER_BLOCK) + 1);
  let total = 0;
  words.forEach((word, i) => (counts[Math.floor(i / WORDS_PER_BLOCK) + 1] = total += bitCount(word)));
  return { words, counts };
}

export function memberCount({ counts }: BitSet): number {
  return counts[counts.length - 1];
}

export function hasMember({ words }: BitSet, number: number): boolean {
  return ((words[number >>> 5] >>> number) & 1) === 1;
}

export function countBelow({ words, counts }: BitSet, number: number): number {
  const word = number >>> 5;
  const block = Math.floor(word / WORDS_PER_BLOCK);
  let count = counts[block];
  for (let i = block * WORDS_PER_BLOCK; i < word; i++) count += bitCount(words[i]);
  return count + bitCount(words[word] & ~(-1 << number));
}

/** Counted from 0. Infinity past the last. */
export function nthMember(set: BitSet, n: number): number {
  if (n >= memberCount(set)) return Infinity;
  const { words, counts } = set;
  let block = 0;
  for (let end = counts.length - 1; end - block > 1;) {
    const middle = (block + end) >>> 1;
    if (counts[middle] <= n) block = middle;
    else end = middle;
  }
  let word = block * WORDS_PER_BLOCK;
  let left = n - counts[block];
  while (left >= bitCount(words[word])) left -= bitCount(words[word++]);
  let bits = words[word];
  while (left-- > 0) bits &= bits - 1;
  return word * 32 + lowestBit(bits);
}

/** The first member that is at least `number`, or Infinity. */
export function nextMember(set: BitSet, number: number): number {
  const rest = set.words[number >>> 5] >>> number;
  return rest === 0 ? nthMember(set, countBelow(set, number)) : number + lowestBit(rest);
}

function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

function bitCount(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
