/** A symmetric matrix whose entries are 0 from `width` places off the diagonal. Work grows as size·width². */
export class BandMatrix {
  readonly size: number;
  readonly width: number;
  /** Row by row, from the diagonal leftwards: entry (i, j), for j ≤ i, is at i·width + i − j. */
  readonly entries: Float64Array;

  constructor(size: number, width: number) {
    this.size = size;
    this.width = width;
    this.entries = new Float64Array(size * width);
  }

  diagonal(): number[] {
    return Array.from({ length: this.size }, (_, i) => this.#at(i, i));
  }

  times(vector: readonly number[]): number[] {
    return vector.map((_, i) => {
      let sum = 0;
      for (let j = this.#first(i); j < this.#end(i); j++)
        sum += (j <= i ? this.#at(i, j) : this.#at(j, i)) * vector[j];
      return sum;
    });
  }

  /** The rows and columns in `kept`, which rise, with `shift` added to the diagonal. */
  part(kept: readonly number[], shift: number): BandMatrix {
    const { width } = this;
    const part = new BandMatrix(kept.length, width);
    kept.forEach((row, i) => {
      for (let j = i; j >= 0 && row - kept[j] < width; j--)
        part.entries[i * width + i - j] = this.#at(row, kept[j]);
      part.entries[i * width] += shift;
    });
    return part;
  }

  /** Solves by Cholesky's factorisation. Null unless the matrix is positive definite. */
  solve(right: readonly number[]): number[] | null {
    const lower = this.#factor();
    if (!lower) return null;
    const x = [...right];
    for (let i = 0; i < x.length; i++) {
      for (let j = this.#first(i); j < i; j++) x[i] -= x[j] * lower.#at(i, j);
      x[i] /= lower.#at(i, i);
    }
    for (let i = x.length - 1; i >= 0; i--) {
      for (let j = i + 1; j < this.#end(i); j++) x[i] -= x[j] * lower.#at(j, i);
      x[i] /= lower.#at(i, i);
    }
    return x;
  }

  #factor(): BandMatrix | null {
    const { size, width } = this;
    const lower = new BandMatrix(size, width);
    for (let i = 0; i < size; i++) {
      const first = this.#first(i);
      for (let j = first; j <= i; j++) {
        let sum = 0;
        for (let k = first; k < j; k++) sum += lower.#at(j, k) * lower.#at(i, k);
        const rest = this.#at(i, j) - sum;
        if (j === i && !(rest > 0)) return null;
        lower.entries[i * width + i - j] = j === i ? Math.sqrt(rest) : rest / lower.#at(j, j);
      }
    }
    return lower;
  }

  #at(i: number, j: number): number {
    return this.entries[i * this.width + i - j];
  }

  #first(i: number): number {
    return Math.max(0, i - this.width + 1);
  }

  #end(i: number): number {
    return Math.min(this.size, i + this.width);
  }
}
