import { DataError } from '../data-error.ts';
import { quoted } from '../wording.ts';
import { isMissing, type Cell } from './cell.ts';
import { FloatList } from './float-list.ts';
import { otherMark, parseNumber, type Mark } from './number-text.ts';
import { BARE, COMMA, EMPTY, NO_TAG, OPEN_COMMA, OPEN_POINT, POINT, type Vector } from './vector.ts';

/** Stands for a cell that is neither a number nor a mark for none. A missing value is NaN. */
export const UNREADABLE = Infinity;

const PLAIN = /^-?\d+(\.\d+)?$/;

/** A bond's 110'160 is 110 and 16.0 thirty-seconds. In Switzerland it is 110,160. */
const TICKS = /^\d{2,3}['’]([0-2]\d|3[01])\d$/;

/** What the rest of the file says about the decimal mark, from strong to weak. */
export interface DecimalHints {
  /** The mark that other columns prove. */
  proven(): Mark | undefined;
  /** Whether 1.234 may be a thousand and more even with no sign of a decimal comma. */
  doubtsPoint: boolean;
}

/** Collects a column of numbers, and settles its decimal mark once it has seen them all. */
export class NumberColumn {
  /** For each decimal mark, a cell that proves it. */
  readonly proofs: Partial<Record<Mark, string>> = {};
  readonly #values = new FloatList();
  /** The start and the end of each run of them. In a file of three decimals they are nearly all rows. */
  readonly #undecidedRows = { '.': new FloatList(), ',': new FloatList() };
  #undecidedCell = '';
  #unmarkedValue = 0;
  #tickCell = '';
  #onlyTicks = true;
  #inferred: (Mark | null)[] = [];

  constructor(
    private readonly title: string,
    private readonly decimal?: Mark,
  ) {}

  /** The decimal marks that it has proved or taken. Null for one that was judged by the size of a few values. */
  get marks(): (Mark | null)[] {
    return [...(Object.keys(this.proofs) as Mark[]), ...this.#inferred];
  }

  add(cell: Cell): void {
    if (typeof cell === 'number') this.#unmarkedValue = cell || this.#unmarkedValue;
    this.#values.push(typeof cell === 'number' ? cell : this.#parse(cell));
  }

  addAll({ tags, values, cellAt, mostRows }: Vector): void {
    const list = this.#values;
    const start = list.length;
    const room = list.reserve(tags.length, mostRows);
    room.set(values);
    let lastOpen = -1;
    const provenTag = (): number => (this.proofs['.'] ? POINT : this.proofs[','] ? COMMA : NO_TAG);
    let proven = provenTag();
    for (let row = 0; row < tags.length; row++) {
      const tag = tags[row];
      if (tag === proven || (tag === OPEN_POINT && proven === POINT)) continue;
      if (tag === EMPTY) room[row] = NaN;
      else if (tag === BARE) {
        if (values[row] === 0) continue;
        this.#unmarkedValue = values[row];
        this.#onlyTicks = false;
      } else if (tag === OPEN_POINT || tag === OPEN_COMMA) {
        const first = row;
        while (row + 1 < tags.length && tags[row + 1] === tag) row++;
        this.#noteUndecided(tag === OPEN_POINT ? '.' : ',', start + first, start + row + 1);
        this.#onlyTicks = false;
        lastOpen = row;
      } else {
        list.length = start + row;
        this.add(cellAt(row));
        proven = provenTag();
      }
    }
    list.length = start + tags.length;
    if (lastOpen >= 0) this.#undecidedCell = String(cellAt(lastOpen));
  }

  finish(hints: DecimalHints): Float64Array {
    const { '.': point, ',': comma } = this.proofs;
    if (point && comma) {
      throw new DataError(
        `Column ${this.title} mixes decimal marks, as in ${quoted(point)} and ${quoted(comma)}. Set \`decimal\` to the right one.`,
        'decimal',
      );
    }
    if (this.#tickCell && this.#onlyTicks && !this.decimal) {
      throw new DataError(
        `Column ${this.title} is ambiguous: ${quoted(this.#tickCell)} may be a bond's price in 32nds, which must be saved as decimals. If the mark sets off thousands, set \`decimal\` to ".".`,
        'decimal',
      );
    }
    const values = this.#values.view();
    if (this.#undecidedCell) {
      const thousands = otherMark(this.decimal ?? (point ? '.' : comma ? ',' : this.#infer(hints)));
      const runs = this.#undecidedRows[thousands].view();
      for (let run = 0; run < runs.length; run += 2)
        for (let row = runs[run]; row < runs[run + 1]; row++) values[row] = Math.round(values[row] * 1000);
    }
    return values;
  }

  #noteUndecided(mark: Mark, first: number, end: number): void {
    this.#undecidedRows[mark].push(first);
    this.#undecidedRows[mark].push(end);
  }

  #parse(text: string): number {
    if (this.proofs['.'] !== undefined && PLAIN.test(text)) return Number(text);
    const number = parseNumber(text);
    if (!number) return isMissing(text) ? NaN : UNREADABLE;
    if (this.#onlyTicks && TICKS.test(text)) this.#tickCell = text;
    else if (number.value !== 0) this.#onlyTicks = false;
    if (number.undecided) {
      this.#noteUndecided(number.undecided, this.#values.length, this.#values.length + 1);
      this.#undecidedCell = text;
    } else if (number.decimal) {
      if (this.decimal && number.decimal !== this.decimal) return UNREADABLE;
      this.proofs[number.decimal] ??= text;
    } else {
      this.#unmarkedValue = number.value || this.#unmarkedValue;
    }
    return number.value;
  }

  #infer(hints: DecimalHints): Mark {
    const { value = NaN, undecided: mark = '.' } = parseNumber(this.#undecidedCell) ?? {};
    const plain = hints.proven() ?? (mark === '.' && !hints.doubtsPoint ? mark : null);
    this.#inferred = [plain];
    if (plain) return plain;
    // Beside 987, 1,002 is a thousand and two. Beside 1, it is not.
    const ratio = Math.abs(this.#unmarkedValue / value);
    if (ratio > 0.1 && ratio < 10) return mark;
    if (ratio > 100 && ratio < 10_000) return otherMark(mark);
    throw new DataError(
      `Column ${this.title} is ambiguous: ${quoted(this.#undecidedCell)} could be ${value} or ${Math.round(value * 1000)}. Set \`decimal\` to "." or ",".`,
      'decimal',
    );
  }
}
