import type { SurfaceOptions } from './options.ts';
import type { Table } from '../table/table.ts';
import { formatTime } from '../time.ts';
import type { OptionSurface, SurfaceDescription } from './types.ts';
import { count } from '../wording.ts';
import { Ledger } from './ledger.ts';
import { plainQuotes } from './plain-form.ts';
import { findQuoteColumns } from './quote-columns.ts';
import { readQuoteRows } from './quote-rows.ts';
import type { Quote } from './ranges.ts';
import { chainQuotes } from './raw-chain.ts';
import { takeSnapshot } from './snapshot.ts';

/** The option surface in a table, and an account of how it was read. */
export function surfaceOf(
  table: Table,
  options: SurfaceOptions,
): { surface: OptionSurface; description: SurfaceDescription } {
  const columns = findQuoteColumns(table);
  const file = readQuoteRows(table, columns, options);
  const ledger = new Ledger();
  const isRaw = columns.sides.length > 0;
  const [side] = columns.sides;
  const prices = side?.bid === side?.ask ? `prices in column ${side?.bid.title}` : 'mid prices';
  const form = isRaw
    ? `The file is a raw chain. Its out-of-the-money ${prices} are used.`
    : `The implied volatilities are column ${columns.impliedVol?.title}.`;
  ledger.notes.push(...table.sheet.notes, form, ...file.notes);

  const snapshot = takeSnapshot(file.rows, table, options, ledger);
  const quotes = (isRaw ? chainQuotes : plainQuotes)(snapshot, options, ledger);
  if (quotes.length === 0) throw ledger.nothingLeft();
  const { dropped, notes, warnings } = ledger;
  const expiries = new Set(quotes.map(({ maturity }) => maturity)).size;
  const kept = `Kept ${count(quotes.length, 'quote')} of ${count(expiries, 'expiry', 'expiries')}.`;
  const account = Object.keys(dropped).length > 0 ? [`${kept} Dropped: ${ledger.summary()}.`] : [];

  const column = (key: keyof Quote): Float64Array => Float64Array.from(quotes, (quote) => quote[key]);
  const { spot, quoteDate } = snapshot;
  return {
    surface: {
      kind: 'surface',
      spot,
      maturity: column('maturity'),
      strike: column('strike'),
      forward: column('forward'),
      discount: column('discount'),
      impliedVol: isRaw ? null : column('value'),
      price: isRaw ? column('value') : null,
      notes: [...notes, ...account],
      warnings,
    },
    description: {
      kind: 'surface',
      rows: file.rows.length,
      quotes: quotes.length,
      expiries,
      spot,
      quoteDate: quoteDate === null ? null : formatTime(quoteDate),
      dropped,
      notes,
      warnings,
    },
  };
}
