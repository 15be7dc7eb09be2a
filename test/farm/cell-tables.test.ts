import fs from 'node:fs';
import path from 'node:path';
import { FarmClient } from '@calfarm/client';
import { beforeAll, expect, it } from 'vitest';
import { simulatedBars } from '../../packages/numerics/test/bars.ts';
import { symbolsFile } from '../../packages/studies/test/run-study.ts';
import { startFarm } from '../support/farm.ts';
import { calfarm } from '../support/processes.ts';
import { suiteScope } from '../support/scope.ts';

const scope = suiteScope();
const prices = symbolsFile({ A: simulatedBars(300, 1), '=B': simulatedBars(300, 2) });
const spec = { study: 'sma-cross', params: { side: 'both', holdout: 0, fast: [5, 30], slow: [20, 40] } };
let api, id, file;
beforeAll(async () => {
  ({ api } = await startFarm(scope));
  id = await api.submit(JSON.stringify({ ...spec, data: { dataset: await api.upload(prices) } }));
  await api.ended(id);
  file = path.join(scope.folder(), 'spec.json');
  fs.writeFileSync(file, JSON.stringify({ ...spec, data: 'prices.csv' }));
  fs.writeFileSync(path.join(file, '../prices.csv'), prices);
});

async function tableOf(name) {
  const [header, ...lines] = (await api.text(`/v1/sweeps/${id}/cells/4/tables/${name}`))
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  return lines.map((line) => Object.fromEntries(header.map((column, i) => [column, line[i]])));
}

it('gives rows and trades that compound to the cell’s return', async () => {
  const { row } = await api.json(`/v1/sweeps/${id}/cells/4`);
  const rows = await tableOf('rows');
  const trades = await tableOf('trades');
  const compounded = (table) => table.reduce((equity, each) => equity * (1 + Number(each.return)), 1);
  expect(await api.json(`/v1/sweeps/${id}/cells/4/tables`)).toEqual({ tables: ['rows', 'trades'] });
  expect([rows.length, trades.length]).toEqual([260, row.trainTrades]);
  expect(rows[0]).toMatchObject({ date: '2015-02-26', part: 'train' });
  expect(trades.at(-1)).toMatchObject({ symbol: "'=B", exit: '', entry: trades.at(-2).exit });
  for (const equity of [compounded(rows), compounded(trades), Number(rows.at(-1).equity)])
    expect(equity).toBeCloseTo(1 + row.trainReturn, 13);
  await expect(new FarmClient(api.url).cellTable(id, 4, 'trade').next()).rejects.toThrow(
    /Did you mean trades/,
  );
});

it('prints the same table from the farm, and from the spec by number or by values', async () => {
  const expected = await api.text(`/v1/sweeps/${id}/cells/4/tables/trades`);
  for (const words of [
    [id, '4', '--farm', api.url],
    [file, '4'],
    [file, 'fast=5', 'slow=40', '--group', '=B'],
  ])
    expect(await calfarm(scope, ['cell', ...words, '--table', 'trades'])).toMatchObject({
      code: 0,
      stdout: expected,
    });
});

it('gives a cell that is named by its values the warmup of the whole sweep', async () => {
  const { stdout } = await calfarm(scope, ['cell', file, 'fast=5', 'slow=20', '--group', 'A']);
  expect(stdout).toBe(await api.text(`/v1/sweeps/${id}/cells/0/tables/rows`));
});

it('says what is missing from a cell’s name', async () => {
  const { code, stderr } = await calfarm(scope, ['cell', file, 'fast=5']);
  expect([code, stderr]).toEqual([2, expect.stringContaining('a value of each swept parameter: slow=20')]);
});
