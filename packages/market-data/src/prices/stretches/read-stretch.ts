// Reads some of a long table's symbols from their lines and the file's head, which tells what the columns are.
import { isUtf8 } from 'node:buffer';
import { DataError } from '../../data-error.ts';
import { LINE_FEED } from '../../file/scan.ts';
import type { Stretch } from '../../file/sheet.ts';
import { lazy } from '../../lazy.ts';
import { DEFAULT_LIMITS, type PriceRequest } from '../../options.ts';
import { holdsQuotes } from '../../surface/quote-columns.ts';
import { openTable } from '../../table/open-table.ts';
import { ColumnReader } from '../../table/read-columns.ts';
import { HEAD_ROWS, type Table } from '../../table/table.ts';
import type { PriceSeries } from '../../types.ts';
import { planPrices } from '../plan.ts';
import { assembleEach, orderOf, periodOf, type Unusable } from '../read-prices.ts';
import { holdsData, shareSource, sizeOf } from '../shares.ts';
import type { SymbolPlace } from './cut-table.ts';
import type { Seam } from './seams.ts';

/** Reading the whole file meets the fault again, and tells it in its right place. */
function leaveFault(error: unknown): null {
  if (error instanceof DataError) return null;
  throw error;
}

async function openHead(head: Uint8Array, request: PriceRequest): Promise<Table | null> {
  const lines = head.subarray(0, head.lastIndexOf(LINE_FEED) + 1);
  if (request.symbol !== undefined || request.encoding !== undefined || !isUtf8(lines)) return null;
  const table = await openTable(lines, request, DEFAULT_LIMITS);
  return table.sheet.scan && [...table.sheet.rows()].length > HEAD_ROWS ? table : null;
}

function placeIn(table: Table, request: PriceRequest): SymbolPlace | null {
  const { symbolColumn, series } = planPrices(table, request);
  const [{ time }, { separator }] = [series[0], table.sheet];
  if (!symbolColumn?.field || !separator || !time || time.clock || holdsQuotes(table)) return null;
  const { sample, index } = symbolColumn;
  const runs = sample.filter((symbol, row) => symbol !== sample[row - 1]);
  const isBySymbol = new Set(runs).size === runs.length && runs.length < sample.length / 2;
  return isBySymbol ? { separator, column: index } : null;
}

/** From a file's first bytes. Null unless it is dated text in UTF-8 that seems to give one symbol after another. */
export function symbolPlace(head: Uint8Array, request: PriceRequest): Promise<SymbolPlace | null> {
  return openHead(head, request)
    .then((table) => table && placeIn(table, request))
    .catch(leaveFault);
}

interface StretchReading {
  series: PriceSeries[];
  refused: Unusable[];
  empty: Unusable[];
  seam: Seam;
}

function readLines(table: Table, stretch: Stretch, request: PriceRequest): StretchReading | null {
  const reader = new ColumnReader(table, request);
  const lines = lazy(() => reader.run(stretch));
  const { plan, byLabel } = shareSource({ table, reader, lines }, request);
  const { length } = lines();
  const labels = byLabel?.() ?? [];
  const shares = labels.filter(holdsData);
  const { dates, prices } = shares.at(0)?.file() ?? {};
  const mark = reader.firmMark();
  if (!dates || !prices || mark === null) return null;

  const order = orderOf(table, plan, periodOf(request, plan), request);
  const [bar] = [request.bar].flat();
  const { series, refused, empty } = assembleEach(shares, { ...order, bar }, request);
  // Another symbol's change of clocks could excuse a repeated time.
  if (dates.hasZones && refused.length > 0) return null;
  const last = dates.times.findLastIndex(Number.isFinite);
  const seam = {
    manner: JSON.stringify([mark, dates.hasZones, order.notes, prices.notes, dates.notes]),
    endLine: last === length - 1 && lines().at(last) === lines().at(0) + last ? lines().at(last) + 1 : null,
    symbols: shares.map(sizeOf),
    strays: labels.filter((share) => !holdsData(share)).map(({ symbol }) => symbol ?? ''),
  };
  return { series: series.map((each) => each.series), refused, empty, seam };
}

/** Of a file that has a `symbolPlace`, for one bar at most. Null if the file has to be read whole. */
export function readStretch(
  head: Uint8Array,
  stretch: Stretch,
  request: PriceRequest,
): Promise<StretchReading | null> {
  return openHead(head, request)
    .then((table) => (table && isUtf8(stretch.bytes) ? readLines(table, stretch, request) : null))
    .catch(leaveFault);
}
