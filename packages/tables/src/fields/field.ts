/** Trimmed text, or a number that JSON or a workbook stored as one. An empty field is ''. */
export type Field = string | number;

const MISSING =
  /^(|[.\-–—?*_]+|null|nil|none|[+-]?nan|nat|<na>|n[./]?[adc]\.?|k\.a\.|missing|undefined|\\n|#.*|no data|closed|holiday)$/i;

/** Whether a field is empty or holds one of the usual marks for no value. */
export const isMissing = (field: Field): boolean => typeof field === 'string' && MISSING.test(field);

/** Text without case, accents or full-width forms. */
export function fold(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f]/g, '')
    .replace(/[łıøđß]/g, (letter) => ({ ł: 'l', ı: 'i', ø: 'o', đ: 'd' })[letter] ?? 'ss')
    .normalize('NFC');
}

/**
 * What a field of a vector is. A tag from zero up marks anything else, and is a row of the vector with the same
 * field: an earlier one if that is known, else its own. formats/scan.as.ts writes these.
 */
export const EMPTY = -1;
/** A number that is stored as one, or written with no decimal mark. */
export const BARE = -2;
/** 1.5 and 1,5, which prove the decimal mark. */
export const POINT = -3;
export const COMMA = -4;
/** 1.500 and 1,500, which do not. */
export const OPEN_POINT = -5;
export const OPEN_COMMA = -6;
/** A time. So is every tag below it, one for each offset from UTC. */
export const TIME = -7;

/** Equal to no field's tag. */
export const NO_TAG = 2 ** 29;

/** How a column is wanted. Nothing is parsed for `text`. */
export type ParseAs = 'text' | 'number' | 'date';

/** A run of one column's fields, with the plain ones already parsed. It is valid until the next is made. */
export interface Vector {
  tags: Int32Array;
  /** The number, or the milliseconds since 1970, where the tag says that there is one. */
  values: Float64Array;
  fieldAt(row: number): Field;
  /** The most rows that the whole column can have, so that room is made once. */
  mostRows: number;
}
