/** Trimmed text, or a number that JSON or a workbook stored as one. An empty cell is ''. */
export type Cell = string | number;

const MISSING =
  /^(|[.\-–—?*_]+|null|nil|none|[+-]?nan|nat|<na>|n[./]?[adc]\.?|k\.a\.|missing|undefined|\\n|#.*|no data|closed|holiday)$/i;

/** Whether a cell is empty or holds one of the usual marks for no value. */
export const isMissing = (cell: Cell): boolean => typeof cell === 'string' && MISSING.test(cell);

/** Text without case, accents or full-width forms. */
export function fold(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f]/g, '')
    .replace(/[łıøđß]/g, (letter) => ({ ł: 'l', ı: 'i', ø: 'o', đ: 'd' })[letter] ?? 'ss')
    .normalize('NFC');
}
