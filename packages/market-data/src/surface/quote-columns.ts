import { type Column, DataError, type Table } from '@calfarm/tables';
import {
  type OptionType,
  quoteMeaning,
  type QuoteMeaning,
  type QuoteRole,
  withoutTwinMark,
} from '../names/quote-names.ts';
import { findColumns, nameKey, titlesOf } from '../names/vocabulary.ts';
import * as kinds from './column-kinds.ts';
import { letteredStrike, parseContract } from './contract.ts';
import { pairsOf, type SurfaceOptions } from './options.ts';

/** The columns of one option's price. A row with a call and a put has two. */
export interface Side {
  type?: OptionType;
  bid: Column;
  /** The same as `bid` where the file has a single price. */
  ask: Column;
}

export interface QuoteColumns extends Partial<Record<Exclude<QuoteRole, 'bid' | 'ask' | 'price'>, Column>> {
  /** Holds call or put. */
  type?: Column;
  /** Holds names like SPXW240105C01200000. */
  contract?: Column;
  /** Holds the quotes' time of day, beside their date. */
  clock?: Column;
  /** Holds maturities like 3M. */
  tenor?: Column;
  /** Whether the strikes carry the type, as in 4200.00C. */
  hasLetters: boolean;
  /** Empty for the plain form. */
  sides: Side[];
}

type Named = Column & { meaning?: QuoteMeaning };

/** Ranks below every spelling. */
const STATED = -1;

/** Whether a table holds option quotes and not a price history. K is also a ticker, so it needs company. */
export function holdsQuotes({ columns }: Table): boolean {
  const meanings = columns.map(({ name }) => quoteMeaning(name));
  const hasTerms = meanings.some(
    (meaning) => meaning && ['impliedVol', 'bid', 'bidVol'].includes(meaning.role),
  );
  return (
    meanings.some((meaning) => meaning?.role === 'strike' && (meaning.rank === 0 || hasTerms)) ||
    ((hasTerms || meanings.some((meaning) => meaning?.role === 'spot')) &&
      columns.some(kinds.listsContracts)) ||
    (hasTerms && columns.some(kinds.listsTypes))
  );
}

/** Each column with what its name says it holds, unless `quoteColumns` says otherwise. */
function nameColumns(table: Table, stated: Record<string, string | undefined>): Named[] {
  const given = Object.entries(stated).map(([key, value = '']) => {
    const [, type, rest] = /^(call|put)?(.*)$/.exec(key) ?? [];
    const meaning = { role: type ? rest.toLowerCase() : rest, type, rank: STATED } as QuoteMeaning;
    const column =
      value === 'none' ? undefined : findColumns(table.columns, { key: 'quoteColumns', value })[0];
    return { meaning, column };
  });
  const isTaken = (column: Column, meaning?: QuoteMeaning): boolean =>
    given.some(
      (each) =>
        each.column === column ||
        (each.meaning.role === meaning?.role && (!each.meaning.type || each.meaning.type === meaning.type)),
    );
  return [
    ...given.flatMap(({ column, meaning }) => (column ? [{ ...column, meaning }] : [])),
    ...table.columns.map((column) => {
      const meaning = quoteMeaning(column.name);
      return { ...column, meaning: isTaken(column, meaning) ? undefined : meaning };
    }),
  ];
}

