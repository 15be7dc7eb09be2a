import { FloatList } from '../arrays.ts';
import { DataError } from '../data-error.ts';
import { quoted } from '../wording.ts';
import {
  BARE,
  COMMA,
  EMPTY,
  type Field,
  isMissing,
  NO_TAG,
  OPEN_COMMA,
  OPEN_POINT,
  POINT,
  type Vector,
} from './field.ts';

export type Mark = '.' | ',';

export interface WrittenNumber {
  /** For an undecided number, the value if its mark is the decimal one. */
  value: number;
  /** The decimal mark that the spelling proves. */
  decimal?: Mark;
  /** The mark of a number like 1,234, which may set off decimals or thousands. */
  undecided?: Mark;
}

const otherMark = (mark: Mark): Mark => (mark === '.' ? ',' : '.');

const CURRENCY =
  '(?:[A-Z]{0,3}[$¢£¥₠-₿฿]|(?!JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC)[A-Z]{3}(?!\\d)|(?<=[\\d ])[A-Z]{3}$|' +
  'zł|Kč|kr\\.?|Ft|Fr\\.|TL|Rs\\.?|Rp|GBp|руб\\.?|[円元원])';
const NUMBER = new RegExp(
  `^([+-]?) ?${CURRENCY}? ?([+-]?)([\\d.,](?:[\\d.,' ]*[\\d.,])?)([eE][+-]?\\d+)? ?(?:(%)|${CURRENCY})?(-?)$`,
);
/** Groups of three, or India's twos before the last three. */
const GROUPED = /^[1-9]\d{0,2}([.,' ])(?:\d{2,3}\1)*\d{3}$/;
const LONGEST_NUMBER = 80;

/** Reads a number with its thousands marks, currency, percent sign or accountant's brackets. */
export function parseNumber(written: string): WrittenNumber | null {
  if (written.length > LONGEST_NUMBER) return null;
  if (/^-?[1-9]\d{0,2}\.\d{3}$/.test(written)) return { value: Number(written), undecided: '.' };
  if (/^-?\d+\.\d+$/.test(written)) return { value: Number(written), decimal: '.' };
  const text = written
    .normalize('NFKC')
    .replace(/[−–]/g, '-')
    .replace(/’/g, "'")
    .replace(/^'/, '')
    .replace(/^([^\d(]*)\((.*)\)$/, '-$1$2');
  const match = NUMBER.exec(text);
  if (!match) return null;
  const [, leadingSign, sign, digits, exponent, percent, trailingSign] = match;
  const signs = leadingSign + sign + trailingSign;
  const parts = splitDigits(digits);
  if (!parts || signs.length > 1) return null;
  const power = Number(exponent?.slice(1) ?? 0) - (percent ? 2 : 0);
  const value = Number(`${signs}${parts.whole}.${parts.fraction}e${power}`);
  if (!Number.isFinite(value)) return null;
  const isUndecided = parts.fraction !== '' && !exponent && !percent && GROUPED.test(digits);
  return isUndecided ? { value, undecided: parts.decimal } : { value, decimal: parts.decimal };
}

function splitDigits(digits: string): { whole: string; fraction: string; decimal?: Mark } | null {
  const at = Math.max(digits.lastIndexOf('.'), digits.lastIndexOf(','));
  const mark = at < 0 ? undefined : (digits[at] as Mark);
  const hasFraction = mark !== undefined && digits.indexOf(mark) === at;
  const whole = hasFraction ? digits.slice(0, at) : digits;
  const fraction = hasFraction ? digits.slice(at + 1) : '';
  if (/\D/.test(fraction) || (/\D/.test(whole) && !GROUPED.test(whole))) return null;
  return { whole: whole.replace(/\D/g, ''), fraction, decimal: hasFraction ? mark : mark && otherMark(mark) };
}

/** A field's value before its column has settled the decimal mark. NaN if it is no number. */
export function roughNumber(field: string | number): number {
  if (typeof field === 'number') return field;
  return /^-?\d+(\.\d+)?$/.test(field)
    ? Number(field)
    : /[\d０-９]/.test(field)
      ? (parseNumber(field)?.value ?? NaN)
      : NaN;
}

/** Stands for a field that is neither a number nor a mark for none. A missing value is NaN. */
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
  /** For each decimal mark, a field that proves it. */
  readonly proofs: Partial<Record<Mark, string>> = {};
  readonly #values = new FloatList();
  /** The start and the end of each run of them. In a file of three decimals they are nearly all rows. */
  readonly #undecidedRows = { '.': new FloatList(), ',': new FloatList() };
  /** Those that prove the other mark than `decimal`. */
  readonly #contraryRows = new FloatList();
  #undecidedField = '';
  #unmarkedValue = 0;
  #tickField = '';
  #onlyTicks = true;

  constructor(
    private readonly title: string,
    private readonly decimal?: Mark,
  ) {}

  add(field: Field): void {
    if (typeof field === 'number') this.#unmarkedValue = field || this.#unmarkedValue;
    this.#values.push(typeof field === 'number' ? field : this.#parse(field));
  }

  addAll({ tags, values, fieldAt, mostRows }: Vector): void {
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
        this.add(fieldAt(row));
        proven = provenTag();
      }
    }
    list.length = start + tags.length;
    if (lastOpen >= 0) this.#undecidedField = String(fieldAt(lastOpen));
  }

  finish(hints: DecimalHints): Float64Array {
    const { '.': point, ',': comma } = this.proofs;
    if (point && comma) {
      throw new DataError(
        `Column ${this.title} mixes decimal marks, as in ${quoted(point)} and ${quoted(comma)}. Set \`decimal\` to the right one.`,
        'decimal',
      );
    }
    if (this.#tickField && this.#onlyTicks && !this.decimal) {
      throw new DataError(
        `Column ${this.title} is ambiguous: ${quoted(this.#tickField)} may be a bond's price in 32nds, which must be saved as decimals. If the mark sets off thousands, set \`decimal\` to ".".`,
        'decimal',
      );
    }
    const values = this.#values.view();
    // One `decimal` serves a whole folder, so it yields where a column clearly has the other mark.
    const isOverruled = !point && !comma && this.#contraryRows.length > values.length / 20;
    const decimal = this.decimal && isOverruled ? otherMark(this.decimal) : this.decimal;
    if (!isOverruled) for (const row of this.#contraryRows.view()) values[row] = UNREADABLE;
    if (this.#undecidedField) {
      const thousands = otherMark(decimal ?? (point ? '.' : comma ? ',' : this.#infer(hints)));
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
    if (this.#onlyTicks && TICKS.test(text)) this.#tickField = text;
    else if (number.value !== 0) this.#onlyTicks = false;
    if (number.undecided) {
      this.#noteUndecided(number.undecided, this.#values.length, this.#values.length + 1);
      this.#undecidedField = text;
    } else if (number.decimal) {
      if (this.decimal && number.decimal !== this.decimal) this.#contraryRows.push(this.#values.length);
      else this.proofs[number.decimal] ??= text;
    } else {
      this.#unmarkedValue = number.value || this.#unmarkedValue;
    }
    return number.value;
  }

  #infer(hints: DecimalHints): Mark {
    const { value = NaN, undecided: mark = '.' } = parseNumber(this.#undecidedField) ?? {};
    const plain = hints.proven() ?? (mark === '.' && !hints.doubtsPoint ? mark : null);
    if (plain) return plain;
    // Beside 987, 1,002 is a thousand and two. Beside 1, it is not.
    const ratio = Math.abs(this.#unmarkedValue / value);
    if (ratio > 0.1 && ratio < 10) return mark;
    if (ratio > 100 && ratio < 10_000) return otherMark(mark);
    throw new DataError(
      `Column ${this.title} is ambiguous: ${quoted(this.#undecidedField)} could be ${value} or ${Math.round(value * 1000)}. Set \`decimal\` to "." or ",".`,
      'decimal',
    );
  }
}
