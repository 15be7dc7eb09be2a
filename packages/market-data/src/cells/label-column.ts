import type { Cell } from './cell.ts';
import { FloatList } from './float-list.ts';

/** Collects a column of symbols as numbers. An empty cell repeats the one above, as merged cells do. */
export class LabelColumn {
  readonly #indexes = new Map<string, number>();
  readonly #values = new FloatList();
  #last = 0;

  add(cell: Cell): void {
    const label = String(cell);
    if (label !== '') {
      this.#last = this.#indexes.get(label) ?? this.#indexes.size;
      if (this.#last === this.#indexes.size) this.#indexes.set(label, this.#last);
    }
    this.#values.push(this.#last);
  }

  /** Each label's rows, in the order that the labels first appear. */
  finish(): Map<string, Uint32Array> {
    const values = this.#values.view();
    const counts = new Uint32Array(this.#indexes.size);
    for (const index of values) counts[index]++;
    const rows = Array.from(counts, (length) => new Uint32Array(length));
    if (rows.length > 0)
      for (let row = values.length - 1; row >= 0; row--) rows[values[row]][--counts[values[row]]] = row;
    return new Map([...this.#indexes].map(([label, index]) => [label, rows[index]]));
  }
}
