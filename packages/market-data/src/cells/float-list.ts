/** A growing list of numbers, kept off the JavaScript heap. */
export class FloatList {
  length = 0;
  #values = new Float64Array(8);

  push(value: number): void {
    if (this.length === this.#values.length) this.#grow(2 * this.length);
    this.#values[this.length++] = value;
  }

  /** Room for the next `count` values, to be written in place. They count once `length` is raised. */
  reserve(count: number, expectedInAll: number): Float64Array {
    const end = this.length + count;
    if (end > this.#values.length) this.#grow(end <= expectedInAll ? expectedInAll : 2 * end);
    return this.#values.subarray(this.length, end);
  }

  /** The values so far, not copied. */
  view(): Float64Array {
    return this.#values.subarray(0, this.length);
  }

  #grow(capacity: number): void {
    const larger = new Float64Array(capacity);
    larger.set(this.view());
    this.#values = larger;
  }
}
