// What a column's first fields show it to hold.
import { bareNumber, type Column, type Field, roughNumber } from '@calfarm/tables';
import type { OptionType } from '../names/quote-names.ts';
import { parseContract, tenorYears } from './contract.ts';

export type Style = 'american' | 'european';

/** India's exchanges add the style, as in CE and PA. */
export function optionType(field: Field): OptionType | undefined {
  const text = String(field);
  return /^(c[ea]?|calls?)$/i.test(text) ? 'call' : /^(p[ea]?|puts?)$/i.test(text) ? 'put' : undefined;
}

export function exerciseStyle(field: Field): Style | undefined {
  const text = String(field);
  if (/^([cp]?a|amer(ican)?)$/i.test(text)) return 'american';
  return /^([cp]?e|euro?(pean)?)$/i.test(text) ? 'european' : undefined;
}

/** OptionMetrics flags the morning with a 1, and Schwab writes A or P. */
export function settlementTime(field: Field): 'am' | 'pm' | undefined {
  const text = String(field);
  return /^(am?|1|true)$/i.test(text) ? 'am' : /^(pm?|0|false)$/i.test(text) ? 'pm' : undefined;
}

export const mostly = ({ sample }: Column, test: (field: Field) => unknown): boolean =>
  sample.filter(test).length > sample.length / 2;

export const isNumeric = ({ kind }: Column): boolean => kind === 'number';

export const isDated = (column: Column): boolean =>
  column.kind === 'date' || mostly(column, (field) => bareNumber(field) > 20_000);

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

const hasFraction = (field: Field): boolean => roughNumber(field) % 1 > 0 && !/,\d{3}$/.test(String(field));

/** "Vol" is short for both volatility and volume. */
export const mayBeVolume = ({ name, sample }: Column): boolean =>
  /^(bid|ask)?[\s_]?vol\.?[\s_]?(bid|ask)?$/i.test(name) && !sample.some(hasFraction);

/** Prices move by a good share of each change of strike, or else by many times themselves. Volatilities do neither. */
export function looksLikeVolatilities(column: Column, strike: Column): boolean {
  const rangeOf = ({ sample }: Column): [number, number] => {
    const values = sample.map(roughNumber).filter((value) => value > 0);
    return [Math.min(...values), Math.max(...values)];
  };
  const [low, high] = rangeOf(column);
  const [lowStrike, highStrike] = rangeOf(strike);
  const isPercent = low > 3 && high < 300;
  if (!isPercent && !(low > 0.01 && high < 3)) return false;
  return high < (isPercent ? 5 : 15) * low && high - low < 0.1 * (highStrike - lowStrike);
}
