import { count, DataError, listed } from '@calfarm/tables';
import type { QuoteRow } from './quote-row.ts';

/** The option that widens each filter. */
const KEYS = {
  expired: 'quoteDate',
  'maturity too short': 'minMaturity',
  'maturity too long': 'maxMaturity',
  'strike too low': 'minMoneyness',
  'strike too high': 'maxMoneyness',
  'price too small': 'minPrice',
  'no forward': 'rate',
  'no rate': 'rate',
  'no strike': 'quoteColumns',
  'no maturity': 'quoteColumns',
  'neither call nor put': 'quoteColumns',
} as Record<string, string | undefined>;

/** Keeps count of the quotes that are dropped, and of what the reader has to say. */
export class Diagnostics {
  readonly dropped: Record<string, number> = {};
  readonly notes: string[] = [];
  readonly warnings: string[] = [];
  /** Why the quotes can be described, but not used. */
  refusal?: DataError;

  drop(reason: string, quotes: number): void {
    if (quotes > 0) this.dropped[reason] = (this.dropped[reason] ?? 0) + quotes;
  }

  keep<T>(quotes: T[], reason: string, test: (quote: T, index: number) => boolean): T[] {
    const kept = quotes.filter(test);
    this.drop(reason, quotes.length - kept.length);
    return kept;
  }

  /** A row counts for as many quotes as it holds. */
  keepRows(rows: QuoteRow[], reason: string, test: (row: QuoteRow) => boolean): QuoteRow[] {
    const kept = rows.filter(test);
    this.drop(reason, (rows.length - kept.length) * (rows[0]?.prices.length || 1));
    return kept;
  }

  summary(): string {
    return listed(
      Object.entries(this.dropped).map(([reason, quotes]) => `${reason} (${count(quotes, 'quote')})`),
      20,
    );
  }

  nothingLeft(): DataError {
    const [reason] = Object.keys(this.dropped)
      .filter((each) => KEYS[each])
      .sort((a, b) => this.dropped[b] - this.dropped[a]);
    const key = KEYS[reason];
    return new DataError(
      `No usable quote is left. Dropped: ${this.summary()}.${key ? ` Check \`${key}\`.` : ''}`,
      key,
    );
  }
}
