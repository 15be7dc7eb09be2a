import type { Cell } from '../cells/cell.ts';
import type { OptionType } from '../table/quote-fields.ts';
import { calendarDate } from '../time.ts';

/** What an option's name says. */
export interface Contract {
  root: string;
  expiry: number;
  type: OptionType;
  strike: number;
}

/** SPXW240105C01200000: root, expiry as YYMMDD, call or put, and the strike in thousandths. */
const OCC = /^(?:O:)?([A-Z][A-Z\d.]{0,5}?) *(\d\d)(\d\d)(\d\d)([CP])(\d{8})$/;
/** OptionMetrics sets the root apart, and does not pad the strike. */
const UNPADDED = /^([A-Z][A-Z\d.]{0,5}) (\d\d)(\d\d)(\d\d)([CP])(\d{3,7})$/;
/** CBOE's older "18 Dec 100.00 (SPX1821L100-E)": year, day, and A to L for a call's month or M to X for a put's. */
const CBOE = /^\d\d [A-Z][a-z]{2} ([\d.]+) \(([A-Z][A-Z\d]{0,5}?)(\d\d)(\d\d)([A-X])[\d.]+(?:-\w+)?\)$/;

export function parseContract(cell: Cell): Contract | undefined {
  const text = String(cell);
  const occ = OCC.exec(text) ?? UNPADDED.exec(text);
  if (occ) {
    const [, root, year, month, day, letter, thousandths] = occ;
    const expiry = calendarDate(2000 + Number(year), Number(month), Number(day));
    return { root, expiry, type: letter === 'C' ? 'call' : 'put', strike: Number(thousandths) / 1000 };
  }
  const cboe = CBOE.exec(text);
  if (!cboe) return undefined;
  const [, strike, root, year, day, letter] = cboe;
  const code = letter.charCodeAt(0) - 'A'.charCodeAt(0);
  const expiry = calendarDate(2000 + Number(year), (code % 12) + 1, Number(day));
  return { root, expiry, type: code < 12 ? 'call' : 'put', strike: Number(strike) };
}
