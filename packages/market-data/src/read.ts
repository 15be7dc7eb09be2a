import { DataError } from './data-error.ts';
import { decodeText } from './file/decode-text.ts';
import type { PriceOptions, ReadLimits, SurfaceOptions } from './options.ts';
import { periodsPerYear } from './prices/periods-per-year.ts';
import { formatTime, parsePeriod } from './time.ts';
import type { DataDescription, OptionSurface, PriceSeries } from './types.ts';

function plainColumns(bytes: Uint8Array): Map<string, string[]> {
  const [header, ...rows] = decodeText(bytes)
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return new Map(header.map((name, i) => [name.toLowerCase(), rows.map((row) => row[i])]));
}

function numbers(cells: string[] | undefined, name: string): Float64Array {
  const values = Float64Array.from(cells ?? [NaN], Number);
  if (values.includes(NaN)) throw new DataError(`The file has no column of numbers named ${name}.`);
  return values;
}

export async function readPrices(
  bytes: Uint8Array,
  options: PriceOptions = {},
  _limits?: ReadLimits,
): Promise<PriceSeries[]> {
  const columns = plainColumns(bytes);
  const name = String(
    options.column ?? (columns.size === 1 ? [...columns.keys()][0] : 'close'),
  ).toLowerCase();
  const dates = columns.get('date');
  const times = dates ? Float64Array.from(dates, (date) => parsePeriod(date)?.start ?? NaN) : null;
  const start = parsePeriod(options.from ?? '')?.start ?? -Infinity;
  const end = parsePeriod(options.to ?? '')?.end ?? Infinity;
  const cut = (values: Float64Array): Float64Array =>
    values.filter((_, i) => !times || (times[i] >= start && times[i] < end));
  return [
    {
      kind: 'prices',
      symbol: null,
      times: times && cut(times),
      close: cut(numbers(columns.get(name), name)),
      open: columns.has('open') ? cut(numbers(columns.get('open'), 'open')) : null,
      notes: [],
      warnings: [],
      openWarnings: [],
    },
  ];
}

export async function readSurface(
  bytes: Uint8Array,
  _options?: SurfaceOptions,
  _limits?: ReadLimits,
): Promise<OptionSurface> {
  const columns = plainColumns(bytes);
  const [maturity, strike, impliedVol, spot, rate, dividend] = [
    'maturity',
    'strike',
    'impliedvol',
    'spot',
    'rate',
    'dividend',
  ].map((name) => numbers(columns.get(name), name));
  const forward = maturity.map((years, i) => spot[i] * Math.exp((rate[i] - dividend[i]) * years));
  const discount = maturity.map((years, i) => Math.exp(-rate[i] * years));
  return {
    kind: 'surface',
    spot: spot[0],
    maturity,
    strike,
    forward,
    discount,
    impliedVol,
    price: null,
    notes: [],
    warnings: [],
  };
}

export async function describeData(
  bytes: Uint8Array,
  options: PriceOptions & SurfaceOptions = {},
  limits?: ReadLimits,
): Promise<DataDescription> {
  const [series] = await readPrices(bytes, options, limits);
  const { times, close, notes, warnings } = series;
  return {
    kind: 'prices',
    rows: close.length,
    firstDate: times && formatTime(times[0]),
    lastDate: times && formatTime(times[times.length - 1]),
    firstClose: close[0],
    lastClose: close[close.length - 1],
    hasOpen: series.open !== null,
    skippedRows: 0,
    symbol: null,
    symbols: [],
    periodsPerYear: periodsPerYear(series),
    notes,
    warnings,
  };
}
