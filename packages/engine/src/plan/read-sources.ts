// From the entries under `data` to series and surfaces. No study's code is needed, so any thread can do it.
import { type DataSource, type LeftOut, pack, release, type Study } from '@calfarm/core';
import { DataError } from '@calfarm/tables';
import { readDays } from './daily-files.ts';
import { encodeInput } from './input.ts';
import { priceFiles } from './price-files.ts';
import { type EncodedReading, inputsOf, type Reading, type Readings } from './readings.ts';

/** Files' bytes by dataset id. */
export type Datasets = ReadonlyMap<string, Uint8Array>;

export interface ReadRequest extends Pick<Study, 'data' | 'columns'> {
  /** Each with one bar at most. */
  sources: DataSource[];
  maxBytes: number;
}

/** Reads the request's sources, one at a time. Gives null for one whose dataset is missing. */
export function sourceReader(
  { sources, data, columns, maxBytes }: ReadRequest,
  datasets: Datasets,
): (source: DataSource) => Promise<Reading | null> {
  const leftOut: LeftOut[] = [];
  const limits = {
    maxBytes,
    leaveOut: (data: string, reason: string) => void leftOut.push({ data, reason }),
  };
  const readPrices = priceFiles(sources, columns, limits);
  return async (source) => {
    const bytes = datasets.get(source.dataset);
    if (!bytes) return null;
    try {
      const found = await (data === 'surface' ? readDays(source, bytes, limits) : readPrices(source, bytes));
      return { found, leftOut: leftOut.splice(0) };
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      return { found: [], leftOut: leftOut.splice(0), fault: { message: error.message, key: error.key } };
    }
  };
}

function encodeReading({ found, ...rest }: Reading): EncodedReading {
  return { ...rest, found: found.map((data) => encodeInput(data, ArrayBuffer)) };
}

function packAndRelease(readings: Readings, isShared?: boolean): Uint8Array {
  const packed = pack(readings, isShared ? SharedArrayBuffer : ArrayBuffer);
  inputsOf(readings).forEach(release);
  return packed;
}

/** Gives the readings packed. */
export async function readSources(
  request: ReadRequest & { datasets: Datasets; isShared?: boolean },
): Promise<Uint8Array> {
  const [read, readings]: [ReturnType<typeof sourceReader>, Readings] = [
    sourceReader(request, request.datasets),
    [],
  ];
  for (const source of request.sources) {
    const reading = await read(source);
    readings.push(reading && encodeReading(reading));
  }
  return packAndRelease(readings, request.isShared);
}
