import { parquetReadObjects } from 'hyparquet';
import { expect, test } from 'vitest';
import { ParquetWriter } from './parquet-writer.ts';

const LABELS = ['=é', null, 7];
const COLUMNS = [
  { name: 'x', type: 'DOUBLE', valueAt: (row) => (row % 1000 < 3 ? NaN : row / 7) },
  { name: 'n', type: 'INT64', valueAt: (row) => (row - 5) * 1e10 },
  { name: 'on', type: 'BOOLEAN', valueAt: (row) => row % 3, labels: [true, false, null] },
  { name: 'text', type: 'BYTE_ARRAY', valueAt: (row) => (row >> 1) % 3, labels: LABELS },
] as const;

async function write(rows, step) {
  const pieces = [];
  const writer = new ParquetWriter([...COLUMNS], async (bytes) => pieces.push(Buffer.from(bytes)));
  for (let first = 0; first < rows; first += step) {
    const length = Math.min(step, rows - first);
    await writer.add(
      COLUMNS.map(({ valueAt, labels }) => ({
        values: Float64Array.from({ length }, (_, i) => valueAt(first + i)),
        labels,
      })),
    );
  }
  await writer.end();
  return Buffer.concat(pieces);
}

const read = (bytes, range?) => parquetReadObjects({ file: new Uint8Array(bytes).buffer, ...range });

test('gives the same bytes however the rows arrive, and reads back across row groups', async () => {
  const whole = await write(131_080, 131_080);
  const pieces = await write(131_080, 9973);
  expect(whole.equals(pieces)).toBe(true);
  const expected = Array.from({ length: 80 }, (_, i) => 131_000 + i).map((row) => ({
    x: row < 131_003 ? null : row / 7,
    n: BigInt(row - 5) * 10n ** 10n,
    on: [true, false, null][row % 3],
    text: ['=é', null, '7'][(row >> 1) % 3],
  }));
  expect(await read(whole, { rowStart: 131_000 })).toEqual(expected);
});

test('writes negative numbers, and a table of no rows', async () => {
  expect(await read(await write(1, 1))).toEqual([{ x: null, n: -50_000_000_000n, on: true, text: '=é' }]);
  expect(await read(await write(0, 1))).toEqual([]);
});
