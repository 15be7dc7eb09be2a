export type Mark = '.' | ',';

export interface WrittenNumber {
  /** For an undecided number, the value if its mark is the decimal one. */
  value: number;
  /** The decimal mark that the spelling proves. */
  decimal?: Mark;
  /** The mark of a number like 1,234, which may set off decimals or thousands. */
  undecided?: Mark;
}

export const otherMark = (mark: Mark): Mark => (mark === '.' ? ',' : '.');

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

/** A cell's value before its column has settled the decimal mark. NaN if it is no number. */
export function roughNumber(cell: string | number): number {
  if (typeof cell === 'number') return cell;
  return /^-?\d+(\.\d+)?$/.test(cell)
    ? Number(cell)
    : /[\d０-９]/.test(cell)
      ? (parseNumber(cell)?.value ?? NaN)
      : NaN;
}