export function findQuoteColumns(table: Table, options: SurfaceOptions): QuoteColumns {
  const stated = pairsOf(options.quoteColumns);
  const columns = nameColumns(table, stated);
  const all = (role: string, test: (column: Column) => boolean): Named[] => {
    const found = columns.filter((column) => column.meaning?.role === role && test(column));
    const best = Math.min(...found.map(({ meaning }) => meaning?.rank ?? 0));
    return found.filter(({ meaning }) => meaning?.rank === best);
  };
  // A stated column is taken whatever its first fields hold.
  const one = (role: string, test = kinds.isNumeric): Named | undefined =>
    all(role, (column) => role in stated || test(column))[0];
  const byFields = (role: string, test: (column: Column) => boolean): Column | undefined =>
    role in stated ? one(role) : columns.find(test);

  const lettered = one('strike', (column) => kinds.mostly(column, letteredStrike));
  const strike = one('strike') ?? lettered;
  const hasLetters = strike !== undefined && kinds.mostly(strike, letteredStrike);
  const type = byFields('type', (column) => kinds.mostly(column, kinds.optionType));
  const contract = byFields('contract', kinds.isContract);
  const [bids, asks, prices] = ['bid', 'ask', 'price'].map((role) => all(role, kinds.isNumeric));
  const isVolatility = (column: Column): boolean => kinds.isNumeric(column) && !kinds.mayBeVolume(column);
  const impliedVol = one('impliedVol', prices[0] ? isVolatility : kinds.isNumeric);
  let bidVol = one('bidVol', isVolatility);
  let askVol = one('askVol', isVolatility);

  const isPaired = bids.length > 0 && bids.length === asks.length;
  const isTyped =
    hasLetters ||
    type !== undefined ||
    contract !== undefined ||
    bids.length > 1 ||
    bids[0]?.meaning?.type !== undefined;
  const states = (pattern: RegExp): boolean =>
    Object.entries(stated).some(([key, value]) => pattern.test(key) && value !== 'none');
  if (
    isPaired &&
    !isTyped &&
    !bidVol &&
    strike &&
    !states(/^(bid|ask)$/) &&
    kinds.looksLikeVolatilities(asks[0], strike)
  )
    [bidVol, askVol] = [bids[0], asks[0]];
  if (!bidVol || !askVol) bidVol = askVol = undefined;
  const hasVolatilities = (impliedVol ?? bidVol) !== undefined;
  const isQuoted =
    states(/(bid|ask)$/i) ||
    (!states(/Vol$|price$/i) && (type || contract || hasLetters || bids.length > 1 || !hasVolatilities));
  const isPriced = states(/price$/i) || !hasVolatilities;
  const sides =
    isPaired && isQuoted ? pairUp(bids, asks, type) : isPriced ? pairUp(prices, prices, type) : [];

  if (!(strike ?? contract)) throw lacking('strike', 'strike=K', table);
  if (sides.length === 0 && !hasVolatilities)
    throw lacking('impliedVol, or bid and ask', 'bid=B, ask=A', table);
  const found: QuoteColumns = {
    strike,
    hasLetters,
    ...(sides.length === 0 && { impliedVol, bidVol, askVol }),
    sides,
    expiry: all('expiry', kinds.isDated)[0] ?? all('maturity', kinds.isDated)[0],
    maturity:
      'days' in stated && stated.days !== 'none'
        ? undefined
        : (all('maturity', kinds.isYears)[0] ?? all('expiry', kinds.isYears)[0]),
    tenor: all('maturity', kinds.isTenor)[0] ?? all('expiry', kinds.isTenor)[0],
    quoteDate: one('quoteDate', kinds.isDated),
    clock: columns.find(
      ({ kind, name }) => kind === 'clock' && /^(quote|snapshot)?time$/.test(nameKey(name)),
    ),
    days: one('days'),
    spot: one('spot'),
    forward: one('forward'),
    discount: one('discount'),
    rate: one('rate'),
    dividend: one('dividend'),
    weight: one('weight'),
    symbol:
      'symbol' in stated
        ? one('symbol')
        : (all('symbol', kinds.isSymbol)[0] ?? all('spot', kinds.isSymbol)[0]),
    root: one('root', kinds.isSymbol),
    settlement: one('settlement', (column) => kinds.mostly(column, kinds.settlementTime)),
    style: one('style', (column) => kinds.mostly(column, kinds.exerciseStyle)),
    type,
    contract,
  };
  // On crypto exchanges each expiry's underlying is its own future, and the spot is called the index.
  const isCrypto = contract?.sample.some((field) => parseContract(field)?.venue === 'crypto');
  if (!isCrypto || 'spot' in stated || nameKey(found.spot?.name ?? '') !== 'underlyingprice') return found;
  const index = all('spot', (column) => kinds.isNumeric(column) && column !== found.spot)[0];
  return { ...found, spot: index, forward: found.forward ?? found.spot };
}

function lacking(what: string, example: string, { columns }: Table): DataError {
  return new DataError(
    `An option surface needs a column of numbers named ${what}. The file has ${titlesOf(columns)}. Set \`quoteColumns\` to say which they are, as in ${example}.`,
    'quoteColumns',
  );
}

/** Two sets of prices with the same names are a call's and a put's. Which is which shows in the prices. */
function pairUp(bids: Named[], asks: Named[], type?: Column): Side[] {
  if (type && bids.length === 1 && bids[0].meaning?.isGuess) return [{ bid: bids[0], ask: asks[0] }];
  const areTwins = bids.length === 2 && withoutTwinMark(bids[0].name) === withoutTwinMark(bids[1].name);
  const typed = bids.filter(
    ({ meaning }, i) => meaning?.type && bids.findIndex((bid) => bid.meaning?.type === meaning.type) === i,
  );
  return (typed.length > 0 ? typed : bids.slice(0, areTwins ? 2 : 1)).map((bid, i) => ({
    type: bid.meaning?.type ?? (areTwins ? (['call', 'put'] as const)[i] : undefined),
    bid,
    ask: asks.find(({ meaning }) => meaning?.type && meaning.type === bid.meaning?.type) ?? asks[i],
  }));
}
