import { DEFAULT_LIMITS, defineStudy, InputError, sha256 } from '@calfarm/core';
import { expect, test } from 'vitest';
import * as z from 'zod';
import { inOrder } from '../batches.ts';
import { InlineRunner } from '../threads/inline-runner.ts';
import { planSweep } from './plan-sweep.ts';

const prices = (...closes) =>
  `date,close\n${closes.map((close, i) => `2024-01-${10 + i},${close}\n`).join('')}`;
const chain = (day, volatility) =>
  `date,maturity,strike,iv,spot,rate,dividend\n${[90, 100, 110].map((strike) => `${day},1,${strike},${volatility},100,0.03,0\n`).join('')}`;
const FOLDER = {
  a: prices(1, 2, 3),
  empty: 'date,close\n',
  two: 'date,X,Y\n2024-01-10,5,6\n2024-01-11,7,8\n2024-01-12,9,\n',
  short: prices(4, 5),
  copy: prices(1, 2, 3),
  b: prices(6, 7, 8),
};
const DAYS = {
  apr: chain('2024-04-01', 0.21),
  feb: chain('2024-02-01', 0.2),
  may: chain('2024-05-01', 0),
  mar: chain('2024-03-01', 0.21),
};

const anyStudy = (more) =>
  defineStudy({
    name: 'any',
    data: 'series',
    params: { x: z.int() },
    metrics: { y: { description: 'x.' } },
    evaluate: ({ x }) => ({ y: x }),
    ...more,
  });

/** Plans at once, and in batches of a file each. A refusal is given as its message. */
async function planBothWays(
  files,
  { keys = { folder: 'all' }, keysOf = {}, study = {}, rest = {}, limits = {} } = {},
) {
  const runner = new InlineRunner([anyStudy(study)]);
  const texts = Object.values(files).filter((text) => text !== null);
  const datasets = new Map(texts.map((text) => [sha256(text), Buffer.from(text)]));
  const data = Object.entries(files).map(([name, text]) => ({
    name,
    dataset: sha256(text ?? ''),
    ...(keysOf[name] ?? keys),
  }));
  const request = {
    document: { study: 'any', data, params: { x: [1, 2, 3] }, ...rest },
    limits: { ...DEFAULT_LIMITS, ...limits },
  };
  let batchesRead = 0;
  const readerOf = (size) => ({
    sizes: new Map([...datasets.keys()].map((id) => [id, size])),
    read: (batches) =>
      inOrder(batches, 1, (batch) => (batchesRead++, runner.run('read', { ...batch, datasets }))),
  });
  const settle = (planning) =>
    planning.then(
      ({ plan, inputs }) => ({ plan, inputs: [...inputs].map(([hash, bytes]) => [hash, sha256(bytes)]) }),
      (error) => error.message,
    );
  const atOnce = await settle(planSweep(runner, request, readerOf(1)));
  batchesRead = 0;
  const inBatches = await settle(planSweep(runner, request, readerOf(2 ** 22)));
  return { atOnce, inBatches, batchesRead };
}

const refuseShort = ({ close }) => {
  if (close.length < 3) throw new InputError('is too short', 'data');
};

test.each([
  ['a folder', FOLDER, {}, 6],
  ['a list of bars', FOLDER, { keys: { folder: 'all', bar: ['1d', '1w'] } }, 12],
  ['series that the study refuses', FOLDER, { study: { checkData: refuseShort } }, 4],
  ['pairs', FOLDER, { study: { assets: 2 } }, 15],
  ['chosen cells', FOLDER, { rest: { where: 'x != 2' } }, 6],
  ['days, of which one repeats another batch’s', DAYS, { study: { data: 'surface' } }, 3],
])('reading in batches gives the same plan of %s', async (_, files, options, groups) => {
  const { atOnce, inBatches, batchesRead } = await planBothWays(files, options);
  expect(batchesRead).toBe(new Set(Object.values(files)).size);
  expect(inBatches).toEqual(atOnce);
  expect(inBatches.plan.groups).toHaveLength(groups);
});

test.each([
  [FOLDER, { keys: { column: 'close' } }, /^data\.2\.column: /, 3],
  [FOLDER, { keys: { folder: 'all', from: 2030 } }, /^data\.from: a: No rows/, 5],
  [{ gone: null, ...FOLDER }, {}, /^data\.dataset: there is no dataset/, 5],
  [FOLDER, { keysOf: { a: { column: 'x' } }, limits: { maxGroups: 6 } }, /^data\.0\.column: /, 1],
  // The copy is read with the first batch, before the entries that precede it.
  [FOLDER, { keysOf: { copy: { column: 'x' } } }, /^data\.4\.column: /, 4],
  [FOLDER, { keysOf: { copy: { column: 'x' }, short: { column: 'y' } } }, /^data\.3\.column: /, 4],
])('and the same refusal, as soon as it is certain, %#', async (files, options, message, batches) => {
  const { atOnce, inBatches, batchesRead } = await planBothWays(files, options);
  expect([atOnce, inBatches, batchesRead]).toEqual([expect.stringMatching(message), atOnce, batches]);
});

test.each([
  [{ rest: { params: { x: 'one' } } }, /^params\.x/, 0],
  [{ limits: { maxCells: 2 } }, /the limit is 2/, 0],
  [{ limits: { maxGroups: 6 }, files: { one: FOLDER.two, ...FOLDER, last: null } }, /more than 6 groups/, 0],
  [
    { limits: { maxGroups: 4 }, files: { a: FOLDER.two, b: `${FOLDER.two}\n`, c: FOLDER.a, d: FOLDER.b } },
    /more than 4 groups/,
    3,
  ],
  [{ limits: { maxThreadMegabytes: 1e-6 } }, /^Stopped the plan step: it needed more than/, 1],
])('what is past a limit is refused before the rest is read, %#', async (options, message, batches) => {
  const { inBatches, batchesRead } = await planBothWays(options.files ?? FOLDER, options);
  expect([inBatches, batchesRead]).toEqual([expect.stringMatching(message), batches]);
});
