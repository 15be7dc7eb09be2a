import { FloatList } from '../arrays.ts';
import { DataError } from '../data-error.ts';
import { EMPTY, type Field, type Vector } from './field.ts';

/** Without invisible characters at its ends, or the apostrophe that keeps '600000 as text in a spreadsheet. */
const withoutMarks = (symbol: string): string =>
  symbol.replace(/^'(?=\d+$)|^[\p{Cc}\p{Cf}]+|(?<![\p{Cc}\p{Cf}])[\p{Cc}\p{Cf}]+$/gu, '');

/** The same for spellings of one symbol, like spy and SPY. TpC and TPC, a preferred and a common share, differ. */
export function symbolKey(symbol: string): string {
  const text = withoutMarks(symbol).normalize('NFKC').replace(/\.$/, '');
  return /[a-z][A-Z]/.test(text) ? text : text.toUpperCase();
}

const MOST_LABELS = 1_000_000;

/** Collects a column of symbols as numbers. An empty field repeats the one above, as merged cells do. */
export class LabelColumn {
  /** Each label as it is first spelled. */
  readonly #labels: string[] = [];
  /** By spelling and by key. */
  readonly #indexes = new Map<string, number>();
  readonly #values = new FloatList();
  #last = 0;

  add(field: Field): void {
    const label = String(field);
    if (label !== '') this.#last = this.#indexes.get(label) ?? this.#enter(label);
    this.#values.push(this.#last);
  }

  addAll({ tags, fieldAt, mostRows }: Vector): void {
    const list = this.#values;
    const start = list.length;
    const room = list.reserve(tags.length, mostRows);
    let mayRepeat = true;
    for (let row = 0; row < tags.length; row++) {
      const tag = tags[row];
      if (tag === EMPTY) room[row] = this.#last;
      else if (tag >= 0 && tag < row && mayRepeat) room[row] = this.#last = room[tag];
      else {
        const field = fieldAt(row);
        // A field of blanks stands for whatever is above it.
        if (field === '') mayRepeat = false;
        list.length = start + row;
        this.add(field);
      }
    }
    list.length = start + tags.length;
  }

  #enter(label: string): number {
    if (this.#indexes.size > MOST_LABELS)
      throw new DataError('The file names too many symbols to tell apart.');
    const key = symbolKey(label);
    const index = this.#indexes.get(key) ?? this.#labels.push(withoutMarks(label)) - 1;
    this.#indexes.set(key, index).set(label, index);
    return index;
  }

  /** A number for each row's label. */
  get codes(): Float64Array {
    return this.#values.view();
  }

  at(row: number): string {
    return this.#labels[this.codes[row]] ?? '';
  }

  /** Each label's rows, in the order that the labels first appear. */
  finish(): Map<string, Uint32Array> {
    const values = this.#values.view();
    const starts = new Uint32Array(this.#labels.length + 1);
    for (let row = 0; row < values.length; row++) starts[(values[row] | 0) + 1]++;
    for (let i = 1; i < starts.length; i++) starts[i] += starts[i - 1];
    const rows = sortRows(values, starts.slice());
    return new Map(this.#labels.map((label, i) => [label, rows.subarray(starts[i], starts[i + 1])]));
  }
}

/** A counting sort. `next` has the place of each label's first row. */
function sortRows(labels: Float64Array, next: Uint32Array): Uint32Array {
  const rows = new Uint32Array(labels.length);
  for (let row = 0; row < labels.length; row++) rows[next[labels[row] | 0]++] = row;
  return rows;
}
