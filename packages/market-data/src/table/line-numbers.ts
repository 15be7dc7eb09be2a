import { FloatList } from '../cells/float-list.ts';
import { firstWhere } from '../first-where.ts';

/** The line of each row. Only messages need one, so only the places where lines are skipped are kept. */
export class LineNumbers {
  length = 0;
  readonly #rows = new FloatList();
  readonly #shifts = new FloatList();
  #shift = NaN;

  add(line: number, count: number): void {
    if (line - this.length !== this.#shift) {
      this.#rows.push(this.length);
      this.#shifts.push((this.#shift = line - this.length));
    }
    this.length += count;
  }

  at(row: number): number {
    const rows = this.#rows.view();
    return row + this.#shifts.view()[firstWhere(rows.length, (i) => rows[i] > row) - 1];
  }
}
