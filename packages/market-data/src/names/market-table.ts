import {
  type FileOptions,
  isDateText,
  openTable,
  type SizeLimit,
  type Table,
  type Vocabulary,
} from '@calfarm/tables';
import { priceMeaning } from './price-names.ts';
import { quoteMeaning } from './quote-names.ts';

const isClose = (name: string): boolean => priceMeaning(name)?.role === 'close';
const isStrike = (name: string): boolean => quoteMeaning(name)?.role === 'strike';

export const MARKET_VOCABULARY: Vocabulary = {
  isKnown: (name) => (priceMeaning(name) ?? quoteMeaning(name)) !== undefined,
  isNumeric: (name) =>
    ['open', 'high', 'low', 'close', 'adjustedClose'].includes(priceMeaning(name)?.role ?? ''),
  marksTable: (name) => isClose(name) || isStrike(name),
  // CoinGecko gives prices, market caps and volumes in one shape.
  marksJsonTable: isClose,
  // Tables are keyed by symbol, and those of option quotes also by expiry.
  keyName: (header, key) => (isDateText(key) && header.some(isStrike) ? 'expiry' : 'symbol'),
};

/** The table of prices or option quotes in a file. */
export const openMarketTable = (bytes: Uint8Array, options: FileOptions, limits: SizeLimit): Promise<Table> =>
  openTable(bytes, options, limits, MARKET_VOCABULARY);
