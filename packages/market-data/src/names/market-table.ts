import {
  type FileOptions,
  type FilePart,
  openTable,
  type SizeLimit,
  type Table,
  type Vocabulary,
} from '@calfarm/tables';
import { columnsAbove } from './json-names.ts';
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
  isDate: (name) => priceMeaning(name)?.role === 'date',
  holdsValues: (name) =>
    isClose(name) || ['bid', 'ask', 'price', 'impliedVol'].includes(quoteMeaning(name)?.role ?? ''),
  // The dates that name a chain's sheets may be expiries.
  standsAlone: isStrike,
  columnsAbove,
};

/** The table of prices or option quotes in a file. */
export const openMarketTable = (
  file: Uint8Array | FilePart[],
  options: FileOptions,
  limits: SizeLimit,
): Promise<Table> => openTable(file, options, limits, MARKET_VOCABULARY);
