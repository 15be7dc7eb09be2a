import { expect, test } from 'vitest';
import { lines, readAll, readOne, refusal } from '../../test/files.ts';

const columns = ['signal'];
const file = lines(
  'Date,Close,Adj Close,Signal,Mood',
  '2024-01-02,10,5,-1.5,up',
  '2024-01-03,11,5.5,0,up',
  '2024-01-04,12,6,,down',
);

test("a study's own column is not adjusted, and may be negative or missing", async () => {
  expect([...(await readOne(file, { columns })).signal]).toEqual([-1.5, 0, NaN]);
});

test('a bar has its latest value', async () => {
  expect([...(await readOne(file, { columns, bar: '1w' })).signal]).toEqual([0]);
});

test.each([
  [
    ['Date,A,B,signal', '2024-01-02,10,20,1'],
    [1, 1],
  ],
  [
    ['Date,A,B,A_signal,B_signal', '2024-01-02,10,20,1,2'],
    [1, 2],
  ],
  [
    ['Price,Close,Close,Signal,Signal', 'Ticker,A,B,A,B', '2024-01-02,10,20,1,2'],
    [1, 2],
  ],
  [
    ['Date,Symbol,Close,signal', '2024-01-02,A,10,1', '2024-01-02,B,20,2'],
    [1, 2],
  ],
])('in %j it is no symbol, and each has its own', async (rows, [a, b]) => {
  const all = await readAll(lines(...rows), { columns });
  expect(all.map(({ symbol, signal }) => [symbol, ...signal])).toEqual([
    ['A', a],
    ['B', b],
  ]);
});

test('a column that is not there, or holds words, is refused', async () => {
  await expect(readOne(file, { columns: ['score'] })).rejects.toMatchObject(
    refusal(/needs a column "score".*"Signal"/),
  );
  await expect(readOne(file, { columns: ['mood'] })).rejects.toMatchObject(
    refusal(/numbers in column "Mood"/),
  );
});
