// What a column's first cells show it to hold.
import type { Cell } from '../cells/cell.ts';
import { bareNumber } from '../cells/date-column.ts';
import { roughNumber } from '../cells/number-text.ts';
import type { OptionType } from '../table/quote-fields.ts';
import type { Column } from '../table/table.ts';
import { parseContract } from './contract.ts';
import { tenorYears } from './tenor.ts';

export type Style = 'american' | 'european';

/** India's exchanges add the style, as in CE and PA. */
export function optionType(cell: Cell): OptionType | undefined {
  const text = String(cell);
  return /^(c[ea]?|calls?)$/i.test(text) ? 'call' : /^(p[ea]?|puts?)$/i.test(text) ? 'put' : undefined;
}

export function exerciseStyle(cell: Cell): Style | undefined {
  const text = String(cell);
  if (/^([cp]?a|amer(ican)?)$/i.test(text)) return 'american';
  return /^([cp]?e|euro?(pean)?)$/i.test(text) ? 'european' : undefined;
}

export const mostly = ({ sample }: Column, test: (cell: Cell) => unknown): boolean =>
  sample.filter(test).length > sample.length / 2;

export const isNumeric = ({ kind }: Column): boolean => kind === 'number';

export const isDated = (column: Column): boolean =>
  column.kind === 'date' || mostly(column, (cell) => bareNumber(cell) > 20_000);

export const isYears = (column: Column): boolean => isNumeric(column) && !isDated(column);

export const isTenor = (column: Column): boolean => mostly(column, tenorYears);

export const isContract = (column: Column): boolean =>
  column.kind === 'text' && mostly(column, parseContract);

export const isSymbol = (column: Column): boolean =>
  column.kind === 'text' && !isContract(column) && !mostly(column, optionType);

/** The history of one contract repeats its name. */
export const listsContracts = (column: Column): boolean =>
  isContract(column) && new Set(column.sample).size > Math.max(1, column.sample.length / 2);

export const listsTypes = ({ sample }: Column): boolean =>
  sample.every(optionType) && new Set(sample.map(optionType)).size === 2;

const hasFraction = (cell: Cell): boolean => roughNumber(cell) % 1 > 0 && !/,\d{3}$/.test(String(cell));

/** "Vol" is short for both volatility and volume. */
export const mayBeVolume = ({ name, sample }: Column): boolean =>
  /^(bid|ask)?[\s_]?vol\.?[\s_]?(bid|ask)?$/i.test(name) && !sample.some(hasFraction);

/** Prices move by a good share of each change of strike, or else by many times themselves. Volatilities do neither. */
export function looksLikeVolatilities(column: Column, strike: Column): boolean {
  const rangeOf = ({ sample }: Column): [number, number] => {
    const values = sample.map(roughNumber).filter((value) => value > 0);
    return [Math.min(...values), Math.max(...values)];
  };
  const [[low, high], [lowStrike, highStrike]] = [rangeOf(column), rangeOf(strike)];
  const isPercent = low > 3 && high < 300;
  if (!isPercent && !(low > 0.01 && high < 3)) return false;
  return high < (isPercent ? 5 : 15) * low && high - low < 0.1 * (highStrike - lowStrike);
}
