// What a symbol or a contract's root says of its options.
import type { Style } from './column-kinds.ts';
import type { QuoteRow } from './quote-row.ts';

const setOf = (names: string): Set<string> => new Set(names.split(/\s+/));

/** An index's other roots, beside its weekly one in W. A suffix alone proves nothing: SOXQ and SPXL are funds. */
const VARIANTS = new Map(
  Object.entries({ SPXQ: 'SPX', SPXPM: 'SPX', NDXP: 'NDX', RUTQ: 'RUT', XSPAM: 'XSP', SOXPM: 'SOX' }),
);

/** Their monthly options settle on the opening prices of the third Friday. */
const MORNING_ROOTS = setOf('SPX NDX RUT DJX MNX RUI RLG RLV SOX OSX HGX BKX UTY XSPAM');
const US_INDEXES = setOf(
  `${[...MORNING_ROOTS].join(' ')} XSP XND NQX MRUT VIX XEO MXEA MXEF NANOS XAU MBTX CBTX GSPC`,
);
/** Several of these are also shares or funds in America. */
const OTHER_INDEXES =
  setOf(`DAX ODAX OESX ESX SX5E STOXX50E GDAXI FTSE UKX CAC CAC40 AEX SMI OSMI IBEX MIB OMXS OMXS30 NIFTY
  BANKNIFTY FINNIFTY MIDCPNIFTY SENSEX NKY N225 TOPIX KOSPI KOSPI200 TXO XJO HSI HSCEI HHI`);

/** Without what vendors mark an index by, as in $SPX.X, ^SPX, I:SPX and SPX Index. */
export const bareSymbol = (symbol: string): string =>
  symbol.toUpperCase().replace(/^(?:[$^_.]|I:)(?=\w)|\.XO?$| INDEX$/g, '');

/** SPXW is an option on SPX, and AAPL1 one on AAPL after a corporate action. V and VZ are two companies. */
export function underlyingOf(symbol: string): string {
  const bare = bareSymbol(symbol);
  if (bare.endsWith('W') && US_INDEXES.has(bare.slice(0, -1))) return bare.slice(0, -1);
  return VARIANTS.get(bare) ?? bare.replace(/(?<=^[A-Z]+)\d$/, '');
}

const namesOf = ({ root, symbol }: QuoteRow): string[] => [root, symbol].filter(Boolean).map(underlyingOf);

const isForeignIndex = (row: QuoteRow): boolean =>
  row.venue !== 'us' && namesOf(row).some((name) => OTHER_INDEXES.has(name));

/** A pair like BTC-USD is a coin. BTC alone is a fund. */
const isCoin = (row: QuoteRow): boolean =>
  row.venue === 'crypto' || namesOf(row).some((name) => /^[A-Z]{3,}[-_/]?USD/.test(name));

/** Whether the options trade by New York's clock. */
export const isUs = (row: QuoteRow): boolean =>
  row.venue === 'us' ||
  (!isCoin(row) &&
    !isForeignIndex(row) &&
    namesOf(row).some((name) => /^[A-Z]{1,5}([./-][A-Z])?$/.test(name)));

/** Options on shares and funds are nearly all American. Without any name there is nothing to go by. */
export function usualStyle(row: QuoteRow): Style {
  const names = namesOf(row);
  const isIndex = isForeignIndex(row) || names.some((name) => US_INDEXES.has(name));
  return names.length === 0 || isIndex || isCoin(row) ? 'european' : 'american';
}

/** `isMonthly` for the third Friday's expiry, or the Thursday that stands in for it. */
export function settlesInTheMorning({ root, symbol }: QuoteRow, isMonthly: boolean): boolean {
  const name = root || symbol;
  return underlyingOf(name) === 'VIX' || (isMonthly && MORNING_ROOTS.has(bareSymbol(name)));
}
