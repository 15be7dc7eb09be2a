// Which of the keys and values above a JSON table say something of its rows that they do not say themselves.
import { type Field, isDateText, memoize, roughNumber, type Vocabulary } from '@calfarm/tables';
import { priceMeaning } from './price-names.ts';
import { quoteMeaning } from './quote-names.ts';
import { nameKey } from './vocabulary.ts';

type ColumnsAbove = ReturnType<Vocabulary['columnsAbove']>;
type Entry = [name: string, value: Field];

const isDate = (value: Field): boolean => isDateText(String(value)) || Number(value) > 1e7;
const isNumber = (value: Field): boolean => !Number.isNaN(roughNumber(value));
const isWord = (value: Field): boolean => value !== '' && !isNumber(value);
const typeIn = (text: Field): string | undefined =>
  /^(call|put)(s?(?![a-z])|option)/i
    .exec(String(text).replace(/(?<=[a-z])(?=[A-Z])/g, ' '))?.[1]
    .toLowerCase();

/** Above a chain, a price is the underlying's. Its close may be yesterday's, so that comes last. */
const OF_UNDERLYING = [
  ['spot', /^(regularmarket|current|last|lasttrade|mark|market)?price$|^(last|mark)$/],
  ['quoteDate', /^(regularmarket|lasttrade|trade)?time$|^lasttradedate$|^(last)?updated(at)?$/],
  ['spot', /^close$/],
] as const;

/** The test of each role's value. A dividend rate above a chain is an amount a year, and no yield. */
const TERMS: Partial<Record<string, (value: Field, name: string) => boolean>> = {
  spot: (value) => roughNumber(value) > 0,
  forward: (value) => roughNumber(value) > 0,
  strike: (value) => roughNumber(value) > 0,
  days: (value) => roughNumber(value) > 0,
  maturity: (value) => value !== '',
  quoteDate: isDate,
  expiry: isDate,
  rate: isNumber,
  dividend: (value, name) => isNumber(value) && nameKey(name) !== 'dividendrate',
  symbol: isWord,
  style: isWord,
};

function roleOfTerm(name: string): { role: string; rank: number } | undefined {
  const rank = OF_UNDERLYING.findIndex(([, pattern]) => pattern.test(nameKey(name)));
  return rank >= 0 ? { role: OF_UNDERLYING[rank][0], rank: 10 + rank } : quoteMeaning(name);
}

/** The columns of one object's values, the most telling name first. */
const termsIn = (values: Entry[]): Entry[] =>
  values
    .flatMap(([name, value]) => {
      const { role = '', rank = 0 } = roleOfTerm(name) ?? {};
      if (TERMS[role]?.(value, name)) return [{ role, rank, value }];
      if (role === 'spot' && isWord(value)) return [{ role: 'symbol', rank, value }];
      return /^(calls?|puts?)$/i.test(String(value)) ? [{ role: 'type', rank, value }] : [];
    })
    .sort((a, b) => a.rank - b.rank)
    .map(({ role, value }): Entry => [role, value]);

function termOfKey(key: string, varies: boolean): Entry[] {
  const type = typeIn(key);
  // Schwab's expiries end in their days, as in 2024-04-19:38.
  const day = key.replace(/:\d+$/, '');
  if (type) return [['type', type]];
  if (isDateText(day) || /^\d{8,13}$/.test(key)) return [['expiry', day]];
  if (/^\d+\.\d+$/.test(key)) return [['strike', key]];
  return varies && isWord(key) ? [['symbol', key]] : [];
}

/** The first entry of each name that the rows lack. */
function firstOfEach(entries: Entry[], own: Set<string | undefined>): Map<string, Field> {
  const columns = new Map<string, Field>();
  for (const [name, value] of entries) if (!own.has(name) && !columns.has(name)) columns.set(name, value);
  return columns;
}

function aboveQuotes(header: string[], row: Field[]): ColumnsAbove {
  const own = new Set<string | undefined>(header.map((name) => quoteMeaning(name)?.role));
  if (row.some((field) => /^(calls?|puts?|[cp])$/i.test(String(field)))) own.add('type');
  const termsOf = memoize(termsIn);
  return (keys, levels) => {
    const values = levels.flatMap((level) => termsOf(level));
    const ofKeys = keys.toReversed().flatMap(({ key, varies }) => termOfKey(key, varies));
    return firstOfEach([...values, ...ofKeys], own);
  };
}

function abovePrices(header: string[]): ColumnsAbove {
  const meanings = header.map(priceMeaning);
  const own = new Set<string | undefined>(
    meanings.map((meaning) => (meaning?.rank === 0 ? meaning.role : undefined)),
  );
  // One date above the rows is theirs only if something else tells them apart.
  const takesDate = meanings.some((meaning) => ['symbol', 'date', 'clock'].includes(meaning?.role ?? ''));
  const meaningOf = memoize(priceMeaning);
  const columnOf = ([name, value]: Entry): Entry[] => {
    const { role, rank } = meaningOf(name) ?? {};
    if (role === 'symbol' && rank === 0 && value !== '') return [['symbol', value]];
    if (role === 'zone' && rank === 1) return [['gmtoffset', value]];
    if (role === 'zone' && String(value).includes('/')) return [['zone', value]];
    return takesDate && nameKey(name) === 'date' && isDate(value) ? [['date', value]] : [];
  };
  return (keys, levels) => {
    const values = levels.flat().flatMap(columnOf);
    const isDated = values.some(([name]) => name === 'date');
    const ofKeys = keys.flatMap(({ key, varies }): Entry[] => {
      if (takesDate && isDateText(key)) return [['date', key]];
      return varies && !(isDated && /^\d{1,3}$/.test(key)) ? [['symbol', key]] : [];
    });
    return firstOfEach([...ofKeys, ...values], own);
  };
}

export const columnsAbove: Vocabulary['columnsAbove'] = (header, row) => {
  const isChain =
    header.some((name) => quoteMeaning(name)?.role === 'strike') ||
    row.some((field) => /\d{6}[CP]\d|\d-[CP]$/.test(String(field)));
  return isChain ? aboveQuotes(header, row) : abovePrices(header);
};
