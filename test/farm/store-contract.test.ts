// What every store promises.
import { randomBytes } from 'node:crypto';
import { createLogger, joinFarm } from '@calfarm/shared';
import { Registry } from 'prom-client';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { storeAt } from '../../packages/shared/src/store/list.ts';
import { lacks } from '../support/programs.ts';
import { startRedis } from '../support/redis.ts';
import { startS3 } from '../support/s3.ts';
import { suiteScope } from '../support/scope.ts';

const OPENERS = {
  folder: async (scope) => storeAt(scope.folder()),
  async Redis(scope) {
    const options = {
      keyPrefix: 'test',
      commandTimeoutMs: 5000,
      logger: createLogger('test', 'silent'),
      registry: new Registry(),
    };
    const farm = await joinFarm({ ...options, redisUrl: (await startRedis(scope)).url });
    scope.defer(farm.close);
    return storeAt(undefined, farm.db);
  },
  async S3(scope) {
    const { url, env } = await startS3(scope);
    for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
    scope.defer(vi.unstubAllEnvs);
    return storeAt(url);
  },
};

for (const [kind, opener] of Object.entries(OPENERS)) {
  describe.skipIf(kind === 'S3' && lacks('minio'))(kind, () => {
    const scope = suiteScope();
    let store;
    beforeAll(async () => {
      store = await (await opener(scope))('farm-1');
      await store.prepare();
    });
    const read = async (...args) => store.read(...args).then((bytes) => bytes && Buffer.from(bytes));

    it.each([1, 300_000, 5_000_000])('gives back %i bytes, whole or in part', async (length) => {
      const bytes = randomBytes(length);
      await store.write('sizes', `of-${length}`, [bytes.subarray(0, 1), bytes.subarray(1)], length === 1);
      expect((await read('sizes', `of-${length}`)).equals(bytes)).toBe(true);
      for (const start of [0, length >> 1, length - 1, length + 9]) {
        const part = await read('sizes', `of-${length}`, { start, length: 270_000 });
        expect(part.equals(bytes.subarray(start, start + 270_000))).toBe(true);
      }
    });

    if (kind === 'folder')
      it('adds to the end of a blob, unless it has gone', async () => {
        const append = (...texts) =>
          store.append(
            'growing',
            'x',
            texts.map((text) => Buffer.from(text)),
            true,
          );
        await store.write('growing', 'x', [Buffer.from('a')], false);
        await append('b', 'c');
        expect(String(await read('growing', 'x'))).toBe('abc');
        await store.remove('growing');
        await expect(append('d')).rejects.toThrow();
        expect(await read('growing', 'x')).toBeNull();
      });

    it('never shows half of a blob that several write at once', async () => {
      const bytes = randomBytes(5_000_000);
      let isWritten = false;
      const writes = Promise.all([1, 2].map(() => store.write('race', 'blob', [bytes], false))).then(
        () => (isWritten = true),
      );
      while (!isWritten) expect((await read('race', 'blob'))?.equals(bytes) ?? true).toBe(true);
      await writes;
    });

    it('does not fail a write whose folder is deleted meanwhile', async () => {
      const bytes = randomBytes(1_000_000);
      for (let round = 0; round < 20; round++) {
        await store.write('gone', 'earlier', [bytes.subarray(0, 1)], false);
        const both = Promise.all([store.write('gone', 'blob', [bytes], true), store.remove('gone')]);
        await expect(both).resolves.toEqual([undefined, undefined]);
      }
    });

    it('replaces a blob, has none that was not written, and deletes one folder alone', async () => {
      for (const folder of ['a-1', 'a-10'])
        for (const text of ['the first', 'next']) await store.write(folder, 'x', [Buffer.from(text)], false);
      expect([await read('a-1', 'y'), await read('a-2', 'x')]).toEqual([null, null]);
      for (const folder of ['a-1', 'a-1', 'a-3']) await store.remove(folder);
      expect([await read('a-1', 'x'), String(await read('a-10', 'x'))]).toEqual([null, 'next']);
      expect((await store.folders()).filter((name) => name.startsWith('a-'))).toEqual(['a-10']);
    });
  });
}
