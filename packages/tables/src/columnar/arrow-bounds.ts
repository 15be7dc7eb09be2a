// Flechette takes the length of each list in Arrow's metadata on trust, so that one damaged byte can fill the heap.
// This walks the same FlatBuffers first. The numbers are offsets in the vtables of Message.fbs, Schema.fbs and File.fbs.

const HEADERS = { schema: 1, dictionary: 2, batch: 3 };
const TYPES = { int: 2, union: 14, fixedBinary: 15 };

/** An entry of a file's footer, and the message that it points to. */
interface Block {
  entry: number;
  start: number;
  end: number;
}

class Walk {
  readonly #view: DataView;
  /** Lists may share their items or hold themselves, so all together get no more than the bytes could hold. */
  #itemsLeft: number;
  /** Where each column of 128-bit integers has its type and its width. */
  readonly wideIntegers: { type: number; width: number }[] = [];

  constructor(bytes: Uint8Array) {
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#itemsLeft = Math.min(bytes.length / 4, 1 << 22);
  }

  /** Gives its dictionaries, and its batches. */
  file(): Block[][] {
    const end = this.#view.byteLength - 10;
    const footer = this.#follow(end - this.#view.getInt32(end, true));
    this.#schema(this.#table(footer, 6));
    this.#list(footer, 12, 4);
    return [8, 10].map((slot) =>
      this.#list(footer, slot, 24).map((entry) => ({
        entry,
        start: this.#long(entry),
        end: this.#message(this.#long(entry)),
      })),
    );
  }

  stream(): void {
    for (let at = 0; at < this.#view.byteLength;) at = this.#message(at);
  }

  /** Gives where the next begins. */
  #message(start: number): number {
    const at = start + (this.#view.getInt32(start, true) === -1 ? 8 : 4);
    const length = this.#view.getUint32(at - 4, true);
    if (length === 0) return Infinity;
    const message = this.#follow(at);
    const type = this.#byte(message, 6);
    const header = this.#table(message, 8);
    if (type === HEADERS.schema) this.#schema(header);
    if (type === HEADERS.batch) this.#batch(header);
    if (type === HEADERS.dictionary) this.#batch(this.#table(header, 6));
    this.#list(message, 12, 4);
    const end = at + length + this.#long(this.#slot(message, 10));
    if (end > this.#view.byteLength) throw new Error('a message runs past the end');
    return end;
  }

  #schema(table: number, fields = 6, metadata = 8): void {
    this.#list(table, metadata, 4);
    for (const field of this.#list(table, fields, 4).map((at) => this.#follow(at))) {
      const type = this.#byte(field, 8);
      if (type === TYPES.union) this.#list(this.#table(field, 10), 6, 4);
      if (type === TYPES.int && this.#byte(this.#table(field, 10), 4) === 128)
        this.wideIntegers.push({ type: this.#slot(field, 8), width: this.#slot(this.#table(field, 10), 4) });
      this.#schema(field, 14, 16);
    }
  }

  #batch(table: number): void {
    const [first] = this.#list(table, 6, 16);
    const buffers = this.#list(table, 8, 16);
    const hasExtraBuffers = this.#list(table, 12, 8).some((count) => this.#long(count) > buffers.length);
    if (hasExtraBuffers || this.#long(first) !== this.#long(this.#slot(table, 4)))
      throw new Error('its counts disagree');
  }

  /** Where a table keeps a field, or 0. */
  #slot(table: number, slot: number): number {
    const vtable = table - this.#view.getInt32(table, true);
    const offset = slot < this.#view.getInt16(vtable, true) ? this.#view.getInt16(vtable + slot, true) : 0;
    return offset && table + offset;
  }

  #follow(at: number): number {
    return at + this.#view.getInt32(at, true);
  }

  #table(table: number, slot: number): number {
    const at = this.#slot(table, slot);
    if (!at) throw new Error('a part is missing');
    return this.#follow(at);
  }

  #byte(table: number, slot: number): number {
    const at = this.#slot(table, slot);
    return at && this.#view.getUint8(at);
  }

  #long(at = 0): number {
    return at && Number(this.#view.getBigUint64(at, true));
  }

  /** Where each item of a list is. */
  #list(table: number, slot: number, itemBytes: number): number[] {
    if (!this.#slot(table, slot)) return [];
    const start = this.#table(table, slot);
    const length = this.#view.getUint32(start, true);
    if ((this.#itemsLeft -= length) < 0) throw new Error('a list is too long');
    return Array.from({ length }, (_, i) => start + 4 + i * itemBytes);
  }
}

/** Throws unless the lists in an Arrow file or stream are of a possible length. Gives bytes that Flechette can read. */
export function checkedArrow(bytes: Uint8Array): Uint8Array {
  const walk = new Walk(bytes);
  const isFile = Buffer.from(bytes.subarray(0, 6)).toString() === 'ARROW1';
  if (!isFile) walk.stream();
  const [dictionaries = [], batches = []] = isFile ? walk.file() : [];
  // Polars's Int128 is not in Arrow's standard. As 16 bytes of binary it has the same layout, and is passed over.
  const standard = walk.wideIntegers.length > 0 ? new Uint8Array(bytes) : bytes;
  for (const { type, width } of walk.wideIntegers) {
    standard[type] = TYPES.fixedBinary;
    standard[width] = 16;
  }
  const isLate = dictionaries.some(({ start }) => start > batches[0]?.start);
  return isLate ? withDictionariesFirst(standard, dictionaries, batches) : standard;
}

/** A file may have its dictionaries anywhere, and Polars writes them last. Flechette needs them before the batches. */
function withDictionariesFirst(bytes: Uint8Array, dictionaries: Block[], batches: Block[]): Uint8Array {
  const front = [bytes.subarray(0, 8), ...dictionaries.map(({ start, end }) => bytes.subarray(start, end))];
  const shift = front.reduce((sum, { length }) => sum + length, 0);
  if (shift > bytes.length) throw new Error('its dictionaries overlap');
  const moved = Buffer.concat([...front, bytes]);
  let next = 8;
  for (const [i, { entry }] of dictionaries.entries()) {
    moved.writeBigUInt64LE(BigInt(next), shift + entry);
    next += front[i + 1].length;
  }
  for (const { entry, start } of batches) moved.writeBigUInt64LE(BigInt(shift + start), shift + entry);
  return moved;
}
