import type { OptionType } from '../names/quote-names.ts';
import type { Style } from './column-kinds.ts';
import type { Venue } from './contract.ts';
import type { Side } from './quote-columns.ts';

export interface Price {
  type?: OptionType;
  bid: number;
  ask: number;
}

/** One row of the file. What it does not give is NaN, or ''. */
export interface QuoteRow {
  strike: number;
  expiry: number;
  /** The day of settlement, once the maturity has been counted to it. */
  lastDay: number;
  /** In years. */
  maturity: number;
  /** The quote's date, with its time if it has one. */
  stamp: number;
  /** How far that time is ahead of UTC. */
  offset: number;
  impliedVol: number;
  /** The ask's volatility less the bid's. */
  spread: number;
  weight: number;
  spot: number;
  forward: number;
  discount: number;
  rate: number;
  dividend: number;
  symbol: string;
  /** The start of the contract's name. */
  root: string;
  venue?: Venue;
  style?: Style;
  settlement?: (typeof SETTLEMENTS)[number];
  prices: Price[];
}

/** Coded by their index. */
export const TYPES = ['call', 'put'] as const;
export const STYLES = ['american', 'european'] as const;
export const SETTLEMENTS = ['am', 'pm'] as const;
export const VENUES = ['us', 'crypto'] as const;

export type QuoteKey = Exclude<keyof QuoteRow, 'prices' | 'lastDay'> | 'type' | `${'bid' | 'ask'}${number}`;

/** Rows as columns of numbers, which take a tenth of the room of objects. Symbols and roots are indexes of names. */
export type QuoteBatch = Partial<Record<QuoteKey, Float64Array>> & { strike: Float64Array };

/** A row of totals may have a strike, but it has no expiry. */
export function isOption({ strike, expiry, maturity }: QuoteBatch, row: number): boolean {
  const hasTerm = Number.isFinite(expiry?.[row]) || Number.isFinite(maturity?.[row]);
  return strike[row] > 0 && (hasTerm || !(expiry ?? maturity));
}

function mapColumns(rows: QuoteBatch, make: (key: QuoteKey) => Float64Array): QuoteBatch {
  return Object.fromEntries(Object.keys(rows).map((key) => [key, make(key as QuoteKey)])) as QuoteBatch;
}

export function pick(rows: QuoteBatch, indexes: number[]): QuoteBatch {
  return mapColumns(rows, (key) => {
    const from = rows[key] ?? [];
    const to = new Float64Array(indexes.length);
    for (let i = 0; i < to.length; i++) to[i] = from[indexes[i]];
    return to;
  });
}

export function join(batches: QuoteBatch[]): QuoteBatch {
  if (batches.length === 1) return batches[0];
  const length = batches.reduce((sum, { strike }) => sum + strike.length, 0);
  return mapColumns(batches[0], (key) => {
    const to = new Float64Array(length);
    let at = 0;
    for (const batch of batches) {
      to.set(batch[key] ?? [], at);
      at += batch.strike.length;
    }
    return to;
  });
}

/** Of a contract that was quoted at several times of a day, only the last quote. */
export function latest(rows: QuoteBatch): QuoteBatch {
  const { stamp, strike, type, symbol, root = symbol, settlement, expiry = rows.maturity } = rows;
  if (!stamp || stamp.every((time) => time === stamp[0])) return rows;
  const keys = Array.from(
    strike,
    (value, i) => `${value} ${expiry?.[i]} ${type?.[i]} ${root?.[i]} ${settlement?.[i]}`,
  );
  const last = new Map<string, number>();
  keys.forEach((key, i) => last.set(key, Math.max(stamp[i], last.get(key) ?? -Infinity)));
  return pick(
    rows,
    keys.flatMap((key, i) => (stamp[i] < (last.get(key) ?? NaN) ? [] : [i])),
  );
}

export function unpack(rows: QuoteBatch, sides: Side[], names: string[]): QuoteRow[] {
  const { strike, expiry, maturity, stamp, impliedVol, spread, weight, spot, forward, discount, rate } = rows;
  const { dividend, symbol, root, venue, style, settlement, offset, type: types } = rows;
  const markets = sides.map(({ type }, side) => ({ type, bid: rows[`bid${side}`], ask: rows[`ask${side}`] }));
  const rowAt = (i: number): QuoteRow => ({
    strike: strike[i],
    expiry: expiry?.[i] ?? NaN,
    lastDay: NaN,
    maturity: maturity?.[i] ?? NaN,
    stamp: stamp?.[i] ?? NaN,
    offset: offset?.[i] ?? NaN,
    impliedVol: impliedVol?.[i] ?? NaN,
    spread: spread?.[i] ?? NaN,
    weight: weight?.[i] ?? NaN,
    spot: spot?.[i] ?? NaN,
    forward: forward?.[i] ?? NaN,
    discount: discount?.[i] ?? NaN,
    rate: rate?.[i] ?? NaN,
    dividend: dividend?.[i] ?? NaN,
    symbol: names[symbol?.[i] ?? 0],
    root: names[root?.[i] ?? 0],
    venue: venue && VENUES[venue[i]],
    style: style && STYLES[style[i]],
    settlement: settlement && SETTLEMENTS[settlement[i]],
    prices: markets.map(({ type, bid, ask }) => ({
      type: type ?? (types && TYPES[types[i]]),
      bid: bid?.[i] ?? NaN,
      ask: ask?.[i] ?? NaN,
    })),
  });
  const unpacked: QuoteRow[] = [];
  for (let i = 0; i < strike.length; i++) unpacked.push(rowAt(i));
  return unpacked;
}
