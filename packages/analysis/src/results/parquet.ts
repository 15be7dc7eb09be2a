import { type AxisSpec, type Plan, release, type ResultsShape, type Value } from '@calfarm/core';
import { chunkColumns } from './chunk-columns.ts';
import type { Chunk } from './chunk.ts';
import { type ColumnType, ParquetWriter, type Sink } from './parquet-writer.ts';
import { columnNames, type ResultRow } from './rows.ts';

function typeOf(all: (Value | null)[]): ColumnType {
  const values = all.filter((value) => value !== null);
  if (values.every((value) => typeof value === 'number')) return 'DOUBLE';
  return values.every((value) => typeof value === 'boolean') ? 'BOOLEAN' : 'BYTE_ARRAY';
}

function axisType(axis: AxisSpec): ColumnType {
  if (Array.isArray(axis)) return axis.every(Number.isSafeInteger) ? 'INT64' : typeOf(axis);
  if (typeof axis !== 'object') return axisType([axis]);
  const { from, to, count, scale, step = count === undefined ? 1 : (to - from) / (count - 1) } = axis;
  return scale !== 'log' && [from, to, step].every(Number.isSafeInteger) && Math.abs(to - from) < 1e9
    ? 'INT64'
    : 'DOUBLE';
}

/** A parameter is a whole number if all its values are. A metric is always a double. */
function ownType({ spec, metrics }: Pick<Plan, 'spec' | 'metrics'>, name: string): ColumnType | undefined {
  if (Object.hasOwn(metrics, name)) return 'DOUBLE';
  return Object.hasOwn(spec.params, name) ? axisType(spec.params[name]) : undefined;
}

export interface ResultsWriter {
  /** Takes the chunks in order. This one starts at the cell `first`. */
  add(first: number, chunk: Chunk): Promise<void>;
  end(): Promise<void>;
}

/** Writes results.parquet, which has the rows and columns of results.csv. */
export function resultsAsParquet(plan: ResultsShape, sink: Sink): ResultsWriter {
  const columns = columnNames(plan).map((name) => ({ name, type: ownType(plan, name) ?? 'BYTE_ARRAY' }));
  const writer = new ParquetWriter(columns, sink);
  async function add(first: number, chunk: Chunk): Promise<void> {
    const values = chunkColumns(plan, first, chunk);
    await writer.add(values);
    for (const column of values) if (column.values.buffer !== chunk.values.buffer) release(column.values);
  }
  return { add, end: () => writer.end() };
}

export async function groupsAsParquet(
  plan: Pick<Plan, 'spec' | 'metrics'>,
  { columns, rows }: { columns: string[]; rows: ResultRow[] },
): Promise<Buffer> {
  const pieces: Buffer[] = [];
  const labels = columns.map((name) => rows.map((row) => row[name]));
  const writer = new ParquetWriter(
    columns.map((name, i) => ({ name, type: ownType(plan, name) ?? typeOf(labels[i]) })),
    (bytes) => Promise.resolve(pieces.push(Buffer.from(bytes))),
  );
  await writer.add(labels.map((own) => ({ values: Float64Array.from(own.keys()), labels: own })));
  await writer.end();
  return Buffer.concat(pieces);
}
